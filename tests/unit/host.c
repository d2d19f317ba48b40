// SPDX-License-Identifier: GPL-2.0-only
/* Runs the KUnit suites on the host and prints TAP. An argument picks the tests that contain it. */
#include <kunit/test.h>
#include <search.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_REPORTS 10

static jmp_buf abort_test;
static unsigned int failures;
static void *allocations;

static int compare_addresses(const void *a, const void *b)
{
	return (a > b) - (a < b);
}

void *kunit_kzalloc(struct kunit *test, size_t size, int gfp)
{
	void *memory = calloc(1, size);

	if (!memory || !tsearch(memory, &allocations, compare_addresses))
		abort();

	return memory;
}

void kunit_kfree(struct kunit *test, const void *memory)
{
	tdelete(memory, &allocations, compare_addresses);
	free((void *)memory);
}

void kunit_info(struct kunit *test, const char *format, ...)
{
	va_list args;

	printf("# ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
}

void kunit_host_fail(bool fatal, const char *file, int line, const char *format, ...)
{
	va_list args;

	if (failures++ < MAX_REPORTS) {
		printf("# %s:%d: ", file, line);
		va_start(args, format);
		vprintf(format, args);
		va_end(args);
		printf("\n");
	}
	if (fatal)
		longjmp(abort_test, 1);
}

static void run_once(const struct kunit_suite *suite, const struct kunit_case *test_case,
		     const void *param)
{
	static struct kunit test;

	test = (struct kunit){ .param_value = param };
	if (!setjmp(abort_test)) {
		if (suite->init)
			KUNIT_ASSERT_EQ(&test, suite->init(&test), 0);
		test_case->run_case(&test);
	}
	if (suite->exit)
		suite->exit(&test);
	tdestroy(allocations, free);
	allocations = NULL;
}

static bool passes(const struct kunit_suite *suite, const struct kunit_case *test_case)
{
	char description[KUNIT_PARAM_DESC_SIZE];
	const void *param = NULL;

	failures = 0;
	if (!test_case->generate_params) {
		run_once(suite, test_case, NULL);
		return !failures;
	}

	while ((param = test_case->generate_params(param, description))) {
		unsigned int before = failures;

		run_once(suite, test_case, param);
		if (failures != before)
			printf("# failed with: %s\n", description);
	}

	return !failures;
}

int main(int argc, char **argv)
{
	const char *filter = argc > 1 ? argv[1] : "";
	int count = 0, failed = 0;

	setlinebuf(stdout);
	printf("TAP version 13\n");
	for (struct kunit_suite **suite = __start_kunit_suites; suite < __stop_kunit_suites;
	     suite++) {
		for (const struct kunit_case *c = (*suite)->test_cases; c->run_case; c++) {
			char name[128];
			bool ok;

			snprintf(name, sizeof(name), "%s.%s", (*suite)->name, c->name);
			if (!strstr(name, filter))
				continue;
			ok = passes(*suite, c);
			failed += !ok;
			printf("%sok %d %s\n", ok ? "" : "not ", ++count, name);
		}
	}
	printf("1..%d\n", count);
	if (!count)
		fprintf(stderr, "no test's name contains \"%s\"\n", filter);

	return failed || !count;
}
