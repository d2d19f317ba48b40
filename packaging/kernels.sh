# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Which kernels get the modules, and how many compilers fit. dkms.conf and the installers read it.

running=$(uname -r)
machine=$(uname -m)
modules=/lib/modules
meminfo=/proc/meminfo
model=/proc/device-tree/model
boot=/boot/firmware
[ -e $boot/config.txt ] || boot=/boot
# Where this file exists, every flavour gets the modules, for a card that moves between boards.
all_flavours=/etc/dkms/epaper.all-flavours

# 6.12.47+rpt-rpi-v8 and 6.1.0-rpi7-rpi-v8 are rpi-v8; 6.1.0-37-arm64 is arm64.
flavour() {
	echo "$1" | sed -E 's/^[^-]*-?((rpi|rc)?[0-9][^-]*-)?//'
}

installed_kernels() {
	for folder in "$modules"/*/; do
		[ ! -d "$folder" ] || basename "$folder"
	done | sort -V
}

has_headers() {
	[ -e "$modules/$1/build/Makefile" ]
}

# is_wanted FLAVOUR: it is the running one. In an image that is being built, none is, so all are.
is_wanted() {
	[ ! -e "$all_flavours" ] && [ "$1" != "$(flavour "$running")" ] || return 0
	for kernel in $(installed_kernels); do
		[ "$(flavour "$kernel")" != "$(flavour "$running")" ] || return 1
	done
}

is_older() {
	[ "$(printf '%s\n' "$1" "$running" | sort -V | tail -n 1)" != "$1" ]
}

# Those that a reboot may bring up, and that have headers.
kernels_to_build() {
	for candidate in $(installed_kernels); do
		if [ ! -e "$all_flavours" ] && [ -d "$modules/$running" ] && is_older "$candidate"; then
			continue
		elif has_headers "$candidate" && is_wanted "$(flavour "$candidate")"; then
			echo "$candidate"
		fi
	done
}

# build_jobs MOST: a compiler takes about 100 MB, and swapping to a card is slower than waiting.
build_jobs() {
	awk -v most="$1" '/^MemAvailable:/ { jobs = int($2 / 150000) }
		END { print (jobs < 1 ? 1 : jobs < most + 0 ? jobs : most) }' "$meminfo"
}

tell_duration() {
	echo "Building the modules. Each kernel takes about a minute on a Pi 5," \
		"and may take half an hour on a Zero W."
}

is_32_bit_system_on_64_bit_kernel() {
	[ "$(getconf LONG_BIT)" = 32 ] && [ -d "$modules/$running" ] &&
		case $machine in aarch64 | armv8l) ;; *) false ;; esac
}

# Without that kernel and its modules, or with another named in config.txt,
# arm_64bit=0 would stop the board from booting.
can_boot_32_bits() {
	case $(tr -d '\0' 2>/dev/null <"$model") in
	*"Pi 4"* | *"Compute Module 4"*) set -- 7l ;;
	*"Pi 2"* | *"Pi 3"* | *"Compute Module 3"* | *"Zero 2"*) set -- 7 ;;
	*) return 1 ;;
	esac
	[ -e "$boot/kernel$1.img" ] && ! grep -Eqs '^\s*(kernel|os_prefix)=' "$boot"/*.txt &&
		installed_kernels | grep -Eq -- "-v$1\+?\$"
}

explain_no_headers() {
	if ! is_32_bit_system_on_64_bit_kernel; then
		echo "The kernel $running has no headers, so no modules can be built for it." \
			"Install linux-headers-$running; if there is no such package," \
			"run \"sudo apt-get full-upgrade\" and reboot."
		return
	fi
	echo "This is a 32-bit system with a 64-bit kernel, for which it cannot build modules."
	if can_boot_32_bits; then
		echo "Put arm_64bit=0 at the top of $boot/config.txt, in place of any arm_64bit=1," \
			"reboot, and install again."
	else
		echo "It cannot start a 32-bit kernel on this board: install the 64-bit Raspberry Pi OS."
	fi
}
