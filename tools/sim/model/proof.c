// SPDX-License-Identifier: GPL-2.0-only
/* Lines of settings: how a chip writes one, and how it is held against the proved ones. */
#include "common.h"

#define FNV_BASIS	0x811c9dc5
#define FNV_PRIME	0x01000193

__printf(2, 0)
static void append(struct sim_model *m, const char *format, va_list args)
{
	size_t used = strlen(m->settings);

	vsnprintf(m->settings + used, sizeof(m->settings) - used, format, args);
}

__printf(2, 3)
static void extend(struct sim_model *m, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	append(m, format, args);
	va_end(args);
}

void sim_setting(struct sim_model *m, const char *format, ...)
{
	va_list args;

	if (*m->settings)
		extend(m, " ");
	va_start(args, format);
	append(m, format, args);
	va_end(args);
}

void sim_setting_bytes(struct sim_model *m, unsigned int command, const uint8_t *bytes,
		       size_t count)
{
	if (count)
		sim_setting(m, "%02X=", command);
	while (count--)
		extend(m, "%02X", *bytes++);
}

const char *sim_settings(struct sim_model *m)
{
	*m->settings = '\0';
	m->panel->chip->describe(m);
	return m->settings;
}

uint32_t sim_digest(const uint8_t *bytes, size_t count)
{
	uint32_t digest = FNV_BASIS;

	while (count--)
		digest = (digest ^ *bytes++) * FNV_PRIME;
	return digest;
}

static size_t word_length(const char *text)
{
	return strcspn(text, " ");
}

static const char *next_word(const char *text)
{
	text += word_length(text);
	return *text ? text + 1 : text;
}

/* The value of the first of @keys, up to a space; "" if @line lacks it. */
static const char *value_of(const char *line, const char *keys)
{
	size_t length = word_length(keys);

	for (; *line; line = next_word(line))
		if (!strncmp(line, keys, length) && line[length] == '=')
			return line + length + 1;
	return "";
}

bool sim_same(const char *line, const char *other, const char *keys)
{
	for (; *keys; keys = next_word(keys)) {
		const char *a = value_of(line, keys), *b = value_of(other, keys);

		if (word_length(a) != word_length(b) || strncmp(a, b, word_length(a)))
			return false;
	}
	return true;
}

int64_t sim_number(const char *line, const char *key)
{
	static const char digits[] = "0123456789ABCDEF";
	const char *text = value_of(line, key);
	size_t length = word_length(text);
	uint64_t number = 0;

	if (!length || strspn(text, digits) != length)
		return SIM_UNSET;
	while (length--)
		number = number << 4 | (strchr(digits, *text++) - digits);
	return number;
}

const struct sim_proof *sim_next_proof(const struct sim_model *m, const struct sim_proof *proof)
{
	const char *glass = m->panel->same_as ? m->panel->same_as : m->panel->name;

	for (proof = proof ? proof + 1 : sim_family_of(m->panel)->proofs; proof->glass; proof++)
		if (!strcmp(proof->glass, glass))
			return proof;
	return NULL;
}
