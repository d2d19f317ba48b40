/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels that the simulator boots. */
#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
static inline void board_timer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define board_timer_setup hrtimer_setup
#endif

#if KERNEL_VERSION(6, 17, 0) > LINUX_VERSION_CODE
#define GPIO_SET_RETURNS_VOID
#endif

#endif
