# SPDX-License-Identifier: GPL-2.0-only
"""What went wrong for users, and what must hold for any picture. Each makes its own input."""
import itertools
import random
from collections.abc import Iterator

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

import pages
import photos
from renderer import PALETTES, Rect, Renderer

# Whether a check passed, and the figure that it found.
Verdict = tuple[bool, str]

BLACK, WHITE, RED, YELLOW, BLUE = 0x000000, 0xffffff, 0xff0000, 0xffff00, 0x0000ff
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


def photos_with_few_levels_get_no_blocks() -> Verdict:
    worst = 0.0
    # The last is a brick wall, whose joints are much like strokes.
    for seed, form in itertools.product([*range(10), 1007],
                                        ("16 greys", "16 colours", "web palette")):
        picture = photos.FORMS[form](photos.photo(seed))
        change = (inks(picture) - inks(picture, dither="ordered")) / WHITE
        worst = max(worst, np.abs(change.reshape(15, 20, 20, 20).mean(axis=(1, 3))).max())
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


def a_page_stays_white_around_shadows() -> Verdict:
    shadow = Image.new("L", (400, 300))
    shadow.paste(80, (40, 42, 240, 202))
    picture = Image.new("RGB", shadow.size, "#f1f3f4")
    picture.paste("black", mask=shadow.filter(ImageFilter.GaussianBlur(3)))
    picture.paste("white", (40, 40, 240, 200))
    write(picture, (60, 60), "black")
    specks = np.sum(inks(picture)[220:] != WHITE)
    return not specks, f"{specks} specks"


def a_caption_gets_an_outline_and_no_more() -> Verdict:
    outlined, strays, far = [], [], 0
    for seed, (size, font) in itertools.product((1, 2, 4), ((18, SANS), (48, BOLD))):
        picture = photos.photo(seed).point(lambda v: 40 + v // 2)
        coverage = write(picture, (10, 120), "white", size, font)
        shown = inks(picture)
        outlined.append(np.mean(shown[near(coverage > 0.65, 1) & (coverage < 0.1)] == BLACK))
        changed = shown != inks(picture, dither="ordered")
        # A smooth bit of the photo between two bold letters may pass for paper.
        strays.append(np.sum(changed & ~near(coverage > 0, 3)))
        far += np.sum(changed & ~near(coverage > 0, 12))
    return min(outlined) >= 0.96 and max(strays) <= 100 and not far, \
        f"outline {min(outlined):.2f}; up to {max(strays)} dots changed over 3 pixels away"


def coloured_text_has_one_ink() -> Verdict:
    wrong = []
    for (colour, paper, ink), size in itertools.product((
            ("#f44336", "white", RED), ("#1976d2", "white", BLUE), ("#c9a400", "white", 0xff8000),
            ("#2e7d32", "#f2f2f2", 0x00ff00), ("#073642", "#eee8d5", BLACK),
            ("#f2cc0c", "#111217", YELLOW), ("#5794f2", "#111217", WHITE)), (14, 24, 64)):
        picture = Image.new("RGB", (520, 100), paper)
        coverage = write(picture, (9, 9), colour, size, BOLD if size > 20 else SANS)
        if np.mean(inks(picture, "seven")[coverage > 0.7] == ink) < 0.98:
            wrong.append(f"{colour} at {size}")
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


def edits(seed: int) -> Iterator[tuple[Image.Image, Rect]]:
    """A page, and then pieces of itself pasted over it."""
    rng = random.Random(seed)
    picture, _ = pages.make([*pages.LAYOUTS, pages.caption][seed % 6], seed)
    picture = photos.jpeg(picture, 90).convert("RGB") if seed % 5 == 4 else picture
    yield picture, Rect(0, 0, *picture.size)
    for _ in range(12):
        width, height = rng.randint(1, 40), rng.randint(1, 40)
        x, y, left, top = (rng.randrange(side - 40) for side in picture.size * 2)
        picture.paste(picture.crop((left, top, left + width, top + height)), (x, y))
        yield picture, Rect(x, y, x + width, y + height)


def clips_of_pages_equal_whole_frames() -> Verdict:
    wrong = small = 0
    for seed in range(12):
        palette = ("mono", "grey", "mono", "grey16")[seed // 3]
        renderer = Renderer(Image.new("RGB", pages.SIZE), palette)
        for picture, damage in edits(seed):
            whole = Renderer(picture, palette)
            whole.render()
            renderer.source = whole.source
            small += renderer.render(damage).x2 < pages.WIDTH
            wrong += any(a.raw != b.raw for a, b in zip(renderer.planes, whole.planes))
    return not wrong and small >= 72, f"{wrong} differ; {small} of 144 edits stayed clips"


def black_and_white_stay_on_every_glass() -> Verdict:
    picture = pages.make(pages.editor, 4)[0].convert("1", dither=Image.NONE)
    wanted = np.asarray(picture) * WHITE
    wrong = [palette for palette in PALETTES if np.any(inks(picture, palette) != wanted)]
    return not wrong, f"wrong: {wrong}"


ALL = [
    photos_with_few_levels_get_no_blocks, black_bars_leave_no_mark_in_a_dark_photo,
    a_label_is_solid_and_its_text_crisp, a_fill_has_one_look, pale_rules_show_on_clean_paper,
    a_page_stays_white_around_shadows, a_caption_gets_an_outline_and_no_more,
    coloured_text_has_one_ink,
    reds_are_red_and_pale_green_has_no_black, a_compressed_or_scaled_page_is_still_a_page,
    sixteen_greys_keep_text_soft_and_paper_even, saturation_goes_from_grey_to_vivid,
    clips_of_pages_equal_whole_frames, black_and_white_stay_on_every_glass,
]
