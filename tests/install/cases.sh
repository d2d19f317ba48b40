# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Usage: cases.sh deb|make CASE [ARGUMENT]...
# Runs one step of tests/install/run, inside its root and in a fresh clone.
set -eu
. tests/tap.sh

way=$1
shift
# One way gets the boot partition of today's Raspberry Pi OS, the other that of older ones.
case $way in
deb) boot=/boot/firmware prefix=/usr ;;
make) boot=/boot prefix=/usr/local ;;
esac

install_saying() {
	case $way in
	deb) apt-get install -y --reinstall ./*.deb ;;
	make) make install ;;
	esac >install.log 2>&1 || { cat install.log && false; }
	grep "^$1" install.log
}

users_files() {
	cksum "$boot/config.txt" "$boot/overlays/epaper-of-the-user.dtbo"
}

install_first() {
	mkdir -p "$boot/overlays"
	echo dtparam=spi=on >"$boot/config.txt"
	echo other >"$boot/overlays/epaper-of-the-user.dtbo"
	users_files >boot.before
	# No package can depend on the right headers, but "make install" must find them.
	[ "$way" = make ] || apt-get install -y "linux-headers-$(dpkg --print-architecture)"
	install_saying "Next: add dtoverlay=epaper-NAME to $boot/config.txt"
}

# has_modules KERNELS: each has every module, and finds a family's by a panel's name.
has_modules() {
	same "$1" "$(dkms status epaper | grep -c ': installed')"
	for build in /lib/modules/*/build; do
		kernel=$(echo "$build" | cut -d/ -f4)
		for pair in depg0213bn:ssd16xx gdew027w3:uc81xx htew075c21:uc8159; do
			same "epaper_${pair#*:}" "$(modprobe -S "$kernel" -R "spi:${pair%:*}")"
		done
		modinfo -k "$kernel" -F vermagic epaper | grep -F "$kernel "
	done
}

has_overlays() {
	for source in dt-bindings/overlays/epaper-*.dts; do
		name=$(basename "$source" .dts).dtbo
		cmp "$prefix/share/epaper/overlays/$name" "$boot/overlays/$name"
	done
}

has_files() {
	has_overlays
	same dtparam=spi=on "$(cat "$boot/config.txt")"
	# dpkg could not upgrade a file that it owned on FAT.
	refused "no path found" dpkg -S "$boot/overlays/*"
	cmp packaging/72-epaper.rules "$prefix/lib/udev/rules.d/72-epaper.rules"
	ls "$prefix/share/man/man1/epaperctl.1"*
	epaperctl --version | grep -F "$(dkms status epaper | sed -n '1s|.*/\(.*\), .*, .*|\1|p')"
}

# upgrade_kernel SUITE FLAVOUR
upgrade_kernel() {
	rm "$boot/overlays/epaper-depg0213bn.dtbo"
	apt-get install -y -t "$1" "linux-image-$2" "linux-headers-$2"
	has_modules 2
}

refuses_other_way() {
	case $way in
	deb) refused "apt-get purge epaper-dkms" make install ;;
	make) refused "make uninstall" dpkg -i epaper-dkms_*.deb ;;
	esac
	has_modules 2
}

keeps_working_modules() {
	cp -r . /tmp/broken
	echo '#error broken' >>/tmp/broken/drivers/core/engine/engine.c
	refused "the installed ones are unchanged" make -C /tmp/broken install
	rm -r /tmp/broken
	has_modules 2
}

install_again() {
	echo dtoverlay=epaper-depg0213bn >>"$boot/config.txt"
	users_files >boot.before
	install_saying "Next: reboot"
	has_overlays
}

upgrades_in_place() {
	install_again
	has_modules 2
}

passes_over_unfit_kernel() {
	set -- /lib/modules/*/build
	# Which of the two DKMS reads depends on its version.
	sed -i /^CONFIG_SPI_MASTER=/d "$1/.config" "$1/include/config/auto.conf"
	install_again
	same 1 "$(dkms status epaper | grep -c ': installed')"
}

leaves_nothing() {
	case $way in
	deb) apt-get purge -y epaper-dkms epaperctl ;;
	make) make uninstall ;;
	esac
	same "" "$(dkms status)"
	same "$(cat boot.before)" "$(cksum "$boot/config.txt" "$boot"/overlays/*)"
	same "" "$(find / -xdev \( -path /mnt -o -path /boot \) -prune -o -iname '*epaper*' -print)"
	same "" "$(grep -ls epaper /lib/modules/*/modules.*)"
	same "" "$(find /usr/local -type f -o -name udev -o -name man1)"
}

"$@"
