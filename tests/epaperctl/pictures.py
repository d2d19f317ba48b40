# SPDX-License-Identifier: GPL-2.0-only
"""One black and white picture, saved in every way that epaperctl reads."""

import functools
import io
import random
import re
import struct
import subprocess
import tempfile
import zlib
from pathlib import Path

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


def chunk(kind, data):
    return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))


def png(size, depth, colour_type, rows, interlaced=False):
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


def bmp_bit_fields(picture, depth, header_size, colours):
    """With a palette that its pixels do not use."""
    masks = (0xF800, 0x07E0, 0x001F) if depth == 16 else (0xFF0000, 0xFF00, 0xFF)
    rows = [b"".join(sum(mask for mask, value in zip(masks, row[at:at + 3]) if value)
                     .to_bytes(depth // 8, "little") for at in range(0, len(row), 3))
            for row in reversed(rows_of(picture))]
    header = struct.pack("<IiiHHII8xI4x3I", header_size, *picture.size, 1, depth, 3, 0, colours,
                         *masks)
    return bmp(header.ljust(header_size, b"\0"), b"\x80\x80\x80\0" * colours,
               b"".join(row + bytes(-len(row) % 4) for row in rows))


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
        "565-with-palette.bmp": bmp_bit_fields(picture, 16, 40, 16),
        "plain.gif": save(picture, "GIF", interlace=False),
        "interlaced.gif": save(picture, "GIF", interlace=True, comment=b";;;"),
        "keyed.gif": save(keyed, "GIF", transparency=1),
        "animated.gif": save(picture, "GIF", save_all=True, append_images=[clean(2)], duration=20),
    }


def exif(orientation):
    block = Image.Exif()
    block[ORIENTATION] = orientation
    return block.tobytes()


def turned_jpeg(picture, orientation):
    return save(picture.transpose(STORED[orientation]), "JPEG", quality=100, exif=exif(orientation))


def profile(space, gamma, primaries=()):
    """An ICC profile with a plain gamma, or with sRGB's curve for None."""
    def fixed(*values):
        return b"".join(struct.pack(">i", round(value * 65536)) for value in values)

    curve = b"para" + bytes(4) + (b"\0\0\0\0" + fixed(gamma) if gamma else b"\0\3\0\0" +
                                  fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045))
    d50 = fixed(0.9642, 1, 0.8249)
    tags = {b"wtpt": b"XYZ " + bytes(4) + d50}
    for name, xyz in zip((b"r", b"g", b"b"), primaries):
        tags |= {name + b"XYZ": b"XYZ " + bytes(4) + fixed(*xyz), name + b"TRC": curve}
    if not primaries:
        tags[b"kTRC"] = curve
    start = 132 + 12 * len(tags)
    table = body = b""
    for name, data in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(data))
        body += data
    return (struct.pack(">I4xI4s4s4s12x4s28x12s48xI", start + len(body), 0x04000000, b"mntr",
                        space, b"XYZ ", b"acsp", d50, len(tags)) + table + body)


DISPLAY_P3 = profile(b"RGB ", None, ((0.51512, 0.24120, -0.00105), (0.29198, 0.69225, 0.04189),
                                     (0.15710, 0.06657, 0.78407)))


def by_vips(picture, suffix):
    """For the formats that Pillow does not write."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.png").write_bytes(picture if isinstance(picture, bytes) else save(picture))
        subprocess.run(["vips", "copy", "in.png", f"out.{suffix}"], cwd=folder, check=True,
                       capture_output=True)
        return next(Path(folder).glob("out.*")).read_bytes()


def svg(body, size=SIZE, prologue=""):
    return (f'{prologue}<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" '
            f'height="{size[1]}" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'xmlns:xi="http://www.w3.org/2001/XInclude">{body}</svg>').encode()


def black_runs(picture):
    """The left end, row and length of each."""
    return [(run.start(), y, len(run[0])) for y, row in enumerate(rows_of(picture.convert("L")))
            for run in re.finditer(b"\0+", row)]


def pdf(*pages):
    """Each page is a picture, drawn as rectangles."""
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for page in pages:
        marks = "".join(f"{x} {page.height - 1 - y} {length} 1 re "
                        for x, y, length in black_runs(page)) + "f"
        objects += [f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {page.width} {page.height}]"
                    f"/Contents {len(objects) + 2} 0 R>>",
                    pdf_stream(marks)]
    return pdf_of(objects)


def pdf_stream(data, entries=""):
    return f"<</Length {len(data)}{entries}>>stream\n{data}\nendstream"


def pdf_of(objects):
    """They are numbered from 1, the catalogue."""
    text, index = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        index += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    return (f"{text}{index}trailer<</Size {len(objects) + 1}/Root 1 0 R>>\n"
            f"startxref\n{len(text)}\n%%EOF\n").encode()


@functools.cache
def further_formats():
    """Each gives the clean picture, HEIC and AVIF only nearly."""
    picture = clean()
    grey = picture.convert("L")
    stencil = Image.merge("LA", (Image.new("L", SIZE), ImageOps.invert(grey)))
    head = f"{SIZE[0]} {SIZE[1]}\n".encode()
    path = "".join(f"M{x} {y}h{length}v1h-{length}z" for x, y, length in black_runs(picture))
    return {
        "plain.webp": save(picture, "WEBP", lossless=True),
        "alpha.webp": save(stencil.convert("RGBA"), "WEBP", lossless=True),
        "animated.webp": save(picture, "WEBP", lossless=True, save_all=True,
                              append_images=[clean(2)]),
        "plain.heic": by_vips(picture, "heic[Q=95,effort=0]"),
        "plain.avif": by_vips(picture, "avif[Q=95,effort=0]"),
        "plain.jxl": by_vips(picture, "jxl[lossless,effort=1]"),
        "plain.tif": save(picture, "TIFF"),
        "fax.tif": save(picture.convert("1"), "TIFF", compression="group4"),
        "alpha.tif": save(stencil, "TIFF", compression="tiff_lzw"),
        "16-bit.tif": by_vips(png_16_bit(stencil.convert("RGBA"), 6), "tif"),
        "raw.pbm": save(picture.convert("1"), "PPM"),
        "raw.ppm": save(picture, "PPM"),
        "text.pbm": b"P1\n# a comment\n" + head + b" ".join(b"%d" % (not value)
                                                            for value in grey.tobytes()) + b"\n",
        "text.pgm": b"P2\n" + head + b"255\n" + b"".join(b"%d\n" % v for v in grey.tobytes()),
        "4-bit.pgm": b"P5\n" + head + b"15\n" + bytes(value >> 4 for value in grey.tobytes()),
        "10-bit.pgm": b"P5\n" + head + b"1023\n" + b"".join(bytes([value >> 6, value])
                                                            for value in grey.tobytes()),
        "plain.svg": svg(f'<path d="{path}"/>',
                         prologue='\ufeff<?xml version="1.0"?>\n<!-- <html> -->\n'),
        "two-pages.pdf": pdf(picture, clean(2)),
    }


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
