// SPDX-License-Identifier: GPL-2.0-only
/* The families' guards, against the numbers in the datasheets */

#include <kunit/test.h>

#include "../ssd16xx/registers.h"
#include "../uc8159/registers.h"
#include "../uc81xx/registers.h"

static const struct epaper_guard ssd16xx = SSD16XX_GUARD;
static const struct epaper_guard uc81xx = UC81XX_GUARD;
static const struct epaper_guard uc8159 = UC8159_GUARD;

#define BYTES(...) ((struct epaper_bytes)EPAPER_BYTES(__VA_ARGS__))

static void expect_refused(struct kunit *test, const struct epaper_guard *guard,
			   struct epaper_bytes refused)
{
	struct epaper_bytes unknown = {};
	int command;

	for (command = 0; command <= 0xff; command++) {
		bool allowed = !memchr(refused.data, command, refused.length);

		KUNIT_EXPECT_EQ_MSG(test, epaper_guard_allows(guard, command, unknown), allowed,
				    "command %02x", command);
		KUNIT_EXPECT_EQ_MSG(test, epaper_guard_allows(guard, command, BYTES(1)), allowed,
				    "command %02x with data", command);
	}
}

static void otp_and_flash_commands_are_refused(struct kunit *test)
{
	expect_refused(test, &ssd16xx, BYTES(0x08, 0x09, 0x28, 0x29, 0x2a, 0x30, 0x36, 0x38, 0x39));
	expect_refused(test, &uc81xx, BYTES(0x80, 0xa0, 0xa1, 0xa2));
	expect_refused(test, &uc8159, BYTES(0x13, 0x65, 0x80, 0xa0, 0xa1, 0xa2));
}

static void the_way_to_the_flash_can_only_be_closed(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, epaper_guard_allows(&uc8159, 0x65, BYTES(0)));
	KUNIT_EXPECT_FALSE(test, epaper_guard_allows(&uc8159, 0x65, BYTES(0, 1)));
}

static struct kunit_case guard_cases[] = {
	KUNIT_CASE(otp_and_flash_commands_are_refused),
	KUNIT_CASE(the_way_to_the_flash_can_only_be_closed),
	{}
};

static struct kunit_suite guard_suite = {
	.name = "epaper-guard",
	.test_cases = guard_cases,
};

kunit_test_suite(guard_suite);
