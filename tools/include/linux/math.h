/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_MATH_H
#define SHIM_LINUX_MATH_H

#include <stdlib.h>

#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
/* The kernel's also takes negative numbers. */
#define DIV_ROUND_CLOSEST(n, d) (((n) + (d) / 2) / (d))
#define round_down(x, power) ((x) & ~((typeof(x))(power) - 1))
#define round_up(x, power) round_down((x) + (power) - 1, power)

#endif
