// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: fuzz text|file SEED ROUNDS TEXT...
 *
 * Feeds one of the two waveform parsers with mutations of the texts, or of the files that they
 * build. Whatever it takes must be within the chip's limits, and survive a dump and a build.
 */
#include <assert.h>
#include <endian.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "rng.h"
#include "waveform/source.h"

#define CAPACITY 8192
#define MAX_SPAN 200

static const char *const fragments[] = {
	"\nmode full\nvcom 10\n", "\nmode grey\n", "chip ", "ssd1673", "il91874", "uc8179",
	"temperature -5 5 ", "lut", "lut[", " gate ", " source ", " power ", " rate ", " end ",
	"0x", "\\x", "b'", " = bytes(", "=", "{", "}", "/*", "*/", "//", "#", "\r", "\xff\xfe",
	"\xfe\xff", "\xef\xbb\xbf", "\xe2\x88", "99999999999999999999", " 00 ", " ff ",
};

static struct source parsed, again;
static struct rng rng;

static void insert(struct bytes *input, size_t at, const void *data, size_t size)
{
	if (input->size + size > CAPACITY)
		return;

	memmove(input->data + at + size, input->data + at, input->size - at);
	memcpy(input->data + at, data, size);
	input->size += size;
}

static void mutate(struct bytes *input)
{
	const char *fragment = fragments[rng_below(&rng, ARRAY_SIZE(fragments))];
	size_t at = rng_below(&rng, input->size);
	size_t span = rng_between(&rng, 1, min_t(size_t, input->size - at, MAX_SPAN));
	unsigned char copy[MAX_SPAN];

	switch (rng_below(&rng, 7)) {
	case 0:
		input->data[at] = rng_u32(&rng);
		break;
	case 1:
		input->data[at] ^= 1 << rng_below(&rng, 8);
		break;
	case 2:
		input->data[at] = rng_below(&rng, 8);
		break;
	case 3:
		memmove(input->data + at, input->data + at + span, input->size - at - span);
		input->size -= span;
		break;
	case 4:
		memcpy(copy, input->data + at, span);
		for (int copies = rng_between(&rng, 1, 40); copies; copies /= 2)
			insert(input, at, copy, span);
		break;
	case 5:
		insert(input, at, fragment, strlen(fragment));
		break;
	default:
		input->size = at;
	}
}

/* The result has no spare room, so that ASan sees any read past its end. */
static struct bytes mutation_of(struct bytes seed)
{
	struct bytes input = { memcpy(must(malloc(CAPACITY)), seed.data, seed.size), seed.size };

	for (int count = rng_between(&rng, 1, 3); count && input.size; count--)
		mutate(&input);
	input.data = must(realloc(input.data, input.size ?: 1));

	return input;
}

static void check_accepted(void)
{
	struct bytes file = source_to_file(&parsed);
	struct bytes text, rebuilt;
	struct text_error error;
	char *printed;
	FILE *out;

	assert(!source_from_file(&again, file));
	for (unsigned int i = 0; i < parsed.file.count; i++) {
		const struct epaper_bytes *value = parsed.file.entry[i].waveform.field;

		for (int field = 0; field < EPAPER_FIELD_COUNT; field++)
			assert(!value[field].length || !parsed.limits->check(field, value[field]));
	}

	out = must(open_memstream(&printed, &text.size));
	source_to_text(&again, out);
	fclose(out);
	text.data = (unsigned char *)printed;
	assert(source_from_text(&again, text, &error));
	rebuilt = source_to_file(&again);
	assert(rebuilt.size == file.size && !memcmp(rebuilt.data, file.data, file.size));

	free(rebuilt.data);
	free(text.data);
	free(file.data);
}

static bool try_text(struct bytes text)
{
	struct text_error error = {};
	int lines = 1;

	if (source_from_text(&parsed, text, &error))
		return true;

	for (size_t i = 0; i < text.size; i++)
		lines += text.data[i] == '\n' || text.data[i] == '\r';
	assert(error.line >= 1 && error.line <= lines);
	assert(*error.message && !strchr(error.message, '\n'));

	return false;
}

static bool try_file(struct bytes file)
{
	/* Most get a good checksum, or nothing behind that check would be reached. */
	if (file.size >= EPAPER_WAVEFORM_CRC_SIZE && rng_below(&rng, 16)) {
		size_t body = file.size - EPAPER_WAVEFORM_CRC_SIZE;
		u32 crc = htole32(epaper_waveform_crc(file.data, body));

		memcpy(file.data + body, &crc, sizeof(crc));
	}

	return !source_from_file(&parsed, file);
}

static struct bytes load_seed(const char *path, bool as_text)
{
	struct text_error error;
	struct bytes text = {};

	read_input(open_input(path), path, &text, CAPACITY);
	if (text.size > CAPACITY || !source_from_text(&parsed, text, &error))
		errx(EXIT_FAILURE, "%s is no good as a seed", path);
	if (as_text)
		return text;

	free(text.data);

	return source_to_file(&parsed);
}

int main(int argc, char **argv)
{
	long rounds, accepted = 0;
	bool as_text;

	if (argc < 5)
		errx(EXIT_USAGE, "usage: fuzz text|file SEED ROUNDS TEXT...");
	as_text = !strcmp(argv[1], "text");
	rng.state = atol(argv[2]);
	rounds = atol(argv[3]);

	for (int i = 4; i < argc; i++) {
		struct bytes seed = load_seed(argv[i], as_text);

		for (long round = 0; round < rounds; round++) {
			struct bytes input = mutation_of(seed);

			if (as_text ? try_text(input) : try_file(input)) {
				check_accepted();
				accepted++;
			}
			free(input.data);
		}
		free(seed.data);
	}
	printf("%ld accepted of %ld\n", accepted, rounds * (argc - 4));

	return EXIT_SUCCESS;
}
