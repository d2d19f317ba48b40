// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util.h"
#include "vt.h"

#define FOREGROUND	"/dev/tty0"
#define GLYPHS		256
/* The kernel pads each glyph to this many rows. */
#define GLYPH_ROWS	32
#define MAX_FONT_WIDTH	32

/* What /dev/vcsa holds. */
struct screen {
	uint8_t rows;
	uint8_t columns;
	uint8_t cursor_column;
	uint8_t cursor_row;
	struct {
		uint8_t glyph;
		uint8_t colours;
	} cells[UINT8_MAX * UINT8_MAX];
};

static void vt_ioctl(unsigned long request, uintptr_t argument)
{
	int fd = open(FOREGROUND, O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0 || ioctl(fd, request, argument) < 0)
		fail("the terminal refuses request %#lx: %m", request);
	close(fd);
}

void vt_switch(int number)
{
	vt_ioctl(VT_ACTIVATE, number);
	vt_ioctl(VT_WAITACTIVE, number);
}

void vt_reset(void)
{
	vt_switch(1);
	if (open(FOREGROUND, O_RDWR | O_NOCTTY | O_CLOEXEC) < 0)
		fail("cannot open the terminal: %m");
	vt_print("\033c");
}

void vt_print(const char *output)
{
	int fd = open(FOREGROUND, O_WRONLY | O_NOCTTY | O_CLOEXEC);

	if (fd < 0 || dprintf(fd, "%s", output) < 0)
		fail("cannot write to the terminal: %m");
	close(fd);
}

void vt_type(char key)
{
	vt_ioctl(TIOCSTI, (uintptr_t)&key);
}

bool vt_key_waits(void)
{
	int count;

	vt_ioctl(FIONREAD, (uintptr_t)&count);
	return count;
}

void vt_blank(bool blank)
{
	char request = blank ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN;

	vt_ioctl(TIOCLINUX, (uintptr_t)&request);
}

static struct screen *read_screen(void)
{
	struct screen *screen = allocate(sizeof(*screen));
	int fd = open("/dev/vcsa", O_RDONLY | O_CLOEXEC);

	if (fd < 0 || read(fd, screen, sizeof(*screen)) <= 0)
		fail("cannot read the screen: %m");
	close(fd);
	return screen;
}

void vt_load_noise_font(int width, int height)
{
	static uint8_t glyphs[GLYPHS * GLYPH_ROWS * MAX_FONT_WIDTH / 8];
	struct console_font_op font = {
		.op = KD_FONT_OP_SET, .width = width, .height = height, .charcount = GLYPHS,
		.data = glyphs,
	};
	int pitch = (width + 7) / 8;
	uint64_t random = width;

	for (int i = 0; i < GLYPHS * GLYPH_ROWS * pitch; i++) {
		uint8_t used = 0xff00 >> (i % pitch < width / 8 ? 8 : width % 8);

		glyphs[i] = i / (GLYPH_ROWS * pitch) == ' ' ? 0 : random_below(&random, 256) & used;
	}
	vt_ioctl(KDFONTOP, (uintptr_t)&font);
}

static void draw_glyph(struct picture *picture, struct rect cell, const uint8_t *rows)
{
	for (int y = 0; y < cell.height; y++, rows += (cell.width + 7) / 8)
		for (int x = 0; x < cell.width; x++)
			if (rows[x / 8] & 0x80 >> x % 8)
				*pixel_at(picture, cell.x + x, cell.y + y) = WHITE;
}

struct rect vt_render(struct picture *picture, bool with_cursor)
{
	static uint8_t glyphs[GLYPHS * GLYPH_ROWS * MAX_FONT_WIDTH / 8];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = MAX_FONT_WIDTH, .height = GLYPH_ROWS,
		.charcount = GLYPHS, .data = glyphs,
	};
	struct screen *screen = read_screen();
	int width, height, underline;

	vt_ioctl(KDFONTOP, (uintptr_t)&font);
	width = font.width;
	height = font.height;
	underline = height < 10 ? 1 : 2;

	picture_fill(picture, whole(picture), BLACK);
	for (int i = 0; i < screen->rows * screen->columns; i++)
		draw_glyph(picture,
			   RECT(i % screen->columns * width, i / screen->columns * height, width,
				height),
			   glyphs + screen->cells[i].glyph * GLYPH_ROWS * ((width + 7) / 8));
	if (with_cursor)
		picture_invert(picture, RECT(screen->cursor_column * width,
					     (screen->cursor_row + 1) * height - underline, width,
					     underline));
	free(screen);
	return RECT(0, 0, width, height);
}
