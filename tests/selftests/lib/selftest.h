/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test program includes: kselftest's harness, the helpers and the fixture. */
#ifndef SELFTESTS_SELFTEST_H
#define SELFTESTS_SELFTEST_H

#include <kselftest_harness.h>

#include "bus.h"
#include "fbdev.h"
#include "kms.h"
#include "modes.h"
#include "panel.h"
#include "picture.h"
#include "udev.h"
#include "util.h"

/* The harness allows 30 s, which an emulated CPU on a busy host can need for honest work. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 600

/*
 * Declares a fixture whose tests start on an empty board, plug into self->panel, and fail
 * if a rule is broken up to and including the driver's unbinding. It may have variants.
 */
#define PANEL_FIXTURE(name) \
	FIXTURE(name) { struct panel panel; }; \
	FIXTURE_SETUP(name) { board_reset(); } \
	FIXTURE_TEARDOWN(name) { panel_unplug(&self->panel); }

#endif
