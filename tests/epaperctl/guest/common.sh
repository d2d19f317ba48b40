# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck source=tests/tap.sh
. ./tap.sh

model=/sys/kernel/debug/epaper-sim/0
# shellcheck disable=SC2034 # for the scripts that read this one
picture=pictures/good/palette.png

# count KEY: one of the model's figures.
count() {
	sed -n "s/^$1 //p" $model/stats
}

shows_picture() {
	cmp $model/glass pictures/clean.glass
}

shows_something_else() {
	if shows_picture; then
		return 1
	fi
}

# says PATTERN COMMAND...: the command succeeds, and prints a line that matches.
says() {
	pattern=$1
	shift
	said=$("$@")
	echo "$said"
	echo "$said" | grep -Eq -- "$pattern"
}

# eventually COMMAND...
eventually() {
	for _ in $(seq 600); do
		"$@" && return
		sleep 0.1
	done
	return 1
}
