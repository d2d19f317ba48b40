// SPDX-License-Identifier: GPL-2.0-only
/* Pixel formats on the plane and on the fbdev node, panning, and what memory these take. */
#include <drm_fourcc.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include "lib/binding.h"
#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

#define GREY	{ { 0, 8, 0 }, { 0, 8, 0 }, { 0, 8, 0 } }
#define RGB	{ { 16, 8, 0 }, { 8, 8, 0 }, { 0, 8, 0 } }
#define BGR	{ { 0, 8, 0 }, { 8, 8, 0 }, { 16, 8, 0 } }

static const struct format {
	uint32_t fourcc;
	unsigned int bits;
	unsigned int alpha;
	struct fb_bitfield channels[3];
} formats[] = {
	{ DRM_FORMAT_XRGB8888, 32, 0, RGB },
	{ DRM_FORMAT_RGB565, 16, 0, { { 11, 5, 0 }, { 5, 6, 0 }, { 0, 5, 0 } } },
	{ DRM_FORMAT_R8, 8, 0, GREY },
	{ DRM_FORMAT_RGB888, 24, 0, RGB },
	{ DRM_FORMAT_ARGB8888, 32, 8, RGB },
	{ DRM_FORMAT_XBGR8888, 32, 0, BGR },
	{ DRM_FORMAT_ABGR8888, 32, 8, BGR },
};

static const struct format *const xrgb = formats, *const rgb565 = formats + 1;

PANEL_FIXTURE(formats);

/* Makes each colour one that @format has. */
static void quantise(struct picture *picture, const struct format *format)
{
	for (int i = 0; i < picture->width * picture->height; i++) {
		uint32_t colour = 0;

		for (int c = 0; c < 3; c++) {
			int bits = format->channels[c].length;
			uint8_t level = picture->pixels[i] >> (format->bits == 8 ? 8 : 16 - 8 * c);

			level &= 0xff00 >> bits;
			colour = colour << 8 | level | level >> bits;
		}
		picture->pixels[i] = colour;
	}
}

/* The fourth byte is junk, which must not matter. */
static void encode(const struct picture *picture, const struct format *format, void *to,
		   size_t pitch)
{
	for (int i = 0; i < picture->width * picture->height; i++) {
		uint32_t value = (uint32_t)i << 24;

		for (int c = 0; c < 3; c++)
			value |= (uint8_t)(picture->pixels[i] >> (16 - 8 * c)) >>
				 (8 - format->channels[c].length) << format->channels[c].offset;
		memcpy(to + i / picture->width * pitch + i % picture->width * format->bits / 8,
		       &value, format->bits / 8);
	}
}

static size_t pitch_of(const struct panel *panel, const struct format *format)
{
	return panel->picture->width * format->bits / 8;
}

static size_t size_of(const struct panel *panel, const struct format *format)
{
	return pitch_of(panel, format) * panel->picture->height;
}

static void set_mode(int fd, const struct format *format, int screens)
{
	struct fb_var_screeninfo var = fb_mode(fd);
	bool grey = format->bits == 8;

	var.bits_per_pixel = format->bits;
	var.red = format->channels[0];
	var.green = format->channels[1];
	var.blue = format->channels[2];
	var.transp = (struct fb_bitfield){ 3 * format->alpha, format->alpha, 0 };
	var.yres_virtual = screens * var.yres;
	var.yoffset = 0;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &var))
		fail("the mode is refused: %m");

	var = fb_mode(fd);
	if (var.bits_per_pixel != format->bits || var.transp.length != format->alpha ||
	    memcmp(&var.red, format->channels, sizeof(format->channels)) ||
	    var.grayscale != grey || var.yres_virtual != screens * var.yres ||
	    fb_layout(fd).line_length != var.xres * format->bits / 8)
		fail("the node has another mode");
}

static void pan_to(int fd, int top)
{
	struct fb_var_screeninfo var = { .yoffset = top };

	if (ioctl(fd, FBIOPAN_DISPLAY, &var))
		fail("cannot pan to row %d: %m", top);
}

static void write_as(const struct panel *panel, const struct format *format, int screen)
{
	ssize_t size = size_of(panel, format);
	void *bytes = allocate(size);
	int fd = fb_open(panel);

	encode(panel->picture, format, bytes, pitch_of(panel, format));
	if (pwrite(fd, bytes, size, screen * size) != size)
		fail("cannot write: %m");
	close(fd);
	free(bytes);
}

static void commit_as(const struct panel *panel, struct kms *kms, const struct format *format)
{
	const struct kms_buffer *buffer = &kms->buffers[kms->flips++ % 2];
	uint32_t handles[4] = { buffer->handle }, pitches[4] = { buffer->pitch }, offsets[4] = {};
	uint32_t id;

	encode(panel->picture, format, buffer->pixels, buffer->pitch);
	if (drmModeAddFB2(kms->fd, panel->picture->width, panel->picture->height, format->fourcc,
			  handles, pitches, offsets, &id, 0) || kms_try_commit(kms, id, NULL, 0, 0))
		fail("the plane refuses the format");
}

static void *map_node(int fd, size_t size)
{
	void *pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		fail("cannot map the node: %m");
	return pixels;
}

static void paint_colours(struct picture *picture, const struct format *format)
{
	uint64_t random = format->fourcc;

	for (int y = 0; y < picture->height; y += 10)
		for (int x = 0; x < picture->width; x += 2)
			picture_fill(picture, RECT(x, y, 2, 10), random_below(&random, WHITE));
	quantise(picture, format);
}

static void expect_shown(const struct panel *panel, const struct picture *picture)
{
	panel_wait(panel);
	expect_glass(panel, picture);
}

/* Its 122 pixels make rows that are not aligned at 24 and 8 bits. */
TEST_F(formats, each_gives_the_glass_of_xrgb8888)
{
	struct panel *panel = &self->panel;
	int fd;

	panel_plug(panel, "waveshare-2in13b-v4", "");
	sysfs_set(panel, "min_interval_ms", "0");
	fd = fb_open(panel);
	EXPECT_EQ(32, fb_mode(fd).bits_per_pixel);
	for (const struct format *format = rgb565; format < formats + ARRAY_SIZE(formats);
	     format++) {
		struct picture *expected;
		struct kms kms;

		describe_step("%.4s", (const char *)&format->fourcc);
		set_mode(fd, xrgb, 1);
		paint_colours(panel->picture, format);
		fb_draw(panel);
		panel_wait(panel);
		expected = glass_read(panel);
		fb_show_card(panel, 1);

		set_mode(fd, format, 1);
		paint_colours(panel->picture, format);
		write_as(panel, format, 0);
		expect_shown(panel, expected);

		kms_open(&kms, panel);
		picture_test_card(panel->picture, &black_and_white, 2);
		commit_as(panel, &kms, format);
		expect_shown(panel, panel->picture);
		paint_colours(panel->picture, format);
		commit_as(panel, &kms, format);
		expect_shown(panel, expected);
		kms_close(&kms);
	}
}

/* RGB565 has neither the greys nor the orange, only colours next to them. */
TEST_F(formats, rgb565_gives_pure_inks)
{
	static const struct palette seven = {
		7, { BLACK, WHITE, RED, YELLOW, GREEN, BLUE, ORANGE }
	};
	struct panel *panel = &self->panel;

	for (int grey = 0; grey < 2; grey++) {
		const struct palette *inks = grey ? &four_greys : &seven;

		panel_plug(panel, grey ? "depg0213bn" : "waveshare-5in65f", "");
		sysfs_set(panel, "mode", grey ? "grey" : "auto");
		for (unsigned int i = 0; i < inks->count; i++)
			picture_fill(panel->picture, RECT(0, 30 * i, 120, 30), inks->colours[i]);
		set_mode(fb_open(panel), rgb565, 1);
		write_as(panel, rgb565, 0);
		expect_shown(panel, panel->picture);
	}
}

TEST_F(formats, the_depth_alone_selects_one_and_so_does_modetest)
{
	struct panel *panel = &self->panel;

	panel_plug(panel, "depg0213bn", "");
	for (const struct format *format = formats + 3; format >= formats; format--) {
		sysfs_set(panel, "graphics/fb0/bits_per_pixel", text("%u", format->bits));
		picture_test_card(panel->picture, &black_and_white, format->bits);
		write_as(panel, format, 0);
		expect_shown(panel, panel->picture);
	}
	for (char **name = split_words("AR24 XB24 RG16"); *name; name++) {
		fb_show_card(panel, 1);
		shell("modetest -M epaper -s SPI-1:122x250@%s </dev/null >/dev/null 2>&1", *name);
		panel_wait(panel);
		EXPECT_FALSE(glass_shows(panel, panel->picture));
	}
}

TEST_F(formats, epaperctl_shows_in_the_mode_that_was_left)
{
	struct panel *panel = &self->panel;
	int fd;

	panel_plug(panel, "depg0213bn", "");
	fd = fb_open(panel);
	for (const struct format *format = rgb565; format < formats + 4; format++) {
		FILE *file = fopen("card.pbm", "we");

		describe_step("%u bits", format->bits);
		picture_test_card(panel->picture, &black_and_white, format->bits);
		ASSERT_NE(NULL, file);
		fprintf(file, "P1 122 250\n");
		for (int i = 0; i < 122 * 250; i++)
			fprintf(file, "%d\n", panel->picture->pixels[i] == BLACK);
		fclose(file);

		set_mode(fd, format, 2);
		pan_to(fd, format->bits);
		shell("epaperctl show card.pbm");
		expect_glass(panel, panel->picture);
	}
}

static void store_again(char *byte)
{
	__atomic_store_n(byte, *byte, __ATOMIC_RELAXED);
}

TEST_F(formats, a_new_mode_keeps_the_picture_and_the_mapping)
{
	struct panel *panel = &self->panel;
	size_t size;
	void *pixels;
	int fd;

	panel_plug(panel, "depg0213bn", "");
	fd = fb_open(panel);
	set_mode(fd, xrgb, 2);
	size = fb_layout(fd).smem_len;
	pixels = map_node(fd, size);
	fb_show_card(panel, 1);

	for (size_t i = 1; i <= ARRAY_SIZE(formats); i++) {
		const struct format *format = formats + i % ARRAY_SIZE(formats);
		long long mark = sim_refreshes(panel);

		describe_step("%.4s", (const char *)&format->fourcc);
		set_mode(fd, format, 1 + i % 2);
		store_again(pixels + size - 1);
		panel_wait(panel);
		EXPECT_EQ(mark, sim_refreshes(panel));

		/* Storing what is there makes the driver look at all rows again. */
		for (size_t at = 0; at < size; at += 64)
			store_again(pixels + at);
		expect_shown(panel, panel->picture);

		picture_test_card(panel->picture, &black_and_white, 1 + i);
		encode(panel->picture, format, pixels, pitch_of(panel, format));
		expect_shown(panel, panel->picture);
	}
}

TEST_F(formats, two_screens_pan)
{
	struct panel *panel = &self->panel;
	struct picture *first, *both;
	struct fb_var_screeninfo var;
	void *early, *pixels;
	int fd;

	panel_plug(panel, "depg0213bn", "");
	fd = fb_open(panel);
	early = map_node(fd, size_of(panel, xrgb));
	both = picture_new(122, 500);
	first = picture_copy(panel->picture);

	for (const struct format *format = xrgb; format <= rgb565; format++) {
		size_t pitch = pitch_of(panel, format);
		long long mark = panel_hush(panel);

		describe_step("drawing off the screen at %u bits", format->bits);
		set_mode(fd, format, 2);
		pixels = map_node(fd, 500 * pitch);
		picture_test_card(panel->picture, &black_and_white, format->bits);
		write_as(panel, format, 1);
		expect_silence(panel, mark);
		pan_to(fd, 250);
		glass_await(panel, panel->picture);

		describe_step("through a mapping that is older than the second screen");
		picture_test_card(first, &black_and_white, 1);
		encode(first, format, early, pitch);
		expect_shown(panel, panel->picture);
		pan_to(fd, 0);
		glass_await(panel, first);

		describe_step("across both, by setting the mode");
		picture_test_card(both, &black_and_white, 2);
		var = fb_mode(fd);
		var.yoffset = 77;
		ASSERT_EQ(0, ioctl(fd, FBIOPUT_VSCREENINFO, &var));
		panel_wait(panel);
		encode(both, format, pixels, pitch);
		memcpy(first->pixels, pixel_at(both, 0, 77), size_of(panel, xrgb));
		expect_shown(panel, first);
		var.yoffset = 251;
		EXPECT_EQ(-1, ioctl(fd, FBIOPAN_DISPLAY, &var));
	}

	describe_step("back on one screen, which keeps what was seen");
	set_mode(fd, xrgb, 1);
	EXPECT_EQ(0, memcmp(early, first->pixels, size_of(panel, xrgb)));
}

TEST_F(formats, a_vsync_takes_the_frame_and_does_not_wait_for_the_glass)
{
	struct panel *panel = &self->panel;
	uint32_t crtc = 0;
	int64_t started;
	char *sequence;
	int fd;

	panel_plug(panel, "depg0213bn", "");
	fb_show_card(panel, 1);
	fd = fb_open(panel);
	sim_set(panel, "speed", "1");
	sim_set(panel, "fault", "busy-slow=10000");
	sequence = sysfs_get(panel, "sequence");
	*(uint32_t *)map_node(fd, sizeof(uint32_t)) = WHITE;

	ASSERT_EQ(0, ioctl(fd, FBIO_WAITFORVSYNC, &crtc));
	EXPECT_FALSE(sysfs_is(panel, "sequence", sequence));
	WAIT_UNTIL(sim_stat(panel, "refreshing"));
	started = now_ms();
	for (int i = 0; i < 6; i++)
		ASSERT_EQ(0, ioctl(fd, FBIO_WAITFORVSYNC, &crtc));
	EXPECT_GE(now_ms() - started, 5 * 1000 / 30);
	EXPECT_TRUE(sim_stat(panel, "refreshing"));
	EXPECT_EQ(-1, ioctl(fd, FBIOGET_VBLANK, &(struct fb_vblank){}));
	EXPECT_EQ(ENOTTY, errno);
}

/* What the driver has from vmalloc(), in screens of 32 bits */
static double screens_held(const struct panel *panel)
{
	FILE *file = fopen("/proc/vmallocinfo", "re");
	long long pages = 0;
	char line[256];

	while (file && fgets(line, sizeof(line), file))
		if (strstr(line, "[epaper]") && strstr(line, "pages="))
			pages += atoi(strstr(line, "pages=") + strlen("pages="));
	if (!file || fclose(file))
		fail("cannot read the kernel's allocations: %m");
	return (double)pages * getpagesize() / size_of(panel, xrgb);
}

#define EXPECT_SCREENS(count) EXPECT_EQ(count, (int)(screens_held(panel) - idle + 0.5))

TEST_F(formats, memory_is_paid_by_who_uses_it)
{
	struct panel *panel = &self->panel;
	struct kms kms;
	double idle;
	int fd;

	panel_plug(panel, "aes400300b00", "");
	idle = screens_held(panel);
	kms_open(&kms, panel);
	commit_as(panel, &kms, rgb565);
	expect_shown(panel, panel->picture);
	kms_close(&kms);
	EXPECT_SCREENS(0);

	fd = fb_open(panel);
	fb_show_card(panel, 1);
	EXPECT_SCREENS(1);
	set_mode(fd, rgb565, 2);
	EXPECT_SCREENS(1);
	EXPECT_EQ(size_of(panel, xrgb), fb_layout(fd).smem_len);
	set_mode(fd, xrgb, 2);
	EXPECT_SCREENS(2);
	EXPECT_EQ(2 * size_of(panel, xrgb), fb_layout(fd).smem_len);

	set_mode(fd, xrgb, 1);
	close(fd);
	EXPECT_EQ(size_of(panel, xrgb), fb_layout(fb_open(panel)).smem_len);
}

/* This one wants the console, and two CPUs that really run at once. */
PANEL_FIXTURE(racing);

/* Refusals are fine here: the mode changes under it, and in the end the device goes. */
static pid_t start_scribbling(int fd, void *pixels, size_t size)
{
	pid_t child = fork();

	if (child)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (unsigned int round = 0;; round++) {
		struct fb_var_screeninfo var = { .yoffset = round * 83 % 251 };

		memset(pixels, round, size);
		if (pwrite(fd, pixels, size, 0) > 0 && !ioctl(fd, FBIOPAN_DISPLAY, &var))
			ioctl(fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
		vt_print(text("round %u\n", round));
	}
}

TEST_F(racing, modes_change_and_the_driver_goes_under_a_client_and_the_console)
{
	struct panel *panel = &self->panel;
	uint64_t random = 1;
	pid_t scribbler;
	void *pixels;
	size_t size;
	int fd;

	vt_reset();
	panel_plug(panel, "depg0213bn", "");
	fd = fb_open(panel);
	set_mode(fd, xrgb, 2);
	size = fb_layout(fd).smem_len;
	pixels = map_node(fd, size);
	scribbler = start_scribbling(fd, pixels, size);
	ASSERT_GT(scribbler, 0);
	for (int round = 0; round < 100; round++) {
		set_mode(fd, formats + random_below(&random, 4), 1 + random_below(&random, 2));
		sleep_ms(random_below(&random, 20));
	}
	client_stop(scribbler);
	/* Or its last pages would be noticed after the text, and hide the cursor. */
	panel_wait(panel);

	describe_step("the node still works");
	set_mode(fd, xrgb, 1);
	vt_print("\033clogin: ");
	vt_render(panel->picture, true);
	glass_await(panel, panel->picture);

	describe_step("unbinding");
	set_mode(fd, rgb565, 2);
	scribbler = start_scribbling(fd, pixels, size);
	ASSERT_GT(scribbler, 0);
	sleep_ms(100);
	driver_do(panel, driver_folder(panel), "unbind");
	sleep_ms(200);
	client_stop(scribbler);
	munmap(pixels, size);
	close(fd);
	expect_released(panel);
	expect_safe(panel);
}

TEST_HARNESS_MAIN
