/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, time, commands, the kernel's log and seeded numbers. */
#ifndef SELFTESTS_UTIL_H
#define SELFTESTS_UTIL_H

#include <kselftest.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Only a test that fails waits this long, so it can suit the slowest machine. */
#define PATIENCE_MS 120000

/* Ends the test as failed. Every helper calls this where it cannot do its job. */
_Noreturn void fail(const char *format, ...) __printf(1, 2);
/* What the test is doing, for a later fail() to print. */
void describe_step(const char *format, ...) __printf(1, 2);

/* These return memory that lasts until the test's process ends. */
void *allocate(size_t size);
char *text(const char *format, ...) __printf(1, 2);
char *read_text(const char *path);

/* Returns NULL with errno set, where read_text() fails the test. Both drop the last newline. */
char *try_read_text(const char *path);
/* Returns 0 or an errno. */
int try_write_text(const char *path, const char *content);
void write_text(const char *path, const char *content);
bool exists(const char *path);
bool has_word(const char *words, const char *word);
/* The words between spaces, and then NULL. */
char **split_words(const char *words);

/* Runs a command with sh. Returns its exit status. */
int try_shell(const char *format, ...) __printf(1, 2);
#define shell(...) \
	(try_shell(__VA_ARGS__) ? fail("this failed: %s", text(__VA_ARGS__)) : (void)0)

int64_t now_ms(void);
void sleep_ms(unsigned int ms);
void keep_waiting(int64_t since, const char *condition);

#define WAIT_UNTIL(condition) \
	for (int64_t since = now_ms(); !(condition);) \
		keep_waiting(since, #condition)

/* The kernel's messages since the last call, one a line. Plugging a panel calls it first. */
char *kernel_log(void);
/* Fails the test unless exactly one of those lines holds @words. */
void expect_logged(const char *words);

/* A number below @limit. Any value seeds @state. */
uint32_t random_below(uint64_t *state, uint32_t limit);

#endif
