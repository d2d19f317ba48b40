/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_SETTINGS_H
#define EPAPERCTL_SETTINGS_H

#include "panel.h"

/**
 * struct setting - a writable sysfs file. The driver alone judges its values.
 * @key: its name
 * @choices: what it takes, in words
 * @choices_file: or the sysfs file that lists what it takes
 * @on: what "on" and its like mean for it, or NULL
 * @off: likewise
 * @is_percentage: it also takes "50%", and a fraction such as 0.5
 * @from_overlay: gives its value at boot, if the overlay has a say in that
 */
struct setting {
	const char *key;
	const char *choices;
	const char *choices_file;
	const char *on;
	const char *off;
	bool is_percentage;
	char *(*from_overlay)(const struct panel *panel);
};

/* Ends with an empty row. */
extern const struct setting settings[];

const char *setting_choose(const struct panel *panel, const char *key, const char *typed);

#endif
