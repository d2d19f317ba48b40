# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For the guests of tests/udev and tests/system.

# shellcheck disable=SC2034 # the manual's rules begin so
card='SUBSYSTEM=="drm", DRIVERS=="epaper*"'

# replay [RULE [NUMBER]]: goes through the events of a boot again, with the rule as the user's own.
replay() {
	mkdir -p /etc/udev/rules.d
	rm -f /etc/udev/rules.d/*-local.rules
	echo "${1-}" >"/etc/udev/rules.d/${2-70}-local.rules"
	udevadm control --reload
	udevadm trigger --action=add --parent-match=/sys/class/spi_master/spi0
	udevadm settle
}

# property KEY [DEVICE]
property() {
	udevadm info --query=property --property="$1" --value "${2-/dev/epaper/spi0.0-card}"
}

seat_of_panel() {
	seat=$(property ID_SEAT)
	echo "${seat:-seat0}"
}

# has_seat SEAT [RULE [NUMBER]]
has_seat() {
	wanted=$1
	shift
	replay "$@"
	same "$wanted" "$(seat_of_panel)"
}

with_desktop() {
	mkdir -p /etc/systemd/system
	touch /etc/systemd/system/display-manager.service
	trap 'rm /etc/systemd/system/display-manager.service' EXIT
	"$@"
}
