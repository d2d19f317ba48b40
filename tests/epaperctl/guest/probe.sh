# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# epaperctl probe over the real spidev; then the console, which starts off the panel.
# shellcheck source=tests/epaperctl/guest/common.sh
. guest/common.sh

plug() {
	simctl plug "$@" --overlay=none
	simctl set bus-log clear
}

# left_safe COMMANDS: these were all that was sent.
left_safe() {
	same "$1" "$(sed -n 's/^cmd //p' $model/bus | uniq | xargs)"
	same "0 0 0" "$(count high_voltage) $(count full_refreshes) $(count violations)"
}

# finds PANEL FAMILY COMMANDS OTHER_PANEL
finds() {
	plug "$1"
	epaperctl probe >out
	cat out
	grep -q "^Controller: $2" out
	grep -qx "dtoverlay=epaper-$1" out
	same 0 "$(grep -c "$4" out)"
	left_safe "$3"
}

# misses PANEL FAULT MESSAGE COMMANDS
misses() {
	plug "$1" --set=fault="$2"
	refused "$3" epaperctl probe
	left_safe "$4"
}

polled_hat() {
	plug gdew027w3 --set=fault=busy-needs-71
	says UltraChip epaperctl probe
	left_safe "04 71 02"
}

other_pins() {
	plug depg0213bn
	refused "nothing drives BUSY" epaperctl probe --busy 23
	refused "GPIO 8, meant for D/C, is in use" epaperctl probe --dc 8
	refused "pinctrl-rp1" epaperctl probe --gpiochip nothing
	simctl -p 1 plug depg0213bn --overlay=none
	says "depg0213bn,spi0-1,dc-gpio=5,reset-gpio=6,busy-gpio=12,power-gpio=13$" \
		epaperctl probe -d /dev/spidev0.1 --dc 5 --reset 6 --busy 12 --power 13
}

driver_bound() {
	simctl plug depg0213bn
	refused "the driver already holds spi0.0 and its pins" epaperctl probe
}

# A second panel passes for a monitor where its SPI device is out of sight.
console_beside_a_monitor() {
	simctl -p 1 plug depg0213bn
	mkdir -p root/sys/bus/spi/devices
	ln -s /dev root
	ln -s /sys/class root/sys
	ln -s /sys/bus/spi/devices/spi0.0 root/sys/bus/spi/devices
	export EPAPERCTL_ROOT="$PWD/root"

	epaperctl show $picture
	epaperctl console on
	epaperctl wait
	shows_something_else
	epaperctl console off
	epaperctl show $picture
	monitor=$(cksum </dev/fb1)
	echo elsewhere >/dev/tty1
	epaperctl wait
	shows_picture
	[ "$(cksum </dev/fb1)" != "$monitor" ]
}

check "SSD16xx" finds depg0213bn Solomon "71 12" gdew027w3
check "IL91874" finds gdew027w3 UltraChip "04 02" depg0213bn
check "UC8159" finds htew075c21 UltraChip "04 02" inky
check "an Inky, by its EEPROM" finds inky-impression-5in7 UltraChip "04 02" waveshare
check "a HAT that must be polled" polled_hat
check "no panel" misses depg0213bn no-panel "no panel answers" ""
check "BUSY unwired, low" misses gdew027w3 busy-unwired "check the BUSY wire" 71
check "BUSY unwired, high" misses gdew027w3 busy-floating "check the BUSY wire" "04 02"
check "other pins" other_pins
check "the driver holds the pins" driver_bound
check "the console moves to a monitor and back" console_beside_a_monitor
finish
