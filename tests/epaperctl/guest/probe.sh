# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# epaperctl probe over the real spidev; then the console, which starts off the panel.
# shellcheck source=tests/epaperctl/guest/common.sh
. guest/common.sh

plug() {
	simctl plug "$@" --overlay=none
	simctl set bus-log clear
}

# directions GPIO...: sysfs takes a line as it finds it.
directions() {
	chip=$(grep -l pinctrl-rp1 /sys/class/gpio/gpiochip*/label)
	read -r base <"${chip%/*}/base"
	for gpio; do
		echo $((base + gpio)) >/sys/class/gpio/export
		cat "/sys/class/gpio/GPIO$gpio/direction"
		echo $((base + gpio)) >/sys/class/gpio/unexport
	done
}

# left_safe COMMANDS: these were all that was sent, and no line is still driven.
left_safe() {
	same "$1" "$(sed -n 's/^cmd //p' $model/bus | uniq | xargs)"
	same "0 0 0" "$(count high_voltage) $(count full_refreshes) $(count violations)"
	same "in in in in in in" "$(directions 17 18 22 24 25 27 | xargs)"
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
	left_safe "04 71"
}

inky_without_i2c() {
	plug inky-impression-5in7
	refused "an Inky is fitted" epaperctl probe --board waveshare
	mv /dev/i2c-1 /dev/i2c-off
	trap 'mv /dev/i2c-off /dev/i2c-1' EXIT
	refused "GPIO 17 may be the BUSY output of an Inky" epaperctl probe
	left_safe ""
	says "^dtoverlay=epaper-inky-impression-5in7$" epaperctl probe --board inky
	left_safe 04
	plug gdew027w3
	says UltraChip epaperctl probe
}

setup_by_eeprom() {
	plug inky-impression-5in7
	echo dtoverlay=spi0-0cs >config.txt
	epaperctl setup --config config.txt
	same "#dtoverlay=spi0-0cs dtoverlay=epaper-inky-impression-5in7,console=off" \
		"$(xargs <config.txt)"
	plug gdew027w3
	refused "no Inky's EEPROM answers" epaperctl setup --config config.txt
}

# names_inky PANEL [VARIANT]
names_inky() {
	echo "$*"
	simctl plug "$1" --overlay=none --set=inky-variant="${2:-0}"
	: >config.txt
	epaperctl setup --config config.txt
	same "dtoverlay=epaper-$1,console=off" "$(cat config.txt)"
	says "^dtoverlay=epaper-$1$" epaperctl probe
	same "0 0 0" "$(count high_voltage) $(count full_refreshes) $(count violations)"
}

every_inky() {
	trap 'simctl set inky-variant 0' EXIT
	for overlay in /usr/lib/epaper-sim/overlays/epaper-inky-*.dtbo; do
		overlay=${overlay##*/epaper-}
		names_inky "${overlay%.dtbo}"
	done
	names_inky inky-what-red 8
	names_inky inky-impression-4in0 15
	names_inky inky-impression-7in3-e6 26
	names_inky inky-impression-13in3 27
	simctl set inky-variant 99
	refused "does not know this Inky" epaperctl probe
	refused "the Inky of variant 99" epaperctl setup --config config.txt
}

# It is known by the time that it takes to start, so that runs at its real speed.
it8951() {
	trap 'simctl set speed 20' EXIT
	plug waveshare-6in-it8951 --set=speed=1
	epaperctl probe >out
	cat out
	grep -x "Controller: ITE IT8951, with 800x600 pixels" out
	same dtoverlay=epaper-waveshare-6in-it8951,vcom=MILLIVOLTS-ON-THE-CABLE "$(grep ^dtov out)"
	left_safe ""
	simctl fault miso-high
	refused "check MISO" epaperctl probe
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
check "IL91874" finds gdew027w3 UltraChip 04 depg0213bn
check "UC8159" finds htew075c21 UltraChip 04 inky
check "a colour chip" finds waveshare-7in3e UltraChip 04 photopainter
check "an Inky, by its EEPROM" finds inky-impression-5in7 UltraChip 04 waveshare
check "an Inky's BUSY is never driven" inky_without_i2c
check "setup reads the EEPROM" setup_by_eeprom
check "every Inky, by each of its variants" every_inky
check "IT8951" it8951
check "a HAT that must be polled" polled_hat
check "no panel" misses depg0213bn no-panel "no panel answers" ""
check "BUSY unwired, low" misses gdew027w3 busy-unwired "check the BUSY wire" 71
check "BUSY unwired, high" misses gdew027w3 busy-floating "check the BUSY wire" 04
check "other pins" other_pins
check "the driver holds the pins" driver_bound
check "the console moves to a monitor and back" console_beside_a_monitor
finish
