// SPDX-License-Identifier: GPL-2.0-only
/* Waits until the driver has nothing more to do soon. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "guest.h"

#define POLL_US 20000
/* Whatever the driver plans for later than this is not waited for. */
#define FAR_MS 15000
/* For so long after "sync", "next" may still give the plan from before it. */
#define REPLAN_S 1
/* A client that never stops drawing has this long to be seen pausing. */
#define RESTLESS_S 20
/* Above two of the slowest refreshes and a time-out of the driver. */
#define LIMIT_S 300

/**
 * struct driver - its files in sysfs at one moment
 * @asked: the first counter of "sequence"
 * @done: the second
 * @errors: failed tries
 * @state: as its file gives it
 * @next: what the driver waits for
 * @next_ms: for how long
 */
struct driver {
	long long asked;
	long long done;
	long long errors;
	char state[32];
	char next[32];
	long long next_ms;
};

static bool read_attribute(int slot, const char *name, char *buffer, size_t size)
{
	char path[64];

	snprintf(path, sizeof(path), DEVICE_DIR "/%s", slot, name);
	return read_text(path, buffer, size);
}

/* Returns false if no driver is bound. */
static bool look(int slot, struct driver *driver)
{
	char sequence[48], errors[24], next[48];

	return read_attribute(slot, "sequence", sequence, sizeof(sequence)) &&
	       read_attribute(slot, "errors", errors, sizeof(errors)) &&
	       read_attribute(slot, "next", next, sizeof(next)) &&
	       read_attribute(slot, "state", driver->state, sizeof(driver->state)) &&
	       sscanf(sequence, "%lld %lld", &driver->asked, &driver->done) == 2 &&
	       sscanf(errors, "%lld", &driver->errors) == 1 &&
	       sscanf(next, "%31s %lld", driver->next, &driver->next_ms) == 2;
}

static bool ask_for_sync(int slot)
{
	int fd = open(text(DEVICE_DIR "/sync", slot), O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, "1", 1) == 1;

	if (fd >= 0)
		close(fd);
	return written;
}

static bool at_rest(int slot, const struct driver *now, const struct driver *before,
		    time_t waited)
{
	bool far = now->next_ms > FAR_MS && waited > REPLAN_S;

	if (!strcmp(now->state, "refreshing"))
		return false;
	/* The fault may be gone, so the try that "sync" brings forward has its say. */
	if (!strcmp(now->state, "failed"))
		return now->errors > before->errors || far;
	if (!strcmp(now->state, "asleep") && now->done >= now->asked)
		return true;
	if (!strcmp(now->next, "none"))
		far = now->done >= now->asked;
	return far && !board_stat(slot, "high_voltage");
}

static time_t seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec;
}

const char *settle(int slot)
{
	time_t start = seconds(), shown = start;
	struct driver before, now;
	long long target;

	if (!look(slot, &before) || !ask_for_sync(slot) || !look(slot, &now))
		return NULL;
	target = now.asked;

	while (look(slot, &now) && !at_rest(slot, &now, &before, seconds() - start)) {
		if (now.done < target)
			shown = seconds();
		else if (now.asked > target && seconds() - shown > RESTLESS_S)
			break;

		if (seconds() - start > LIMIT_S)
			return text("the driver of spi0.%d is still %s after %d s", slot, now.state,
				    LIMIT_S);
		usleep(POLL_US);
	}
	return NULL;
}
