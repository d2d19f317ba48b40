# SPDX-License-Identifier: GPL-2.0-only
"""What went wrong for users, and what must hold for any picture. Each makes its own input."""
import itertools
import random
from collections.abc import Iterable, Iterator

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageOps

import charts
import pages
import photos
from renderer import PALETTES, Rect, Renderer

# Whether a check passed, and the figure that it found.
Verdict = tuple[bool, str]

BLACK, WHITE = 0x000000, 0xffffff
RED, YELLOW, GREEN, BLUE = 0xff0000, 0xffff00, 0x00ff00, 0x0000ff
SANS, BOLD = "dejavu/DejaVuSans", "dejavu/DejaVuSans-Bold"


def inks(picture: Image.Image, palette: str = "mono", dither: str = "auto") -> np.ndarray:
    glass = Renderer(picture, palette, dither).glass()
    return np.asarray(glass, np.int32) @ [1 << 16, 1 << 8, 1]


def write(picture: Image.Image, at: tuple[int, int], colour: str, size: int = 15,
          font: str = SANS, text: str = "Team meeting") -> np.ndarray:
    """Returns the glyphs' coverage."""
    mask = Image.new("L", picture.size)
    ImageDraw.Draw(mask).text(at, text, 255, pages.font(font, size))
    picture.paste(colour, mask=mask)
    return np.asarray(mask) / 255


def near(mask: np.ndarray, distance: int) -> np.ndarray:
    return np.asarray(Image.fromarray(mask).convert("L").filter(
        ImageFilter.MaxFilter(2 * distance + 1))) > 0


def share(dots: np.ndarray, ink: int) -> float:
    return float(np.mean(dots == ink))


def block_drift(change: np.ndarray, side: int = 20) -> float:
    """The most that a `change` in black and white dots amounts to in any square."""
    blocks = change.reshape(len(change) // side, side, -1, side) / WHITE
    return float(np.abs(blocks.mean(axis=(1, 3))).max())


def photos_with_few_levels_get_no_blocks() -> Verdict:
    worst = 0.0
    # The last is a brick wall, whose joints are much like strokes.
    for seed, form in itertools.product([*range(10), 1007],
                                        ("16 greys", "16 colours", "web palette")):
        picture = photos.FORMS[form](photos.photo(seed))
        worst = max(worst, block_drift(inks(picture) - inks(picture, dither="ordered")))
    return worst <= 0.12, f"the white of 20x20 pixels is at most {worst:.2f} from plain dithering"


def black_bars_leave_no_mark_in_a_dark_photo() -> Verdict:
    marks = 0
    for seed in range(10):
        picture = photos.between_bars(photos.photo(seed).point(lambda v: v // 4), "black")
        marks += np.sum(inks(picture) > inks(picture, dither="ordered"))
    return marks == 0, f"{marks} white dots that plain dithering lacks"


def a_label_is_solid_and_its_text_crisp() -> Verdict:
    wrong = []
    for (fill, ink), offset in itertools.product(pages.LABELS, (0, 3, 7, 11)):
        picture = Image.new("RGB", (200, 80), "white")
        x, y = 20 + offset, 20 + offset
        picture.paste(fill, (x, y, x + 150, y + 30))
        coverage = write(picture, (x + 8, y + 6), ink)[y + 3:y + 27, x + 3:x + 147]
        shown = inks(picture)
        inside = shown[y + 3:y + 27, x + 3:x + 147]
        paper = BLACK if ink == "#ffffff" else WHITE
        if (np.any(inside[coverage == 0] != paper) or np.any(inside[coverage > 0.9] == paper)
                or np.mean(shown[y, x:x + 150] == BLACK) < 0.5):
            wrong.append(f"{fill}+{offset}")
    return not wrong, f"wrong: {wrong}"


def a_fill_has_one_look() -> Verdict:
    wrong = []
    for fill, palette in itertools.product(("#d6e4f7", "#9e9e9e", "#1976d2"), ("mono", "seven")):
        picture = Image.new("RGB", (400, 300), "white")
        ImageDraw.Draw(picture).polygon([(13, 290), (13, 60), (390, 110), (390, 290)], fill)
        write(picture, (150, 40), "black")
        area = inks(picture, palette)[120:280, 20:380]
        if len(np.unique(area)) < 2 or np.any(area != np.tile(area[:4, :4], (40, 90))):
            wrong.append(f"{fill} on {palette}")
    return not wrong, f"wrong: {wrong}"


def pale_rules_show_on_clean_paper() -> Verdict:
    wrong = []
    for page, card, rule, paper in (("#fafafa", "#ffffff", "#e0e0e0", WHITE),
                                    ("#121212", "#1c1c1c", "#333333", BLACK)):
        picture = Image.new("RGB", (300, 200), page)
        ImageDraw.Draw(picture).rectangle((21, 17, 261, 177), card, rule)
        picture.paste(rule, (21, 90, 261, 91))
        marked = inks(picture) != paper
        lines = [marked[17, 21:261], marked[90, 21:261], marked[17:177, 21], marked[17:177, 261]]
        ruled = np.all(np.asarray(picture) == picture.getpixel((21, 17)), axis=2)
        if np.any(marked & ~ruled) or min(line.reshape(-1, 8).sum(1).min() for line in lines) < 3:
            wrong.append(page)
    return not wrong, f"wrong: {wrong}"


def a_light_grid_is_one_dotted_line() -> Verdict:
    wrong = []
    for (page, rule, paper), width, palette in itertools.product(
            (("#ebebeb", "white", WHITE), ("#202020", "black", BLACK)), (1, 2), ("mono", "six")):
        picture = Image.new("RGB", (200, 120), page)
        picture.paste(rule, (0, 40, 200, 40 + width))
        picture.paste(rule, (150, 0, 150 + width, 120))
        marked = inks(picture, palette) != paper
        for band in (marked[30:50, 20:120], marked[60:110, 140:160].T):
            if [dots for dots in band.mean(axis=1) if dots] != [0.5]:
                wrong.append(f"{width} on {page}, {palette}")
    return not wrong, f"wrong: {wrong}"


def white_paper_beside_a_photo_is_a_page() -> Verdict:
    picture = Image.new("RGB", (400, 300), "white")
    picture.paste(photos.FORMS["16 greys"](photos.photo(0)).resize((200, 300), Image.NEAREST))
    for y in range(10, 200, 24):
        ImageDraw.Draw(picture).ellipse((220, y, 380, y + 16), "#e0e0e0")
    coverage = write(picture, (240, 240), "#777777")
    black = share(inks(picture)[coverage > 0.8], BLACK)
    return black >= 0.99, f"{black:.2f} of the text is black"


def the_clipped_part_of_a_photo_is_no_paper() -> Verdict:
    worst = 0.0
    for picture in (photos.photo(8).point(lambda v: 2 * v),
                    photos.photo(13).point(lambda v: 2 * v - 160)):
        worst = max(worst, block_drift(inks(picture) - inks(picture, dither="ordered")))
    return worst <= 0.12, f"the white of 20x20 pixels is at most {worst:.2f} from plain dithering"


def a_page_stays_white_around_shadows() -> Verdict:
    shadow = Image.new("L", (400, 300))
    shadow.paste(80, (40, 42, 240, 202))
    picture = Image.new("RGB", shadow.size, "#f1f3f4")
    picture.paste("black", mask=shadow.filter(ImageFilter.GaussianBlur(3)))
    picture.paste("white", (40, 40, 240, 200))
    write(picture, (60, 60), "black")
    specks = np.sum(inks(picture)[220:] != WHITE)
    return not specks, f"{specks} specks"


def a_caption_gets_an_outline_and_the_photo_keeps_its_tones() -> Verdict:
    outlined, drift = [], []
    for seed, (size, font) in itertools.product((1, 2, 4), ((18, SANS), (48, BOLD))):
        picture = photos.photo(seed).point(lambda v: 40 + v // 2)
        coverage = write(picture, (10, 120), "white", size, font)
        shown = inks(picture)
        outlined.append(np.mean(shown[near(coverage > 0.65, 1) & (coverage < 0.1)] == BLACK))
        drift.append(block_drift(np.where(near(coverage > 0, 3), 0,
                                          shown - inks(picture, dither="ordered"))))
    return min(outlined) >= 0.96 and max(drift) <= 0.12, \
        f"outline {min(outlined):.2f}; the white of 20x20 pixels is {max(drift):.2f} off"


def coloured_text_keeps_its_hue_and_has_none_of_the_page() -> Verdict:
    wrong = []
    for (colour, page, wanted), size in itertools.product((
            ("#f44336", "white", RED), ("#1976d2", "white", BLUE), ("#c9a400", "white", YELLOW),
            ("#2e7d32", "#f2f2f2", GREEN), ("#44505f", "#eee8d5", BLACK),
            ("#f2cc0c", "#111217", YELLOW), ("#5794f2", "#111217", BLUE)), (14, 24)):
        picture = Image.new("RGB", (220, 50), page)
        coverage = write(picture, (9, 9), colour, size, BOLD if size > 20 else SANS)
        shown = inks(picture, "six")
        if share(shown[coverage > 0.7], wanted) < 0.3 or \
                share(shown[coverage > 0.7], shown[0, 0]) > 0.05:
            wrong.append(f"{colour} at {size}")
    return not wrong, f"wrong: {wrong}"


def compressed_pastel_text_keeps_its_hue_and_grey_gets_none() -> Verdict:
    shares = []
    for colour, wanted in (("#98c379", [GREEN]), ("#e5c07b", [YELLOW]),
                           ("#c0c0c0", [RED, YELLOW, GREEN, BLUE])):
        picture = Image.new("RGB", (300, 100), "#202733")
        coverage = write(picture, (9, 9), colour, 14, text="0 [||||| 1 [||| until 11:17")
        shown = inks(photos.jpeg(picture, 95), "six")
        shares.append(np.isin(shown[coverage > 0.5], wanted).mean())
    return min(shares[:2]) >= 0.1 and shares[2] <= 0.01, f"coloured dots: {np.round(shares, 2)}"


def navy_is_blue_and_indigo_keeps_its_red() -> Verdict:
    shown = []
    for fill in ("#000080", "#4b0082"):
        picture = Image.new("RGB", (200, 80), "white")
        picture.paste(fill, (10, 20, 190, 50))
        write(picture, (20, 26), "white")
        shown.append(inks(picture, "six")[20:50, 10:190])
    navy, indigo = (share(each, RED) for each in shown)
    return navy <= 0.01 and indigo >= 0.2 and share(shown[0], BLUE) >= 0.45, \
        f"navy has {navy:.2f} red, and indigo {indigo:.2f}"


def large_figures_are_no_lines() -> Verdict:
    worst = 0.0
    for (colour, page, paper), size in itertools.product(
            (("#cf222e", "white", WHITE), ("#30d158", "#1c1c1e", BLACK)), (50, 64, 80)):
        picture = Image.new("RGB", (400, 120), page)
        coverage = write(picture, (10, 10), colour, size, text="79.5  36.4")
        worst = max(worst, share(inks(picture, "four")[coverage > 0.7], paper))
    return worst <= 0.03, f"{worst:.2f} of the figures has the page's ink"


def tall_stems_on_a_scaled_page_keep_their_outlines() -> Verdict:
    """The bar has the letters' colour, so that they are a tint and rely on their outlines."""
    picture = Image.new("RGB", (800, 400), "#1a1b26")
    picture.paste("#9098c0", (0, 300, 800, 400))
    coverage = sum(write(picture, (20, y), "#9098c0", 56, pages.ROBOTO + "Bold",
                         "Illicit hill, dull and chilly") for y in (20, 110, 200))
    coverage = coverage.reshape(200, 2, 400, 2).mean(axis=(1, 3))
    shown = inks(picture.resize((400, 200), Image.LANCZOS))
    white = share(shown[(coverage > 0.9) & near(coverage < 0.3, 1)], WHITE)
    return white >= 0.95, f"{white:.2f} of the outlines is white"


def sub_pixel_fringes_leave_grey_text_plain() -> Verdict:
    wide = Image.new("L", (660, 90), 255)
    ImageDraw.Draw(wide).text((9, 9), "Team meeting until ten", 40, pages.font(SANS, 45))
    thirds = np.asarray(wide.resize((660, 30), Image.BOX), float)
    thirds = sum(np.roll(thirds, shift, 1) for shift in (-1, 0, 1)) / 3
    shown = inks(Image.fromarray(thirds.reshape(30, 220, 3).astype(np.uint8)), "six")
    black = share(shown[shown != WHITE], BLACK)
    return black >= 0.8, f"{black:.2f} of the strokes are black"


def orange_is_orange_and_has_no_black_rim() -> Verdict:
    wrong = []
    for palette, colour in itertools.product(("red", "four", "six"), ("#ff9800", "#ff8000")):
        picture = Image.new("RGB", (300, 120), "white")
        draw = ImageDraw.Draw(picture)
        draw.line((10, 100, 200, 60), colour, 3)
        draw.ellipse((220, 20, 290, 90), colour)
        write(picture, (10, 5), colour, 30, BOLD, "Twenty")
        own = np.all(np.asarray(picture) == picture.getpixel((255, 55)), axis=2)
        shown, plain = (inks(picture, palette, dither) for dither in ("auto", "diffusion"))
        for part in (own, own & near(~own, 1)):
            if share(shown[part], RED) < 0.75 * share(plain[own], RED) or \
                    share(shown[part], BLACK) > share(plain[own], BLACK) + 0.2:
                wrong.append(f"{colour} on {palette}")
    return not wrong, f"wrong: {wrong}"


def bars_have_one_look_at_any_width() -> Verdict:
    worst = 0.0
    for palette in ("mono", "red", "six"):
        picture = Image.new("RGB", (400, 200), "#212124")
        write(picture, (150, 4), "#d8d9da")
        for group, width in enumerate((4, 6, 9, 20)):
            for x in range(96 * group + 8, 96 * group + 96 - width, width + 3):
                picture.paste("#3274c9", (x, 40 + x % 30, x + width, 190))
        own = np.all(np.asarray(picture) == (0x32, 0x74, 0xc9), axis=2)
        shown = inks(picture, palette)
        whites = [share(shown[:, x:x + 88][own[:, x:x + 88]], WHITE) for x in range(8, 392, 96)]
        worst = max(worst, np.ptp(whites))
    return worst <= 0.2, f"their shares of white differ by {worst:.2f}"


def a_grid_leaves_no_bands_on_narrow_bars() -> Verdict:
    picture = Image.new("RGB", (300, 160), "#1c1c1c")
    write(picture, (10, 4), "white")
    picture.paste("#e0e0e0", (0, 100, 300, 101))
    for x in range(10, 290, 10):
        picture.paste("#3498db", (x, 40, x + 6, 150))
    shown = inks(picture)[:, np.asarray(picture)[60, :, 2] == 0xdb]
    change = share(shown[92:108], WHITE) - share(shown[60:76], WHITE)
    return abs(change) <= 0.08, f"near the rule they have {change:.2f} more white"


def close_bars_of_like_tones_are_no_labels() -> Verdict:
    picture = Image.new("RGB", (400, 200), "#080808")
    for number, x in enumerate(range(10, 380, 13)):
        picture.paste(("#9966ff", "#ffcd56", "#36a2eb", "#ff6384")[number % 4],
                      (x, 20 + number * 37 % 140, x + 12, 190))
    picture.paste("#9966ff", (10, 4, 19, 13))
    write(picture, (24, 1), "#cccccc", 12, text="humidity, weekly average")
    white = share(inks(picture)[np.all(np.asarray(picture) == (0x99, 0x66, 0xff), axis=2)], WHITE)
    return 0.25 < white < 0.6, f"the violet has {white:.2f} white"


def dim_stays_dimmer_and_can_be_seen() -> Verdict:
    wrong = []
    for palette, (font, size) in itertools.product(("mono", "six"), ((BOLD, 26), (SANS, 20))):
        picture = Image.new("RGB", (400, 130), "black")
        dim = write(picture, (10, 10), "#323232", size, font, "T W E N T Y N I N E") > 0.7
        lit = write(picture, (10, 50), "white", size, font, "Q U A R T E R") > 0.7
        for number in range(12):
            picture.paste("#77ca9b" if number < 2 else "#404040",
                          (10 + 7 * number, 100, 15 + 7 * number, 107))
        shown = inks(picture, palette) != BLACK
        if not (0.03 <= shown[dim].mean() <= 0.7 * shown[lit].mean() and
                0.03 <= shown[100:107, 24:92].mean() <= 0.4 * shown[100:107, 10:22].mean()):
            wrong.append(f"{size} on {palette}")
    return not wrong, f"wrong: {wrong}"


def light_red_and_pure_yellow_stand_out() -> Verdict:
    picture = Image.new("RGB", (200, 40), "#17171c")
    core = write(picture, (9, 9), "#ff6b6b", text="ALARM: door open") > 0.7
    light = min(share(inks(picture, palette)[core], WHITE) for palette in ("red", "six"))
    picture = Image.new("RGB", (200, 100), "white")
    picture.paste("#ffff00", (10, 40, 70, 90))
    core = write(picture, (9, 9), "#ffff00") > 0.7
    shown = inks(picture)
    bar, text = share(shown[40:90, 10:70], BLACK), share(shown[core], BLACK)
    return light >= 0.25 and bar >= 0.2 and text >= 0.6, \
        f"the red has {light:.2f} white; yellow has {bar:.2f} black, and as text {text:.2f}"


def dark_blue_text_stands_out_on_black() -> Verdict:
    worst = 1.0
    for (colour, page), palette in itertools.product(
            (("#000080", "black"), ("#0000aa", "black"), ("#4b0082", "black"),
             ("#0000ee", "#1e1e1e")), ("mono", "red", "yellow", "four", "six")):
        picture = Image.new("RGB", (200, 60), page)
        write(picture, (9, 4), "#cccccc", text="ls /usr/local")
        coverage = write(picture, (9, 30), colour, text="bin include share")
        lit = inks(picture, palette) != BLACK
        worst = min(worst, lit[coverage > 0.8].mean() - lit[30:][coverage[30:] == 0].mean())
    return worst >= 0.6, f"the text has {worst:.2f} less black than its page"


def diffusion_keeps_dim_strokes_on_a_pure_ink() -> Verdict:
    worst = 1.0
    for (colour, page, paper), palette in itertools.product(
            (("#383838", "black", BLACK), ("#e4e4e4", "white", WHITE)), ("mono", "red", "six")):
        picture = Image.new("RGB", (300, 300), page)
        for y in range(4, 290, 24):
            write(picture, (4, y), colour, 16, text="T W E N T Y  F I V E  P A S T  S I X")
        diffused, plain = (np.sum(inks(picture, palette, dither) != paper)
                           for dither in ("diffusion", "ordered"))
        worst = min(worst, diffused / plain)
    return worst >= 0.7, f"they have {worst:.2f} of the dots that blue noise gives them"


def a_faint_mark_on_a_dark_page_gets_a_border() -> Verdict:
    picture = Image.new("RGB", (200, 80), "#181818")
    picture.paste("#232323", (60, 20, 100, 52))
    write(picture, (20, 28), "#909090", text="5       6       7")
    shown = inks(picture)
    border = min(share(side, WHITE) for side in (shown[20, 60:100], shown[20:52, 60]))
    return border >= 0.4, f"{border:.2f} of its border is white"


def a_card_with_words_is_a_page_beside_dim_shapes() -> Verdict:
    picture = Image.new("RGB", (400, 240), "#0d0d0d")
    for x in range(20, 380, 24):
        ImageDraw.Draw(picture).ellipse((x, 150 + x % 50, x + 14, 230), "#383838")
    coverage = sum(write(picture, (20, y), "#909090", text="Overcast, feels like 5 degrees")
                   for y in range(10, 130, 24))
    shown = inks(picture)
    text, specks = share(shown[coverage > 0.8], WHITE), np.sum(shown[:140, 300:] != BLACK)
    return text >= 0.99 and not specks, f"{text:.2f} of the text is white; {specks} specks"


def an_edge_has_one_look_along_its_length() -> Verdict:
    chart = charts.Chart(1)
    chart.curve(110, 60, "#3498db", 5, 180)
    art = Image.fromarray(np.random.RandomState(1).normal(128, 3, (240, 400))).convert("RGB")
    write(art, (10, 2), "black", text="A")
    for x in range(20, 360, 60):
        ImageDraw.Draw(art).ellipse((x, 100, x + 14 + x // 9, 114 + x // 9), "white", "black", 2)
    worst = 0.0
    for picture in (chart.picture, art):
        change = inks(picture) - inks(picture, dither="ordered")
        # The dark page is solid, which plain dithering leaves dotted.
        worst = max(worst, block_drift(np.maximum(change, 0)[40:], 10))
    return worst <= 0.12, f"10x10 pixels have up to {worst:.2f} more white than plain dithering"


def a_picture_dithered_for_other_inks_is_only_dithered() -> Verdict:
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes.fromhex(PALETTES["seven"]))
    picture = Image.new("RGB", (400, 230), "#ecc8a8")
    ImageDraw.Draw(picture).ellipse((30, 30, 200, 200), "#f09830")
    changed = 0
    for each in (picture, photos.photo(0)):
        each = each.quantize(palette=palette)
        changed += np.sum(inks(each) != inks(each, dither="ordered"))
        changed += np.sum(inks(each, "six") != inks(each, "six", "diffusion"))
    return not changed, f"{changed} dots differ from plain dithering"


def dense_text_is_not_taken_for_dithering() -> Verdict:
    wrong = 0
    for mode, size in (("1", 11), ("L", 13)):
        glyphs = Image.new(mode, (400, 160))
        for y in range(0, 160, size + 2):
            ImageDraw.Draw(glyphs).text((0, y), "xwvyz /\\<> KMNWXYZ 0.24.7% " * 4, "white",
                                        pages.font("dejavu/DejaVuSansMono", size))
        shown = inks(Image.composite(*(Image.new("RGB", glyphs.size, grey)
                                       for grey in ("#aaa", "#222")), glyphs))
        coverage = np.asarray(glyphs.convert("L"))
        wrong += np.sum(shown[coverage == 0] != BLACK) + np.sum(shown[coverage == 255] != WHITE)
    return not wrong, f"{wrong} dots are wrong"


def a_dark_photo_in_sixteen_colours_gets_no_solid_areas() -> Verdict:
    wrong = []
    # In the last, a lit rocket has one tone and dark struts, much as a label has.
    for seed, limit in (*((seed, 0.12) for seed in range(5)), (3004, 0.25)):
        picture = photos.FORMS["dark, in 16 colours"](photos.photo(seed))
        if block_drift(inks(picture) - inks(picture, dither="ordered")) > limit:
            wrong.append(seed)
    return not wrong, f"wrong: {wrong}"


def reds_are_red_and_pale_green_has_no_black() -> Verdict:
    red = np.unique(inks(Image.new("RGB", (64, 64), "#f44336"), "seven", "none"))
    green = np.unique(inks(Image.new("RGB", (64, 64), "#c8e6c9"), "seven"))
    return list(red) == [RED] and BLACK not in green and 0x00ff00 in green, \
        " ".join(f"{ink:06x}" for ink in (*red, *green))


def a_compressed_or_scaled_page_is_still_a_page() -> Verdict:
    picture = Image.new("RGB", (400, 300), "#f2f2f2")
    coverage = sum(write(picture, (10, y), "#555555", 16, text="Rain until ten, then sunny spells")
                   for y in range(10, 280, 40))
    worst = 1.0
    for form in (photos.jpeg(picture, 85),
                 picture.resize((600, 450), Image.LANCZOS).resize(picture.size, Image.LANCZOS)):
        shown = inks(form)
        worst = min(worst, np.mean(shown[coverage > 0.8] == BLACK),
                    np.mean(shown[coverage == 0] == WHITE))
    return worst >= 0.99, f"{worst:.3f} of the text and of the paper are solid"


def sixteen_greys_keep_text_soft_and_paper_even() -> Verdict:
    picture = Image.new("RGB", (400, 300), "#f4f4f4")
    picture.paste(Image.linear_gradient("L").resize((400, 200)), (0, 100))
    coverage = write(picture, (10, 10), "black", 30)
    shown, wanted = inks(picture, "grey16") & 255, np.asarray(picture.convert("L"), int)
    drift = np.abs((shown - wanted)[100:].mean(axis=1))
    return (np.all(np.abs(shown - wanted) < 17) and np.all(shown[:100][coverage[:100] == 0] == 238)
            and np.percentile(drift, 95) < 2), f"a ramp is {np.median(drift):.2f} tones off"


def saturation_goes_from_grey_to_vivid() -> Verdict:
    shares = []
    for saturation in (0, 25, 50, 100):
        glass = np.asarray(Renderer(photos.photo(1), "six", saturation=saturation).glass(), int)
        shares.append(np.mean(np.ptp(glass, axis=2) > 0))
    return shares[0] == 0 and min(np.diff(shares)) > 0.05, f"coloured dots: {np.round(shares, 2)}"


def edits(seed: int) -> Iterator[tuple[Image.Image, Rect | None]]:
    """A page, and then pieces of itself pasted over it."""
    rng = random.Random(seed)
    picture, _ = pages.make([*pages.LAYOUTS, pages.caption][seed % 6], seed)
    picture = photos.jpeg(picture, 90).convert("RGB") if seed % 5 == 4 else picture
    yield picture, None
    for _ in range(12):
        width, height = rng.randint(1, 40), rng.randint(1, 40)
        x, y, left, top = (rng.randrange(side - 40) for side in picture.size * 2)
        picture.paste(picture.crop((left, top, left + width, top + height)), (x, y))
        yield picture, Rect(x, y, x + width, y + height)


def clips_of_pages_equal_whole_frames() -> Verdict:
    wrong = small = 0
    for seed in range(15):
        palette = ("mono", "grey", "mono", "grey16", "red")[seed // 3]
        renderer = Renderer(Image.new("RGB", pages.SIZE), palette)
        for picture, damage in edits(seed):
            whole = Renderer(picture, palette)
            renderer.source = whole.source
            small += renderer.render(damage).x2 < pages.WIDTH
            whole.frame.verdicts = renderer.frame.verdicts
            whole.render(Rect(0, 0, *picture.size))
            wrong += any(a.raw != b.raw for a, b in zip(renderer.planes, whole.planes))
    return not wrong and small >= 90, f"{wrong} differ; {small} of 180 edits stayed clips"


def header(text: str, shift: int = 0) -> Image.Image:
    picture = Image.new("RGB", (400, 230), "white")
    picture.paste("#0978ab", (0, shift, 400, 40 + shift))
    write(picture, (10, 8 + shift), "white", 20, text=text)
    write(picture, (10, 80 + shift), "black")
    return picture


def small_edits() -> Iterator[list[Image.Image]]:
    """Pictures that follow each other: a clock, a word on a chart, a cursor, and pages."""
    yield [header(f"{hour}:{minute:02}") for hour in (1, 10) for minute in range(8, 20)]
    pie = Image.new("RGB", (400, 230), "white")
    ImageDraw.Draw(pie).ellipse((100, 15, 300, 215), "#3498db")
    worded = pie.copy()
    write(worded, (130, 100), "white", 18, text="Heating and water")
    yield [pie, worded, pie]
    blocks = np.random.RandomState(1).randint(150, 200, (30, 50), np.uint8)
    plain = Image.fromarray(blocks).resize((400, 240), Image.NEAREST).convert("RGB")
    pointed = plain.copy()
    pointed.paste("black", (300, 100, 340, 116))
    yield [plain, pointed, plain]
    for seed in range(6):
        yield [picture.copy() for picture, _ in edits(seed)]


def far_changes(films: Iterable[list[Image.Image]], palette: str) -> Iterator[int]:
    """For each edit, how many pixels over 32 away from it change on the glass."""
    for first, *rest in films:
        renderer = Renderer(first, palette)
        before, shown = first, np.asarray(renderer.glass())
        for picture in rest:
            box = ImageChops.difference(before, picture).getbbox()
            if not box:
                continue
            renderer.source = Renderer(picture).source
            # All of it, so that no change can hide outside the clip.
            after = np.asarray(renderer.glass(Rect(0, 0, *picture.size)))
            changed = after != shown
            changed[max(box[1] - 32, 0):box[3] + 32, max(box[0] - 32, 0):box[2] + 32] = False
            yield changed.any(axis=2).sum()
            before, shown = picture, after


def a_small_edit_changes_nothing_far_away() -> Verdict:
    far = list(far_changes(small_edits(), "mono"))
    return not any(far) and len(far) > 50, \
        f"{sum(far)} pixels changed over 32 away, in {len(far)} edits"


def black_text_on_three_inks_changes_nothing_far_away() -> Verdict:
    films = []
    for page in (header("Today"), *(charts.uneven_text(seed)[0] for seed in range(3))):
        page.paste(photos.photo(1, (100, 100), photos.COLOUR), (280, 120))
        films.append([page, page.copy(), page.copy()])
        write(films[-1][1], (250, 110), "black", text="10:09")
        write(films[-1][2], (250, 110), "black", text="10:10")
    far = [*far_changes(films, "red"), *far_changes(films, "yellow")]
    return not any(far) and len(far) == 16, f"{sum(far)} pixels changed over 32 away"


def a_label_in_a_new_tone_is_judged_at_once() -> Verdict:
    picture = header("10:10")
    renderer = Renderer(picture)
    renderer.render()
    picture.paste("#757575", (200, 150, 350, 180))
    coverage = write(picture, (208, 156), "white")[152:178, 202:348]
    renderer.source = Renderer(picture).source
    shown = np.asarray(renderer.glass(Rect(200, 150, 350, 180)))[152:178, 202:348, 0]
    return not shown[coverage == 0].any(), f"{shown[coverage == 0].mean() / 255:.2f} of it is white"


def a_verdict_does_not_depend_on_the_rows() -> Verdict:
    """The header goes from bare to full of words, and so passes the point where it turns solid."""
    texts = ["River Adour, left bank, at noon"[:length] for length in range(1, 31, 2)]
    looks = [{bool(np.any(inks(header(text, shift))[10:35, 360:] == WHITE)) for shift in range(5)}
             for text in texts]
    wrong = [text for text, look in zip(texts, looks) if len(look) > 1]
    return not wrong and looks[0] != looks[-1], f"wrong: {wrong}"


def a_scaled_page_has_one_look_wherever_it_lies() -> Verdict:
    """The page gets the verdicts that it has when it lies up to four rows higher."""
    worst = 0.0
    for seed in range(10):
        page = pages.make(pages.LAYOUTS[seed % len(pages.LAYOUTS)], seed)[0]
        page = page.resize((page.width * 3 // 5, page.height * 3 // 5), Image.LANCZOS)
        # With a margin, the rows that wrap around make no new edge.
        page = ImageOps.expand(page, (0, 12), page.getpixel((0, 0)))
        renderer = Renderer(page)
        shown = np.asarray(renderer.glass())
        for shift in range(1, 5):
            moved = Renderer(ImageChops.offset(page, 0, -shift))
            moved.render()
            renderer.frame.verdicts = moved.frame.verdicts
            changed = np.asarray(renderer.glass(Rect(0, 0, *page.size))) != shown
            worst = max(worst, changed.any(axis=2).mean())
    return worst <= 0.005, f"up to {worst:.3f} of the pixels change"


def black_and_white_stay_on_every_glass() -> Verdict:
    picture = pages.make(pages.editor, 4)[0].convert("1", dither=Image.NONE)
    wanted = np.asarray(picture) * WHITE
    wrong = [palette for palette in PALETTES if np.any(inks(picture, palette) != wanted)]
    return not wrong, f"wrong: {wrong}"


ALL = [
    photos_with_few_levels_get_no_blocks, black_bars_leave_no_mark_in_a_dark_photo,
    a_label_is_solid_and_its_text_crisp, a_fill_has_one_look, pale_rules_show_on_clean_paper,
    a_page_stays_white_around_shadows, a_caption_gets_an_outline_and_the_photo_keeps_its_tones,
    coloured_text_keeps_its_hue_and_has_none_of_the_page, sub_pixel_fringes_leave_grey_text_plain,
    orange_is_orange_and_has_no_black_rim, bars_have_one_look_at_any_width,
    close_bars_of_like_tones_are_no_labels, a_light_grid_is_one_dotted_line,
    white_paper_beside_a_photo_is_a_page, compressed_pastel_text_keeps_its_hue_and_grey_gets_none,
    navy_is_blue_and_indigo_keeps_its_red, large_figures_are_no_lines,
    tall_stems_on_a_scaled_page_keep_their_outlines, the_clipped_part_of_a_photo_is_no_paper,
    dark_blue_text_stands_out_on_black, a_faint_mark_on_a_dark_page_gets_a_border,
    a_card_with_words_is_a_page_beside_dim_shapes, a_scaled_page_has_one_look_wherever_it_lies,
    black_text_on_three_inks_changes_nothing_far_away, diffusion_keeps_dim_strokes_on_a_pure_ink,
    dim_stays_dimmer_and_can_be_seen, light_red_and_pure_yellow_stand_out,
    an_edge_has_one_look_along_its_length, a_picture_dithered_for_other_inks_is_only_dithered,
    dense_text_is_not_taken_for_dithering, a_dark_photo_in_sixteen_colours_gets_no_solid_areas,
    a_grid_leaves_no_bands_on_narrow_bars,
    a_small_edit_changes_nothing_far_away, a_label_in_a_new_tone_is_judged_at_once,
    a_verdict_does_not_depend_on_the_rows,
    reds_are_red_and_pale_green_has_no_black, a_compressed_or_scaled_page_is_still_a_page,
    sixteen_greys_keep_text_soft_and_paper_even, saturation_goes_from_grey_to_vivid,
    clips_of_pages_equal_whole_frames, black_and_white_stay_on_every_glass,
]
