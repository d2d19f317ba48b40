// SPDX-License-Identifier: GPL-2.0-only
/* The memory that the kernel gets back when a driver that has shown a picture is unbound. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define DEVICE		"spi0.0"
/* For RCU and the other deferred ways of freeing. */
#define QUIET_MS	10000
#define ROUNDS		3
#define SLABINFO_ROW	"%*s %lld %*d %lld %*d %lld : tunables %*d %*d %*d : slabdata %*d %lld"

static long long meminfo_bytes(const char *key)
{
	const char *line = strstr(read_text("/proc/meminfo"), text("\n%s:", key));

	if (!line)
		fail("/proc/meminfo has no %s", key);
	return atoll(strchr(line, ':') + 1) * 1024;
}

/* The part of the slabs' pages that holds no object. */
static long long slab_slack(void)
{
	long long bytes = 0, objects, size, pages_each, slabs;
	FILE *file = fopen("/proc/slabinfo", "re");
	char line[256];

	if (!file)
		fail("cannot read the slabs: %m");
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, SLABINFO_ROW, &objects, &size, &pages_each, &slabs) == 4)
			bytes += slabs * pages_each * getpagesize() - objects * size;
	fclose(file);
	return bytes;
}

/* The files stay open, or their own inodes would come and go between two counts. */
static void shrink_slabs(void)
{
	static glob_t caches;
	static int *files;

	if (!files) {
		if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &caches))
			fail("there are no slab caches");
		files = allocate(caches.gl_pathc * sizeof(*files));
		for (size_t i = 0; i < caches.gl_pathc; i++)
			files[i] = open(caches.gl_pathv[i], O_WRONLY | O_CLOEXEC);
	}
	for (size_t i = 0; i < caches.gl_pathc; i++)
		if (pwrite(files[i], "1", 1, 0) != 1)
			fail("cannot write %s: %m", caches.gl_pathv[i]);
}

/* Only a slab cache that was just shrunk counts its objects exactly. */
static void tidy_up(void)
{
	for (int pass = 0; pass < 2; pass++) {
		write_text("/proc/sys/vm/drop_caches", "2");
		sleep_ms(QUIET_MS);
		shrink_slabs();
	}
	write_text("/proc/sys/vm/stat_refresh", "1");
}

static long long kernel_bytes(void)
{
	tidy_up();
	return meminfo_bytes("VmallocUsed") + meminfo_bytes("Shmem") + meminfo_bytes("Slab") -
	       slab_slack();
}

/* Other things come and go in a kernel, so the host takes the median of several rounds. */
void bench_memory(struct panel *panel)
{
	char driver[PATH_MAX];

	if (!realpath(sysfs_path(panel, "driver"), driver))
		fail("cannot find the driver: %m");
	for (int round = 0; round < ROUNDS; round++) {
		long long bound;

		fb_show_card(panel, round);
		bound = kernel_bytes();
		write_text(text("%s/unbind", driver), DEVICE);
		report("memory_bytes", bound - kernel_bytes());
		write_text(text("%s/bind", driver), DEVICE);
	}
}
