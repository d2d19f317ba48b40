# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# What a frame on a wall needs. A new bind stands for a boot, since udev does the same for both.
# shellcheck source=tests/epaperctl/guest/common.sh
. guest/common.sh

sysfs=/sys/bus/spi/devices/spi0.0
own_rule=/etc/udev/rules.d/70-epaper-local.rules

as_user() {
	setpriv --reuid=65534 --regid=65534 --groups=video env HOME=/tmp/home "$@"
}

# after_bind COMMAND...: it starts with no driver, and goes on while udev is held up.
after_bind() {
	echo spi0.0 >$sysfs/driver/unbind
	udevadm settle
	udevadm control --stop-exec-queue
	"$@" &
	echo spi0.0 >/sys/bus/spi/drivers_probe
	sleep 0.5
	udevadm control --start-exec-queue
	wait $!
}

folder() {
	mkdir album
	cp pictures/other.png album/1.png
	cp pictures/huge.png album/2.png
	cp $picture album/3.png
	as_user epaperctl show album
	shows_something_else
	after_bind as_user epaperctl show album
	shows_picture
	same 3.png "$(cat /tmp/home/.local/state/epaperctl/*)"
	env -u HOME epaperctl show album
	same 1.png "$(cat /var/lib/epaperctl/*)"
}

now() {
	epaperctl set min_interval_ms 600000
	timeout 120 epaperctl show --now $picture
	shows_picture
	epaperctl set min_interval_ms auto
}

save() {
	epaperctl set full_every 7
	epaperctl set mode full
	before=$(epaperctl get)
	refused "use sudo" as_user epaperctl save
	epaperctl save
	same "$before" "$(after_bind epaperctl get)"

	echo 'SUBSYSTEM=="spi", DRIVER=="epaper*", ATTR{full_every}="30"' >$own_rule
	says "sets full_every to 30" sh -c 'epaperctl save 2>&1'
	same 30 "$(after_bind epaperctl get full_every)"
	same full "$(epaperctl get mode)"
	rm $own_rule

	simctl plug gdew027w3 linux,no-console
	same auto "$(epaperctl get mode)"
	simctl plug depg0213bn linux,no-console
	same full "$(epaperctl get mode)"
	epaperctl save --remove
	same auto "$(after_bind epaperctl get mode)"
}

mounting() {
	epaperctl set rotation -90 2>&1 | grep "now 250x122; the glass follows"
	epaperctl set margins 1,2,3,4
	says "^size +244x118" epaperctl status
	refused "at least 32x32 of the 250x122" epaperctl set margins 46
	refused "choose from 0, 90, 180, 270" epaperctl set rotation 45
	exec 3</dev/fb0
	sleep 600 &
	exec 3<&-
	refused "(pid $!) has /dev/fb0 open" epaperctl set rotation 0
	kill $!
	refused '' wait $!
	epaperctl set margins 0,60,0,60
	refused "make them smaller first" epaperctl set rotation 0
	epaperctl set margins 45
	epaperctl test >/dev/null
}

saved_mounting() {
	simctl plug depg0213bn linux,no-console margin-top=2
	epaperctl set rotation 90
	epaperctl set margins 1,2,3,4
	epaperctl save
	after_bind epaperctl show $picture
	same "90 1,2,3,4 244x118" "$(cat $sysfs/rotation $sysfs/margins $sysfs/size | xargs)"
	simctl plug depg0213bn linux,no-console margin-top=2 rotation=180
	same "180 1,2,3,4" "$(cat $sysfs/rotation $sysfs/margins | xargs)"
}

check "a folder's place outlives the driver, and show waits for that" folder
check "--now passes the rate limit" now
check "saved settings come back, behind a person's own rule" save
check "rotation and margins, and why they are refused" mounting
check "a saved rotation comes before the first picture, unless the overlay's changes" saved_mounting
finish
