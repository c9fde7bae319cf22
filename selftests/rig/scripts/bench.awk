# SPDX-License-Identifier: GPL-2.0-only
# From the benchmark's results to a Markdown table, and an SVG in the file "chart".
#
# A result: HZ, model, host, drivers, floors (cold, again, off), times (boot, cold,
# again, resume, off), wake-ups, kernel warnings, and then each limit broken. A time
# that was not measured is negative. For each panel, our drivers come first. The first
# HZ makes the table; any other, a sentence.

BEGIN {
	name["ours"] = "panel-auo"
	name["shipped"] = "mainline as shipped"
	name["tuned"] = "mainline tuned"
	name["mended"] = "mainline mended"
	colour["ours"] = "#1b7837"
	colour["shipped"] = "#999999"
	colour["tuned"] = "#92c5de"
	colour["mended"] = "#2166ac"
	BOOT = 8; COLD = 9; AGAIN = 10; OFF = 12; WARNINGS = 14
	LEVEL_MS = 0.5

	print "| panel | drivers | boot | cold | after a switch-off | after resume | to off | wake-ups | limits broken |"
	print "|---|---|--:|--:|--:|--:|--:|--:|---|"
}

NR == 1 {
	first_hz = $1
}

{
	panel = $2 ($3 == "-" ? "" : " behind " $3)
	compare()
}

$1 != first_hz {
	other_hz = $1
	if ($COLD - $5 > late[$4])
		late[$4] = $COLD - $5
	next
}

$4 == "ours" {
	printf "| %s | *floor* | *%g* | *%g* | *%g* | *%g* | *%g* | | |\n", panel, $5, $5, $6, $5, $7
	heading(panel)
}

{
	broken = ""
	for (i = WARNINGS + 1; i <= NF; i++)
		broken = broken (broken ? ", " : "") $i
	printf "| | %s | %s | %s | %s | %s | %s | %d | %s%s |\n", name[$4], $8, $9, $10,
	       ($11 < 0 ? "not run" : $11), $12, $13,
	       (broken ? broken : "none"), ($WARNINGS ? "; a kernel warning" : "")
	bars()
}

# No driver that keeps every limit is to be faster than ours.
function compare(    i) {
	for (i = BOOT; i <= OFF; i++) {
		if ($4 == "ours")
			ours[i] = $i
		else if (NF == WARNINGS && $i >= 0 && $i + LEVEL_MS < ours[i])
			fail("takes " $i " ms, and we take " ours[i])
	}
	if ($4 == "mended" && (NF > WARNINGS || $WARNINGS))
		fail("breaks a limit, or warns")
}

function fail(how) {
	print panel " at HZ=" $1 ": " name[$4] " " how >"/dev/stderr"
	failed = 1
}

function text(x, y, words, style) {
	svg = svg sprintf("<text x='%d' y='%d' %s>%s</text>\n", x, y, style, words)
}

function heading(words) {
	y += 26
	text(12, y + 56, words, "font-weight='bold'")
}

# A bar that would not fit is cut short, and marked so.
function bar(x, ms, floor, scale,    width) {
	width = ms * scale > 240 ? 240 : ms * scale
	svg = svg sprintf("<rect x='%d' y='%d' width='%.1f' height='12' fill='%s'/>\n",
			  x, y + 46, width, colour[$4])
	svg = svg sprintf("<path d='M%.1f %d v16' stroke='#000'/>\n", x + floor * scale, y + 44)
	if (width == 240)
		svg = svg sprintf("<path d='M%d %d l-6 16' stroke='#fff' stroke-width='4'/>\n", x + 228, y + 44)
	text(x + (width > floor * scale ? width : floor * scale) + 5, y + 56, ms, "")
}

function bars() {
	y += 16
	text(24, y + 56, name[$4], "")
	bar(170, $BOOT, $5, 0.6)
	bar(460, $AGAIN, $6, 0.3)
	text(790, y + 56, NF - WARNINGS, NF > WARNINGS ? "fill='#c00' font-weight='bold'" : "")
}

END {
	print ""
	if (other_hz)
		printf "At HZ=%d, light from cold comes up to %.1f ms after the floor with our drivers, " \
		       "and up to %.1f ms with mainline mended.\n", other_hz, late["ours"], late["mended"]

	text(12, 24, "Time to light in ms at HZ=" first_hz "; the black mark is the datasheet's floor",
	     "font-size='15' font-weight='bold'")
	text(170, 56, "at boot", "font-weight='bold'")
	text(460, 56, "after a switch-off", "font-weight='bold'")
	text(760, 56, "limits broken", "font-weight='bold'")
	printf "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='%d' %s>\n", y + 76,
	       "font-family='Helvetica, Arial, sans-serif' font-size='12'" >chart
	printf "<rect width='100%%' height='100%%' fill='#fff'/>\n%s</svg>\n", svg >chart
	exit failed
}
