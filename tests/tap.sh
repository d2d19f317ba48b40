# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# TAP for the suites that are shell scripts.

tap_count=0
tap_status=0

# check NAME COMMAND...: one test, which ends at its first failing command and then shows
# the end of its output. The caller must not use "set -e".
check() {
	tap_name=$1
	shift
	[ $tap_count != 0 ] || echo "TAP version 13"
	tap_count=$((tap_count + 1))
	# Inside an "if", the shell would ignore "set -e".
	tap_output=$(
		exec 2>&1 </dev/null
		set -e
		"$@"
	)
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		echo "ok $tap_count $tap_name"
	else
		echo "not ok $tap_count $tap_name"
		printf '%s\n' "$tap_output" | tail -n 40 | sed 's/^/# /'
		tap_status=1
	fi
}

# same WANTED FOUND
same() {
	[ "$1" != "$2" ] || return 0
	printf 'wanted: %s\nfound:  %s\n' "$1" "$2"
	return 1
}

# refused MESSAGE COMMAND...: the command fails, and prints the message.
refused() {
	tap_message=$1
	shift
	if tap_said=$("$@" 2>&1); then
		echo "succeeded: $*"
		return 1
	fi
	printf '%s\n' "$tap_said"
	printf '%s\n' "$tap_said" | grep -qF -- "$tap_message"
}

# adopt PREFIX FILE: makes a guest's results our own.
adopt() {
	while read -r line; do
		case $line in
		'ok '* | 'not ok '*)
			tap_count=$((tap_count + 1))
			echo "$line" | sed "s/ok [0-9]* /ok $tap_count $1: /"
			[ "${line%% *}" = ok ] || tap_status=1
			;;
		'#'*) echo "$line" ;;
		esac
	done <"$2"
}

finish() {
	echo "1..$tap_count"
	return $tap_status
}
