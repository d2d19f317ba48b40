/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's config.txt with the files that it includes: reading, changing and saving. */
#ifndef EPAPERCTL_SETUP_CONFIG_H
#define EPAPERCTL_SETUP_CONFIG_H

#include "util.h"

/* The firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX 98
#define OVERLAY_PREFIX "epaper-"

/* Which boards read a line, going by the [filters] above it */
enum scope {
	SCOPE_ALL,
	SCOPE_SOME,
	SCOPE_NONE,
};

/**
 * struct config_file - one file
 * @path: with links resolved
 * @text: as it was read
 * @mark: the byte-order mark that an editor has put before the first line, or ""
 * @line_end: that of its first line
 * @next: the next file, in the order of inclusion
 */
struct config_file {
	char *path;
	struct bytes text;
	const char *mark;
	const char *line_end;
	struct config_file *next;
};

/**
 * struct config_line - one line
 * @file: where it stands
 * @text: all of it but its end
 * @end: its end, which a file's last line may lack
 * @scope: who reads it
 * @key: such as "dtparam"; empty for a comment, a filter and all that no board reads
 * @overlay: the name on a dtoverlay line, else NULL
 * @value: what follows the key, or else the overlay's name
 * @becomes: the lines that take its place, with "\n" between; "" for none, NULL to keep it
 * @next: the next line that the firmware reads
 */
struct config_line {
	struct config_file *file;
	char *text;
	const char *end;
	enum scope scope;
	char *key;
	char *overlay;
	char *value;
	char *becomes;
	struct config_line *next;
};

/**
 * struct config - all that the firmware reads; it lasts as long as the program
 * @dir: the boot partition
 * @files: config.txt first
 * @lines: in the firmware's order
 * @scope: at the end
 * @added: lines for the end of config.txt, with "\n" between, or NULL
 */
struct config {
	char *dir;
	struct config_file *files;
	struct config_line *lines;
	enum scope scope;
	char *added;
};

#define config_for_each(line, config) \
	for (struct config_line *(line) = (config)->lines; line; (line) = (line)->next)

char *config_find(void);
void config_load(struct config *config, const char *path);
const char *config_setting(const struct config *config, const char *key);
bool config_is_dtparam(const struct config_line *line);
struct config_line *config_next_dtparam(const struct config_line *line);
char *config_parameters(const struct config_line *overlay);
void config_add(struct config *config, const char *lines);
bool config_backup_has(const struct config_file *file, const char *text);
bool config_save(const struct config *config);

#endif
