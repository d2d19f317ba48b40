/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmarks that run in the simulator. Each prints lines of "PANEL KEY NUMBER". */
#ifndef BENCH_H
#define BENCH_H

#include "fbdev.h"
#include "kms.h"
#include "panel.h"
#include "util.h"

void report(const char *key, long long value);

void bench_memory(struct panel *panel);
long long now_ns(void);
long long finish(const struct panel *panel, long long start, long long refreshes, bool hurry);
void report_time(const struct panel *panel, const char *name, bool hurry, long long ns);
void bench_console(struct panel *panel);
void bench_latency(struct panel *panel);

#endif
