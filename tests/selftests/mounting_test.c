// SPDX-License-Identifier: GPL-2.0-only
/* The settings "rotation" and "margins", which change the display under its clients. */
#include <sys/mman.h>
#include <unistd.h>

#include "lib/client.h"
#include "lib/selftest.h"
#include "lib/vt.h"

#define PANEL	"depg0213bn"
#define WIDTH	122
#define HEIGHT	250

/* Makes the panel's picture all of the glass, white, and returns the part inside the margins. */
static struct rect mounted(struct panel *panel, int rotation, int top, int right, int bottom,
			   int left)
{
	int width = rotation % 180 ? HEIGHT : WIDTH, height = rotation % 180 ? WIDTH : HEIGHT;
	struct rect screen = { left, top, width - left - right, height - top - bottom };
	char *size = text("%dx%d", screen.width, screen.height);

	if (!sysfs_is(panel, "size", size))
		fail("the size is %s, not %s", sysfs_get(panel, "size"), size);
	panel->rotation = rotation;
	panel->picture = picture_new(width, height);
	return screen;
}

static struct rect mount(struct panel *panel, int rotation, int top, int right, int bottom,
			 int left)
{
	describe_step("%d degrees inside %d,%d,%d,%d", rotation, top, right, bottom, left);
	sysfs_set(panel, "rotation", text("%d", rotation));
	sysfs_set(panel, "margins", text("%d,%d,%d,%d", top, right, bottom, left));
	return mounted(panel, rotation, top, right, bottom, left);
}

static void paste(struct panel *panel, struct rect screen, const struct picture *picture)
{
	picture_blit(picture, whole(picture), pixel_at(panel->picture, screen.x, screen.y),
		     panel->picture->width * sizeof(uint32_t));
}

/* A new test card for the screen, which is also put into the picture of the glass */
static struct picture *card_for(struct panel *panel, struct rect screen)
{
	struct picture *card = picture_new(screen.width, screen.height);
	static uint64_t seed;

	picture_test_card(card, &black_and_white, ++seed);
	paste(panel, screen, card);
	return card;
}

static void write_node(const struct panel *panel, const struct picture *card)
{
	int fd = fb_open(panel);

	fb_write(fd, card, whole(card));
	close(fd);
}

static void map_node(const struct panel *panel, const struct picture *card)
{
	int fd = fb_open(panel);
	struct fb_fix_screeninfo layout = fb_layout(fd);
	void *pixels = mmap(NULL, layout.smem_len, PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED || (int)fb_mode(fd).yres != card->height)
		fail("cannot map %d rows", card->height);
	picture_blit(card, whole(card), pixels, layout.line_length);
	munmap(pixels, layout.smem_len);
	close(fd);
}

static void commit_to_card(const struct panel *panel, const struct picture *card)
{
	struct kms kms;

	kms_open(&kms, panel);
	if (kms.connector->count_modes != 1)
		fail("the connector has %d modes", kms.connector->count_modes);
	kms_draw(&kms, card, NULL, 0);
	kms_close(&kms);
}

static void expect_shown(const struct panel *panel)
{
	panel_wait(panel);
	expect_glass(panel, panel->picture);
}

PANEL_FIXTURE(mounting);

TEST_F(mounting, each_client_gets_the_new_size)
{
	void (*const clients[])(const struct panel *, const struct picture *) = {
		write_node, map_node, commit_to_card
	};
	struct panel *panel = &self->panel;
	struct rect screen;

	/* The node's memory is first taken for a small screen. */
	panel_plug(panel, PANEL, "margin-top=100 margin-right=3 margin-bottom=90 margin-left=60");
	EXPECT_STREQ("100,3,90,60", sysfs_get(panel, "margins"));
	write_node(panel, card_for(panel, mounted(panel, 0, 100, 3, 90, 60)));
	expect_shown(panel);

	sysfs_set(panel, "margins", "7\n");
	mounted(panel, 0, 7, 7, 7, 7);
	for (int i = 0; i < 6; i++) {
		screen = mount(panel, i % 4 * 90, i, 2 * i, 3 * i, 4 * i);
		clients[i % 3](panel, card_for(panel, screen));
		expect_shown(panel);
	}

	describe_step("the mat stays white under invert");
	sysfs_set(panel, "invert", "1");
	picture_invert(panel->picture, screen);
	expect_shown(panel);
}

TEST_F(mounting, no_picture_is_lost)
{
	struct panel *panel = &self->panel;
	struct picture *card;
	long long mark;

	panel_plug(panel, PANEL, "");
	card = card_for(panel, mount(panel, 0, 0, 0, 9, 5));
	write_node(panel, card);

	describe_step("one of another size still arrives, and stays where it is");
	sysfs_set(panel, "rotation", "-90");
	EXPECT_STREQ("270", sysfs_get(panel, "rotation"));
	expect_shown(panel);
	mark = panel_hush(panel);
	sysfs_set(panel, "margins", "20");
	expect_silence(panel, mark);
	sysfs_set(panel, "refresh", "1");
	expect_shown(panel);

	describe_step("one that fits moves at once");
	paste(panel, mount(panel, 180, 9, 5, 0, 0), card);
	glass_await(panel, panel->picture);
}

TEST_F(mounting, a_program_that_holds_a_node_keeps_its_size)
{
	struct panel *panel = &self->panel;
	struct picture *card;
	struct kms kms;
	void *mapping;
	int fd;

	panel_plug(panel, PANEL, "");
	fd = fb_open(panel);
	EXPECT_EQ(EBUSY, sysfs_try_set(panel, "rotation", "90"));
	mapping = mmap(NULL, 1, PROT_READ, MAP_SHARED, fd, 0);
	close(fd);
	EXPECT_EQ(EBUSY, sysfs_try_set(panel, "margins", "1"));
	munmap(mapping, 1);

	kms_open(&kms, panel);
	EXPECT_EQ(EBUSY, sysfs_try_set(panel, "rotation", "270"));
	EXPECT_EQ(EINVAL, sysfs_try_set(panel, "margins", "46"));
	EXPECT_EQ(EINVAL, sysfs_try_set(panel, "margins", "1,2"));
	EXPECT_EQ(EINVAL, sysfs_try_set(panel, "margins", "1,2,3,4,5"));
	EXPECT_STREQ("0", sysfs_get(panel, "rotation"));
	EXPECT_STREQ("0,0,0,0", sysfs_get(panel, "margins"));

	describe_step("half a turn keeps the size");
	card = card_for(panel, mount(panel, 180, 0, 0, 0, 0));
	kms_draw(&kms, card, NULL, 0);
	expect_shown(panel);
	kms_close(&kms);

	write_node(panel, card_for(panel, mount(panel, 90, 1, 2, 3, 4)));
	expect_shown(panel);
}

PANEL_FIXTURE(terminal);

/* Returns the first character's cell. */
static struct rect await_console(struct panel *panel, struct rect screen)
{
	struct picture *console = picture_new(screen.width, screen.height);
	struct rect cell = vt_render(console, true);

	paste(panel, screen, console);
	glass_await(panel, panel->picture);
	return cell;
}

TEST_F(terminal, follows_and_fills_the_new_screen)
{
	struct panel *panel = &self->panel;
	struct rect screen, cell;

	vt_reset();
	panel_plug(panel, PANEL, "");
	write_text("/dev/tty2", "\033csecond");
	vt_print("login: ");
	for (int i = 1; i <= 3; i++) {
		screen = mount(panel, i * 90, 3 * i, 5, 0, 9 * i);
		cell = await_console(panel, screen);
		shell("stty -F /dev/tty1 size | tee /dev/stderr | grep -qx '%d %d'",
		      screen.height / cell.height, screen.width / cell.width);
		vt_print("\na line that is longer than the screen is wide");
		await_console(panel, screen);
	}

	describe_step("another terminal");
	vt_switch(2);
	await_console(panel, screen);
}

TEST_HARNESS_MAIN
