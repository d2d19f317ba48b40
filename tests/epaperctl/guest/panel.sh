# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# epaperctl on the driver, which starts with the console on it.
# shellcheck source=tests/epaperctl/guest/common.sh
. guest/common.sh

sysfs=/sys/bus/spi/devices/spi0.0

as_nobody() {
	setpriv --reuid=65534 --regid=65534 "$@"
}

formats() {
	for file in pictures/good/*; do
		echo "$file"
		head -c 20000 /dev/zero >/dev/fb0
		epaperctl show "$file"
		shows_picture
	done
}

no_cursor() {
	epaperctl show - <$picture
	sleep 0.5
	epaperctl wait
	shows_picture
}

bad_files() {
	head -c 2000 pictures/good/cmyk.jpg >cut.jpg
	refused "is truncated" epaperctl show cut.jpg
	refused "not a picture" epaperctl show tap.sh
	refused "200 megapixels" epaperctl show pictures/huge.png
	epaperctl wait
	shows_picture
}

refresh() {
	before=$(count full_refreshes)
	epaperctl -d /dev/epaper/spi0.0-card refresh
	same "$((before + 1)) 0" "$(count full_refreshes) $(count refreshing)"
	says "\"full_refreshes\": $((before + 1))," epaperctl -d /dev/fb0 status --json
	shows_picture
}

settings() {
	refused "choose from auto, full, partial, grey" epaperctl set mode fast
	refused "choose from 0 to 65535" epaperctl set full_every -1
	refused "cannot be ''" epaperctl set dither ""
	epaperctl set invert 1
	same 1 "$(epaperctl get invert)"
	epaperctl clear
	same 0 "$(tr -d '\001' <$model/glass | wc -c)"
	epaperctl set invert 0
}

rate_limit() {
	epaperctl show $picture
	epaperctl set min_interval_ms 600000
	epaperctl clear 2>waiting &
	eventually grep -q "rate limit" waiting
	shows_picture
	epaperctl set min_interval_ms auto
	wait $!
	shows_something_else
}

permissions() {
	says "^panel +depg0213bn" as_nobody --clear-groups epaperctl status
	refused "video group" as_nobody --clear-groups epaperctl set invert 1
	refused "video group" as_nobody --clear-groups epaperctl clear
	as_nobody --groups=video epaperctl show $picture
	shows_picture
}

failure() {
	simctl fault spi-error
	refused "the refresh failed: " epaperctl show pictures/other.png
	says "^last error +.*SPI" epaperctl status
	simctl fault none
	epaperctl show $picture
	shows_picture
}

compositor() {
	mkfifo keys
	connector=$(modetest -M epaper -c | awk '$3 == "connected" { print $1 }')
	modetest -M epaper -s "$connector:122x250" <keys >/dev/null &
	exec 3>keys
	eventually grep -q drm $sysfs/owner
	refused "compositor" epaperctl show $picture
	exec 3>&-
	wait $!
}

console() {
	epaperctl console off
	epaperctl show $picture
	echo hidden >/dev/tty1
	epaperctl wait
	shows_picture
	epaperctl console on
	epaperctl wait
	shows_something_else
}

console_between_panels() {
	simctl -p 1 plug depg0213bn --set=speed=20
	refused "choose one with -d" epaperctl status
	epaperctl -d spi0.1 console on
	epaperctl -d spi0.0 console off
	epaperctl -d spi0.0 show $picture
	echo elsewhere >/dev/tty1
	epaperctl -d spi0.0 wait
	shows_picture
	epaperctl -d spi0.1 wait
	tr -d '\001' <${model%0}1/glass | wc -c | grep -vx 0
	simctl -p 1 unplug
}

waveform_file() {
	simctl plug depg0213bn firmware-name=version-1.bin
	epaperctl clear
	epaperctl set mode partial
	simctl set bus-log clear
	epaperctl show $picture
	shows_picture
	tr '\n' ' ' <$model/bus | grep -Eq 'cmd 2C (data|bytes) 36'
}

# At the real speed, since it holds the model's times against the driver's.
test_cards() {
	simctl plug waveshare-2in9-v2 rotation=90 linux,no-console --set=speed=1
	refused "console=off" epaperctl console on
	epaperctl set min_interval_ms 5
	before=$(epaperctl get)
	epaperctl test >report || { cat report && false; }
	cat report
	simctl snap card
	same "full grey full fast partial" "$(grep -E '^\w+ +BUSY .*: (ok|too long)$' report | cut -d' ' -f1 | xargs)"
	grep -q "^parameters .*rotation=90" report
	same 1 "$(count partial_refreshes)"
	same "$before" "$(epaperctl get)"
	simctl set speed 20
}

# Of a panel with one mode, the second card tells ghosts.
test_has_every_ink() {
	simctl plug "$1" linux,no-console --set=speed=100
	epaperctl test >report || { cat report && false; }
	simctl snap "card-$1"
	same "$2" "$(od -An -v -tu1 -w1 -N 300000 $model/glass | awk '!seen[$1]++' | wc -l)"
	same 2 "$(count full_refreshes)"
	grep "expected .* ms: too short" report
	simctl set speed 20
}

test_is_killed() {
	simctl plug depg0213bn linux,no-console
	epaperctl set invert 1
	before=$(epaperctl get)
	simctl fault busy-slow=3000
	epaperctl test >/dev/null &
	eventually grep -q mode=full $sysfs/hints
	same "$before" "$(epaperctl get)"
	kill -KILL $!
	refused '' wait $!
	simctl fault none
	epaperctl set invert 0
	epaperctl show $picture
	shows_picture
	same none "$(cat $sysfs/hints)"
}

# At the real speed. A healthy panel passes with no remark, also for two tests at once.
test_runs_each_waveform() {
	simctl plug waveshare-6in-it8951 linux,no-console --set=speed=1 --set=bus-log=0
	epaperctl test >other &
	epaperctl test >report
	wait $!
	cat report
	same "full grey full fast partial" "$(grep -E '^\w+ +BUSY .*: (ok|too long)$' report | cut -d' ' -f1 | xargs)"
	same "2 2" "$(count du_refreshes) $(count a2_refreshes)"
	simctl set speed 20
}

# The host's tests run against plain files, which must say what the driver's do.
host_files_are_true() {
	simctl plug depg0213bn linux,no-console
	same "$(sort pictures/settings)" "$(epaperctl get | sort)"
}

all_colours_at_any_depth() {
	simctl plug waveshare-2in13b-v4 linux,no-console
	echo 8 >/sys/class/graphics/fb0/bits_per_pixel
	epaperctl show pictures/red.png
	same 1 "$(od -An -v -tu1 -w1 $model/glass | sort -u | wc -l)"
	same 0 "$(tr -cd '\000\001' <$model/glass | wc -c)"
	same 8 "$(cat /sys/class/graphics/fb0/bits_per_pixel)"
}

test_reports_a_fault() {
	simctl plug depg0213bn linux,no-console --set=fault=busy-unwired
	before=$(epaperctl get)
	refused "BUSY never moved" sh -c 'epaperctl test >report'
	cat report
	grep "^errors .*BUSY never moved" report
	grep "^result  *FAILED" report
	same "$before" "$(epaperctl get)"
}

check "each format arrives bit for bit" formats
check "no cursor blinks over a picture" no_cursor
check "a bad file leaves the glass alone" bad_files
check "refresh and status" refresh
check "set, get and clear" settings
check "a frame says that the rate limit holds it" rate_limit
check "permissions" permissions
check "a failure gives its cause" failure
check "a DRM client holds the card" compositor
check "console off and on, with one framebuffer" console
check "the console moves between panels" console_between_panels
check "a file of version 1 reaches the chip" waveform_file
check "test shows a card in each mode" test_cards
check "test shows each of seven inks" test_has_every_ink waveshare-4in01f 7
check "test runs each waveform of an IT8951" test_runs_each_waveform
check "test leaves nothing behind when it is killed" test_is_killed
check "the host's stand-in has the driver's settings" host_files_are_true
check "show has all colours after a program that set 8 bits" all_colours_at_any_depth
check "test reports a fault" test_reports_a_fault
finish
