# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The part of tests/udev/run that runs in the guest.
set -u
# shellcheck source=tests/tap.sh
. ./tap.sh

devices=/sys/bus/spi/devices
local_rules=/etc/udev/rules.d/70-local.rules

as_user() {
	setpriv --reuid=1000 --regid=1000 "$@"
}

# replay [RULE]: goes through the events of a boot again, with the rule as the user's own.
replay() {
	mkdir -p "${local_rules%/*}"
	echo "${1-}" >$local_rules
	udevadm control --reload
	udevadm trigger --action=add -s spi -s graphics -s drm
	udevadm settle
}

rebind() {
	driver=$(realpath "$devices/$1/driver")
	echo "$1" >"$driver/unbind"
	echo "$1" >"$driver/bind"
	udevadm settle
}

panel_behind() {
	cat "/sys/class/$1/$(basename "$(realpath "/dev/epaper/$2")")/device/panel"
}

names_follow_the_address() {
	same "spi0.0-card spi0.0-fb spi0.1-card spi0.1-fb" "$(cd /dev/epaper && echo *)"
	same depg0213bn "$(panel_behind graphics spi0.0-fb)"
	same depg0213bn "$(panel_behind drm spi0.0-card)"
	same gdew027w3 "$(panel_behind graphics spi0.1-fb)"
	same gdew027w3 "$(panel_behind drm spi0.1-card)"
}

names_survive_a_swap() {
	before=$(readlink /dev/epaper/spi0.0-fb)
	# The panel that binds first gets fb0.
	[ "$before" = ../fb0 ] && order="spi0.1 spi0.0" || order="spi0.0 spi0.1"
	for device in $order; do
		echo "$device" >"$devices/$device/driver/unbind"
	done
	for device in $order; do
		echo "$device" >/sys/bus/spi/drivers_probe
	done
	udevadm settle
	same "$before" "$(readlink /dev/epaper/spi0.1-fb)"
	names_follow_the_address
}

video_owns_the_writable_files() {
	wanted=$(grep -B1 '(RW)\|(WO)' sysfs-driver-epaper | sed -n 's|^What:.*/||p' | sort)
	found=$(find $devices/spi0.0/ -maxdepth 1 -group video -perm -020 | sed 's|.*/||' | sort)
	same "$wanted" "$found"
}

video_may_control() {
	for device in spi0.0 spi0.1; do
		as_user --groups=video epaperctl -d /dev/epaper/$device-fb clear
		as_user --groups=video epaperctl -d /dev/epaper/$device-card set full_every 7
		same 7 "$(cat $devices/$device/full_every)"
	done
}

others_may_not() {
	for file in $devices/spi0.0/mode /dev/epaper/spi0.0-fb /dev/epaper/spi0.0-card; do
		refused "Permission denied" as_user --clear-groups dd if=/dev/null of="$file"
	done
}

a_rule_makes_settings_last() {
	replay 'SUBSYSTEM=="spi", KERNEL=="spi0.1", DRIVER=="epaper*", ATTR{full_every}="30"'
	rebind spi0.0
	rebind spi0.1
	same "120 30" "$(cat $devices/spi0.[01]/full_every | xargs)"
}

# has_seat SEAT [RULE]
has_seat() {
	replay "${2-}"
	properties=$(udevadm info --query=property /dev/epaper/spi0.0-card)
	seat=$(echo "$properties" | sed -n 's/^ID_SEAT=//p')
	same "$1" "${seat:-seat0}"
	[ "$1" = seat0 ] || same "" "$(echo "$properties" | grep '^CURRENT_TAGS=.*master-of-seat')"
}

# The guest has no driver for a monitor, so the list of framebuffers is made up.
with_monitor() {
	{ cat /proc/fb && echo "2 vc4drmfb"; } >/tmp/fb
	mount --bind /tmp/fb /proc/fb
	trap 'umount /proc/fb' EXIT
	"$@"
}

with_desktop() {
	mkdir -p /etc/systemd/system
	touch /etc/systemd/system/display-manager.service
	trap 'rm /etc/systemd/system/display-manager.service' EXIT
	"$@"
}

card='SUBSYSTEM=="drm", DRIVERS=="epaper*"'
# What systemd's 71-seat.rules does, which the guest lacks.
master="$card"', TAG+="master-of-seat"'

udevadm settle
check "each panel has names by its SPI address" names_follow_the_address
check "the video group owns just the files that the ABI calls writable" \
	video_owns_the_writable_files
check "the video group draws and changes settings" video_may_control
check "other users do not" others_may_not
check "the names stay when the numbers swap" names_survive_a_swap
check "the permissions return when the driver binds again" video_owns_the_writable_files
check "a rule makes one panel's settings last" a_rule_makes_settings_last
check "alone, a panel is on seat0" has_seat seat0
check "beside a monitor it is not" with_monitor has_seat seat-epaper "$master"
check "with a desktop installed it is not" with_desktop has_seat seat-epaper "$master"
check "a rule puts it on the desktop" with_monitor has_seat seat0 "$card"', ENV{ID_SEAT}="seat0"'
check "a rule keeps it off for good" has_seat seat-epaper "$master"', ENV{ID_SEAT}="seat-epaper"'
finish
