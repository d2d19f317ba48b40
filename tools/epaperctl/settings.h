/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_SETTINGS_H
#define EPAPERCTL_SETTINGS_H

/**
 * struct setting - a writable sysfs file. The driver alone judges its values.
 * @key: its name
 * @choices: what it takes, in words
 * @choices_file: or the sysfs file that lists what it takes
 */
struct setting {
	const char *key;
	const char *choices;
	const char *choices_file;
};

/* Ends with an empty row. */
extern const struct setting settings[];

#endif
