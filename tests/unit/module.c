// SPDX-License-Identifier: GPL-2.0-only
/* Loading this module runs the unit tests in the kernel. */
#include <linux/module.h>

MODULE_DESCRIPTION("KUnit tests of the e-paper driver's pure code");
MODULE_LICENSE("GPL");
