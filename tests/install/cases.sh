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
	make) make install PANEL="${panel-}" ;;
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
	install_saying "Next: .sudo epaperctl setup NAME., which adds the panel to $boot/config.txt"
	grep 'half an hour' install.log
}

# has_modules KERNELS: each has every module, and finds a family's by a panel's name.
has_modules() {
	same "$1" "$(dkms status epaper | grep -c ': installed')"
	for build in /lib/modules/*/build; do
		kernel=$(echo "$build" | cut -d/ -f4)
		for pair in depg0213bn:ssd16xx gdew027w3:uc81xx htew075c21:uc8159; do
			same "epaper_${pair#*:}" "$(modprobe -S "$kernel" -R "spi:${pair%:*}")"
		done
		for panels in drivers/*/panels.h; do
			modinfo -k "$kernel" -n "epaper-$(basename "${panels%/*}")"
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

has_units() {
	for source in packaging/systemd/*.service packaging/systemd/*.timer; do
		sed "s|@PREFIX@|$prefix|g" "$source" | cmp - "$prefix/lib/systemd/system/${source##*/}"
	done
	[ -x "$prefix/libexec/epaper/screenshot" ]
	same "" "$(find /etc -path '/etc/systemd/*' -name 'epaper*')"
	# As "systemctl enable" does. The link must not outlast the unit.
	mkdir -p /etc/systemd/system/multi-user.target.wants
	ln -s "$prefix/lib/systemd/system/epaper-poweroff.service" \
		/etc/systemd/system/multi-user.target.wants
}

has_files() {
	has_overlays
	same dtparam=spi=on "$(cat "$boot/config.txt")"
	# dpkg could not upgrade a file that it owned on FAT.
	refused "no path found" dpkg -S "$boot/overlays/*"
	cmp packaging/72-epaper.rules "$prefix/lib/udev/rules.d/72-epaper.rules"
	has_units
	ls "$prefix/share/man/man1/epaperctl.1"*
	package=/usr/lib/python3/dist-packages/epaperctl
	diff -r -x __pycache__ tools/python/epaperctl $package
	# Python leaves these, and they must not outlast the package.
	install -D /dev/null $package/hook/__pycache__/sitecustomize.pyc
	epaperctl --version | grep -F "$(dkms status epaper | sed -n '1s|.*/\(.*\), .*, .*|\1|p')"
}

# as_if_running KERNEL COMMAND...: that kernel is installed, without headers, and runs.
as_if_running() {
	mkdir -p /tmp/bin "/lib/modules/$1"
	printf '#!/bin/sh\n[ "$*" != -r ] || exec echo %s\nexec /usr/bin/uname "$@"\n' "$1" \
		>/tmp/bin/uname
	chmod +x /tmp/bin/uname
	status=0
	(shift && PATH=/tmp/bin:$PATH "$@") || status=$?
	rmdir "/lib/modules/$1"
	return $status
}

builds_only_the_running_flavour() {
	module=$(dkms status epaper | sed -n '1s/,.*//p')
	cp -a "/lib/modules/$(fit_kernel)" /lib/modules/6.12.0+rpt-rpi-2712
	said=$(as_if_running 6.12.0+rpt-rpi-v8 dkms build "$module" -k 6.12.0+rpt-rpi-2712 2>&1 ||
		echo "status $?")
	rm -r /lib/modules/6.12.0+rpt-rpi-2712
	echo "$said"
	echo "$said" | grep -qx 'status 77'
}

stops_before_building() {
	refused "did you mean waveshare-7in5-v2" make install PANEL=wavshare-7in5-v2
	mv "$boot/config.txt" config.kept
	refused "epaperctl overlay" make install PANEL=waveshare-7in5-v2
	echo '# Set parameters in /etc/default/raspi-firmware-custom.' >"$boot/config.txt"
	refused "plain Debian" make install PANEL=waveshare-7in5-v2
	mv config.kept "$boot/config.txt"
	refused "6.12.0+rpt-rpi-v8 has no headers" as_if_running 6.12.0+rpt-rpi-v8 make install
	has_modules 1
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
	if [ "$way" = deb ]; then
		echo dtoverlay=epaper-depg0213bn >>"$boot/config.txt"
		users_files >boot.before
		install_saying "Next: reboot"
	else
		panel="epd7in5_V2 rotation=180"
		install_saying "Next: sudo reboot"
		same "dtparam=spi=on dtoverlay=epaper-waveshare-7in5-v2,rotation=180,console=off" \
			"$(xargs <"$boot/config.txt")"
		users_files >boot.before
	fi
	has_overlays
	[ -e /etc/systemd/system/multi-user.target.wants/epaper-poweroff.service ]
}

upgrades_in_place() {
	install_again
	has_modules 2
}

make_a_kernel_unfit() {
	set -- /lib/modules/*/build
	# Which of the two DKMS reads depends on its version.
	sed -i /^CONFIG_SPI_MASTER=/d "$1/.config" "$1/include/config/auto.conf"
}

passes_over_unfit_kernel() {
	make_a_kernel_unfit
	install_again
	same 1 "$(dkms status epaper | grep -c ': installed')"
}

fit_kernel() {
	dkms status epaper | sed -n 's/^[^,]*, \([^,]*\),.*: installed.*/\1/p'
}

modules_in_initramfs() {
	lsinitramfs "/boot/initrd.img-$(fit_kernel)" >/tmp/listing
	grep -c '/epaper.*\.ko' /tmp/listing || true
}

# Prints "OVERLAY PARAMETER" for each on the boot partition.
parameters() {
	for overlay in "$prefix"/share/epaper/overlays/*.dtbo; do
		fdtget -p "$boot/overlays/${overlay##*/}" /__overrides__ | sed "s|^|${overlay##*/} |"
	done | sort
}

owners_files() {
	cksum /etc/udev/rules.d/70-local.rules /lib/firmware/own.bin "$boot/config.txt"
}

# The last release, with all that its manual lets an owner add, and its modules in an initramfs.
install_release() {
	make_a_kernel_unfit
	apt-get install -y initramfs-tools device-tree-compiler
	(cd release && install_saying Next)
	mkdir -p /etc/udev/rules.d /lib/firmware
	grep -h '^SUBSYSTEM' release/Documentation/install.md >/etc/udev/rules.d/70-local.rules
	epaperctl waveform build release/tests/epaperctl/samples/ssd1680.txt /lib/firmware/own.bin
	printf '%s\n' dtoverlay=epaper-waveshare-7in5-bc,spi0-1,rotation=180,ink=yellow \
		dtparam=dc-gpio=13,reset-gpio=5,busy-gpio=6,no-power \
		dtoverlay=epaper-depg0213bn,waveform=own.bin >"$boot/config.txt"
	parameters >parameters.before
	owners_files >owners.before

	printf 'MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\n' >/etc/initramfs-tools/conf.d/quick
	echo epaper-ssd16xx >>/etc/initramfs-tools/modules
	update-initramfs -c -k "$(fit_kernel)"
	same 2 "$(modules_in_initramfs)"
}

upgrades_release() {
	install_saying "Next: reboot"
	version=$(epaperctl --version | cut -d' ' -f2)
	same "$(sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)" "$version"
	dpkg --compare-versions "$version" gt 0.1.0
	same "epaper/$version" "$(dkms status | cut -d, -f1)"
	same "/usr/src/epaper-$version" "$(echo /usr/src/epaper-*)"
	modinfo -k "$(fit_kernel)" -n epaper
	has_overlays
	cmp packaging/72-epaper.rules "$prefix/lib/udev/rules.d/72-epaper.rules"
}

keeps_the_owners_files_working() {
	same "$(cat owners.before)" "$(owners_files)"
	same "" "$(parameters | comm -13 - parameters.before)"
	epaperctl waveform dump /lib/firmware/own.bin | epaperctl waveform build - /tmp/again.bin
	cmp /lib/firmware/own.bin /tmp/again.bin
	# Debian 12's udev cannot check rules.
	! udevadm --help | grep -q verify || udevadm verify --no-style /etc/udev/rules.d/70-local.rules
}

leaves_the_initramfs() {
	same 0 "$(modules_in_initramfs)"
	grep -qx init /tmp/listing
}

sets_up_and_names_what_is_left() {
	epaperctl setup epd7in5_V2 rotation=90
	remove >removal.log
	grep "config.txt:1: dtoverlay=epaper-waveshare-7in5-bc" removal.log
	grep "config.txt:2: dtparam=dc-gpio" removal.log
	grep "config.txt:3: dtoverlay=epaper-waveshare-7in5-v2,rotation=90,console=off" removal.log
	users_files >boot.before
	is_gone
}

remove() {
	case $way in
	deb) apt-get purge -y epaper-dkms epaperctl ;;
	make) make uninstall ;;
	esac
}

is_gone() {
	same "" "$(dkms status)"
	same "$(cat boot.before)" "$(cksum "$boot/config.txt" "$boot"/overlays/*)"
	same "" "$(find / -xdev \( -path /mnt -o -path /boot \) -prune -o -iname '*epaper*' -print)"
	same "" "$(grep -ls epaper /lib/modules/*/modules.*)"
	same "" "$(find /usr/local -type f -o -name udev -o -name man1)"
}

leaves_nothing() {
	remove
	is_gone
}

"$@"
