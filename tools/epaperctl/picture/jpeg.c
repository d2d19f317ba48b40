// SPDX-License-Identifier: GPL-2.0-only
/* JPEG through libjpeg, which reduces a picture as it reads it. */
#include <errno.h>
#include <lcms2.h>
#include <stdlib.h>
#include <string.h>

#include "coefficients.h"
#include "load.h"

/* After jpeglib.h, whose configuration numbers the messages. */
#include <jerror.h>

#define EXIF_MARKER (JPEG_APP0 + 1)
#define ICC_MARKER (JPEG_APP0 + 2)
#define WHOLE_MARKER 0xffff
#define CMYK 4
/* The reduced picture is left at least a third larger than it shows. */
#define MAX_SCALE 0.75

static void give_up(j_common_ptr common)
{
	char message[JMSG_LENGTH_MAX];

	common->err->format_message(common, message);
	refuse_damaged(common->client_data, message);
}

/* Where a scan's data end too soon, libjpeg only warns, and makes the rest grey. */
static void judge_warning(j_common_ptr common, int level __maybe_unused)
{
	const struct load *load = common->client_data;

	if (common->err->msg_code == JWRN_HIT_MARKER || common->err->msg_code == JWRN_JPEG_EOF)
		refuse("%s is truncated: the JPEG data end before the picture does", load->name);
}

static void read_markers(j_decompress_ptr jpeg, struct load *load)
{
	unsigned int length;

	for (jpeg_saved_marker_ptr at = jpeg->marker_list; at; at = at->next)
		if (at->marker == EXIF_MARKER && !load->orientation)
			load->orientation = exif_orientation(at->data, at->data_length);
	if (jpeg_read_icc_profile(jpeg, &load->profile.data, &length))
		load->profile.size = length;
}

static void choose_scale(j_decompress_ptr jpeg, struct load *load)
{
	struct size stored = { jpeg->image_width, jpeg->image_height };
	int factor = 1;

	plan(load, stored);
	while (factor < DCTSIZE && (load->scale * factor * 2 <= MAX_SCALE ||
				    area(stored) / factor / factor > LARGE_PIXELS))
		factor *= 2;
	jpeg->scale_num = 1;
	jpeg->scale_denom = factor;
	if (area(stored) > LARGE_PIXELS)
		keep_few_coefficients(jpeg);
}

/* Returns NULL unless the file has a profile for its four inks. Adobe stores them inverted. */
static cmsHTRANSFORM cmyk_transform(j_decompress_ptr jpeg, const struct load *load)
{
	cmsHPROFILE profile = NULL;

	if (load->profile.size)
		profile = cmsOpenProfileFromMem(load->profile.data, load->profile.size);
	if (!profile)
		return NULL;

	return cmsCreateTransform(profile, jpeg->saw_Adobe_marker ? TYPE_CMYK_8_REV : TYPE_CMYK_8,
				  cmsCreate_sRGBProfile(), TYPE_RGB_8, INTENT_RELATIVE_COLORIMETRIC,
				  cmsFLAGS_BLACKPOINTCOMPENSATION);
}

static void read_cmyk(j_decompress_ptr jpeg, GdkPixbuf *picture, const struct load *load)
{
	cmsHTRANSFORM transform = cmyk_transform(jpeg, load);
	JSAMPROW cmyk = must(calloc(jpeg->output_width, CMYK));
	int flip = jpeg->saw_Adobe_marker ? 0 : WHITE;

	while (jpeg->output_scanline < jpeg->output_height) {
		guchar *rgb = row_of(picture, jpeg->output_scanline);

		jpeg_read_scanlines(jpeg, &cmyk, 1);
		if (transform) {
			cmsDoTransform(transform, cmyk, rgb, jpeg->output_width);
			continue;
		}
		for (const guchar *in = cmyk; in < cmyk + jpeg->output_width * CMYK; in += CMYK)
			for (int c = 0; c < RGB; c++)
				*rgb++ = (in[c] ^ flip) * (in[RGB] ^ flip) / WHITE;
	}
}

GdkPixbuf *decode_with_libjpeg(struct load *load)
{
	struct jpeg_error_mgr errors;
	struct jpeg_decompress_struct jpeg = { .err = jpeg_std_error(&errors) };
	GdkPixbuf *picture;

	errors.error_exit = give_up;
	errors.emit_message = judge_warning;
	jpeg.client_data = load;
	errno = 0;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, must(fdopen(load->fd, "rb")));
	jpeg_save_markers(&jpeg, EXIF_MARKER, WHOLE_MARKER);
	jpeg_save_markers(&jpeg, ICC_MARKER, WHOLE_MARKER);
	jpeg_read_header(&jpeg, TRUE);
	read_markers(&jpeg, load);
	choose_scale(&jpeg, load);
	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_RGB;

	jpeg_start_decompress(&jpeg);
	picture = new_rgb((struct size){ jpeg.output_width, jpeg.output_height });
	if (jpeg.out_color_space == JCS_CMYK)
		read_cmyk(&jpeg, picture, load);
	while (jpeg.output_scanline < jpeg.output_height)
		jpeg_read_scanlines(&jpeg, &(JSAMPROW){ row_of(picture, jpeg.output_scanline) }, 1);
	jpeg_destroy_decompress(&jpeg);

	return picture;
}
