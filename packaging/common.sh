# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the scripts that source this use its variables
# Shared by the scripts beside it, which it moves to the top of the source.

cd "$(dirname "$0")/.." || exit
umask 022
# The options of the make that called us are not meant for DKMS or debhelper.
unset MAKEFLAGS MFLAGS MAKELEVEL

version=$(sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)

# Every file and directory that "make install" has created, parents first.
manifest=/var/lib/epaper.installed

die() {
	echo "$*" >&2
	exit 1
}

need_root() {
	[ "$(id -u)" = 0 ] || die "this changes the system; run: sudo make $1"
}

# Prints the packages that building needs, less those for building packages.
build_packages() {
	sed -n '/^Build-Depends:/,/^[^ ]/s/^ \([a-z0-9.+-]*\).*/\1/p' debian/control |
		grep -v '^debhelper\|^dh-'
}

reload_udev() {
	[ ! -S /run/udev/control ] || udevadm control --reload || true
}

reload_systemd() {
	[ ! -d /run/systemd/system ] || systemctl daemon-reload || true
}

# Undoes an earlier "make install", whichever version and prefix it had.
remove_installed() {
	sed -n 's|^/usr/src/epaper-\([^/]*\)$|epaper/\1|p' "$manifest" | while read -r module; do
		[ -z "$(dkms status "$module")" ] || dkms remove "$module" --all
	done
	grep '/boot-overlays$' "$manifest" | while read -r script; do
		[ ! -x "$script" ] || "$script" remove
	done
	tac "$manifest" | while read -r path; do
		if [ -d "$path" ]; then
			case $path in */dist-packages/epaperctl*) rm -rf "$path/__pycache__" ;; esac
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done
	rm "$manifest"
}
