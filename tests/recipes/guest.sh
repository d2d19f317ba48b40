# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The part of tests/recipes/run that runs in the guest, in each boot that stays on.
set -u
# shellcheck source=tests/tap.sh
. ./tap.sh

panel=/sys/bus/spi/devices/spi0.0
units=/etc/systemd/system
stay=/boot/firmware/epaper-stay

# eventually COMMAND...: gives up after two minutes, sooner than the rate limit would.
eventually() {
	end=$(($(date +%s) + 120))
	while [ "$(date +%s)" -lt $end ]; do
		! "$@" >/dev/null 2>&1 || return 0
		sleep 0.5
	done
	journalctl -n 30 -u 'epaper-*' --no-pager
	"$@"
}

# program NAME: a script from standard input
program() {
	{ echo '#!/bin/sh -e' && cat; } >"/usr/local/bin/$1"
	chmod +x "/usr/local/bin/$1"
}

# The guest is root and has no network. Its "apt" only checks that the packages are there.
prepare() {
	mkdir -p /usr/local/bin /srv /boot/firmware $units.conf.d
	# On a busy host, udev needs longer than the 90 s for which systemd waits for a device.
	printf '[Manager]\nDefaultDeviceTimeoutSec=900\nDefaultTimeoutStartSec=900\n' \
		>$units.conf.d/slow.conf
	cp -r files/photos files/dashboard.html /srv
	program sudo <<-'END'
		exec "$@"
	END
	program apt <<-'END'
		[ "$1" = install ]
		shift
		for package; do
			dpkg-query -W "$package" || command -v "$package"
		done
	END
	program chromium-headless-shell <<-'END'
		echo "$*" | diff - /work/files/arguments
		[ "$(id -u)" != 0 ]
		touch "$HOME/profile"
		[ -r /srv/dashboard.html ]
		cp /work/files/page.png page.png
	END
}

paste_block() {
	bash -e "files/$1" >/dev/null
}

refreshes() {
	cat $panel/full_refreshes
}

has_refreshed() {
	same "$1" "$(refreshes)"
}

# dashboard_has WORD: its newest turn ended so.
dashboard_has() {
	journalctl -b -o cat -u epaper-dashboard.service | grep -E '^(Finished|Failed) ' | tail -n 1 |
		grep "^$1"
}

hangs() {
	paste_block hanging-the-panel
	same 780x460 "$(cat $panel/size)"
}

starts_disabled() {
	same "" "$(systemctl list-unit-files --no-legend 'epaper-*' | grep -v epaper-sim |
		grep enabled)"
}

dashboard_runs() {
	paste_block a-dashboard
	eventually dashboard_has Finished
	simctl snap "dashboard-$SIM_BOOT"
}

# The manual's way to another interval, and then a page that is gone
dashboard_repeats() {
	before=$(refreshes)
	mkdir $units/epaper-dashboard.timer.d
	printf '[Timer]\nOnUnitActiveSec=\nOnUnitActiveSec=5s\n' >$units/epaper-dashboard.timer.d/a.conf
	mv /srv/dashboard.html /srv/away
	systemctl daemon-reload
	eventually dashboard_has Failed
	mv /srv/away /srv/dashboard.html
	eventually dashboard_has Finished
	systemctl stop epaper-dashboard.timer epaper-dashboard.service
	rm -r $units/epaper-dashboard.timer.d
	has_refreshed "$before"
}

# draws SNAPSHOT COMMAND...
draws() {
	name=$1 wanted=$(($(refreshes) + 1))
	shift
	"$@"
	eventually has_refreshed $wanted
	simctl snap "$name"
}

menu_runs() {
	draws menu paste_block a-menu-on-buttons
	draws status simctl press 3
	draws again simctl press 2
}

# With the pictures before them, these are three more than the rate limit lets through.
presses_are_not_held() {
	for press in 1 2 3 4 5 6 7 8 9; do
		draws press-$press simctl press 1
	done
}

# The driver is kept back until a service that does not depend on it has begun.
add_boot_services() {
	echo 'blacklist epaper_colour' >/etc/modprobe.d/late.conf
	cat >$units/early.service <<-END
		[Service]
		Type=oneshot
		RemainAfterExit=yes
		ExecStart=udevadm settle
		ExecStart=test ! -e $panel/driver
		ExecStart=sh -c '(sleep 1; modprobe epaper_colour) & exec epaperctl show /srv/photos/1.png'
	END
	cat files/a-unit-of-your-own - >$units/dependent.service <<-END
		[Service]
		Type=oneshot
		RemainAfterExit=yes
		ExecStart=grep -x 780x460 $panel/size
		ExecStart=setpriv --reuid=1000 --regid=1000 --groups=video epaperctl show /srv/photos/3.png
	END
	ln -s $units/early.service $units/dependent.service $units/multi-user.target.wants
}

has_its_settings() {
	same "180 10,10,10,10" "$(cat $panel/rotation $panel/margins | xargs)"
}

devices_are_units() {
	for name in '' -spi0.0 '-spi0.0\x2dfb' '-spi0.0\x2dcard' -buttons; do
		systemctl is-active "dev-epaper$name.device"
	done
}

succeeded() {
	systemctl status --no-pager "$1"
}

# Four programs draw in this boot, in any order.
recipes_are_back() {
	eventually dashboard_has Finished
	eventually has_refreshed 4
	succeeded epaper-menu.service
	systemctl start epaper-dashboard.service
	simctl snap "dashboard-$SIM_BOOT"
}

# Once the next boot has decided to power off, it stands in for the owner who edits the card.
becomes_a_frame() {
	rm /etc/modprobe.d/late.conf $units/*.wants/early.service $units/*.wants/dependent.service \
		$units/*.wants/epaper-dashboard.timer $units/*.wants/epaper-menu.service
	mkdir $units/epaper-poweroff.service.d
	cat >$units/epaper-poweroff.service.d/owner.conf <<-END
		[Service]
		ExecStartPost=sh -c 'cd /sys/class/rtc/rtc0; cat wakealarm since_epoch >/work/alarm.txt'
		ExecStartPost=touch $stay
	END
	paste_block a-photo-frame
}

had_set_the_alarm() {
	{ read -r alarm && read -r now; } <alarm.txt
	[ $((alarm - now)) -le 21601 ]
	[ $((alarm - now)) -gt 21300 ]
}

stays_on() {
	journalctl -b -u epaper-frame.service --no-pager
	same running "$(systemctl is-system-running)"
	same no "$(systemctl show epaper-poweroff.service -P ConditionResult)"
	journalctl -b -u epaper-frame.service | grep 'skipping 2.png'
}

# never_returns WHAT: the machine is to power off, which kills this script.
never_returns() {
	sleep 120
	echo "not ok 0 $1"
}

case $SIM_BOOT in
1)
	prepare
	check "the units are installed, and not enabled" starts_disabled
	check "the panel is turned and gets margins" hangs
	check "the dashboard is shown" dashboard_runs
	check "its timer repeats and outlasts a missing page, with no refresh" dashboard_repeats
	check "the menu follows the buttons" menu_runs
	check "the rate limit holds no press back" presses_are_not_held
	add_boot_services
	;;
2)
	check "the saved settings are back" has_its_settings
	check "the panel, its nodes and its buttons are units" devices_are_units
	check "a service that starts before the driver draws" succeeded early.service
	check "one that depends on the panel finds it ready" succeeded dependent.service
	check "the dashboard and the menu are back" recipes_are_back
	check "the frame is set up" becomes_a_frame
	simctl press 4
	never_returns "the menu powers off"
	;;
3)
	echo "not ok 0 the frame powers off"
	;;
4)
	check "the frame had set the clock's alarm" had_set_the_alarm
	check "a file on the boot partition keeps it on" stays_on
	rm $stay /srv/photos/*
	systemctl start --no-block epaper-frame.service epaper-poweroff.service
	never_returns "a frame with no photos powers off"
	;;
esac
