# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The part of tests/system/run that runs in the guest, in each boot. Usage: guest.sh lite|desktop
set -u
# shellcheck source=tests/tap.sh
. ./tap.sh
# shellcheck source=tests/udev/seats.sh
. ./seats.sh

panel=/sys/bus/spi/devices/spi0.0

# eventually COMMAND...: logind and the getty follow in their own time.
eventually() {
	for _ in $(seq 300); do
		! "$@" >/dev/null 2>&1 || return 0
		sleep 0.5
	done
	"$@"
}

refreshes() {
	simctl settle
	simctl stats | awk '/^(full|partial)_refreshes/ { sum += $2 } END { print sum }'
}

has_prompt() {
	grep -qa 'login:' /dev/vcs1
}

boots_without_a_refresh() {
	same running "$(systemctl is-system-running || systemctl --failed)"
	eventually has_prompt
	same 0 "$(refreshes)"
}

has_seats() {
	same "$1" "$(loginctl list-seats --no-legend | sort | xargs)"
}

# A new logind goes by udev's database alone, as at a boot.
has_seats_anew() {
	systemctl reset-failed
	systemctl restart systemd-logind
	has_seats "$1"
}

holds_panel() {
	loginctl seat-status "$1" --full | grep "MASTER.* drm:$(basename "$(realpath /dev/epaper/spi0.0-card)")\$"
}

monitor_has_the_console() {
	grep -x 1 "$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind"
	echo 'on the monitor' >/dev/tty1
	monitor=/dev/fb$(awk '/virtio/ { print $1 }' /proc/fb)
	[ "$(tr -d '\0' <"$monitor" | wc -c)" != 0 ]
}

shows_the_picture() {
	epaperctl -d /dev/epaper/spi0.0-fb show picture.png
	simctl snap shown
}

stop() {
	killall "$1"
	eventually refused '' pidof "$1"
}

draws() {
	before=$(refreshes)
	trap 'stop '"$1" EXIT
	./demo-guest "$1" depg0213bn 122
	[ "$(refreshes)" -gt "$before" ]
	simctl snap "$1"
}

rebuilds_the_initramfs() {
	grep -r MODULES=dep /etc/initramfs-tools/conf.d
	initrd=/boot/initrd.img-$(uname -r)
	rm "$initrd"
	# A Lite image has no plymouth.
	rm /usr/share/initramfs-tools/hooks/plymouth
	update-initramfs -c -k "$(uname -r)"
	lsinitramfs "$initrd" >listing
	grep virtio_blk listing
	same "" "$(grep '/epaper.*\.ko' listing)"
}

has_its_waveform_and_rules() {
	same waveform.bin "$(tr -d '\0' <$panel/of_node/firmware-name)"
	same depg0213bn "$(cat $panel/panel)"
	same "" "$(dmesg | grep 'cannot load')"
	same "video video" "$(stat -Lc %G /dev/epaper/spi0.0-fb $panel/mode | xargs)"
}

a_late_monitor_gets_the_console() {
	modprobe virtio_gpu
	udevadm settle
	same ../fb0 "$(readlink /dev/epaper/spi0.0-fb)"
	monitor_has_the_console
}

is_off_the_desktop() {
	same seat-epaper "$(seat_of_panel)"
	has_seats seat0
	has_seats_anew seat0
	for device in "$panel"/drm/card* "$panel"/drm/card*/card* "$panel"/graphics/fb*; do
		same "" "$(property TAGS "$device" | tr : '\n' | grep -x 'seat\|master-of-seat')"
	done
}

# gets_seat SEAT SEATS RULE [NUMBER]
gets_seat() {
	given=$1 seats=$2
	shift 2
	has_seat "$given" "$@"
	has_seats_anew "$seats"
	holds_panel "$given"
}

stays_attached() {
	replay "$card"', ENV{ID_SEAT}="seat0"'
	loginctl attach seat1 "$panel"/drm/card*
	trap 'rm /etc/udev/rules.d/72-seat-*' EXIT
	gets_seat seat1 "seat0 seat1" ''
}

keeps_other_tags() {
	replay 'DRIVERS=="epaper*", TAG+="mine"'
	for device in /dev/epaper/spi0.0-fb /dev/epaper/spi0.0-card; do
		property CURRENT_TAGS $device | grep :mine: | grep :systemd:
	done
	eventually systemctl is-active "$(systemd-escape -p --suffix=device /dev/epaper/spi0.0-fb)"
}

# splash_paints yes|no [RULE]
splash_paints() {
	replay "${2-}"
	before=$(refreshes)
	plymouthd --debug --debug-file=/tmp/plymouth.log
	plymouth show-splash
	[ "$1" = no ] || eventually refreshed_since "$before"
	plymouth quit --wait
	grep "found DRM device /dev/dri/card0" /tmp/plymouth.log
	[ "$1" = yes ] || same "$before" "$(refreshes)"
}

refreshed_since() {
	[ "$(refreshes)" -gt "$1" ]
}

install_desktop() {
	replay
	printf '[Service]\nExecStart=/bin/true\n' >/etc/systemd/system/display-manager.service
}

case $1-$SIM_BOOT in
lite-1)
	check "boot text and the login prompt stay off the panel" boots_without_a_refresh
	check "alone, the panel is on seat0" holds_panel seat0
	check "fbi draws" draws fbi
	check "Weston draws" draws weston
	check "a rebuilt initramfs has no module of ours" rebuilds_the_initramfs
	check "a picture is shown" shows_the_picture
	;;
lite-2)
	check "the rebuilt initramfs boots without a refresh" boots_without_a_refresh
	check "the panel has its waveform file and its rules" has_its_waveform_and_rules
	;;
lite-3)
	check "so does the next boot" boots_without_a_refresh
	check "a monitor that comes after the panel gets the console" a_late_monitor_gets_the_console
	;;
desktop-1)
	check "the boot's splash and text stay off the panel" boots_without_a_refresh
	check "the monitor has the console" monitor_has_the_console
	check "beside a monitor there is only seat0" is_off_the_desktop
	check "plymouth leaves the panel alone" splash_paints no
	check "a user's own tags stay" keeps_other_tags
	check "a rule puts the panel on the desktop" gets_seat seat0 seat0 "$card"', ENV{ID_SEAT}="seat0"'
	check "there plymouth paints on it" splash_paints yes "$card"', ENV{ID_SEAT}="seat0"'
	check "a late rule gives it a seat" \
		gets_seat seat1 "seat0 seat1" "$card"', ENV{ID_SEAT}="seat1"' 99
	check "so does loginctl attach" stays_attached
	install_desktop
	check "a picture is shown" shows_the_picture
	;;
desktop-2)
	check "the next boot makes no refresh" boots_without_a_refresh
	check "with a desktop there is only seat0" is_off_the_desktop
	rm /etc/systemd/system/display-manager.service
	replay "$card"', ENV{ID_SEAT}="seat-epaper"'
	check "a rule that keeps the panel off makes no seat" is_off_the_desktop
	;;
esac

case $1-$SIM_BOOT in
lite-3 | desktop-2) systemctl poweroff ;;
*) systemctl reboot ;;
esac
