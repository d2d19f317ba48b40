// SPDX-License-Identifier: GPL-2.0-only
/* From a picture's own colour space to sRGB, through Little CMS. */
#include <lcms2.h>
#include <stdlib.h>

#include "load.h"

#define PROBE_STEP 51
/* Profiles of sRGB differ by this much from each other. */
#define SAME_WITHIN 2

/* The wide gamuts of ITU-T H.273 that phones and browsers write: BT.2020 and P3 */
static const struct {
	int code;
	cmsCIExyYTRIPLE primaries;
} gamuts[] = {
	{ 9, { { 0.708, 0.292, 1 }, { 0.170, 0.797, 1 }, { 0.131, 0.046, 1 } } },
	{ 12, { { 0.680, 0.320, 1 }, { 0.265, 0.690, 1 }, { 0.150, 0.060, 1 } } },
};

static cmsHPROFILE open_profile(const struct load *load, cmsHPROFILE srgb)
{
	static const cmsCIExyY d65 = { 0.3127, 0.3290, 1 };
	cmsToneCurve *curve = cmsReadTag(srgb, cmsSigRedTRCTag);

	if (load->profile.size)
		return cmsOpenProfileFromMem(load->profile.data, load->profile.size);

	for (size_t i = 0; i < ARRAY_SIZE(gamuts); i++)
		if (gamuts[i].code == load->primaries)
			return cmsCreateRGBProfile(&d65, &gamuts[i].primaries,
						   (cmsToneCurve *[]){ curve, curve, curve });

	return NULL;
}

/* Returns NULL if the profile is damaged, or for inks that the decoder has dealt with. */
static cmsHTRANSFORM open_transform(const struct load *load)
{
	cmsHPROFILE srgb = must(cmsCreate_sRGBProfile());
	cmsHPROFILE own = open_profile(load, srgb);
	/* Grey is in all three channels; the first is read. */
	cmsUInt32Number grey = TYPE_GRAY_8 | EXTRA_SH(2);

	if (!own)
		return NULL;

	return cmsCreateTransform(own, cmsGetColorSpace(own) == cmsSigGrayData ? grey : TYPE_RGB_8,
				  srgb, TYPE_RGB_8, INTENT_RELATIVE_COLORIMETRIC,
				  cmsFLAGS_BLACKPOINTCOMPENSATION);
}

static bool changes_colours(cmsHTRANSFORM transform)
{
	for (int r = 0; r <= WHITE; r += PROBE_STEP) {
		for (int g = 0; g <= WHITE; g += PROBE_STEP) {
			guchar in[RGB] = { r, g, WHITE - g }, out[RGB];

			cmsDoTransform(transform, in, out, 1);
			for (int c = 0; c < RGB; c++)
				if (abs(in[c] - out[c]) > SAME_WITHIN)
					return true;
		}
	}

	return false;
}

void convert_to_srgb(GdkPixbuf *picture, const struct load *load)
{
	struct size size = size_of(picture);
	cmsHTRANSFORM transform;

	if (!load->profile.size && !load->primaries)
		return;
	transform = open_transform(load);
	if (!transform || !changes_colours(transform))
		return;

	for (int y = 0; y < size.height; y++) {
		guchar *rgb = row_of(picture, y);

		cmsDoTransform(transform, rgb, rgb, size.width);
		for (int x = 0; x < size.width; x++, rgb += RGB)
			set_colour(rgb, snap_to_ink(colour_at(rgb)));
	}
}
