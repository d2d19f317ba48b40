# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The part of tests/udev/run that runs in the guest.
set -u
# shellcheck source=tests/tap.sh
. ./tap.sh
# shellcheck source=tests/udev/seats.sh
. ./seats.sh

devices=/sys/bus/spi/devices

as_user() {
	setpriv --reuid=1000 --regid=1000 "$@"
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

video_may_turn_it() {
	as_user --groups=video sh -c "cd $devices/spi0.0 && echo 90 >rotation && echo 5 >margins"
	same 240x112 "$(cat $devices/spi0.0/size)"
}

each_is_a_unit_while_bound() {
	for device in $devices/spi0.1 /dev/epaper/spi0.1-fb /dev/epaper/spi0.1-card; do
		property CURRENT_TAGS "$device" | grep :systemd:
	done
	same "/dev/epaper /dev/epaper/spi0.1" "$(property SYSTEMD_ALIAS $devices/spi0.1 | xargs)"
	echo spi0.1 >$devices/spi0.1/driver/unbind
	udevadm settle
	tags=$(property CURRENT_TAGS $devices/spi0.1)
	echo spi0.1 >/sys/bus/spi/drivers_probe
	udevadm settle
	same "" "$tags"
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

with_monitor() {
	modprobe virtio_gpu
	trap 'rmmod virtio_gpu; udevadm settle' EXIT
	"$@"
}

# No event is replayed: the monitor's own moves the panel.
leaves_for_a_late_monitor() {
	udevadm settle
	same seat-epaper "$(seat_of_panel)"
}

udevadm settle
check "each panel has names by its SPI address" names_follow_the_address
check "the video group owns just the files that the ABI calls writable" \
	video_owns_the_writable_files
check "the video group draws and changes settings" video_may_control
check "it sets the rotation and the margins" video_may_turn_it
check "a panel and its nodes are units for systemd while it is bound" each_is_a_unit_while_bound
check "other users do not" others_may_not
check "the names stay when the numbers swap" names_survive_a_swap
check "the permissions return when the driver binds again" video_owns_the_writable_files
check "a rule makes one panel's settings last" a_rule_makes_settings_last
check "alone, a panel is on seat0" has_seat seat0
check "beside a monitor it is not" with_monitor leaves_for_a_late_monitor
check "with a desktop installed it is not" with_desktop has_seat seat-epaper
check "a rule puts it on the desktop" with_monitor has_seat seat0 "$card"', ENV{ID_SEAT}="seat0"'
check "a rule keeps it off for good" has_seat seat-epaper "$card"', ENV{ID_SEAT}="seat-epaper"'
finish
