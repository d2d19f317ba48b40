// SPDX-License-Identifier: GPL-2.0-only
/* Odd and wrong requests to the card: each works, or is refused with the right errno. */
#include <drm_fourcc.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>

#include "lib/selftest.h"

#define WIDTH 122
#define HEIGHT 250
#define PITCH (WIDTH * 4)
#define LARGEST 8192
#define ROOM (256 * 1024)
#define FIXED(pixels) ((uint64_t)(pixels) << 16)

/* How a framebuffer lies in its buffer. */
struct layout {
	uint32_t width;
	uint32_t height;
	uint32_t pitch;
	uint32_t offset;
};

static const struct layout plain = { WIDTH, HEIGHT, PITCH, 0 };

FIXTURE(buffers) {
	struct panel panel;
	struct kms kms;
};

/* A test card is on the glass, from the first buffer. */
FIXTURE_SETUP(buffers)
{
	board_reset();
	panel_plug(&self->panel, "depg0213bn", "");
	panel_make_steady(&self->panel);
	kms_open(&self->kms, &self->panel);
	picture_test_card(self->panel.picture, &black_and_white, 1);
	kms_draw(&self->kms, self->panel.picture, NULL, 0);
	panel_wait(&self->panel);
}

FIXTURE_TEARDOWN(buffers)
{
	panel_unplug(&self->panel);
}

static void expect_error(int wanted, int error)
{
	if (error != wanted)
		fail("the answer is \"%s\" and not \"%s\"", strerror(error), strerror(wanted));
}

static void expect_shown(const struct panel *panel)
{
	panel_wait(panel);
	expect_glass(panel, panel->picture);
}

static void *map_shared(int fd, size_t size, off_t offset)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);

	if (memory == MAP_FAILED)
		fail("cannot map a buffer: %m");
	return memory;
}

static char *create_dumb(int card, size_t size, uint32_t *handle)
{
	uint64_t length, offset;
	uint32_t pitch;

	if (drmModeCreateDumbBuffer(card, 1024, (size + 4095) / 4096, 32, 0, handle, &pitch,
				    &length) ||
	    drmModeMapDumbBuffer(card, *handle, &offset))
		fail("cannot create a buffer: %m");
	return map_shared(card, length, offset);
}

static int add_fb_as(const struct kms *kms, uint32_t handle, const struct layout *layout,
		     uint32_t format, uint64_t modifier, uint32_t *id)
{
	uint32_t handles[4] = { handle }, pitches[4] = { layout->pitch };
	uint32_t offsets[4] = { layout->offset };
	uint64_t modifiers[4] = { modifier };

	describe_step("%ux%u, pitch %u, offset %u, format %#x", layout->width, layout->height,
		      layout->pitch, layout->offset, format);
	return -drmModeAddFB2WithModifiers(kms->fd, layout->width, layout->height, format, handles,
					   pitches, offsets, modifiers, id, DRM_MODE_FB_MODIFIERS);
}

static int add_fb(const struct kms *kms, uint32_t handle, const struct layout *layout, uint32_t *id)
{
	return add_fb_as(kms, handle, layout, DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR, id);
}

static int set_plane(const struct kms *kms, uint32_t fb_id, const char *property, uint64_t value)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add_property(kms, request, kms->plane_id, "FB_ID", fb_id);
	kms_add_property(kms, request, kms->plane_id, property, value);
	return -drmModeAtomicCommit(kms->fd, request, 0, NULL);
}

/* Linux 6.1 checks a format and its modifier only when they are put on a plane. */
static int show_as(const struct kms *kms, uint32_t handle, uint32_t format, uint64_t modifier)
{
	uint32_t id;

	return add_fb_as(kms, handle, &plain, format, modifier, &id) ?:
	       set_plane(kms, id, "SRC_X", 0);
}

static int commit_clips(const struct kms *kms, uint32_t fb_id, const void *clips, size_t size)
{
	uint32_t blob;

	if (drmModeCreatePropertyBlob(kms->fd, clips, size, &blob))
		fail("cannot create a blob: %m");
	return set_plane(kms, fb_id, "FB_DAMAGE_CLIPS", blob);
}

TEST_F(buffers, clips_that_are_empty_inverted_or_negative_are_refused)
{
	static const struct drm_mode_rect clips[] = {
		{ 0, 0, 0, 0 }, { 10, 10, 10, 90 }, { 90, 90, 10, 10 }, { 90, 10, 10, 90 },
		{ -5, -5, 3, 3 }, { INT_MAX, INT_MAX, INT_MIN, INT_MIN },
		{ INT_MIN, INT_MIN, 0, 0 },
	};
	static const struct drm_mode_rect good[2] = { { 0, 0, WIDTH, HEIGHT } };
	static struct drm_clip_rect too_many[DRM_MODE_FB_DIRTY_MAX_CLIPS + 1];
	struct kms *kms = &self->kms;
	uint32_t fb_id = kms->buffers[0].fb_id;

	memset(kms->buffers[0].pixels, 0, kms->buffers[0].size);
	for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
		struct drm_clip_rect dirty = { clips[i].x1, clips[i].y1, clips[i].x2, clips[i].y2 };

		describe_step("clip %zu", i);
		expect_error(EINVAL, commit_clips(kms, fb_id, &clips[i], sizeof(*clips)));
		expect_error(EINVAL, -drmModeDirtyFB(kms->fd, fb_id, &dirty, 1));
	}
	describe_step("wrong counts");
	expect_error(EINVAL, commit_clips(kms, fb_id, good, sizeof(*good) + 1));
	for (size_t i = 0; i < ARRAY_SIZE(too_many); i++)
		too_many[i] = (struct drm_clip_rect){ 0, 0, WIDTH, HEIGHT };
	expect_error(EINVAL, -drmModeDirtyFB(kms->fd, fb_id, too_many, ARRAY_SIZE(too_many)));

	expect_shown(&self->panel);
	EXPECT_EQ(1, sim_refreshes(&self->panel));
}

/* DRM lets these through to the driver. */
TEST_F(buffers, clips_outside_the_framebuffer_are_cut)
{
	static const struct drm_mode_rect clips[] = {
		{ WIDTH, 0, WIDTH + 50, HEIGHT }, { 0, HEIGHT, WIDTH, USHRT_MAX },
		{ WIDTH - 1, HEIGHT - 1, USHRT_MAX, USHRT_MAX },
	};
	const struct kms_buffer *buffer = &self->kms.buffers[0];
	struct picture *inverse = picture_copy(self->panel.picture);

	picture_invert(inverse, whole(inverse));
	picture_blit(inverse, whole(inverse), buffer->pixels, buffer->pitch);
	expect_error(0, commit_clips(&self->kms, buffer->fb_id, clips, sizeof(clips)));
	picture_invert(self->panel.picture, RECT(WIDTH - 1, HEIGHT - 1, 1, 1));
	expect_shown(&self->panel);
}

/* The framebuffer is wider than the glass, so many of them lie beside it or cross its edge. */
TEST_F(buffers, clips_by_the_thousand)
{
	static const struct layout wide = { 2 * WIDTH, HEIGHT, 2 * PITCH, 0 };
	static struct drm_mode_rect clips[10000];
	struct picture *picture = self->panel.picture;
	struct kms *kms = &self->kms;
	uint32_t handle, fb_id;
	char *memory = create_dumb(kms->fd, ROOM, &handle);
	uint64_t random = 1;

	picture_blit(picture, whole(picture), memory, wide.pitch);
	expect_error(0, add_fb(kms, handle, &wide, &fb_id));
	expect_error(0, kms_try_commit(kms, fb_id, NULL, 0, 0));

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
		int x = random_below(&random, wide.width), y = random_below(&random, HEIGHT);

		clips[i] = (struct drm_mode_rect){ x, y, i % 2 ? x + 1 : 2 * WIDTH, y + 1 };
		if (x < WIDTH)
			picture_invert(picture, RECT(x, y, 1, 1));
	}
	picture_blit(picture, whole(picture), memory, wide.pitch);
	expect_error(0, commit_clips(kms, fb_id, clips, sizeof(clips)));
	expect_shown(&self->panel);

	describe_step("one clip, all beside the glass");
	memset(memory, 0, ROOM);
	clips[0] = (struct drm_mode_rect){ WIDTH, 0, wide.width, HEIGHT };
	expect_error(0, commit_clips(kms, fb_id, clips, sizeof(*clips)));
	expect_shown(&self->panel);
}

TEST_F(buffers, odd_pitches_and_offsets_work)
{
	static const struct layout layouts[] = {
		{ WIDTH, HEIGHT, PITCH + 1, 0 },
		{ WIDTH, HEIGHT, PITCH, 1 },
		{ WIDTH, HEIGHT, PITCH + 503, 4099 },
		/* The last pixel is the buffer's last. */
		{ WIDTH, HEIGHT, PITCH + 3, ROOM - (HEIGHT - 1) * (PITCH + 3) - PITCH },
	};
	struct picture *picture = self->panel.picture;

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		uint32_t handle, fb_id;
		char *memory = create_dumb(self->kms.fd, ROOM, &handle);

		picture_test_card(picture, &black_and_white, 2 + i);
		picture_blit(picture, whole(picture), memory + layouts[i].offset, layouts[i].pitch);
		expect_error(0, add_fb(&self->kms, handle, &layouts[i], &fb_id));
		expect_error(0, kms_try_commit(&self->kms, fb_id, NULL, 0, 0));
		expect_shown(&self->panel);
	}
}

TEST_F(buffers, impossible_framebuffers_are_refused)
{
	static const struct {
		struct layout layout;
		int error;
	} cases[] = {
		{ { WIDTH, HEIGHT, PITCH - 1, 0 }, EINVAL },
		{ { WIDTH, HEIGHT, 0, 0 }, EINVAL },
		{ { WIDTH, HEIGHT, 4096, 0 }, EINVAL },
		{ { WIDTH, HEIGHT, UINT_MAX, 0 }, ERANGE },
		{ { WIDTH, HEIGHT, PITCH, ROOM - HEIGHT * PITCH + 1 }, EINVAL },
		{ { WIDTH, HEIGHT, PITCH, UINT_MAX }, ERANGE },
		{ { 0, HEIGHT, PITCH, 0 }, EINVAL },
		{ { LARGEST + 1, 1, (LARGEST + 1) * 4, 0 }, EINVAL },
		{ { 1, LARGEST + 1, 4, 0 }, EINVAL },
	};
	uint32_t handle, fb_id;

	create_dumb(self->kms.fd, ROOM, &handle);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		expect_error(cases[i].error, add_fb(&self->kms, handle, &cases[i].layout, &fb_id));
	expect_error(ENOENT, add_fb(&self->kms, handle + 1, &plain, &fb_id));
	expect_error(EINVAL, show_as(&self->kms, handle, DRM_FORMAT_XRGB1555, 0));
	expect_error(EINVAL, show_as(&self->kms, handle, INT_MAX, 0));
	expect_error(EINVAL, show_as(&self->kms, handle, DRM_FORMAT_XRGB8888,
				     I915_FORMAT_MOD_X_TILED));
}

TEST_F(buffers, oversized_framebuffers_pan)
{
	static const struct {
		struct layout layout;
		const char *axis;
		int start;
		int step;
	} cases[] = {
		{ { LARGEST, HEIGHT, LARGEST * 4, 0 }, "SRC_X", LARGEST - WIDTH, 4 },
		{ { WIDTH, LARGEST, PITCH, 0 }, "SRC_Y", LARGEST - HEIGHT, PITCH },
	};
	struct picture *picture = self->panel.picture;
	struct kms *kms = &self->kms;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct layout *layout = &cases[i].layout;
		uint64_t last = FIXED(cases[i].start);
		uint32_t handle, fb_id;
		char *memory = create_dumb(kms->fd, layout->pitch * layout->height, &handle);

		expect_error(0, add_fb(kms, handle, layout, &fb_id));
		memory += cases[i].start * cases[i].step;
		picture_test_card(picture, &black_and_white, 2 + i);
		picture_blit(picture, whole(picture), memory, layout->pitch);
		expect_error(0, set_plane(kms, fb_id, cases[i].axis, last));
		expect_shown(&self->panel);
		expect_error(ENOSPC, set_plane(kms, fb_id, cases[i].axis, last + 1));

		/* Half a pixel is dropped, though the damage then spans one more. */
		picture_test_card(picture, &black_and_white, 4 + i);
		picture_blit(picture, whole(picture), memory - cases[i].step, layout->pitch);
		expect_error(0, set_plane(kms, fb_id, cases[i].axis, last - FIXED(1) / 2));
		expect_shown(&self->panel);
		expect_error(0, set_plane(kms, fb_id, cases[i].axis, 0));
	}
}

TEST_F(buffers, the_plane_neither_scales_nor_moves)
{
	static const struct layout small = { WIDTH - 1, HEIGHT, PITCH, 0 };
	struct kms *kms = &self->kms;
	drmModeModeInfo mode = kms->connector->modes[0];
	uint32_t fb_id = kms->buffers[0].fb_id, small_id;

	expect_error(ERANGE, set_plane(kms, fb_id, "SRC_W", FIXED(WIDTH / 2)));
	expect_error(ERANGE, set_plane(kms, fb_id, "CRTC_H", HEIGHT / 2));
	expect_error(EINVAL, set_plane(kms, fb_id, "CRTC_X", 1));
	expect_error(EINVAL, set_plane(kms, fb_id, "CRTC_Y", -1));

	expect_error(0, add_fb(kms, kms->buffers[1].handle, &small, &small_id));
	expect_error(ENOSPC, kms_try_commit(kms, small_id, NULL, 0, 0));
	mode.hdisplay--;
	expect_error(EINVAL, -drmModeSetCrtc(kms->fd, kms->crtc_id, small_id, 0, 0,
					     &kms->connector->connector_id, 1, &mode));
	expect_shown(&self->panel);
	EXPECT_EQ(1, sim_refreshes(&self->panel));
}

static int set_mode(const struct kms *kms, drmModeModeInfo *mode)
{
	return -drmModeSetCrtc(kms->fd, kms->crtc_id, kms->buffers[0].fb_id, 0, 0,
			       &kms->connector->connector_id, 1, mode);
}

TEST_F(buffers, a_mode_needs_a_rate_that_makes_sense)
{
	drmModeModeInfo mode = self->kms.connector->modes[0];

	mode.clock *= 2;
	expect_error(0, set_mode(&self->kms, &mode));
	mode.clock = 1;
	expect_error(EINVAL, set_mode(&self->kms, &mode));
	mode.clock = INT_MAX;
	expect_error(EINVAL, set_mode(&self->kms, &mode));

	describe_step("2^32 pixels a frame");
	mode = self->kms.connector->modes[0];
	mode.htotal = 32768;
	mode.vtotal = 32768;
	mode.vscan = 4;
	expect_error(EINVAL, set_mode(&self->kms, &mode));
	expect_shown(&self->panel);
	EXPECT_EQ(1, sim_refreshes(&self->panel));
}

/* Shows two frames from @dma_buf, which the card alone then keeps alive through an unbinding. */
static void show_import(struct panel *panel, struct kms *kms, int dma_buf, void *memory)
{
	static const struct layout too_large = { WIDTH, HEIGHT, PITCH, ROOM - PITCH };
	uint32_t handle, fb_id;

	if (drmPrimeFDToHandle(kms->fd, dma_buf, &handle))
		fail("cannot import the buffer: %m");
	close(dma_buf);
	expect_error(EINVAL, add_fb(kms, handle, &too_large, &fb_id));
	expect_error(0, add_fb(kms, handle, &plain, &fb_id));

	for (int seed = 2; seed < 4; seed++) {
		picture_test_card(panel->picture, &black_and_white, seed);
		picture_blit(panel->picture, whole(panel->picture), memory, PITCH);
		expect_error(0, kms_try_commit(kms, fb_id, NULL, 0, 0));
		expect_shown(panel);
	}
	munmap(memory, ROOM);
	panel_unplug(panel);
	kms_close(kms);
}

TEST_F(buffers, imports_from_another_card)
{
	uint32_t handle;
	int vgem, dma_buf;
	void *memory;

	shell("modprobe vgem");
	vgem = drmOpen("vgem", NULL);
	ASSERT_GE(vgem, 0);
	memory = create_dumb(vgem, ROOM, &handle);
	ASSERT_EQ(0, drmPrimeHandleToFD(vgem, handle, DRM_RDWR, &dma_buf));
	expect_error(EINVAL, drmPrimeFDToHandle(self->kms.fd, vgem, &handle) ? errno : 0);
	close(vgem);
	show_import(&self->panel, &self->kms, dma_buf, memory);
}

TEST_F(buffers, imports_from_udmabuf)
{
	struct udmabuf_create create = {
		.memfd = memfd_create("frame", MFD_ALLOW_SEALING),
		.size = ROOM,
	};
	int device = open("/dev/udmabuf", O_RDWR), dma_buf;

	if (device < 0)
		SKIP(return, "this kernel has no udmabuf");
	ASSERT_EQ(0, ftruncate(create.memfd, ROOM));
	ASSERT_EQ(0, fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	dma_buf = ioctl(device, UDMABUF_CREATE, &create);
	ASSERT_GE(dma_buf, 0);
	show_import(&self->panel, &self->kms, dma_buf, map_shared(create.memfd, ROOM, 0));
}

TEST_HARNESS_MAIN
