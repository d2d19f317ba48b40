# SPDX-License-Identifier: GPL-2.0-only
"""What "show" and "clear" write to the framebuffer."""

from PIL import Image, ImageChops, ImageOps

import pictures
from harness import SIZE, Panel, refuse, succeed
from pictures import clean, save

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


def distance(one, other):
    return max(high for _, high in ImageChops.difference(one, other).getextrema())


def drawn_box(frame):
    return ImageOps.invert(frame).getbbox()


def stripes(width, height):
    """Red, green and blue, from left to right."""
    picture = Image.new("RGB", (3, 1))
    picture.putdata([RED, GREEN, BLUE])
    return picture.resize((width, height), Image.NEAREST)


def test_lossless_formats_give_the_clean_picture(root):
    panel = Panel(root)
    wrong = [name for name, data in pictures.lossless().items()
             if distance(panel.show(data), clean())]
    assert not wrong, wrong


def test_jpegs_give_the_clean_picture(root):
    panel = Panel(root)
    wrong = [name for name, data in pictures.jpegs().items()
             if distance(panel.show(data), clean()) > 2]
    assert not wrong, wrong


def test_the_name_does_not_matter(root):
    panel = Panel(root)
    (root / "-photo é.jpg").write_bytes(save(clean()))
    succeed(root, "show", "--", "-photo é.jpg")
    assert not distance(panel.frame(), clean())


def test_the_right_size_is_untouched_by_each_fit(root):
    panel = Panel(root)
    noise = Image.merge("RGB", [Image.effect_noise(SIZE, 80) for _ in range(3)])
    for options in ([], ["--fill"], ["--stretch"]):
        assert not distance(panel.show(save(noise), *options), noise), options


def test_half_transparent_is_laid_over_white(root):
    frame = Panel(root).show(save(Image.new("RGBA", (500, 500), (0, 255, 0, 128))), "--fill")
    assert frame.getcolors() == [(SIZE[0] * SIZE[1], (127, 255, 127))]


def test_fit_fill_and_stretch(root):
    panel = Panel(root)
    wide = save(stripes(900, 450))

    frame = panel.show(wide)
    assert drawn_box(frame) == (0, 94, 122, 155)
    assert [frame.getpixel((x, 125)) for x in (0, 61, 121)] == [RED, GREEN, BLUE]

    assert panel.show(wide, "--fill").getcolors() == [(SIZE[0] * SIZE[1], GREEN)]

    frame = panel.show(wide, "--stretch")
    assert [frame.getpixel(at) for at in ((0, 0), (61, 125), (121, 249))] == [RED, GREEN, BLUE]
    refuse(root, "not both", "show", "--fill", "--stretch", "-", status=2)


def test_a_whole_enlargement_stays_sharp(root):
    small = clean().crop((0, 0, 61, 125))
    assert not distance(Panel(root).show(save(small)), small.resize(SIZE, Image.NEAREST))


def test_reducing_averages(root):
    lines = pictures.png((1464, 3000), 1, 0, [b"\xaa" * 183] * 3000)
    assert distance(Panel(root).show(lines), Image.new("RGB", SIZE, (128, 128, 128))) <= 1


def test_extreme_shapes(root):
    panel = Panel(root)
    for size, box in (((1, 1), (0, 64, 122, 186)), ((70000, 1), (0, 124, 122, 125)),
                      ((1, 70000), (60, 0, 61, 250))):
        data = save(Image.new("L", size))
        assert drawn_box(panel.show(data)) == box, size
        for option in ("--fill", "--stretch"):
            assert panel.show(data, option).getcolors()[0] == (SIZE[0] * SIZE[1], BLACK), size


def test_interlaced_pngs_of_each_height_are_whole(root):
    panel = Panel(root)
    for height in range(1, 10):
        grey = clean().convert("L").crop((0, 0, SIZE[0], height))
        assert not distance(panel.show(pictures.png_interlaced(grey)), panel.show(save(grey)))


def test_a_turned_photo_of_50_megapixels(root):
    upright = Image.new("L", (6150, 8201), 255)
    upright.paste(0, (0, 0, 3075, 4100))
    frame = Panel(root).show(pictures.turned_jpeg(upright, 6), "--stretch")
    corners = [frame.getpixel((x, y)) for y in (0, 249) for x in (0, 121)]
    assert corners == [BLACK, WHITE, WHITE, WHITE]


def test_truncated_files_are_refused(root):
    panel = Panel(root)
    for name, data in {**pictures.lossless(), **pictures.jpegs()}.items():
        if not name.startswith(("trailing", "exif")):
            for size in (20, len(data) // 2, len(data) - 1):
                refuse(root, "is truncated", "show", "-", data=data[:size])
    assert not panel.fb.read_bytes()


def test_damaged_files_are_refused(root):
    panel = Panel(root)
    whole = save(clean())
    rle = pictures.bmp_kinds(clean())["rle.bmp"]
    for data in (whole[:100] + bytes(50) + whole[150:],
                 pictures.png(SIZE, 8, 0, pictures.rows_of(clean().convert("L"))[:100]),
                 b"\xff\xd8\xff\xd9", b"GIF89a\1\0\1\0\0\0\0;", rle[:14] + b"\7" + rle[15:]):
        refuse(root, "standard input", "show", "-", data=data)
    assert not panel.fb.read_bytes()


def test_what_is_no_picture_is_refused(root):
    panel = Panel(root)
    refuse(root, "not a picture in PNG, JPEG, GIF, BMP, WebP", "show", "-",
           data=b"<html>404</html>")
    refuse(root, "/dev/zero is not a picture", "show", "/dev/zero")
    refuse(root, "standard input is empty", "show", "-")
    refuse(root, "gone.png: No such file", "show", "gone.png")
    assert not panel.fb.read_bytes()


def test_oversized_pictures_are_refused(root):
    panel = Panel(root)
    for data in pictures.oversized().values():
        refuse(root, "20000x20000 is over the limit of 200 megapixels", "show", "-", data=data)
    assert not panel.fb.read_bytes()


def test_clear_allows_for_invert(root):
    panel = Panel(root)
    for invert, colour in ((0, WHITE), (1, BLACK)):
        panel.set(invert=invert)
        succeed(root, "clear")
        assert panel.frame().getcolors() == [(SIZE[0] * SIZE[1], colour)]
