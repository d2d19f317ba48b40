// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "shops.h"
#include "util.h"

#define WEACT "WeAct Studio"
#define TOUCH "Touch HAT"

/**
 * struct listing - a panel in a shop
 * @name: its row's
 * @code: the maker's product code, which serves as a name
 * @words: another product with the same glass
 */
static const struct listing {
	const char *name;
	const char *code;
	const char *words;
} listings[] = {
	{ "inky-impression-4in0", "PIM600", "" },
	{ "inky-impression-4in0-e6", "PIM789", "" },
	{ "inky-impression-5in7", "PIM534", "" },
	{ "inky-impression-7in3", "PIM667", "" },
	{ "inky-impression-7in3-e6", "PIM773", "2025 Edition" },
	{ "inky-impression-13in3", "PIM774", "2025 Edition" },
	/* WeAct's own example names the glass of each of its modules. */
	{ "depg0213bn", "", WEACT },
	{ "waveshare-2in13b-v4", "", WEACT },
	{ "waveshare-4in2-v2", "", WEACT },
	{ "waveshare-4in2b-v2", "", WEACT },
	{ "waveshare-2in13-v2", "", TOUCH },
	{ "waveshare-2in13-v3", "", TOUCH },
	{ "waveshare-2in13-v4", "", TOUCH },
	{ "waveshare-2in9-v2", "", TOUCH },
	{ NULL, "", "" }
};

/* Without spaces or punctuation, which shops put in at will: 6-colour, 6 colour */
#define COLOURS(digit, word) \
	"colour color " digit "colour " digit "color " digit "colours " digit "colors " \
	word "colour " word "color " word "colours " word "colors "
#define THREE_COLOURS COLOURS("3", "three") "tricolour tricolor "
#define MONO "mono monochrome bw blackwhite blackandwhite "

static const char *const ink_words[] = {
	[EPAPER_PALETTE_MONO] = MONO,
	[EPAPER_PALETTE_GREY] = MONO "4greys 4grays",
	[EPAPER_PALETTE_GREY16] = MONO "16greys 16grays 16grey 16gray greyscale grayscale",
	[EPAPER_PALETTE_RED] = THREE_COLOURS "bwr redblackwhite blackwhitered",
	[EPAPER_PALETTE_YELLOW] = THREE_COLOURS "bwy yellowblackwhite blackwhiteyellow",
	[EPAPER_PALETTE_FOUR] = COLOURS("4", "four") "bwry redyellowblackwhite",
	[EPAPER_PALETTE_SIX] = COLOURS("6", "six") "fullcolour fullcolor spectra spectra6 e6",
	[EPAPER_PALETTE_SEVEN] = COLOURS("7", "seven") "acep gallery gallerypalette",
};

#define LEFT_OUT(_name, _title, _aliases, _width, _height, _palette) \
	{ .name = _name, .title = _title, .aliases = _aliases, .width = _width, \
	  .height = _height, .palette = EPAPER_PALETTE_##_palette }

/* Documentation/panels.md says what they would need. */
static const struct epaper_panel left_out[] = {
	LEFT_OUT("waveshare-1in02", "Waveshare 1.02\"", "epd1in02", 80, 128, MONO),
	LEFT_OUT("waveshare-1in54b-v1", "Waveshare 1.54\" B V1", "epd1in54b", 200, 200, RED),
	LEFT_OUT("waveshare-3in52", "Waveshare 3.52\"", "epd3in52", 240, 360, MONO),
	LEFT_OUT("waveshare-4in37b", "Waveshare 4.37\" B", "epd4in37b", 176, 480, RED),
	LEFT_OUT("waveshare-5in79g", "Waveshare 5.79\" G", "epd5in79g", 792, 272, FOUR),
	LEFT_OUT("waveshare-5in84", "Waveshare 5.84\"", "epd5in84", 768, 256, MONO),
	LEFT_OUT("waveshare-10in85", "Waveshare 10.85\"", "epd10in85", 1360, 480, MONO),
	LEFT_OUT("waveshare-10in85g", "Waveshare 10.85\" G", "epd10in85g", 1360, 480, FOUR),
	LEFT_OUT("waveshare-12in48", "Waveshare 12.48\"", "epd12in48", 1304, 984, MONO),
	LEFT_OUT("waveshare-12in48b", "Waveshare 12.48\" B", "epd12in48b epd12in48b_V2", 1304, 984,
		 RED),
	LEFT_OUT("adafruit-2in7-ek79686", "Adafruit 2.7\" with an EK79686", "Adafruit_EK79686", 176,
		 264, RED),
};

static const struct listing *listing_of(const struct epaper_panel *row)
{
	const struct listing *listing = listings;

	while (listing->name && strcmp(listing->name, row->name))
		listing++;

	return listing;
}

const char *shops_code(const struct epaper_panel *row)
{
	return listing_of(row)->code;
}

const char *shops_words(const struct epaper_panel *row)
{
	return listing_of(row)->words;
}

const char *shops_ink_words(const struct epaper_panel *row)
{
	return ink_words[row->palette];
}

bool shops_is_ink_word(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(ink_words); i++)
		if (is_word_of(word, ink_words[i]))
			return true;

	return false;
}

/* Returns a panel that the driver lacks, with no chip, or NULL after the last. */
const struct epaper_panel *shops_left_out(unsigned int index)
{
	return index < ARRAY_SIZE(left_out) ? &left_out[index] : NULL;
}
