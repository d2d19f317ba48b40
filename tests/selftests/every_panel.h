/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fixture "every", with a variant for each kind of glass. The facts are those of the
 * datasheets and of the vendors' code, kept apart from the driver's tables and the models'.
 */
#ifndef SELFTESTS_EVERY_PANEL_H
#define SELFTESTS_EVERY_PANEL_H

#include "lib/selftest.h"

struct ink_set {
	const char *names;
	const char *borders;
	struct palette palette;
};

static const struct ink_set mono = { "black white", "white black", { 2, { BLACK, WHITE } } };

static const struct ink_set red = {
	"black white red", "white black red", { 3, { BLACK, WHITE, RED } }
};

static const struct ink_set seven = {
	"black white green blue red yellow orange", "white black red",
	{ 7, { BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE } }
};

struct extent {
	int width;
	int height;
};

PANEL_FIXTURE(every);

#define FACTS FIXTURE_VARIANT(every)

FACTS {
	const char *name;
	const char *changes;
	const char *chip;
	struct extent pixels;
	struct extent mm;
	const char *modes;
	const struct ink_set *inks;
};

FIXTURE_VARIANT_ADD(every, epa122250a101a) {
	"epa122250a101a", "", "ssd1673", { 122, 250 }, { 24, 49 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, depg0213bn) {
	"depg0213bn", "", "ssd1680", { 122, 250 }, { 24, 49 },
	"full partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, aes400300b00) {
	"aes400300b00", "", "ssd1683", { 400, 300 }, { 85, 64 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, gdew027w3) {
	"gdew027w3", "", "il91874", { 176, 264 }, { 38, 57 },
	"full partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, htew075c21) {
	"htew075c21", "", "uc8159", { 640, 384 }, { 163, 98 },
	"full", &red
};

FIXTURE_VARIANT_ADD(every, waveshare_1in54_v2) {
	"waveshare-1in54-v2", "", "ssd1681", { 200, 200 }, { 28, 28 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in13_v1) {
	"waveshare-2in13-v1", "", "ssd1673", { 122, 250 }, { 24, 49 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in13_v3) {
	"waveshare-2in13-v3", "", "ssd1680", { 122, 250 }, { 24, 49 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in13_v4) {
	"waveshare-2in13-v4", "", "ssd1680", { 122, 250 }, { 24, 49 },
	"full fast partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in13b_v4) {
	"waveshare-2in13b-v4", "", "ssd1680", { 122, 250 }, { 24, 49 },
	"full", &red
};

FIXTURE_VARIANT_ADD(every, waveshare_2in66) {
	"waveshare-2in66", "", "ssd1680", { 152, 296 }, { 31, 60 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in7_v2) {
	"waveshare-2in7-v2", "", "ssd1680", { 176, 264 }, { 38, 57 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_2in9_v2) {
	"waveshare-2in9-v2", "", "ssd1680", { 128, 296 }, { 29, 67 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_4in2_v1) {
	"waveshare-4in2-v1", "", "uc8176", { 400, 300 }, { 85, 64 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_4in2_v2) {
	"waveshare-4in2-v2", "", "ssd1683", { 400, 300 }, { 85, 64 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_5in65f) {
	"waveshare-5in65f", "", "uc8159", { 600, 448 }, { 115, 86 },
	"full", &seven
};

FIXTURE_VARIANT_ADD(every, waveshare_7in5_bc) {
	"waveshare-7in5-bc", "", "uc8159", { 640, 384 }, { 163, 98 },
	"full", &red
};

FIXTURE_VARIANT_ADD(every, waveshare_7in5_v1) {
	"waveshare-7in5-v1", "", "uc8159", { 640, 384 }, { 163, 98 },
	"full", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_7in5_v2) {
	"waveshare-7in5-v2", "", "uc8179", { 800, 480 }, { 163, 98 },
	"full partial", &mono
};

FIXTURE_VARIANT_ADD(every, waveshare_7in5_v2_new) {
	"waveshare-7in5-v2", "new-glass", "uc8179", { 800, 480 }, { 163, 98 },
	"full fast partial grey", &mono
};

FIXTURE_VARIANT_ADD(every, inky_impression_5in7) {
	"inky-impression-5in7", "", "uc8159", { 600, 448 }, { 115, 86 },
	"full", &seven
};

/* The board does not log the traffic, which would be a good part of these tests' time. */
static inline void plug_variant(struct panel *panel, const FACTS *variant, const char *changes)
{
	sim_set(panel, "bus-log", "0");
	panel_plug(panel, variant->name, text("%s %s", variant->changes, changes));
	panel_make_steady(panel);
}

static inline const struct palette *palette_of(const FACTS *variant, const char *mode)
{
	return strcmp(mode, "grey") ? &variant->inks->palette : &four_greys;
}

#endif
