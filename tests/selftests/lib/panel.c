// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"
#include "util.h"

char *sysfs_path(const struct panel *panel, const char *name)
{
	return text("/sys/bus/spi/devices/spi0.%d/%s", panel->slot, name);
}

char *sysfs_get(const struct panel *panel, const char *name)
{
	return read_text(sysfs_path(panel, name));
}

long long sysfs_number(const struct panel *panel, const char *name)
{
	return atoll(sysfs_get(panel, name));
}

bool sysfs_is(const struct panel *panel, const char *name, const char *value)
{
	return !strcmp(sysfs_get(panel, name), value);
}

int sysfs_try_set(const struct panel *panel, const char *name, const char *value)
{
	return try_write_text(sysfs_path(panel, name), value);
}

void sysfs_set(const struct panel *panel, const char *name, const char *value)
{
	write_text(sysfs_path(panel, name), value);
}

bool panel_bound(const struct panel *panel)
{
	return exists(sysfs_path(panel, "driver"));
}

char *panel_node(const struct panel *panel, const char *kind)
{
	bool card = !strcmp(kind, "card");
	glob_t found;

	if (glob(sysfs_path(panel, card ? "drm/card*" : "graphics/fb*"), 0, NULL, &found))
		fail("spi0.%d has no %s", panel->slot, kind);
	return text("/dev%s%s", card ? "/dri" : "", strrchr(found.gl_pathv[0], '/'));
}

static void read_sequence(int fd, unsigned long long *asked, unsigned long long *done)
{
	char line[64] = "";

	if (pread(fd, line, sizeof(line) - 1, 0) < 0 || sscanf(line, "%llu %llu", asked, done) != 2)
		fail("cannot read the sequence: %m");
}

bool panel_try_wait(const struct panel *panel)
{
	struct pollfd sequence = {
		.fd = open(sysfs_path(panel, "sequence"), O_RDONLY | O_CLOEXEC),
		.events = POLLPRI,
	};
	long long errors = sysfs_number(panel, "errors");
	unsigned long long target, asked, done;

	sysfs_set(panel, "sync", "1");
	read_sequence(sequence.fd, &target, &done);
	while (done < target && sysfs_number(panel, "errors") == errors) {
		if (poll(&sequence, 1, PATIENCE_MS) == 0)
			fail("the glass stays at %llu of %llu; the driver is %s, next: %s", done,
			     target, sysfs_get(panel, "state"), sysfs_get(panel, "next"));
		read_sequence(sequence.fd, &asked, &done);
	}
	close(sequence.fd);
	return done >= target;
}

void panel_wait(const struct panel *panel)
{
	if (panel_try_wait(panel))
		return;
	expect_no_violation(panel);
	fail("the refresh failed: %s", sysfs_get(panel, "last_error"));
}

void panel_sleep(const struct panel *panel)
{
	char *delay = sysfs_get(panel, "sleep_after_ms");

	sysfs_set(panel, "sleep_after_ms", "0");
	WAIT_UNTIL(sysfs_is(panel, "state", "asleep"));
	sysfs_set(panel, "sleep_after_ms", delay);
}
