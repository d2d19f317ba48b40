/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmarks that run in the simulator. Each prints lines of "PANEL KEY NUMBER". */
#ifndef BENCH_H
#define BENCH_H

#include "fbdev.h"
#include "kms.h"
#include "panel.h"
#include "util.h"

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

/* On the clock of the board's counts. */
long long now_ns(void);
void sleep_until(long long ns);
void report(const char *key, long long value);
/* Long enough for deep sleep, also on a chip that lingers for a minute clock. */
void long_pause(const struct panel *panel);

/* A client with one buffer, whose every commit is a single ioctl. It starts by showing white. */
void client_open(struct kms *kms, const struct panel *panel);
/* Commits the panel's picture with @count clips, or with full damage. Returns when it began. */
long long client_commit(struct kms *kms, const struct panel *panel, const struct rect *clips,
			unsigned int count);

void bench_memory(struct panel *panel);
void bench_latency(struct panel *panel, struct kms *kms);
void bench_cost(struct panel *panel, struct kms *kms);
void bench_typing(struct panel *panel);

#endif
