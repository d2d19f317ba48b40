// SPDX-License-Identifier: GPL-2.0-only
/*
 * Some libraries report success for a file that is cut short, and pad the picture. So such a
 * format's framing is followed to its end first. Nothing is decoded here.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "formats.h"

#define PNG_SIGNATURE_SIZE	8
#define PNG_CHUNK_FRAMING	12	/* length, type and CRC */

#define JPEG_MARKER		0xff
#define JPEG_FIRST_SEGMENT	0xc0
#define JPEG_RST0		0xd0
#define JPEG_SOI		0xd8
#define JPEG_EOI		0xd9

#define GIF_SCREEN_FLAGS	10
#define GIF_HEADER_SIZE		13
#define GIF_IMAGE		0x2c
#define GIF_IMAGE_SIZE		10
#define GIF_TRAILER		0x3b
#define GIF_HAS_PALETTE		0x80
#define GIF_PALETTE_BITS	0x07

#define BMP_PIXELS_AT		10
#define BMP_INFO		14
#define BMP_OS2_INFO_SIZE	12
#define BMP_INFO_SIZE		40
#define BMP_RLE8		1
#define BMP_RLE4		2
#define BMP_BITFIELDS		3
#define BMP_MASKS_SIZE		12

#define EXIF_PREFIX		"Exif\0"
#define TIFF_HEADER_SIZE	8
#define TIFF_ENTRY_SIZE		12
#define TIFF_ORIENTATION	0x0112

#define PNM_BITMAPS		"14"
#define PNM_PIXMAPS		"36"
#define PNM_FIRST_RAW		'4'
#define PNM_DIGITS		9

#define HEIF_COLOUR_BOX		"colrnclx"
#define PDF_END			"%%EOF"
#define PDF_END_WITHIN		4096

static uint32_t big_endian(const unsigned char *data, int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | *data++;

	return value;
}

static uint32_t little_endian(const unsigned char *data, int size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | data[size];

	return value;
}

/* Returns 0 if the block, with or without the prefix that it has in a JPEG, gives none. */
int exif_orientation(const unsigned char *data, size_t size)
{
	uint32_t (*number)(const unsigned char *data, int size);
	uint64_t at;

	if (size >= sizeof(EXIF_PREFIX) && !memcmp(data, EXIF_PREFIX, sizeof(EXIF_PREFIX))) {
		data += sizeof(EXIF_PREFIX);
		size -= sizeof(EXIF_PREFIX);
	}
	if (size < TIFF_HEADER_SIZE || (memcmp(data, "II", 2) && memcmp(data, "MM", 2)))
		return 0;

	number = *data == 'I' ? little_endian : big_endian;
	at = (uint64_t)number(data + 4, 4) + 2;
	for (int left = at <= size ? number(data + at - 2, 2) : 0;
	     left && at + TIFF_ENTRY_SIZE <= size; left--, at += TIFF_ENTRY_SIZE) {
		uint32_t value = number(data + at + 8, 2);

		if (number(data + at, 2) == TIFF_ORIENTATION)
			return value <= LAST_ORIENTATION ? value : 0;
	}

	return 0;
}

static void png_read_hints(const unsigned char *data, size_t size __maybe_unused,
			   struct hints *hints)
{
	const unsigned char *chunk = data + PNG_SIGNATURE_SIZE;

	while (memcmp(chunk + 4, "IEND", 4)) {
		const unsigned char *type = chunk + 4, *body = chunk + 8;
		uint32_t length = big_endian(chunk, 4);

		if (!memcmp(type, "IHDR", 4) && length >= 8)
			hints->pixels = (uint64_t)big_endian(body, 4) * big_endian(body + 4, 4);
		else if (!memcmp(type, "eXIf", 4))
			hints->orientation = exif_orientation(body, length);
		else if (!memcmp(type, "cICP", 4) && length)
			hints->primaries = *body;
		chunk += PNG_CHUNK_FRAMING + length;
	}
}

static bool png_is_whole(const unsigned char *data, size_t size)
{
	uint64_t at = PNG_SIGNATURE_SIZE;

	while (at + PNG_CHUNK_FRAMING <= size) {
		if (!memcmp(data + at + 4, "IEND", 4))
			return true;
		at += (uint64_t)PNG_CHUNK_FRAMING + big_endian(data + at, 4);
	}

	return false;
}

/* Segments are skipped whole, since a thumbnail inside one has an end marker of its own. */
static bool jpeg_is_whole(const unsigned char *data, size_t size)
{
	size_t at = 0;

	while (at + 2 <= size) {
		unsigned char code = data[at + 1];

		if (data[at] != JPEG_MARKER || code == JPEG_MARKER || code < JPEG_FIRST_SEGMENT ||
		    (code >= JPEG_RST0 && code <= JPEG_SOI)) {
			at++;
			continue;
		}
		if (code == JPEG_EOI || at + 4 > size)
			return code == JPEG_EOI;

		at += 2 + big_endian(data + at + 2, 2);
	}

	return false;
}

static size_t gif_palette_size(unsigned char flags)
{
	return flags & GIF_HAS_PALETTE ? 3 * (2 << (flags & GIF_PALETTE_BITS)) : 0;
}

static bool gif_is_whole(const unsigned char *data, size_t size)
{
	size_t at;

	if (size < GIF_HEADER_SIZE)
		return false;

	at = GIF_HEADER_SIZE + gif_palette_size(data[GIF_SCREEN_FLAGS]);
	while (at < size && data[at] != GIF_TRAILER) {
		if (data[at] != GIF_IMAGE)
			at += 2;	/* an extension and its label */
		else if (at + GIF_IMAGE_SIZE <= size)
			at += GIF_IMAGE_SIZE + gif_palette_size(data[at + GIF_IMAGE_SIZE - 1]) + 1;
		else
			return false;

		/* Either goes on in blocks that start with their length, up to an empty one. */
		while (at < size && data[at])
			at += 1 + data[at];
		at++;
	}

	return at < size;
}

static bool bmp_rows_fit(uint64_t room, uint64_t width, uint64_t height, unsigned int depth)
{
	uint64_t stride = (width * depth + 31) / 32 * 4;

	return !stride || height <= room / stride;
}

static bool bmp_is_whole(const unsigned char *data, size_t size)
{
	const unsigned char *info = data + BMP_INFO;
	uint32_t start, compression;

	if (size < BMP_INFO + BMP_OS2_INFO_SIZE)
		return false;

	start = little_endian(data + BMP_PIXELS_AT, 4);
	if (start > size)
		return false;
	if (little_endian(info, 4) == BMP_OS2_INFO_SIZE)
		return bmp_rows_fit(size - start, little_endian(info + 4, 2),
				    little_endian(info + 6, 2), little_endian(info + 10, 2));
	if (size < BMP_INFO + BMP_INFO_SIZE)
		return false;

	compression = little_endian(info + 16, 4);
	if (compression == BMP_RLE8 || compression == BMP_RLE4)
		return little_endian(info + 20, 4) <= size - start;

	/* A negative height means that the top row comes first. */
	return bmp_rows_fit(size - start, little_endian(info + 4, 4),
			    llabs((int32_t)little_endian(info + 8, 4)),
			    little_endian(info + 14, 2));
}

/*
 * gdk-pixbuf takes whatever follows the headers of a BMP with bit fields for its pixels, such as a
 * palette that they do not need. For a whole file of that kind, this makes a @head that they can
 * follow at once, gives their @start, and returns its length; else 0.
 */
size_t bmp_close_gap(const unsigned char *data, size_t size, unsigned char head[BMP_MAX_HEAD],
		     size_t *start)
{
	const unsigned char *info = data + BMP_INFO;
	uint32_t info_size = little_endian(info, 4), at = little_endian(data + BMP_PIXELS_AT, 4);
	uint64_t length = BMP_INFO + (uint64_t)MAX(info_size, BMP_INFO_SIZE + BMP_MASKS_SIZE);

	if (info_size < BMP_INFO_SIZE || length > BMP_MAX_HEAD || at <= length || at > size ||
	    little_endian(info + 16, 4) != BMP_BITFIELDS)
		return 0;

	memcpy(head, data, length);
	memset(head + BMP_PIXELS_AT, 0, 4);
	head[BMP_PIXELS_AT] = length;
	/* The count of the palette's colours */
	memset(head + BMP_INFO + 32, 0, 4);
	*start = at;

	return length;
}

static const unsigned char *find(const unsigned char *data, size_t size, const char *text)
{
	return memmem(data, size, text, strlen(text));
}

/* The first box lists the brands that the file conforms to. */
static bool is_avif(const unsigned char *data, size_t size)
{
	if (size < 8 || memcmp(data + 4, "ftyp", 4))
		return false;

	size = MIN(size, big_endian(data, 4));

	return find(data, size, "avif") || find(data, size, "avis");
}

static void heif_read_hints(const unsigned char *data, size_t size, struct hints *hints)
{
	const unsigned char *box = find(data, MIN(size - 2, FORMAT_HEAD), HEIF_COLOUR_BOX);

	if (box)
		hints->primaries = big_endian(box + strlen(HEIF_COLOUR_BOX), 2);
}

static bool is_pnm(const unsigned char *data, size_t size)
{
	return size > 2 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6' && isspace(data[2]);
}

static bool is_pbm(const unsigned char *data, size_t size)
{
	return is_pnm(data, size) && strchr(PNM_BITMAPS, data[1]);
}

/* Takes a number of at most @digits, after any spaces and comments. Returns -1 at the end. */
static int64_t pnm_number(const unsigned char **at, const unsigned char *end, int digits)
{
	int64_t value = 0;

	for (bool comment = false; *at < end && (comment || !isdigit(**at)); ++*at)
		comment = **at == '#' || (comment && **at != '\n');
	if (*at == end)
		return -1;
	while (*at < end && isdigit(**at) && digits--)
		value = 10 * value + *(*at)++ - '0';

	return value;
}

static bool pnm_is_whole(const unsigned char *data, size_t size)
{
	const unsigned char *at = data + 2, *end = data + size;
	bool bits = is_pbm(data, size);
	int64_t width = pnm_number(&at, end, PNM_DIGITS), height = pnm_number(&at, end, PNM_DIGITS);
	int64_t highest = bits ? 1 : pnm_number(&at, end, PNM_DIGITS);
	int64_t samples = width * height * (strchr(PNM_PIXMAPS, data[1]) ? 3 : 1);

	if (at == end)
		return false;
	if (data[1] >= PNM_FIRST_RAW)
		return end - at > (bits ? (width + 7) / 8 * height : samples << (highest > 0xff));

	while (samples && pnm_number(&at, end, bits ? 1 : PNM_DIGITS) >= 0)
		samples--;

	return !samples;
}

/* Whether the tag at @at is svg, with or without the prefix of a namespace */
static bool is_svg_tag(const unsigned char *at, const unsigned char *end)
{
	const unsigned char *name = ++at;

	for (; at < end && !isspace(*at) && *at != '>' && *at != '/'; at++)
		if (*at == ':')
			name = at + 1;

	return at - name == 3 && !memcmp(name, "svg", 3);
}

/* Its first element is svg. A web page may have one further in. */
static bool is_narrow_svg(const unsigned char *data, size_t size)
{
	const unsigned char *end = data + size, *at = data;

	if (size > 3 && !memcmp(data, "\xef\xbb\xbf", 3))
		at += 3;
	while (at < end && isspace(*at))
		at++;

	while (at && end - at > 4 && *at == '<') {
		if (at[1] != '?' && at[1] != '!')
			return is_svg_tag(at, end);
		if (!memcmp(at, "<!--", 4))
			at = find(at, end - at, "-->") ?: end - 1;
		at = memchr(at + 1, '<', end - at - 1);
	}

	return false;
}

/* The markup is ASCII, so UTF-16 in either order reads as such without its mark and its zeros. */
static bool is_svg(const unsigned char *data, size_t size)
{
	unsigned char narrow[FORMAT_HEAD];
	size_t length = 0, at = 0;

	if (size > 2 && (!memcmp(data, "\xff\xfe", 2) || !memcmp(data, "\xfe\xff", 2)))
		at = 2;
	for (; at < size && length < sizeof(narrow); at++)
		if (data[at])
			narrow[length++] = data[at];

	return is_narrow_svg(narrow, length);
}

static bool pdf_is_whole(const unsigned char *data, size_t size)
{
	size_t last = MIN(size, PDF_END_WITHIN);

	return find(data + size - last, last, PDF_END);
}

static const struct picture_format formats[] = {
	{ "PNG", "\x89PNG", .pixbuf = "png", .vips = "pngload_source", .is_whole = png_is_whole,
	  .read_hints = png_read_hints },
	{ "JPEG", "\xff\xd8\xff", .is_whole = jpeg_is_whole },
	{ "GIF", "GIF8", .pixbuf = "gif", .is_whole = gif_is_whole },
	{ "BMP", "BM", .pixbuf = "bmp", .is_whole = bmp_is_whole },
	{ "WebP", "RIFF????WEBP", .vips = "webpload_source", .scales = true },
	{ "AVIF", .matches = is_avif, .vips = "heifload_source", .read_hints = heif_read_hints },
	{ "HEIC", "????ftyphe|????ftypmif1|????ftypmsf1", .vips = "heifload_source",
	  .read_hints = heif_read_hints },
	{ "JPEG XL", "\xff\x0a|????JXL ", .vips = "jxlload_source" },
	{ "TIFF", "II*|MM?*|II+|MM?+", .vips = "tiffload_source" },
	/* libvips 8.14 misreads bitmaps, and gdk-pixbuf takes no samples of 16 bits. */
	{ "PBM", .matches = is_pbm, .pixbuf = "pnm", .is_whole = pnm_is_whole },
	{ "PNM", .matches = is_pnm, .vips = "ppmload_source", .is_whole = pnm_is_whole },
	{ "SVG", .matches = is_svg, .vips = "svgload_source", .is_drawing = true },
	{ "gzipped SVG", "\x1f\x8b", .vips = "svgload_source", .is_drawing = true },
	{ "PDF", "%PDF-", .vips = "pdfload_source", .is_drawing = true, .is_whole = pdf_is_whole },
};

static bool has_magic(const struct bytes *file, const char *magic)
{
	size_t length = strcspn(magic, "|"), at = 0;

	while (at < MIN(length, file->size) &&
	       (magic[at] == '?' || (unsigned char)magic[at] == file->data[at]))
		at++;

	return at == length || (magic[length] && has_magic(file, magic + length + 1));
}

/* Returns NULL if the file is of no known format. */
const struct picture_format *format_of(const struct bytes *file)
{
	for (const struct picture_format *format = formats; format < formats + ARRAY_SIZE(formats);
	     format++)
		if (format->magic ? has_magic(file, format->magic) :
				    format->matches(file->data, file->size))
			return format;

	return NULL;
}
