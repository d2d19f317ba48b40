# SPDX-License-Identifier: GPL-2.0-only
"""The installers' choice of kernels and jobs, and their advice, on made-up Raspberry Pis."""

import shutil
import subprocess

from harness import TOP

V6, V7, V7L, V8, PI5 = (f"6.12.47+rpt-rpi-{name}" for name in ("v6", "v7", "v7l", "v8", "2712"))


def install(root, with_headers, without=()):
    shutil.rmtree(root / "modules", ignore_errors=True)
    for kernel in (*with_headers, *without):
        (root / "modules" / kernel / "build").mkdir(parents=True)
    for kernel in with_headers:
        (root / "modules" / kernel / "build/Makefile").touch()


def ask(root, running, question, bits=64):
    script = f"""set -eu; . {TOP}/packaging/kernels.sh; getconf() {{ echo {bits}; }}
        running={running} machine=aarch64 modules=modules meminfo=meminfo model=model boot=.
        all_flavours=all; {question}"""
    return subprocess.check_output(["sh", "-c", script], cwd=root, text=True).strip()


def test_flavours(root):
    for kernel, flavour in ((V8, "rpi-v8"), (PI5, "rpi-2712"), ("6.1.0-rpi7-rpi-v8", "rpi-v8"),
                            (V8 + "-rt", "rpi-v8-rt"), ("6.1.0-37-arm64", "arm64"),
                            ("6.12.48+deb13-arm64-16k", "arm64-16k"), ("6.6.20-v7l+", "v7l+"),
                            ("6.8.0-1010-raspi", "raspi"), ("6.18.0", "")):
        assert ask(root, V8, f"flavour {kernel}") == flavour


def test_only_the_running_flavour_unless_asked(root):
    older, newer = "6.12.9+rpt-rpi-v8", "6.18.3+rpt-rpi-v8"
    install(root, [older, V8, newer, PI5])
    assert ask(root, V8, "kernels_to_build").split() == [V8, newer]
    assert ask(root, PI5, "kernels_to_build").split() == [PI5]
    assert len(ask(root, "6.1.0-37-amd64", "kernels_to_build").split()) == 4
    install(root, [older, PI5], [V8])
    assert ask(root, V8, "kernels_to_build") == ""
    (root / "all").touch()
    assert ask(root, V8, "kernels_to_build").split() == [older, PI5]


def test_jobs_fit_in_memory(root):
    for megabytes, most, jobs in ((90, 4, 1), (280, 4, 1), (330, 4, 2), (3500, 4, 4), (3500, 1, 1),
                                  (3500, 100, 23)):
        (root / "meminfo").write_text(f"MemTotal: 9999999 kB\nMemAvailable: {megabytes}000 kB\n")
        assert ask(root, V8, f"build_jobs {most}") == str(jobs)


def test_arm_64bit_is_advised_only_where_it_boots(root):
    for model, images, kernels, advised in (
            ("4 Model B", "7 7l 8", [V7, V7L], True), ("400", "7l", [V7L], True),
            ("4 Model B", "7 8", [V6, V7], False), ("4 Model B", "7 7l 8", [V7], False),
            ("5 Model B", "7 7l 8", [V7, V7L], False), ("500", "7l", [V7L], False),
            ("3 Model B", "7l", [V7L], False), ("Zero 2 W", "7 8", [V7], True)):
        install(root, kernels, [V8])
        (root / "model").write_text(f"Raspberry Pi {model} Rev 1.4\0")
        for image in root.glob("kernel*.img"):
            image.unlink()
        for image in images.split():
            (root / f"kernel{image}.img").touch()
        assert ask(root, V8, "kernels_to_build", 32) == ""
        advice = ask(root, V8, "explain_no_headers", 32)
        assert ("arm_64bit=0" in advice, "64-bit Raspberry Pi OS" in advice) == \
            (advised, not advised), (model, images)
    (root / "config.txt").write_text("kernel=kernel8.img\n")
    assert "arm_64bit" not in ask(root, V8, "explain_no_headers", 32)
    assert f"Install linux-headers-{V8}" in ask(root, V8, "explain_no_headers")


def test_dkms_follows_the_families(root):
    for name in ("dkms.conf", "kernels.sh"):
        shutil.copy(TOP / "packaging" / name, root)
    for file in ("a/panels.h", "core/other.h", "z9/panels.h"):
        (root / "drivers" / file).parent.mkdir(parents=True)
        (root / "drivers" / file).touch()
    said = subprocess.check_output(
        ["bash", "-c", f"parallel_jobs=1; . {root}/dkms.conf; "
         "echo ${BUILT_MODULE_NAME[*]} ${#DEST_MODULE_LOCATION[*]} ${MAKE[0]}"], text=True)
    assert said.startswith("epaper epaper-a epaper-z9 3 make -j1 ")
