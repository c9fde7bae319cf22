# SPDX-License-Identifier: GPL-2.0-only
# From the benchmark's results and sizes to Markdown tables, and an SVG in the file "chart".
#
# A result: HZ, model, drivers, floors (cold, again, off), times (cold, again,
# resume, off), wake-ups, kernel warnings, and then each limit broken.

BEGIN {
	name["ours"] = "panel-auo"
	name["mainline"] = "mainline as shipped"
	name["mainline-dtonly"] = "mainline, device tree only"
	name["mainline-tables"] = "mainline with tables"
	colour["ours"] = "#1b7837"
	colour["mainline"] = "#999999"
	colour["mainline-dtonly"] = "#92c5de"
	colour["mainline-tables"] = "#2166ac"
}

NR == FNR && $1 != hz {
	hz = $1
	tables++
	printf "%sHZ=%d:\n\n", (tables > 1 ? "\n" : ""), hz
	print "| panel | drivers | cold | after a switch-off | after resume | to off | wake-ups | limits broken |"
	print "|---|---|--:|--:|--:|--:|--:|---|"
	model = ""
}

NR == FNR {
	if ($2 != model) {
		model = $2
		printf "| %s | *floor* | *%d* | *%d* | *%d* | *%d* | | |\n", model, $4, $5, $4, $6
		if (tables == 1)
			heading(model)
	}

	broken = ""
	for (i = 13; i <= NF; i++)
		broken = broken (i > 13 ? ", " : "") $i
	printf "| | %s | %s | %s | %s | %s | %d | %s%s |\n", name[$3], $7, $8, $9, $10, $11,
	       (broken ? broken : "none"), ($12 ? "; a kernel warning" : "")
	if (tables == 1)
		bars()
	next
}

FNR == 1 {
	print "\nCode and data, in KiB:\n\n| drivers | eDP | LVDS |\n|---|--:|--:|"
}

{
	printf "| %s | %d | %d |\n", name[$1], $2, $3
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
			  x, y + 46, width, colour[$3])
	svg = svg sprintf("<path d='M%.1f %d v16' stroke='#000'/>\n", x + floor * scale, y + 44)
	if (width == 240)
		svg = svg sprintf("<path d='M%d %d l-6 16' stroke='#fff' stroke-width='4'/>\n", x + 228, y + 44)
	text(x + (width > floor * scale ? width : floor * scale) + 5, y + 56, ms, "")
}

function bars() {
	y += 16
	text(24, y + 56, name[$3], "")
	bar(190, $7, $4, 0.7)
	bar(480, $8, $5, 0.3)
	text(790, y + 56, NF - 12, NF > 12 ? "fill='#c00' font-weight='bold'" : "")
	first_hz = hz
}

END {
	text(12, 24, "Time to light in ms at HZ=" first_hz "; the black mark is the datasheet's floor",
	     "font-size='15' font-weight='bold'")
	text(190, 56, "from cold", "font-weight='bold'")
	text(480, 56, "after a switch-off", "font-weight='bold'")
	text(760, 56, "limits broken", "font-weight='bold'")
	printf "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='%d' %s>\n", y + 76,
	       "font-family='Helvetica, Arial, sans-serif' font-size='12'" >chart
	printf "<rect width='100%%' height='100%%' fill='#fff'/>\n%s</svg>\n", svg >chart
}
