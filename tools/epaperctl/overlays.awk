# SPDX-License-Identifier: GPL-2.0-only
# Turns the overlays' sources into the rows of probe's table: name, description and family.
FNR == 2 {
	description = $0
	gsub(/^\/\* | \*\/$/, "", description)
	gsub(/"/, "\\\"", description)
}

/compatible = / {
	name = FILENAME
	gsub(/^.*\/epaper-|\.dts$/, "", name)
	family = /"solomon,/ ? "FAMILY_SOLOMON" : "FAMILY_ULTRACHIP"
	printf "{ \"%s\", \"%s\", %s },\n", name, description, family
}
