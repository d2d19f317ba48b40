// SPDX-License-Identifier: GPL-2.0-only
/* The ways to draw on a panel without the console, and who has the glass in between. */
#include <sys/mman.h>

#include "lib/client.h"
#include "lib/selftest.h"

/* A block is one row of a panel 400 pixels wide. */
#define DD "dd if=card.raw of=/dev/fb0 bs=1600 status=none"

PANEL_FIXTURE(drawing);

static void plug_with_card(struct panel *panel, const char *name)
{
	panel_plug(panel, name, "");
	picture_test_card(panel->picture, &black_and_white, 1);
}

static size_t bytes_of(const struct picture *picture)
{
	return picture->width * picture->height * sizeof(*picture->pixels);
}

static void *fb_map(const struct panel *panel)
{
	void *pixels = mmap(NULL, bytes_of(panel->picture), PROT_READ | PROT_WRITE, MAP_SHARED,
			    fb_open(panel), 0);

	if (pixels == MAP_FAILED)
		fail("cannot map the framebuffer: %m");
	return pixels;
}

static void save_raw(const struct picture *picture, const char *path)
{
	FILE *file = fopen(path, "we");

	if (!file || !fwrite(picture->pixels, bytes_of(picture), 1, file) || fclose(file))
		fail("cannot write %s: %m", path);
}

TEST_F(drawing, loading_the_driver_leaves_the_glass_alone)
{
	struct panel *panel = &self->panel;
	struct kms kms;
	long long mark;

	plug_with_card(panel, "depg0213bn");
	fb_show(panel);
	shell("modprobe -r epaper-ssd16xx");
	mark = sim_stat(panel, "bytes");
	shell("modprobe epaper-ssd16xx");
	expect_silence(panel, mark);

	/* On Linux 6.12, a page that was only read also needs care when it is freed. */
	describe_step("looking without drawing");
	shell("cat /dev/fb0 >/dev/null && modetest -M epaper >/dev/null");
	EXPECT_EQ(BLACK, *(uint32_t *)fb_map(panel));
	kms_open(&kms, panel);
	kms_close(&kms);
	expect_silence(panel, mark);
	expect_glass(panel, panel->picture);
}

TEST_F(drawing, a_mapping_shows_by_itself)
{
	struct panel *panel = &self->panel;
	struct picture *picture;
	void *pixels;

	plug_with_card(panel, "depg0213bn");
	picture = panel->picture;
	pixels = fb_map(panel);
	memcpy(pixels, picture->pixels, bytes_of(picture));
	glass_await(panel, picture);

	describe_step("the very last pixel");
	picture_invert(picture, RECT(picture->width - 1, picture->height - 1, 1, 1));
	memcpy(pixels, picture->pixels, bytes_of(picture));
	glass_await(panel, picture);
}

TEST_F(drawing, dd_shows_a_picture_row_by_row)
{
	struct panel *panel = &self->panel;

	plug_with_card(panel, "aes400300b00");
	save_raw(panel->picture, "card.raw");
	shell(DD);
	glass_await(panel, panel->picture);

	describe_step("one row alone");
	picture_invert(panel->picture, RECT(0, 100, 400, 1));
	save_raw(panel->picture, "card.raw");
	shell(DD " count=1 skip=100 seek=100 conv=notrunc");
	glass_await(panel, panel->picture);
}

TEST_F(drawing, modetest_works_the_first_time_and_its_picture_stays)
{
	struct panel *panel = &self->panel;
	long long mark;
	pid_t modetest;

	panel_plug(panel, "depg0213bn", "");
	modetest = modetest_start(panel);
	mark = panel_hush(panel);
	client_stop(modetest);
	expect_silence(panel, mark);
	expect_refreshes(panel, 1, 0);

	describe_step("fbdev afterwards");
	picture_test_card(panel->picture, &black_and_white, 1);
	fb_draw(panel);
	glass_await(panel, panel->picture);

	describe_step("a picture that modetest has replaced");
	modetest = modetest_start(panel);
	mark = panel_hush(panel);
	client_stop(modetest);
	expect_silence(panel, mark);
}

TEST_F(drawing, switching_the_pipe_off_and_on_sends_nothing)
{
	struct panel *panel = &self->panel;
	struct kms kms;
	long long mark;

	plug_with_card(panel, "depg0213bn");
	kms_open(&kms, panel);
	kms_draw(&kms, panel->picture, NULL, 0);
	glass_await(panel, panel->picture);
	mark = panel_hush(panel);

	ASSERT_EQ(0, drmModeSetCrtc(kms.fd, kms.crtc_id, 0, 0, 0, NULL, 0, NULL));
	expect_silence(panel, mark);
	kms_draw(&kms, panel->picture, NULL, 0);
	expect_silence(panel, mark);
	expect_glass(panel, panel->picture);
	kms_close(&kms);
}

/* As Xorg does, whose screen is at least 320x200. */
TEST_F(drawing, the_mode_has_a_real_rate_and_shows_part_of_a_larger_buffer)
{
	struct panel *panel = &self->panel;
	const int left = 37, top = 21;
	drmModeClip damage = { left, top, left + 1, top + 1 };
	struct kms_buffer large;
	drmModeModeInfo mode;
	struct kms kms;
	char *corner;

	plug_with_card(panel, "depg0213bn");
	kms_open(&kms, panel);
	mode = kms.connector->modes[0];
	EXPECT_GE(mode.vrefresh, 24);
	EXPECT_EQ(mode.vrefresh, (mode.clock * 1000 + 500) / (mode.htotal * mode.vtotal));

	kms.connector->modes[0].hdisplay = 640;
	kms.connector->modes[0].vdisplay = 480;
	kms_create_buffer(&kms, &large);
	corner = (char *)large.pixels + top * large.pitch + left * sizeof(uint32_t);
	picture_blit(panel->picture, whole(panel->picture), corner, large.pitch);
	ASSERT_EQ(0, drmModeSetCrtc(kms.fd, kms.crtc_id, large.fb_id, left, top,
				    &kms.connector->connector_id, 1, &mode));
	glass_await(panel, panel->picture);

	describe_step("damage, which is in the buffer's coordinates");
	*pixel_at(panel->picture, 0, 0) = WHITE;
	picture_blit(panel->picture, RECT(0, 0, 1, 1), corner, large.pitch);
	ASSERT_EQ(0, drmModeDirtyFB(kms.fd, large.fb_id, &damage, 1));
	glass_await(panel, panel->picture);
	kms_close(&kms);
}

/* Noise again and again, in @area, until the glass has changed twice. */
static void draw_without_pause(struct panel *panel, struct kms *kms, struct rect area)
{
	long long goal = sim_refreshes(panel) + 2;
	int64_t deadline = now_ms() + PATIENCE_MS;
	uint64_t random = goal;

	while (sim_refreshes(panel) < goal) {
		if (now_ms() > deadline)
			fail("the client is not shown");
		picture_noise(panel->picture, area, &black_and_white, &random);
		if (kms)
			kms_draw(kms, panel->picture, NULL, 0);
		else
			fb_draw(panel);
		sleep_ms(10);
	}
	glass_await(panel, panel->picture);
}

TEST_F(drawing, a_client_that_never_pauses_is_shown)
{
	struct panel *panel = &self->panel;
	struct kms kms;

	plug_with_card(panel, "depg0213bn");
	fb_show(panel);
	describe_step("fbdev");
	draw_without_pause(panel, NULL, RECT(0, 0, 122, 50));

	describe_step("DRM");
	kms_open(&kms, panel);
	draw_without_pause(panel, &kms, whole(panel->picture));
	kms_close(&kms);
}

PANEL_FIXTURE(inks);

FIXTURE_VARIANT(inks) {
	const char *name;
	const char *changes;
	const char *mode;
	struct palette palette;
};

FIXTURE_VARIANT_ADD(inks, mono) { "depg0213bn", "", "auto", { 2, { BLACK, WHITE } } };
FIXTURE_VARIANT_ADD(inks, grey) { "depg0213bn", "", "grey", { 4, { BLACK, DARK, LIGHT, WHITE } } };
FIXTURE_VARIANT_ADD(inks, red) { "waveshare-2in13b-v4", "", "auto", { 3, { BLACK, WHITE, RED } } };
FIXTURE_VARIANT_ADD(inks, yellow) {
	"htew075c21", "ink=yellow", "auto", { 3, { BLACK, WHITE, YELLOW } }
};

FIXTURE_VARIANT_ADD(inks, seven) {
	"waveshare-5in65f", "", "auto", { 7, { BLACK, WHITE, RED, YELLOW, GREEN, BLUE, ORANGE } }
};

static struct rect patch(int index)
{
	return RECT(8 + index % 3 * 36, 8 + index / 3 * 36, 30, 30);
}

/* The tint around the patches leaves diffusion an error to spill into them. */
TEST_F(inks, the_panels_own_are_never_dithered)
{
	static const char * const dithers[] = { "auto", "ordered", "diffusion" };
	const struct palette *palette = &variant->palette;
	struct panel *panel = &self->panel;

	panel_plug(panel, variant->name, variant->changes);
	sysfs_set(panel, "mode", variant->mode);
	picture_fill(panel->picture, RECT(0, 0, 120, 120), 0xb07860);
	for (unsigned int i = 0; i < palette->count; i++)
		picture_fill(panel->picture, patch(i), palette->colours[i]);
	fb_draw(panel);

	for (size_t dither = 0; dither < ARRAY_SIZE(dithers); dither++) {
		struct picture *seen;

		sysfs_set(panel, "dither", dithers[dither]);
		panel_wait(panel);
		seen = glass_read(panel);
		for (unsigned int i = 0; i < palette->count; i++)
			if (picture_count(seen, patch(i), palette->colours[i]) != 30 * 30)
				fail("%s speckles %06x", dithers[dither], palette->colours[i]);
		free(seen);
	}
}

TEST_HARNESS_MAIN
