// SPDX-License-Identifier: GPL-2.0-only
/* Junk for sysfs and the fbdev node, and users who may not draw: refused, and nothing changes. */
#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "lib/fault.h"
#include "lib/selftest.h"

#define NOBODY 65534
#define AS_NOBODY "setpriv --reuid=nobody --regid=nogroup --clear-groups "
#define BYTES(string) { string, sizeof(string) - 1 }

typedef void file_check(const struct panel *panel, const char *name, bool writable);

PANEL_FIXTURE(junk);

static void start(struct panel *panel)
{
	panel_plug(panel, "depg0213bn", "");
	fb_show_card(panel, 1);
}

/* Nothing was asked of the driver since @sequence was read, and the picture stands. */
static void expect_no_change(const struct panel *panel, const char *sequence)
{
	panel_wait(panel);
	if (!sysfs_is(panel, "sequence", sequence))
		fail("the sequence went from %s to %s", sequence, sysfs_get(panel, "sequence"));
	expect_glass(panel, panel->picture);
}

static void expect_errno(const char *what, long result, int wanted)
{
	if (result >= 0 || errno != wanted)
		fail("%s gives \"%s\" and not \"%s\"", what, strerror(result < 0 ? errno : 0),
		     strerror(wanted));
}

/* Goes by the folder, so that a new file is tested too. Returns how many can be written. */
static int check_every_file(const struct panel *panel, file_check *check)
{
	DIR *folder = opendir(sysfs_path(panel, ""));
	struct dirent *entry;
	int writable = 0;

	while (folder && (entry = readdir(folder))) {
		struct stat status;

		if (entry->d_type != DT_REG ||
		    has_word("uevent modalias driver_override", entry->d_name))
			continue;
		describe_step("%s", entry->d_name);
		if (stat(sysfs_path(panel, entry->d_name), &status))
			fail("cannot examine it: %m");
		check(panel, entry->d_name, status.st_mode & 0200);
		writable += !!(status.st_mode & 0200);
	}
	return writable;
}

static void expect_closed(const struct panel *panel, const char *name, bool writable)
{
	expect_errno("opening", open(sysfs_path(panel, name), O_WRONLY), EACCES);
}

static void write_junk(const struct panel *panel, const char *name, bool writable)
{
	static char page[4096];
	static const struct {
		const char *bytes;
		size_t length;
	} junk[] = {
		BYTES("\n"), BYTES(" "), BYTES("\0"), BYTES("junk"), BYTES("-1"), BYTES("1.5"),
		BYTES("1 1"), BYTES("1x"), BYTES("0x1"), BYTES("1\n\n"), BYTES("1\0001"),
		BYTES("auto\0x"), BYTES("AUTO"), BYTES("aut"), BYTES("autos"), BYTES("red"),
		BYTES("86400001"), BYTES("4294967295"), BYTES("4294967297"),
		BYTES("18446744073709551617"), BYTES("%s%n"), BYTES("\xff\xfe"),
		{ page, sizeof(page) },
	};
	char *before = try_read_text(sysfs_path(panel, name));
	int fd;

	if (!writable) {
		expect_closed(panel, name, writable);
		return;
	}
	memset(page, '9', sizeof(page));
	fd = open(sysfs_path(panel, name), O_WRONLY);
	for (size_t i = 0; i < ARRAY_SIZE(junk); i++)
		expect_errno(text("junk %zu", i), write(fd, junk[i].bytes, junk[i].length), EINVAL);
	close(fd);
	if (before && !sysfs_is(panel, name, before))
		fail("it went from %s to %s", before, sysfs_get(panel, name));
}

TEST_F(junk, in_every_sysfs_file)
{
	struct panel *panel = &self->panel;
	char *sequence;

	start(panel);
	sequence = sysfs_get(panel, "sequence");
	EXPECT_GT(check_every_file(panel, write_junk), 0);
	expect_no_change(panel, sequence);
}

static void put_wrong_modes(int fd)
{
	static const struct {
		size_t field;
		uint32_t value;
	} cases[] = {
		{ offsetof(struct fb_var_screeninfo, xres), 123 },
		{ offsetof(struct fb_var_screeninfo, yres), UINT32_MAX },
		{ offsetof(struct fb_var_screeninfo, xres_virtual), UINT32_MAX },
		{ offsetof(struct fb_var_screeninfo, yres_virtual), 501 },
		{ offsetof(struct fb_var_screeninfo, yoffset), 1 },
		{ offsetof(struct fb_var_screeninfo, bits_per_pixel), 0 },
		{ offsetof(struct fb_var_screeninfo, bits_per_pixel), 15 },
		{ offsetof(struct fb_var_screeninfo, bits_per_pixel), 64 },
	};
	struct fb_var_screeninfo right, wrong;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &right))
		fail("cannot get the mode: %m");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		wrong = right;
		memcpy((char *)&wrong + cases[i].field, &cases[i].value, sizeof(cases[i].value));
		expect_errno(text("mode %zu", i), ioctl(fd, FBIOPUT_VSCREENINFO, &wrong), EINVAL);
	}
	wrong = right;
	wrong.yoffset = 1;
	expect_errno("panning", ioctl(fd, FBIOPAN_DISPLAY, &wrong), EINVAL);
	if (ioctl(fd, FBIOGET_VSCREENINFO, &wrong) || memcmp(&wrong, &right, sizeof(right)))
		fail("the mode has changed");
}

TEST_F(junk, for_the_fbdev_node)
{
	struct panel *panel = &self->panel;
	const uint32_t two_pixels[] = { WHITE, WHITE };
	char *sequence;
	void *no_access;
	off_t size;
	int fd;

	start(panel);
	sequence = sysfs_get(panel, "sequence");
	size = panel->picture->width * panel->picture->height * sizeof(uint32_t);
	fd = fb_open(panel);

	put_wrong_modes(fd);
	expect_errno("writing at the end", pwrite(fd, two_pixels, 4, size), ENOSPC);
	expect_errno("writing past the end", pwrite(fd, two_pixels, 4, size + 1), EFBIG);
	expect_errno("writing far past the end", pwrite(fd, two_pixels, 4, 1LL << 32), EFBIG);
	no_access = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	expect_errno("reading to nowhere", pread(fd, no_access, 4, 0), EFAULT);
	expect_no_change(panel, sequence);

	describe_step("a write over the end");
	EXPECT_EQ(4, pwrite(fd, two_pixels, sizeof(two_pixels), size - 4));
	panel->picture->pixels[size / 4 - 1] = WHITE;
	panel_wait(panel);
	expect_glass(panel, panel->picture);

	/* The kernel's copy zeroes what it cannot read, so the picture is drawn again. */
	expect_errno("writing from nowhere", pwrite(fd, no_access, size, 0), EFAULT);
	fb_show(panel);
}

static void become_nobody(const gid_t *groups, size_t count)
{
	if (setgroups(count, groups) || setegid(NOBODY) || seteuid(NOBODY))
		fail("cannot become nobody: %m");
}

static void become_root(void)
{
	if (seteuid(0) || setegid(0))
		fail("cannot become root: %m");
}

static void expect_open(const struct panel *panel, const char *name, bool writable)
{
	if (writable && close(open(sysfs_path(panel, name), O_WRONLY)))
		fail("the video group cannot write it");
}

TEST_F(junk, only_the_video_group_changes_anything)
{
	static const char * const commands[] = { "clear", "refresh", "set invert 1", "console on" };
	const struct group *video = getgrnam("video");
	struct panel *panel = &self->panel;
	char *sequence;

	ASSERT_NE(NULL, video);
	udev_start();
	start(panel);
	sequence = sysfs_get(panel, "sequence");

	become_nobody(NULL, 0);
	EXPECT_GT(check_every_file(panel, expect_closed), 0);
	expect_errno("the fbdev node", open(panel_node(panel, "fb"), O_RDONLY), EACCES);
	expect_errno("the card", open(panel_node(panel, "card"), O_RDONLY), EACCES);
	become_root();
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		shell(AS_NOBODY "epaperctl %s 2>&1 | grep -q 'use sudo'", commands[i]);
	expect_no_change(panel, sequence);

	become_nobody(&video->gr_gid, 1);
	check_every_file(panel, expect_open);
	change_a_little(panel);
	fb_draw(panel);
	panel_wait(panel);
	become_root();
	expect_glass(panel, panel->picture);
}

TEST_HARNESS_MAIN
