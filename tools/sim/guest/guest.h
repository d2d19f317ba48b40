/* SPDX-License-Identifier: GPL-2.0-only */
/* What simctl and the supervisor share. A slot is a chip select: 0 or 1. */
#ifndef GUEST_H
#define GUEST_H

#include <stdbool.h>
#include <stddef.h>

#define SLOTS 2
#define LIB_DIR "/usr/lib/epaper-sim"
#define JOB_DIR "/job"
#define RUN_DIR "/run/epaper-sim"
#define OUT_DIR RUN_DIR "/out"
#define BOARD_DIR "/sys/kernel/debug/epaper-sim"
#define DEVICE_DIR "/sys/bus/spi/devices/spi0.%d"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* util.c. A text lives until the program ends. */
[[gnu::format(printf, 1, 2)]] char *text(const char *format, ...);
bool read_text(const char *path, char *buffer, size_t size);
void append_file(int fd, const char *path);
int create_file(const char *path);

/* board.c */
const char *board_try(int slot, const char *key, const char *value);
void board_set(int slot, const char *key, const char *value);
long long board_stat(int slot, const char *key);
void board_snap(int slot, const char *name);
void board_save(void);
void board_save_new_glass(void);

/* ports.c. A file's name is within OUT_DIR. */
void ports_open(void);
long ports_mutings(void);
void ports_type_into(int terminal);
void send_output(const char *bytes, size_t length);
void send_text(const char *name, const char *content);
void send_file(const char *name);
void send_all_files(void);

/* settle.c; returns NULL, or what the driver was still doing */
const char *settle(int slot);

#endif
