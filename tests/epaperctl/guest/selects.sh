# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# A panel on a bus whose cs-gpios is empty, as dtoverlay=spi0-0cs leaves it.
# shellcheck source=tests/epaperctl/guest/common.sh
. guest/common.sh

driver_names_it() {
	refused "remove dtoverlay=spi0-0cs" epaperctl show $picture
	same 0 "$(count bytes)"
}

probe_names_it() {
	simctl unplug
	refused "take dtoverlay=spi0-0cs" epaperctl probe
}

check "the driver names spi0-0cs" driver_names_it
check "so does probe" probe_names_it
finish
