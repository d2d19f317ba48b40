# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages for any suite and architecture, without root or the host's apt state."""
import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache as memoise
from pathlib import Path

from . import cache
from .host import JOBS, Failure, need, run, write

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
DEBIAN_SUITE = re.compile(r"(bookworm|trixie|forky|sid|(old|un)*stable|testing)(-[a-z]+)?")
UNWANTED_FOLDERS = ["usr/share/doc", "usr/share/man", "usr/share/info", "usr/share/locale"]

# Read after the host's configuration, whose proxies apply but whose hooks and pins must not.
APT_CONFIG = """\
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Architectures;
APT::Architecture "{architecture}";
APT::Architectures {{ "{architecture}"; }};
APT::Default-Release "{preferred}";
APT::Install-Recommends "false";
APT::Install-Suggests "false";
APT::Sandbox::User "root";
APT::Update::Error-Mode "any";
Acquire::Languages "none";
Acquire::Retries "3";
Dir::State "{state}";
Dir::State::lists "lists";
Dir::State::status "{state}/status";
Dir::Cache "{state}";
Dir::Cache::archives "archives";
Dir::Cache::pkgcache "pkgcache.bin";
Dir::Etc::sourcelist "{state}/sources.list";
Dir::Etc::sourceparts "{state}/empty";
Dir::Etc::preferences "{state}/empty/preferences";
Dir::Etc::preferencesparts "{state}/empty";
"""


@dataclass(frozen=True)
class Mirrors:
    main: str
    security: str


def host_architecture() -> str:
    machine = os.uname().machine
    known = {"x86_64": "amd64", "aarch64": "arm64"}
    if machine not in known:
        raise Failure(f"cannot run on {machine}; the choices are {', '.join(known)}")
    return known[machine]


def host_sources(*options: str) -> list[list[str]]:
    listing = run("apt-get", "indextargets", *options, "--format",
                  "$(REPO_URI)|$(RELEASE)|$(ORIGIN)", "Identifier: Packages", "Component: main")
    return [line.split("|") for line in listing.splitlines()]


def debian_sources() -> list[tuple[str, str]]:
    """The address and suite of those of the host's apt sources that are Debian's."""
    found = [(uri, suite) for uri, suite, origin in host_sources() if origin == "Debian"]
    if found:
        return found
    # Before the first `apt-get update` only names tell. Others use Debian's suite names too,
    # but have no -updates suite, so a source with one comes first.
    found = [(uri, suite) for uri, suite, _ in host_sources("--no-release-info")
             if DEBIAN_SUITE.fullmatch(suite)]
    return sorted(found, key=lambda source: (not source[1].endswith("-updates"),
                                             not source[0].endswith("/debian/")))


@memoise
def mirrors() -> Mirrors:
    main, security = (os.environ.get(name, "").rstrip("/")
                      for name in ["EPAPER_MIRROR", "EPAPER_SECURITY_MIRROR"])
    for uri, suite in debian_sources():
        if suite.endswith("-security"):
            security = security or uri.rstrip("/")
        else:
            main = main or uri.rstrip("/")
    if not main:
        raise Failure("apt has no Debian source: add one, or set EPAPER_MIRROR to a mirror's URL")
    return Mirrors(main, security or f"{main}-security")


@dataclass(frozen=True)
class Archive:
    """The packages of one suite, for one architecture."""

    suite: str
    architecture: str

    def unpack(self, packages: Iterable[str], root: Path) -> None:
        """Unpacks just these packages."""
        with self._apt() as config, tempfile.TemporaryDirectory(dir=root) as debs:
            run("apt-get", "-c", config, "download", *packages, cwd=Path(debs))
            extract(Path(debs), root)

    def unpack_with_dependencies(self, packages: Iterable[str], root: Path, *,
                                 known_to_dpkg: bool = False) -> None:
        """Unpacks the packages and all they depend on. Their scripts do not run."""
        with self._apt() as config, tempfile.TemporaryDirectory(dir=root) as debs:
            run("apt-get", "-c", config, "-o", f"Dir::Cache::archives={debs}", "--yes",
                "--download-only", "install", *packages)
            extract(Path(debs), root)
            if known_to_dpkg:
                register(Path(debs), root)

    def install_order(self, packages: Iterable[str]) -> list[str]:
        """The packages and all they depend on, in the order in which apt would set them up."""
        with self._apt() as config:
            plan = run("apt-get", "-c", config, "--simulate", "install", *packages)
        return re.findall(r"^Conf ([^ :]+)", plan, re.MULTILINE)

    def names(self, prefix: str) -> set[str]:
        """The packages whose names begin like this."""
        with self._apt() as config:
            return set(run("apt-cache", "-c", config, "pkgnames", prefix).split())

    def dependencies(self, package: str, wanted: re.Pattern[str]) -> set[str]:
        """The wanted packages that can be reached from this one through wanted ones."""
        found: set[str] = set()
        pending = [package]
        with self._apt() as config:
            while pending:
                record = run("apt-cache", "-c", config, "show", "--no-all-versions", pending.pop())
                depends = "".join(re.findall(r"^Depends:(.*)", record, re.MULTILINE))
                names = set(filter(wanted.match, re.findall(r"(?:^|,) ([^ ,:]+)", depends)))
                pending += names - found
                found |= names
        return found

    def sources_list(self) -> str:
        suites = dict.fromkeys([self.suite.removesuffix("-backports"), self.suite], mirrors().main)
        # The only place where Debian 12 has Linux 6.12.
        if self.suite == "bookworm":
            suites["bookworm-security"] = mirrors().security
        return "".join(f"deb [signed-by={KEYRING}] {uri} {suite} main\n"
                       for suite, uri in suites.items())

    @contextmanager
    def _apt(self) -> Iterator[Path]:
        """Yields the configuration of a private apt whose package lists are current."""
        state = cache.home() / f"apt-{self.suite}-{self.architecture}"
        with cache.locked(state):
            yield update(self, state)


@memoise
def update(archive: Archive, state: Path) -> Path:
    need("debian-archive-keyring")
    for folder in ["lists/partial", "archives/partial", "empty"]:
        (state / folder).mkdir(parents=True, exist_ok=True)
    preferred = archive.suite if archive.suite.endswith("-backports") else ""
    write(state / "status", "")
    write(state / "sources.list", archive.sources_list())
    write(state / "apt.conf", APT_CONFIG.format(architecture=archive.architecture, state=state,
                                                preferred=preferred))
    run("apt-get", "-c", state / "apt.conf", "-q", "update")
    return state / "apt.conf"


def extract(debs: Path, root: Path) -> None:
    excludes = [f"--exclude=./{folder}" for folder in UNWANTED_FOLDERS]

    def extract_one(deb: Path) -> None:
        run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x "$@"', deb,
            "-C", root, "--keep-directory-symlink", "--no-same-owner", "-p", *excludes)

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(extract_one, debs.glob("*.deb")))


def register(debs: Path, root: Path) -> None:
    """Writes dpkg's database, which holds the install scripts and which they consult.

    The lists of files stay empty. That spares the emulated CPU minutes of compiling Python.
    """
    database = root / "var/lib/dpkg"
    for folder in ["alternatives", "info", "triggers", "updates"]:
        (database / folder).mkdir(parents=True, exist_ok=True)
    records = []
    for deb in debs.glob("*.deb"):
        control = debs / deb.stem
        run("dpkg-deb", "--control", deb, control)
        record = (control / "control").read_text().strip()
        fields = dict(re.findall(r"^(\S+): (.*)", record, re.MULTILINE))
        name = fields["Package"]
        if fields.get("Multi-Arch") == "same":
            name += f":{fields['Architecture']}"
        for file in control.iterdir():
            file.rename(database / "info" / f"{name}.{file.name}")
        write(database / "info" / f"{name}.list", "")
        records.append(f"{record}\nStatus: install ok installed\n\n")
    write(database / "info/format", "1\n")
    write(database / "status", "".join(records))


def merge_usr(root: Path) -> None:
    """Prepares an empty root so that /bin, /sbin and /lib are their namesakes in /usr."""
    for name in ["bin", "sbin", "lib"]:
        (root / "usr" / name).mkdir(parents=True)
        (root / name).symlink_to(f"usr/{name}")


def confine_links(root: Path) -> None:
    """Makes absolute links relative, so that on the host they lead to root's own files."""
    for link in [path for path in root.rglob("*") if path.is_symlink()]:
        target = link.readlink()
        if target.is_absolute():
            link.unlink()
            link.symlink_to(os.path.relpath(root / target.relative_to("/"), link.parent))
