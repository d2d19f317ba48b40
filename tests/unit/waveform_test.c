// SPDX-License-Identifier: GPL-2.0-only
/* The parser of waveform files. tests/epaperctl tries each real chip's limits. */
#include <kunit/test.h>

#include "rng.h"
#include "waveform/format.h"

#define HEADER_SIZE sizeof(struct epaper_raw_header)
#define AT_VERSION offsetof(struct epaper_raw_header, version)
#define AT_ENTRIES offsetof(struct epaper_raw_header, entries)
#define AT_CHIP offsetof(struct epaper_raw_header, chip)
#define AT_FIRST HEADER_SIZE
#define AT_SECOND (HEADER_SIZE + 16)

static const u8 sample[] = {
	'E', 'P', 'A', 'P', 'E', 'R', 'W', 'F', 1, 2,
	't', 'e', 's', 't', 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,

	EPAPER_MODE_PARTIAL, (u8)-10, 9, 2,
	EPAPER_FIELD_LUT, 0, 3, 0, 0x11, 0x22, 0x33,
	EPAPER_FIELD_VCOM, 0, 1, 0, 0x36,

	EPAPER_MODE_PARTIAL, 0, 40, 1,
	EPAPER_FIELD_VCOM, 0, 1, 0, 0x20,
};

/**
 * struct fixture - a file to be changed and parsed
 * @body: all of it but the checksum
 * @size: how much of @body counts
 * @file: the result
 */
struct fixture {
	u8 body[sizeof(sample) + 1];
	size_t size;
	struct epaper_waveform_file file;
};

static const char *check(enum epaper_field field, struct epaper_bytes value)
{
	return field != EPAPER_FIELD_VCOM || epaper_is_byte(value, 0, 0x40) ? NULL : "too high";
}

static const struct epaper_limits limits = { "test", check };

static void restore(struct fixture *fixture)
{
	memcpy(fixture->body, sample, sizeof(sample));
	fixture->size = sizeof(sample);
}

static int waveform_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, test->priv);
	restore(test->priv);

	return 0;
}

/* Adds the checksum, in a buffer with no room to spare. */
static u8 *seal(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	u8 *data = kunit_kzalloc(test, fixture->size + EPAPER_WAVEFORM_CRC_SIZE, GFP_KERNEL);
	u32 crc = epaper_waveform_crc(fixture->body, fixture->size);
	int i;

	KUNIT_ASSERT_NOT_NULL(test, data);
	memcpy(data, fixture->body, fixture->size);
	for (i = 0; i < EPAPER_WAVEFORM_CRC_SIZE; i++)
		data[fixture->size + i] = crc >> 8 * i;

	return data;
}

static const char *parse(struct kunit *test, const u8 *data)
{
	struct fixture *fixture = test->priv;

	return epaper_waveform_parse(&fixture->file, data, fixture->size + EPAPER_WAVEFORM_CRC_SIZE,
				     &limits);
}

static void expect_refusal(struct kunit *test, const u8 *data, const char *part)
{
	struct fixture *fixture = test->priv;
	const char *why = parse(test, data);

	KUNIT_EXPECT_TRUE_MSG(test, why && strstr(why, part), "'%s' for '%s'", why ?: "", part);
	KUNIT_EXPECT_EQ(test, fixture->file.count, 0);
}

static void checksum_is_crc32(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, epaper_waveform_crc((const u8 *)"123456789", 9), 0xcbf43926);
}

static void entries_point_into_the_file(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	const struct epaper_bytes *first = fixture->file.entry[0].waveform.field;
	const struct epaper_bytes *second = fixture->file.entry[1].waveform.field;
	const u8 *data = seal(test);

	memset(&fixture->file, 0xff, sizeof(fixture->file));
	KUNIT_ASSERT_NULL(test, parse(test, data));
	KUNIT_EXPECT_EQ(test, fixture->file.count, 2);
	KUNIT_EXPECT_PTR_EQ(test, first[EPAPER_FIELD_LUT].data, data + AT_FIRST + 8);
	KUNIT_EXPECT_EQ(test, first[EPAPER_FIELD_LUT].length, 3);
	KUNIT_EXPECT_EQ(test, first[EPAPER_FIELD_VCOM].data[0], 0x36);
	KUNIT_EXPECT_EQ(test, second[EPAPER_FIELD_VCOM].data[0], 0x20);
	KUNIT_EXPECT_EQ(test, second[EPAPER_FIELD_LUT].length, 0);
}

static void the_first_entry_that_fits_is_found(struct kunit *test)
{
	static const struct { int celsius, index; } cases[] = {
		{ -266, -1 }, { -11, -1 }, { -10, 0 }, { 9, 0 }, { 10, 1 }, { 40, 1 }, { 41, -1 },
	};
	struct epaper_waveform_file *file = &((struct fixture *)test->priv)->file;
	const struct epaper_waveform_entry *entry;
	int i;

	KUNIT_ASSERT_NULL(test, parse(test, seal(test)));
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		entry = epaper_waveform_find(file, EPAPER_MODE_PARTIAL, cases[i].celsius);
		KUNIT_EXPECT_EQ(test, entry ? entry - file->entry : -1, cases[i].index);
	}
	KUNIT_EXPECT_NULL(test, epaper_waveform_find(file, EPAPER_MODE_FULL, 20));
}

static void each_fault_has_its_reason(struct kunit *test)
{
	static const struct { size_t at; u8 value; const char *why; } faults[] = {
		{ 0, 'e', "not a waveform file" },
		{ AT_VERSION, 2, "version" },
		{ AT_ENTRIES, 0, "no entries" },
		{ AT_ENTRIES, EPAPER_WAVEFORM_ENTRIES + 1, "too many" },
		{ AT_ENTRIES, 1, "after its last entry" },
		{ AT_ENTRIES, 3, "ends in the middle" },
		{ AT_CHIP + 4, 's', "another chip" },
		{ AT_FIRST, EPAPER_MODE_COUNT, "unknown mode" },
		{ AT_FIRST + 1, 10, "backwards" },
		{ AT_FIRST + 2, 40, "never used" },
		{ AT_FIRST + 3, 0, "no values" },
		{ AT_FIRST + 4, EPAPER_FIELD_COUNT, "unknown kind" },
		{ AT_FIRST + 5, 1, "unknown kind" },
		{ AT_FIRST + 6, 0, "empty" },
		{ AT_FIRST + 7, 1, "ends in the middle" },
		{ AT_FIRST + 11, EPAPER_FIELD_LUT, "twice" },
		{ AT_SECOND + 8, 0x41, "too high" },
	};
	struct fixture *fixture = test->priv;
	int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		restore(fixture);
		fixture->body[faults[i].at] = faults[i].value;
		expect_refusal(test, seal(test), faults[i].why);
	}
}

static void any_other_length_is_refused(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	for (fixture->size = 0; fixture->size <= sizeof(fixture->body); fixture->size++)
		if (fixture->size != sizeof(sample))
			expect_refusal(test, seal(test), "");
}

static void any_flipped_bit_is_refused(struct kunit *test)
{
	u8 *data = seal(test);
	int bit;

	for (bit = 0; bit < 8 * (sizeof(sample) + EPAPER_WAVEFORM_CRC_SIZE); bit++) {
		data[bit / 8] ^= 1 << bit % 8;
		expect_refusal(test, data, bit / 8 > AT_VERSION ? "checksum" : "");
		data[bit / 8] ^= 1 << bit % 8;
	}
}

static void expect_sound(struct kunit *test, const struct epaper_waveform *waveform, const u8 *data)
{
	int field;

	for (field = 0; field < EPAPER_FIELD_COUNT; field++) {
		struct epaper_bytes value = waveform->field[field];

		if (!value.length)
			continue;
		KUNIT_EXPECT_TRUE(test, value.data >= data + HEADER_SIZE);
		KUNIT_EXPECT_TRUE(test, value.data + value.length <= data + sizeof(sample));
		KUNIT_EXPECT_NULL(test, check(field, value));
	}
}

static void what_is_accepted_is_sound(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	struct rng rng = { 1 };
	int round, i, accepted = 0;

	for (round = 0; round < 2000; round++) {
		u8 *data;

		restore(fixture);
		for (i = rng_between(&rng, 1, 3); i; i--)
			fixture->body[rng_between(&rng, AT_ENTRIES, sizeof(sample) - 1)] =
				rng_below(&rng, i == 1 ? 256 : 8);
		data = seal(test);
		accepted += !parse(test, data);
		for (i = 0; i < fixture->file.count; i++)
			expect_sound(test, &fixture->file.entry[i].waveform, data);
		kunit_kfree(test, data);
	}
	KUNIT_EXPECT_GT(test, accepted, 100);
}

static struct kunit_case waveform_cases[] = {
	KUNIT_CASE(checksum_is_crc32),
	KUNIT_CASE(entries_point_into_the_file),
	KUNIT_CASE(the_first_entry_that_fits_is_found),
	KUNIT_CASE(each_fault_has_its_reason),
	KUNIT_CASE(any_other_length_is_refused),
	KUNIT_CASE(any_flipped_bit_is_refused),
	KUNIT_CASE(what_is_accepted_is_sound),
	{}
};

static struct kunit_suite waveform_suite = {
	.name = "epaper-waveform",
	.init = waveform_init,
	.test_cases = waveform_cases,
};

kunit_test_suite(waveform_suite);
