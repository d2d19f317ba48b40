/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each returns if it succeeds, and else exits with the cause. */
#ifndef EPAPERCTL_COMMANDS_H
#define EPAPERCTL_COMMANDS_H

enum option_id {
	OPTION_DEVICE,
	OPTION_JSON,
	OPTION_FILL,
	OPTION_STRETCH,
	OPTION_ROTATE,
	OPTION_MODE,
	OPTION_DITHER,
	OPTION_NOW,
	OPTION_BOARD,
	OPTION_GPIOCHIP,
	OPTION_DC,
	OPTION_RESET,
	OPTION_BUSY,
	OPTION_POWER,
	OPTION_CONSOLE,
	OPTION_CONFIG,
	OPTION_REMOVE,
	OPTION_TREE,
	OPTION_COUNT,
};

#define MAX_OPERANDS 32
#define WAVEFORM_SYNOPSIS "build TEXT FILE | dump FILE"

/**
 * struct request - what the command line asks of a command
 * @operand: the words after the command's name; NULL past the last
 * @option: each option's argument; "" if it takes none, NULL if it is absent
 * @program: for "run", all the words from its first operand on; NULL past the last
 */
struct request {
	const char *operand[MAX_OPERANDS + 1];
	const char *option[OPTION_COUNT];
	char **program;
};

extern const char program_version[];

void command_status(const struct request *request);
void command_show(const struct request *request);
void command_clear(const struct request *request);
void command_refresh(const struct request *request);
void command_wait(const struct request *request);
void command_set(const struct request *request);
void command_get(const struct request *request);
void command_save(const struct request *request);
void command_console(const struct request *request);
void command_panels(const struct request *request);
void command_setup(const struct request *request);
void command_overlay(const struct request *request);
void command_run(const struct request *request);
void command_test(const struct request *request);
void command_probe(const struct request *request);
void command_waveform(const struct request *request);

void warn_of_saved_settings(const struct request *setup);

#endif
