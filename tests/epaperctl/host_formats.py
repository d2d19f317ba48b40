# SPDX-License-Identifier: GPL-2.0-only
"""What phones, browsers and scripts produce: formats, orientation, colour, memory and links."""

import base64
import contextlib
import ctypes
import gzip
import os
import select
import socket
import struct
import subprocess

from PIL import Image, ImageCms, ImageFilter

import pictures
from harness import BUILD, SIZE, TIMEOUT, Panel, refuse
from host_pictures import BLACK, BLUE, GREEN, RED, WHITE, distance, drawn_box, stripes
from pictures import STORED, clean, save

# Red, green and blue of sRGB, and a brown, as Display P3 has them
IN_P3 = {RED: (234, 51, 35), GREEN: (117, 251, 76), BLUE: (0, 0, 245),
         (153, 102, 51): (145, 104, 60)}
# epaperctl without the sanitizers, whose own memory would hide its
PLAIN = BUILD / "plain/epaperctl"
IN_OPEN = 0x20


def show_plainly(panel, data, **environment):
    """Returns the status, the errors and the peak of memory in MB."""
    (panel.root / "picture").write_bytes(data)
    done = subprocess.run(["time", "-q", "-f", "%M", PLAIN, "show", "--stretch", "picture"],
                          cwd=panel.root, capture_output=True, text=True, timeout=TIMEOUT,
                          env=dict(os.environ, EPAPERCTL_ROOT=str(panel.root), **environment))
    *errors, peak = done.stderr.splitlines()
    return done.returncode, "\n".join(errors), int(peak) * 1024 / 1e6


def test_further_formats_give_the_clean_picture(root):
    panel = Panel(root)
    wrong = {name: found for name, data in pictures.further_formats().items()
             if (found := distance(panel.show(data), clean())) > 30 * ("heic" in name or
                                                                       "avif" in name)}
    assert not wrong, wrong


def test_further_formats_are_refused_if_truncated(root):
    panel = Panel(root)
    for name, data in pictures.further_formats().items():
        if name.startswith(("plain", "raw", "text", "10-bit", "two")):
            refuse(root, "standard input", "show", "-", data=data[:len(data) * 9 // 10])
    refuse(root, "not a picture", "show", "-", data=b"<!DOCTYPE html><html>" + pictures.svg(""))
    refuse(root, "20000x20000 is over the limit", "show", "-",
           data=b"P4\n20000 20000\n" + bytes(2500 * 20000))
    assert not panel.fb.read_bytes()


def test_without_libvips_the_message_names_format_and_package(root):
    panel = Panel(root)
    (root / "libvips.so.42").touch()
    for name, kind in (("plain.webp", "WebP"), ("plain.heic", "HEIC"), ("plain.avif", "AVIF"),
                       ("plain.jxl", "JPEG XL"), ("plain.tif", "TIFF"), ("raw.ppm", "PNM"),
                       ("plain.svg", "SVG"), ("two-pages.pdf", "PDF")):
        status, errors, _ = show_plainly(panel, pictures.further_formats()[name],
                                         LD_LIBRARY_PATH=str(root))
        assert status == 1 and f"{kind} format, which needs the package libvips42" in errors, errors
    large = pictures.png((4000, 4000), 1, 0, [bytes(500)] * 4000)
    for data in (large, *(save(clean(), kind) for kind in ("PNG", "JPEG", "GIF", "BMP"))):
        assert show_plainly(panel, data, LD_LIBRARY_PATH=str(root))[:2] == (0, "")


def test_a_drawing_is_drawn_at_the_panel_s_size(root):
    panel = Panel(root)
    for scale in (0.5, 400):
        size = [side * scale for side in SIZE]
        line = f'<rect x="{61 * scale}" width="{scale}" height="100%"/>'
        frame = panel.show(pictures.svg(line, size))
        assert drawn_box(frame) == (61, 0, 62, 250) and frame.getpixel((61, 9)) == BLACK


def test_an_svg_in_any_spelling_and_of_any_width(root):
    panel = Panel(root)

    def drawing(unit=1, prefix=""):
        namespace = f'xmlns{":" * bool(prefix)}{prefix[:-1]}="http://www.w3.org/2000/svg"'
        return (f'<{prefix}svg {namespace} viewBox="0 0 {122 * unit} {250 * unit}"><{prefix}rect '
                f'x="{10 * unit}" y="{20 * unit}" width="{30 * unit}" height="{40 * unit}"/>'
                f'</{prefix}svg>')

    declared = '<?xml version="1.0" encoding="UTF-16"?>\n' + drawing()
    for data in (drawing(prefix="ns0:").encode(), gzip.compress(drawing().encode()),
                 drawing().encode("utf-16"), ("\ufeff" + declared).encode("utf-16-be"),
                 declared.encode("utf-16-le"), drawing(10_000).encode(),
                 drawing(1_000_000).encode()):
        assert drawn_box(panel.show(data)) == (10, 20, 40, 60), data[:90]
    refuse(root, "as gzipped SVG", "show", "-", data=gzip.compress(b"a note"))
    refuse(root, "as gzipped SVG", "show", "-", data=gzip.compress(drawing().encode())[:-30])
    refuse(root, "not a picture", "show", "-", data=b"<svg:html><svg/></svg:html>")
    refuse(root, "give the drawing a width", "show", "-", data=drawing(10 ** 8).encode())


def test_a_jpeg_that_is_cut_short_is_refused_despite_its_end_marker(root):
    panel = Panel(root)
    photo = Image.effect_noise(SIZE, 60).convert("RGB")
    for whole in (save(photo, "JPEG"), save(photo, "JPEG", progressive=True),
                  pictures.by_vips(photo, "jpg[restart-interval=4]")):
        for length in (len(whole) // 3, len(whole) - 99, whole.rfind(b"\xff\xd3")):
            if length > 0:
                refuse(root, "is truncated", "show", "-", data=whole[:length] + b"\xff\xd9")
        # Cameras pad their files, of which libjpeg warns too.
        assert not distance(panel.show(whole[:-2] + bytes(99) + b"\xff\xd9"), panel.show(whole))


def wide_tiff(root, picture, kind, factor, offset=0):
    (root / "in.png").write_bytes(save(picture))
    for words in (("cast", "in.png", "a.v", "double"),
                  ("linear", "a.v", "b.v", "--", factor, offset),
                  ("cast", "b.v", "c.v", kind),
                  ("copy", "c.v", "out.tif", "--interpretation=multiband")):
        subprocess.run(["vips", *map(str, words)], cwd=root, check=True)
    return (root / "out.tif").read_bytes()


def test_a_tiff_of_wide_samples_keeps_its_tones(root):
    panel = Panel(root)
    ramp = Image.linear_gradient("L").resize(SIZE, Image.NEAREST)
    ramp.paste(255, (0, 0, 9, 9))
    dim = ramp.point(lambda level: level // 2)
    for picture, mode, factor in ((dim, "F", 1 / 255), (dim, "F", 1), (dim, "I", 1),
                                  (dim, "I", 257), (dim, "I", 1 << 23), (ramp, "F", 4 / 255)):
        data = save(picture.convert(mode).point(lambda level: level * factor), "TIFF")
        assert distance(panel.show(data), picture.convert("RGB")) <= 1, (mode, factor)

    colours = Image.merge("RGB", (ramp, dim, ramp.rotate(180)))
    for kind, *scale in (("uint", 0x1010101), ("float", 1 / 255), ("short", 257, -32768)):
        assert distance(panel.show(wide_tiff(root, colours, kind, *scale)), colours) <= 1, kind
    veiled = Image.merge("RGBA", (*colours.split(), ramp))
    assert distance(panel.show(wide_tiff(root, veiled, "float", "0.02 0.02 0.02 0.00392")),
                    panel.show(save(veiled))) <= 2
    refuse(root, "infinite", "show", "-", data=save(Image.new("F", SIZE, float("inf")), "TIFF"))


@contextlib.contextmanager
def untouched(folder):
    """Gives each way to name the folder, and a server. Nothing may open a file there or connect."""
    libc = ctypes.CDLL(None)
    with open(libc.inotify_init(), "rb") as opens, socket.create_server(("127.0.0.1", 0)) as server:
        assert libc.inotify_add_watch(opens.fileno(), bytes(folder), IN_OPEN) >= 0
        yield (f"{folder.name}/", f"{folder}/", f"file://{folder}/",
               f"http://127.0.0.1:{server.getsockname()[1]}/")
        assert not select.select([opens, server], [], [], 0)[0]


def test_an_svg_reads_no_other_file_and_no_network(root):
    panel = Panel(root)
    (root / "other").mkdir()
    black = save(Image.new("L", SIZE))
    rectangle = '<rect id="r" xmlns="http://www.w3.org/2000/svg" width="122" height="250"/>'
    for name, data in (("a.png", black), ("a.svg", pictures.svg(rectangle)),
                       ("a.xml", rectangle.encode()), ("a.css", b"rect{fill:black!important}")):
        (root / "other" / name).write_bytes(data)

    def image(link):
        return f'<image width="122" height="250" xlink:href="{link}"/>'

    def inline(kind, data):
        return f"data:{kind};base64,{base64.b64encode(data).decode()}"

    def links(base):
        return (image(f"{base}a.png") + f'<use xlink:href="{base}a.svg#r"/>'
                f'<xi:include href="{base}a.xml"><xi:fallback/></xi:include>'
                f'<style>@import url("{base}a.css");</style>' +
                image(inline("image/svg+xml", pictures.svg(image(f"{base}a.png")))))

    assert not distance(panel.show(pictures.svg(image(inline("image/png", black)))),
                        Image.new("RGB", SIZE))
    with untouched(root / "other") as bases:
        body = '<rect width="9" height="9" fill="white"/>' + "".join(map(links, bases))
        assert show_plainly(panel, pictures.svg(body))[:2] == (0, "")
        assert not drawn_box(panel.frame())
        for base in bases[2:]:
            prologue = f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{base}a.xml">]>'
            status, errors, _ = show_plainly(panel, pictures.svg("&e;", prologue=prologue))
            assert "as SVG" in errors if status else not drawn_box(panel.frame()), errors

    # The links do work for a program that allows them.
    (root / "links.svg").write_bytes(pictures.svg(links("other/")))
    subprocess.run(["vips", "copy", "links.svg", "links.png"], cwd=root, check=True)
    with Image.open(root / "links.png") as followed:
        assert followed.getpixel((60, 60)) == (0, 0, 0, 255)


def test_a_pdf_reads_no_other_file_and_no_network(root):
    panel = Panel(root)
    (root / "other").mkdir()
    (root / "other/marks").write_text("0 0 122 250 re f")
    (root / "other/a.pdf").write_bytes(pictures.pdf(Image.new("L", SIZE)))
    form = "/Subtype/Form/BBox[0 0 122 250]"
    with untouched(root / "other") as bases:
        for base in bases:
            marks, page = (f"<</FS/URL/F({base}{name})>>" if "://" in base else f"({base}{name})"
                           for name in ("marks", "a.pdf"))
            data = pictures.pdf_of([
                f"<</Type/Catalog/Pages 2 0 R/OpenAction<</S/GoToR/F{page}/D[0/Fit]>>>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 122 250]/Contents 4 0 R"
                "/Resources<</XObject<</Stream 5 0 R/Page 6 0 R>>>>>>",
                pictures.pdf_stream("/Stream Do /Page Do 0 249 1 1 re f"),
                pictures.pdf_stream("", f"{form}/F{marks}"),
                pictures.pdf_stream("", f"{form}/Ref<</F{page}/Page 0>>")])
            assert show_plainly(panel, data)[:2] == (0, "")
            assert drawn_box(panel.frame()) == (0, 0, 1, 1), base


def test_each_format_s_orientation_counts(root):
    panel = Panel(root)
    for number, stored in STORED.items():
        assert not distance(panel.show(save(clean().transpose(stored), exif=pictures.exif(number))),
                            clean()), number

    lying = clean().transpose(STORED[6])
    plain = save(lying)
    little = b"II*\0\x08\0\0\0\1\0" + struct.pack("<HHIH6x", pictures.ORIENTATION, 3, 1, 6)
    for data in (plain[:-12] + pictures.chunk(b"eXIf", little) + plain[-12:],
                 save(lying, "WEBP", lossless=True, exif=pictures.exif(6)),
                 save(lying, "TIFF", tiffinfo={pictures.ORIENTATION: 6})):
        assert not distance(panel.show(data, "--rotate", "0"), clean()), data[:4]


def test_damaged_metadata_is_passed_over(root):
    panel = Panel(root)
    whole = pictures.exif(3)
    for block in (whole[:9], whole[:20], whole[:10] + b"\xff" * 4 + whole[14:], pictures.exif(9)):
        assert not distance(panel.show(save(clean(), exif=block)), clean()), block
    damaged = save(clean(), "JPEG", quality=100, icc_profile=pictures.DISPLAY_P3[:150])
    assert distance(panel.show(damaged), clean()) <= 2


def test_colours_become_srgb(root):
    panel = Panel(root)
    picture = Image.new("RGB", (1, len(IN_P3)))
    picture.putdata(list(IN_P3.values()))
    picture = picture.resize(SIZE, Image.NEAREST)
    plain, tagged = save(picture), save(picture, icc_profile=pictures.DISPLAY_P3)
    avif = bytearray(pictures.by_vips(picture, "avif[Q=100,effort=0]"))
    struct.pack_into(">H", avif, avif.index(b"colrnclx") + 8, 12)
    for data, error in (
            (tagged, 0), (plain[:33] + pictures.chunk(b"cICP", b"\x0c\x0d\0\1") + plain[33:], 0),
            (save(picture, "JPEG", quality=100, icc_profile=pictures.DISPLAY_P3), 16),
            (save(picture, "WEBP", lossless=True, icc_profile=pictures.DISPLAY_P3), 0),
            (pictures.by_vips(tagged, "heic[Q=100,effort=0]"), 16), (bytes(avif), 16)):
        frame = panel.show(data)
        found = [frame.getpixel((60, y)) for y in (30, 90, 150, 220)]
        for colour, wanted in zip(found, IN_P3):
            limit = error if 255 in wanted else 3
            assert max(abs(a - b) for a, b in zip(colour, wanted)) <= limit, (data[:12], found)


def test_grey_and_srgb_profiles(root):
    panel = Panel(root)
    linear = save(Image.new("L", SIZE, 128), icc_profile=pictures.profile(b"GRAY", 1))
    assert distance(panel.show(linear), Image.new("RGB", SIZE, (188, 188, 188))) <= 1
    noise = Image.merge("RGB", [Image.effect_noise(SIZE, 80) for _ in range(3)])
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert not distance(panel.show(save(noise, icc_profile=srgb)), noise)


def test_a_cmyk_jpeg_follows_its_profile(root):
    (root / "in.png").write_bytes(save(Image.new("RGB", SIZE, (150, 110, 90))))
    subprocess.run(["vips", "icc_transform", "in.png", "out.jpg[Q=100]", "cmyk",
                    "--input-profile", "srgb"], cwd=root, check=True)
    frame = Panel(root).show((root / "out.jpg").read_bytes())
    with Image.open(root / "out.jpg") as cmyk:
        (root / "own.icc").write_bytes(cmyk.info["icc_profile"])
        wanted = ImageCms.profileToProfile(cmyk, str(root / "own.icc"),
                                           ImageCms.createProfile("sRGB"), 1, "RGB", flags=0x2000)
        assert distance(frame, wanted) <= 2 and distance(frame, cmyk.convert("RGB")) > 8


def test_a_bmp_s_pixels_start_where_it_says(root):
    panel = Panel(root)
    for depth, header_size, colours in ((16, 40, 0), (16, 40, 256), (16, 108, 3), (16, 124, 16),
                                        (32, 40, 16), (32, 56, 16), (32, 124, 16)):
        data = pictures.bmp_bit_fields(stripes(*SIZE), depth, header_size, colours)
        assert not distance(panel.show(data), stripes(*SIZE)), (depth, header_size, colours)


def test_large_pictures_fit_a_small_computer(root):
    panel = Panel(root)
    page = pictures.png((9921, 14031), 1, 0, [bytes(620) + b"\xff" * 621] * 14031)
    status, errors, peak = show_plainly(panel, page)
    assert (status, errors, drawn_box(panel.frame())[2] in (61, 62)) == (0, "", True)
    assert peak < 100, peak

    # Noise, so that later scans depend on the coefficients that are not kept
    photo = Image.merge("RGB", [Image.effect_noise((500, 400), 60)] * 3)
    large = stripes(40, 30).filter(ImageFilter.BoxBlur(3)).resize((8000, 6000), Image.NEAREST)
    for at in range(0, 5600, 800):
        large.paste(photo, (at, at))
    status, errors, peak = show_plainly(panel, save(large, "JPEG", progressive=True, subsampling=0))
    assert (status, errors) == (0, "") and peak < 60, (errors, peak)
    assert distance(panel.frame(), large.resize(SIZE, Image.BOX)) < 40
    progressive = panel.frame()
    assert show_plainly(panel, save(large, "JPEG", subsampling=0))[0] == 0
    assert not distance(panel.frame(), progressive)


def test_a_picture_is_refused_when_memory_is_short(root):
    panel = Panel(root)
    (root / "proc").mkdir()
    (root / "proc/meminfo").write_text("MemTotal: 500000 kB\nMemAvailable:   20000 kB\n")
    gif = bytearray(save(clean(), "GIF"))
    struct.pack_into("<HH", gif, 6, 14000, 14000)
    interlaced = pictures.png((14000, 14000), 1, 0, [bytes(1750)] * 14100, interlaced=True)
    for data in (gif, interlaced):
        status, errors, _ = show_plainly(panel, data)
        assert status == 1 and "not enough memory" in errors and "\n" not in errors, errors
    assert not panel.fb.read_bytes()
    for data in (pictures.further_formats()["plain.heic"],
                 save(Image.new("L", (3500, 3500), 255), "JPEG")):
        assert show_plainly(panel, data)[:2] == (0, "")
    assert panel.frame().getcolors() == [(SIZE[0] * SIZE[1], WHITE)]
