/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of KUnit that the unit tests use; tests/unit/host.c runs them. */
#ifndef SHIM_KUNIT_TEST_H
#define SHIM_KUNIT_TEST_H

#include <linux/kernel.h>
#include <linux/string.h>

#define GFP_KERNEL 0
#define KUNIT_PARAM_DESC_SIZE 128

struct kunit {
	void *priv;
	const void *param_value;
};

struct kunit_case {
	void (*run_case)(struct kunit *test);
	const char *name;
	const void *(*generate_params)(const void *previous, char *description);
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	void (*exit)(struct kunit *test);
	struct kunit_case *test_cases;
};

/* The linker gathers what kunit_test_suite() names between these two. */
extern struct kunit_suite *__start_kunit_suites[], *__stop_kunit_suites[];

void *kunit_kzalloc(struct kunit *test, size_t size, int gfp);
void kunit_kfree(struct kunit *test, const void *memory);
__printf(2, 3) void kunit_info(struct kunit *test, const char *format, ...);
__printf(4, 5) void kunit_host_fail(bool fatal, const char *file, int line,
				    const char *format, ...);

#define kunit_kmalloc kunit_kzalloc
#define kunit_kcalloc(test, n, size, gfp) kunit_kzalloc(test, (n) * (size), gfp)

#define KUNIT_CASE(function) { .run_case = (function), .name = #function }
#define KUNIT_CASE_PARAM(function, generator) \
	{ .run_case = (function), .name = #function, .generate_params = (generator) }

#define KUNIT_ARRAY_PARAM(name, array, describe)					\
	static const void *name##_gen_params(const void *previous, char *description)	\
	{										\
		typeof(&(array)[0]) next = previous;					\
											\
		next = next ? next + 1 : (array);					\
		if (next == (array) + ARRAY_SIZE(array))				\
			next = NULL;							\
		else									\
			describe(next, description);					\
		return next;								\
	}

#define kunit_test_suite(suite) \
	static struct kunit_suite *suite##_entry \
	__attribute__((__used__, __section__("kunit_suites"))) = &(suite)

#define __KUNIT_FAIL(fatal, ...) kunit_host_fail(fatal, __FILE__, __LINE__, __VA_ARGS__)

#define __KUNIT_HOLDS(test, fatal, condition, format, ...) do {				\
	(void)(test);									\
	if (!(condition))								\
		__KUNIT_FAIL(fatal, "expected %s. " format, #condition, ##__VA_ARGS__);	\
} while (0)

#define __KUNIT_COMPARE(test, fatal, left, op, right, format, ...) do {			\
	const typeof(left) __left = (left);						\
	const typeof(right) __right = (right);						\
											\
	(void)(test);									\
	if (!(__left op __right))							\
		__KUNIT_FAIL(fatal, "expected %s, got %lld and %lld. " format,		\
			     #left " " #op " " #right, (long long)__left,		\
			     (long long)__right, ##__VA_ARGS__);			\
} while (0)

#define KUNIT_FAIL(t, ...) __KUNIT_HOLDS(t, false, false, __VA_ARGS__)
#define KUNIT_EXPECT_STREQ(t, a, b) KUNIT_EXPECT_TRUE_MSG(t, !strcmp(a, b), "\"%s\"", a)

#define KUNIT_EXPECT_TRUE_MSG(t, c, ...) __KUNIT_HOLDS(t, false, c, __VA_ARGS__)
#define KUNIT_EXPECT_FALSE_MSG(t, c, ...) __KUNIT_HOLDS(t, false, !(c), __VA_ARGS__)
#define KUNIT_EXPECT_EQ_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, ==, b, __VA_ARGS__)
#define KUNIT_EXPECT_NE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, !=, b, __VA_ARGS__)
#define KUNIT_EXPECT_LT_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, <, b, __VA_ARGS__)
#define KUNIT_EXPECT_LE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, <=, b, __VA_ARGS__)
#define KUNIT_EXPECT_GT_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, >, b, __VA_ARGS__)
#define KUNIT_EXPECT_GE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, false, a, >=, b, __VA_ARGS__)
#define KUNIT_EXPECT_TRUE(t, c) KUNIT_EXPECT_TRUE_MSG(t, c, "")
#define KUNIT_EXPECT_FALSE(t, c) KUNIT_EXPECT_FALSE_MSG(t, c, "")
#define KUNIT_EXPECT_EQ(t, a, b) KUNIT_EXPECT_EQ_MSG(t, a, b, "")
#define KUNIT_EXPECT_NE(t, a, b) KUNIT_EXPECT_NE_MSG(t, a, b, "")
#define KUNIT_EXPECT_LT(t, a, b) KUNIT_EXPECT_LT_MSG(t, a, b, "")
#define KUNIT_EXPECT_LE(t, a, b) KUNIT_EXPECT_LE_MSG(t, a, b, "")
#define KUNIT_EXPECT_GT(t, a, b) KUNIT_EXPECT_GT_MSG(t, a, b, "")
#define KUNIT_EXPECT_GE(t, a, b) KUNIT_EXPECT_GE_MSG(t, a, b, "")
#define KUNIT_EXPECT_NULL(t, p) KUNIT_EXPECT_FALSE(t, p)
#define KUNIT_EXPECT_NOT_NULL(t, p) KUNIT_EXPECT_TRUE(t, p)
#define KUNIT_EXPECT_PTR_EQ(t, a, b) KUNIT_EXPECT_TRUE(t, (a) == (b))
#define KUNIT_EXPECT_MEMEQ(t, a, b, size) KUNIT_EXPECT_EQ(t, memcmp(a, b, size), 0)

#define KUNIT_ASSERT_TRUE_MSG(t, c, ...) __KUNIT_HOLDS(t, true, c, __VA_ARGS__)
#define KUNIT_ASSERT_FALSE_MSG(t, c, ...) __KUNIT_HOLDS(t, true, !(c), __VA_ARGS__)
#define KUNIT_ASSERT_EQ_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, ==, b, __VA_ARGS__)
#define KUNIT_ASSERT_NE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, !=, b, __VA_ARGS__)
#define KUNIT_ASSERT_LT_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, <, b, __VA_ARGS__)
#define KUNIT_ASSERT_LE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, <=, b, __VA_ARGS__)
#define KUNIT_ASSERT_GT_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, >, b, __VA_ARGS__)
#define KUNIT_ASSERT_GE_MSG(t, a, b, ...) __KUNIT_COMPARE(t, true, a, >=, b, __VA_ARGS__)
#define KUNIT_ASSERT_TRUE(t, c) KUNIT_ASSERT_TRUE_MSG(t, c, "")
#define KUNIT_ASSERT_FALSE(t, c) KUNIT_ASSERT_FALSE_MSG(t, c, "")
#define KUNIT_ASSERT_EQ(t, a, b) KUNIT_ASSERT_EQ_MSG(t, a, b, "")
#define KUNIT_ASSERT_NE(t, a, b) KUNIT_ASSERT_NE_MSG(t, a, b, "")
#define KUNIT_ASSERT_LT(t, a, b) KUNIT_ASSERT_LT_MSG(t, a, b, "")
#define KUNIT_ASSERT_LE(t, a, b) KUNIT_ASSERT_LE_MSG(t, a, b, "")
#define KUNIT_ASSERT_GT(t, a, b) KUNIT_ASSERT_GT_MSG(t, a, b, "")
#define KUNIT_ASSERT_GE(t, a, b) KUNIT_ASSERT_GE_MSG(t, a, b, "")
#define KUNIT_ASSERT_NULL(t, p) KUNIT_ASSERT_FALSE(t, p)
#define KUNIT_ASSERT_NOT_NULL(t, p) KUNIT_ASSERT_TRUE(t, p)
#define KUNIT_ASSERT_PTR_EQ(t, a, b) KUNIT_ASSERT_TRUE(t, (a) == (b))
#define KUNIT_ASSERT_MEMEQ(t, a, b, size) KUNIT_ASSERT_EQ(t, memcmp(a, b, size), 0)

#endif
