# SPDX-License-Identifier: GPL-2.0-only
"""One black and white picture, saved in every way that epaperctl reads."""

import io
import random
import struct
import zlib

from PIL import Image, ImageOps

from harness import SIZE

ORIENTATION = 0x0112
# For each EXIF orientation, what makes the stored picture from the upright one.
STORED = {2: Image.FLIP_LEFT_RIGHT, 3: Image.ROTATE_180, 4: Image.FLIP_TOP_BOTTOM,
          5: Image.TRANSPOSE, 6: Image.ROTATE_90, 7: Image.TRANSVERSE, 8: Image.ROTATE_270}
ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2))


def clean(seed=1):
    """Random blocks in a one-pixel frame."""
    blocks = Image.frombytes("1", (40, 62), random.Random(seed).randbytes(5 * 62))
    return ImageOps.expand(blocks.resize((SIZE[0] - 2, SIZE[1] - 2)), 1, 0).convert("RGB")


def save(picture, kind="PNG", **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def png(size, depth, colour_type, rows, interlaced=False):
    def chunk(kind, data):
        return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", *size, depth, colour_type, 0, 0, interlaced)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) +
            chunk(b"IEND", b""))


def rows_of(picture):
    data = picture.tobytes()
    stride = len(data) // picture.height
    return [data[at:at + stride] for at in range(0, len(data), stride)]


def png_16_bit(picture, colour_type):
    rows = [bytes(half for value in row for half in (value, value)) for row in rows_of(picture)]
    return png(picture.size, 16, colour_type, rows)


def png_interlaced(grey):
    rows = rows_of(grey)
    passes = [row[x::across] for x, y, across, down in ADAM7 for row in rows[y::down]]
    return png(grey.size, 8, 0, [row for row in passes if row], interlaced=True)


def bmp(header, palette, pixels):
    start = 14 + len(header) + len(palette)
    return struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + header + palette + pixels


def bmp_kinds(picture):
    """Those that Pillow does not write."""
    width, height = picture.size
    rows = [row + bytes(-len(row) % 4) for row in rows_of(picture)]
    runs = b"".join(b"".join(bytes([1, value & 1]) for value in row) + b"\0\0"
                    for row in reversed(rows_of(picture.convert("L")))) + b"\0\1"
    info = struct.Struct("<IiiHHII8xI4x")
    return {
        "top-down.bmp": bmp(info.pack(40, width, -height, 1, 24, 0, 0, 0), b"", b"".join(rows)),
        "os2.bmp": bmp(struct.pack("<IHHHH", 12, width, height, 1, 24), b"",
                       b"".join(reversed(rows))),
        "rle.bmp": bmp(info.pack(40, width, height, 1, 8, 1, len(runs), 2),
                       b"\0\0\0\0\xff\xff\xff\0", runs),
    }


def lossless():
    picture = clean()
    grey = picture.convert("L")
    # Black all over: what must come out white is transparent.
    stencil = Image.merge("LA", (Image.new("L", SIZE), ImageOps.invert(grey)))
    keyed = grey.point(lambda value: value & 1).convert("P")
    keyed.putpalette([0, 0, 0, 0, 0, 9])
    return {
        "rgb.png": save(picture),
        "grey.png": save(grey),
        "1-bit.png": save(picture.convert("1")),
        "palette.png": save(picture.convert("P")),
        "16-bit-grey.png": png_16_bit(grey, 0),
        "16-bit-rgb.png": png_16_bit(picture, 2),
        "interlaced.png": png_interlaced(grey),
        "grey-alpha.png": save(stencil),
        "rgba.png": save(stencil.convert("RGBA")),
        "keyed.png": save(keyed, transparency=1),
        "trailing.png": save(picture) + b"more",
        "24-bit.bmp": save(picture, "BMP"),
        "32-bit.bmp": save(picture.convert("RGBA"), "BMP"),
        "8-bit.bmp": save(grey, "BMP"),
        "1-bit.bmp": save(picture.convert("1"), "BMP"),
        **bmp_kinds(picture),
        "plain.gif": save(picture, "GIF", interlace=False),
        "interlaced.gif": save(picture, "GIF", interlace=True, comment=b";;;"),
        "keyed.gif": save(keyed, "GIF", transparency=1),
        "animated.gif": save(picture, "GIF", save_all=True, append_images=[clean(2)], duration=20),
    }


def turned_jpeg(picture, orientation):
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    return save(picture.transpose(STORED[orientation]), "JPEG", quality=100, exif=exif)


def jpegs():
    picture = clean()
    plain = save(picture, "JPEG", quality=100)
    thumbnail = save(picture.resize((8, 8)), "JPEG")
    segment = b"\xff\xe5" + struct.pack(">H", len(thumbnail) + 2) + thumbnail
    return {
        "plain.jpg": plain,
        "grey.jpg": save(picture.convert("L"), "JPEG", quality=100),
        "progressive.jpg": save(picture, "JPEG", quality=100, progressive=True),
        "cmyk.jpg": save(picture.convert("CMYK"), "JPEG", quality=100),
        "thumbnail.jpg": plain[:2] + segment + plain[2:],
        "trailing.jpg": plain + b"more",
        **{f"exif-{number}.jpg": turned_jpeg(picture, number) for number in STORED},
    }


def oversized():
    """Headers that claim 400 megapixels, on files that are whole."""
    side = 20000
    jpeg = bytearray(save(clean(), "JPEG"))
    struct.pack_into(">HH", jpeg, jpeg.index(b"\xff\xc0") + 5, side, side)
    gif = bytearray(save(clean(), "GIF"))
    struct.pack_into("<HH", gif, 6, side, side)
    rle = bytearray(bmp_kinds(clean())["rle.bmp"])
    struct.pack_into("<ii", rle, 18, side, side)
    return {"huge.png": png((side, side), 1, 0, [bytes(side // 8)] * 8), "huge.jpg": bytes(jpeg),
            "huge.gif": bytes(gif), "huge.bmp": bytes(rle)}
