# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In the guest: reads the chip's sensor, unbinds the panel, and binds it again for picture.png.
set -eux

device=/sys/bus/spi/devices/spi0.0
driver=$(readlink -f $device/driver)
select=8 reset=17 power=18 busy=24 dc=25

# What the GPIO block's registers say of a pin, such as "gpio_out in hi"
pin() {
	sed -n "s/^pin $1 .* function \([^;]*\);.*/\1/p" /sys/kernel/debug/pinctrl/*gpio*/pins
}

epaperctl clear
epaperctl status | grep -x 'temperature  *31.0 C'
[ "$(pin $power)" = 'gpio_out in hi' ]
grep epaper-busy /proc/interrupts

echo spi0.0 >"$driver/unbind"
# The supply is off, no pin feeds the panel in its place, and the bus keeps its select.
for number in $power $reset $dc; do
	[ "$(pin "$number")" = 'gpio_in in lo' ]
done
[ "$(pin $busy | cut -d ' ' -f 1)" = gpio_in ]
[ "$(pin $select)" = 'gpio_out in hi' ]
[ "$(grep -c epaper-busy /proc/interrupts)" = 0 ]

echo spi0.0 >"$driver/bind"
epaperctl show picture.png
