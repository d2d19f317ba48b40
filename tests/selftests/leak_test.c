// SPDX-License-Identifier: GPL-2.0-only
/* Runs last in a boot of the debug kernel, to find what the programs before it have leaked. */
#include "lib/binding.h"
#include "lib/selftest.h"

TEST(nothing_leaks)
{
	board_reset();
	shell("modprobe -r " FAMILY_MODULES);
	expect_no_leak();
}

TEST_HARNESS_MAIN
