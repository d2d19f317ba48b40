# SPDX-License-Identifier: GPL-2.0-only
"""Tests of the launcher's parts. Lists their names, or runs the one that is named."""
import io
import os
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import TestCase

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools" / "sim"))
from launcher import archive, cache, channel, devicetree, host, pictures  # noqa: E402
from launcher import kernels, products, results, verdict  # noqa: E402

expect = TestCase()


def test_cache_is_filled_once_for_each_recipe():
    os.environ["XDG_CACHE_HOME"] = "cache"
    made = []

    def create(folder):
        time.sleep(0.1)
        made.append(folder)

    with ThreadPoolExecutor(6) as pool:
        folders = set(pool.map(lambda n: cache.entry("x", n % 2, "x", create), range(6)))
    assert len(made) == 2 and set(made) == folders


def test_cache_forgets_an_interrupted_set_up():
    os.environ["XDG_CACHE_HOME"] = "cache"

    def interrupted(folder):
        (folder / "half").touch()
        raise KeyboardInterrupt

    with expect.assertRaises(KeyboardInterrupt):
        cache.entry("x", 1, "x", interrupted)
    folder = cache.entry("x", 1, "x", lambda folder: (folder / "whole").touch())
    assert (folder / "whole").exists() and not (folder / "half").exists()


def test_a_stock_kernel_is_the_newest_that_has_headers():
    packages = {f"linux-headers-{suffix}" for suffix in [
        "arm64", "6.1.0-9-arm64", "6.1.0-59-arm64", "6.1.0-60-cloud-arm64", "6.1.0-60-common",
        "6.12-arm64", "6.12.99+deb12-arm64", "6.12.122+deb12-arm64", "6.12.123+deb12-rt-arm64",
        "6.12.123+deb12-arm64-16k", "7.3.4+deb13-arm64"]} | {"linux-image-6.12.124+deb12-arm64"}
    assert [kernels.STOCK[name].release(packages) for name in ["6.1", "6.12", "latest"]] == [
        "6.1.0-59-arm64", "6.12.122+deb12-arm64", "7.3.4+deb13-arm64"]
    with expect.assertRaisesRegex(host.Failure, "bookworm has no linux-headers-6.12"):
        kernels.STOCK["amd64"].release(packages)


def test_only_stale_products_are_built():
    products.BUILD = Path("build")
    source = Path("source")
    builds = []

    def update(tools, build=builds.append):
        products.Product("x", [source], tools, build).update()
        return len(builds)

    source.write_text("1")
    assert [update("gcc"), update("gcc"), update("clang")] == [1, 1, 2]
    source.write_text("22")
    with expect.assertRaises(host.Failure):
        update("clang", lambda _: host.run("false"))
    assert update("clang") == 3


def test_mirror_is_debians_before_any_update():
    Path("lists").mkdir()
    Path("sources.list").write_text("deb http://vendor.invalid/debian bookworm main\n"
                                    "deb http://other.invalid/apt nodistro main\n"
                                    "deb http://safe.invalid/sec bookworm-security main\n"
                                    "deb http://near.invalid/d bookworm main\n"
                                    "deb http://near.invalid/d bookworm-updates main\n")
    here = Path.cwd()
    Path("apt.conf").write_text(f'Dir::Etc::sourcelist "{here}/sources.list";'
                                f'Dir::Etc::sourceparts "{here}/lists";'
                                f'Dir::State::lists "{here}/lists"; Dir::Cache "{here}";\n')
    os.environ.update(APT_CONFIG="apt.conf", EPAPER_MIRROR="", EPAPER_SECURITY_MIRROR="")
    assert archive.mirrors() == archive.Mirrors("http://near.invalid/d", "http://safe.invalid/sec")


def test_property_values():
    for setting, value in [("rotation=090", [90]), ("spi-max-frequency=0x10", [16]),
                           ("spi-3wire", []), ("new-glass=1", []), ("new-glass=0", None),
                           ("dc-gpios=", None), ("dc-gpios=none", None), ("ink=red", "red"),
                           ("busy-gpios=24,1", [24, 1]), ("firmware-name=7", "7"),
                           ("rotation=-90", [0xffffffa6]), ("linux,no-console", [])]:
        assert devicetree.parse_set(setting).value == value, setting
    for setting in ["rotation", "rotation=--90", "spi-max-frequency=-1", "rotation=1,2",
                    "vcom-millivolt=4294967296", "ink", "new-glass=2", "dc-gpios",
                    "dc-gpios=1,2,3", "=1"]:
        with expect.assertRaises(host.Failure, msg=setting):
            devicetree.parse_set(setting)


def test_kernel_warnings_are_told_from_errors():
    for line in ["WARNING: CPU: 0 PID: 1 at drivers/gpu/drm/drm_vblank.c:1",
                 "WARNING: possible circular locking dependency detected",
                 "BUG: KASAN: slab-use-after-free in f+0x1/0x2", "kernel BUG at mm/slub.c:1!",
                 "Internal error: Oops: 0000000096000004 [#1] SMP",
                 "UBSAN: shift-out-of-bounds in x.c:1:2",
                 "INFO: task kworker/0:1:9 blocked for more than 120 seconds.",
                 "epaper-ssd16xx spi0.0: [drm] *ERROR* flip_done timed out",
                 "kmemleak: 2 new suspected memory leaks (see /sys/kernel/debug/kmemleak)"]:
        assert verdict.kernel_warnings(f"[    1.5] {line}\n") == [f"the kernel warned: {line}"]
    for line in ["epaper-ssd16xx spi0.0: error -ETIMEDOUT: BUSY is stuck", "DEBUG: on",
                 "epaper: loading out-of-tree module taints kernel.",
                 "FAULT_INJECTION: forcing a failure."]:
        assert not verdict.kernel_warnings(f"[    1.5] {line}\n"), line


def test_broken_rules_fail_a_run():
    assert not verdict.broken_rules("violations 0\n", "warning advice: x\n")
    assert verdict.broken_rules("violations 1\n", "violation otp: x\n") == ["rule broken: otp: x"]
    assert verdict.broken_rules("violations 1\n", "") and verdict.broken_rules("", "")


def received(folder, *pieces):
    out = results.OutputFolder(Path(folder))
    out.clear([])
    boot, parcels = results.Results(out, pictures.Look()), channel.Parcels()
    for piece in pieces:
        for name, content in parcels.feed(piece):
            boot.receive(name, content)
    boot.close()
    return boot.notes, {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*")}


def stream_of(files):
    return b"".join(b"%d %s\0%s" % (len(content), name.encode(), content)
                    for name, content in files.items())


def test_a_cut_stream_is_no_result():
    stream = stream_of({"bus.txt": b"0" * 50, ".status": b"0"})
    assert received("whole", stream)[0] == {".status": "0"}
    for length in range(len(stream)):
        assert not received(f"cut{length}", stream[:length])[0]


def test_results_arrive_in_any_pieces():
    dump = b"P5\n2 1\n255\n\0\1"
    files = {"a b": b"1 x\0", "empty": b"", "mine.pgm": dump}
    stream = stream_of(files | {"snap.pgm": dump, "snap.stats": b"", "../outside": b"",
                                "glass.pgm": dump[:-1]})
    wanted = files | {"snap.png": pictures.pure(dump), "snap.stats": b""}
    for size in range(1, len(stream)):
        pieces = [stream[at:at + size] for at in range(0, len(stream), size)]
        assert received("out", *pieces)[1] == wanted, size
    assert not Path("outside").exists()


def real_picture(pure, *look):
    return Image.open(io.BytesIO(pictures.real(io.BytesIO(pure), pictures.Look(*look))))


def test_inks_have_their_pure_colours():
    pure = pictures.pure(b"P5\n9 1\n255\n" + bytes(range(9)))
    assert Image.open(io.BytesIO(pure)).tobytes().hex(" ", 3) == \
        "000000 ffffff 555555 aaaaaa ff0000 ffff00 00ff00 0000ff ff8000"
    assert real_picture(pure).tobytes() == pictures.real_palette("plain")[:27]


def test_sixteen_greys_keep_their_order():
    pure = pictures.pure(b"P5\n# grey16\n16 1\n255\n" + bytes(range(9, 25)))
    assert list(Image.open(io.BytesIO(pure)).convert("L").tobytes()) == list(range(0, 256, 17))
    real = list(real_picture(pure).convert("L").tobytes())
    assert real == sorted(set(real)), real


def test_each_kind_of_glass_has_its_own_black():
    blacks = set()
    for kind in ["plain", "spectra6", "acep"]:
        out = results.OutputFolder(Path(kind))
        out.clear([])
        dump = f"P5\n# {kind}\n1 1\n255\n\0".encode()
        results.Results(out, pictures.Look()).receive("glass.pgm", dump)
        assert Image.open(f"{kind}/glass.png").getpixel((0, 0)) == (0, 0, 0)
        blacks.add(Image.open(f"{kind}/glass-real.png").getpixel((0, 0)))
    assert len(blacks) == 3, blacks


def test_only_an_it8951_is_given_its_cable():
    def given(panel, model, *changes):
        value = devicetree.final_value([*devicetree.cable_vcom(panel, model), *changes],
                                       "vcom-millivolt")
        return value and value[0] - devicetree.CELL

    assert given("waveshare-6in-it8951", []) == -1530
    assert given("waveshare-6in-it8951", ["vcom=2330"]) == -2330
    assert given("waveshare-6in-it8951", [], devicetree.parse_unset("vcom-millivolt")) is None
    assert given("depg0213bn", ["vcom=2330"]) is None


def test_the_real_picture_is_as_the_client_drew_it():
    # The client's top left pixel, turned clockwise and then mirrored, on glass of 2x3.
    for mounting, place in [((0, False, False), (0, 0)), ((90, False, False), (1, 0)),
                            ((180, False, False), (1, 2)), ((270, False, False), (0, 2)),
                            ((90, True, False), (0, 0)), ((90, False, True), (1, 2))]:
        glass = Image.new("RGB", (2, 3), "white")
        glass.putpixel(place, (0, 0, 0))
        real = real_picture(pictures.encode(glass), devicetree.Mounting(*mounting)).convert("L")
        assert real.size == ((3, 2) if mounting[0] % 180 else (2, 3)), mounting
        assert real.getpixel((0, 0)) < 128, mounting


if len(sys.argv) == 1:
    print(*(name.removeprefix("test_") for name in dir() if name.startswith("test_")))
else:
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        globals()[f"test_{sys.argv[1]}"]()
