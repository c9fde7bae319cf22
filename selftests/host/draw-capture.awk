# SPDX-License-Identifier: GPL-2.0-only
# For each seed on standard input, draw a board and an instrument for make-capture:
#
#   seed|truth|row|model|shape|lines|panel-auo-verify's options|settings
#
# The board has our driver's timing, but for one figure on either side of its limit, and the
# instrument has flaws. With -v manual=1, the board is good, and the instrument is well set.

function draw(low, high) {
	state = state * 48271 % 2147483647
	return low + (high - low) * state / 2147483647
}
function draw_log(low, high) { return exp(draw(log(low), log(high))) }
function pick(list, parts) { return parts[int(draw(1, split(list, parts, " ") + 1))] }

function draw_board(rise, fall) {
	s["edp"] = pick("0 1"); s["rise_rc"] = pick("0 1"); s["fall_rc"] = pick("0 1 1")
	s["vdd"] = draw(3.2, 3.4); s["vled"] = draw(7, 20); s["band"] = draw(0.25, 0.45)
	s["vdd_rise"] = draw_log(0.6, 9); s["vdd_fall"] = draw_log(0.6, 9)
	s["vled_rise"] = draw_log(0.7, 9); s["vled_fall"] = draw_log(0.7, 9)

	# The part of a ramp between the switch and the first 10 %
	rise = s["rise_rc"] ? 0.048 : 0.125; fall = s["fall_rc"] ? 0.048 : 0.125
	s["to_video"] = 11.75 - (1 + rise) * s["vdd_rise"]
	s["vled_to_pwm"] = 21.75 - (1 + rise) * s["vled_rise"]
	s["to_light"] = s["edp"] ? 50.5 : 200.5; s["dark"] = s["edp"] ? 0.5 : 200.5
	s["pwm_to_enable"] = s["edp"] ? 28.75 : 178.75; s["disable_to_pwm"] = 10.5
	s["pwm_to_vled"] = 11.5 + fall * s["vled_fall"]
	s["video_to_vdd"] = (s["edp"] ? 21.5 : 0.5) + fall * s["vdd_fall"]
	s["off"] = 511.75 - (1 + fall) * s["vdd_fall"] + rise * s["vdd_rise"]
	s["duty"] = 100
}

# Returns the lines that show the figure.
function draw_figure(f, miss) {
	do
		split(limits[int(draw(0, num_limits))], f, "|")
	while (f[6] == (s["edp"] ? "lvds" : "edp") || (logic && f[1] ~ /rise|fall|level|peak/))

	# Leave room, so that the figure breaks no other limit.
	if (s["edp"]) s["dark"] = 30; else s["pwm_to_enable"] = 150

	row = f[1]; truth = pick("good bad")
	miss = f[4] * draw_log(0.005, 1) * (truth == "bad" ? 1 : -1)
	s[f[2]] = f[3] + miss
	if (f[2] == "odd") {
		s["odd_after"] = row == "VDD peak" ? 0.3 : draw(2.5, 25)
		s["odd_for"] = row == "VDD peak" ? 1.2 : draw(2, 15) + 6 * s["step"]
	}

	return f[5]
}

function draw_flaw(flaw, level) {
	flaw = pick("none none top bottom gain gain peak_detect beat band")
	level = lines ~ /^vled/ ? s["vled"] : lines ~ /^video/ ? 1.2 : 3.3
	if (flaw == "top") s["top"] = level * draw(0.3, 1.1)
	if (flaw == "bottom") s["bottom"] = draw(0, 1)
	if (flaw == "gain") s["gain"] = pick("0.1 10 1000")
	if (flaw == "peak_detect") s["peak_detect"] = 1
	if (flaw == "beat" && !s["edp"]) { s["beat"] = draw_log(0.3, 700); s["square"] = pick("1 5") }
	if (flaw == "band") s["band"] = draw_log(0.02, 0.2)
}

BEGIN {
	# row|setting|limit|how far past it a bad board may be|lines|the only link that has it
	limits[num_limits++] = "VDD rise|vdd_rise|0.5|-0.3|vdd"
	limits[num_limits++] = "VDD rise|vdd_rise|10|4|vdd"
	limits[num_limits++] = "VDD fall|vdd_fall|10|4|vdd"
	limits[num_limits++] = "VDD level|vdd|3|-0.5|vdd"
	limits[num_limits++] = "VDD level|vdd|3.6|0.25|vdd"
	limits[num_limits++] = "VDD level|odd|3|-0.6|vdd"
	limits[num_limits++] = "VDD peak|odd|4|0.7|vdd"
	limits[num_limits++] = "off time|off|500|-30|vdd"
	limits[num_limits++] = "VLED rise|vled_rise|10|4|vled"
	limits[num_limits++] = "VLED level|vled|6|-1.5|vled"
	limits[num_limits++] = "VDD to HPD|to_hpd|200|20|vdd hpd|edp"
	limits[num_limits++] = "VDD to video|to_video|0|-5|vdd video|lvds"
	limits[num_limits++] = "VDD to video|to_video|50|20|vdd video|lvds"
	limits[num_limits++] = "video to light|to_light|200|-150|video enable|lvds"
	limits[num_limits++] = "video to light|to_light|50|-30|video enable|edp"
	limits[num_limits++] = "dark to video off|dark|200|-100|video enable|lvds"
	limits[num_limits++] = "video off to VDD off|video_to_vdd|0|-5|vdd video"
	limits[num_limits++] = "video off to VDD off|video_to_vdd|50|20|vdd video|lvds"
	limits[num_limits++] = "VLED to PWM|vled_to_pwm|10|-15|vled pwm"
	limits[num_limits++] = "PWM to enable|pwm_to_enable|10|-15|pwm enable"
	limits[num_limits++] = "enable off to PWM off|disable_to_pwm|10|-15|pwm enable"
	limits[num_limits++] = "PWM off to VLED off|pwm_to_vled|10|-15|vled pwm"
}

{
	state = $1 * 7919 + 1; draw(); draw()
	delete s
	draw_board()
	s["seed"] = $1; s["from"] = -draw(20, 40); s["ppm"] = draw(-100, 100)
	s["noise"] = draw(0.4, manual ? 1 : 2); s["offset"] = draw(-0.2, 0.2)
	logic = !manual && draw(0, 1) < 0.2; truth = "good"; row = options = ""

	if (manual) {
		lines = "vdd,pwm,enable," pick("video video vled"); s["step"] = 0.02
	} else {
		s["step"] = pick("0.01 0.02 0.02 0.05 0.05 0.1 0.1 0.2 0.2 0.5 1 2")
		lines = draw_figure(); more = pick("vdd video vled pwm enable")
		lines = lines (index(lines, more) ? "" : " " more)
		first = pick(lines); gsub(first, "", lines); lines = first " " lines
		if (draw(0, 1) < 0.5) {
			s["duty"] = draw_log(6, 90)
			s["hz"] = pick("250 1000 2000 5000") * (1 + draw_log(1e-6, 0.1))
		}
		if (!logic)
			draw_flaw()
	}
	if (logic) {
		s["threshold"] = draw(1, 2); s["chatter"] = pick("0 0.03")
		if (draw(0, 1) < 0.5)
			options = sprintf("--ramp vdd=%f,%f --ramp vled=%f,%f", s["vdd_rise"],
					  s["vdd_fall"], s["vled_rise"], s["vled_fall"])
	}

	gsub(/ +/, ",", lines); sub(/,$/, "", lines); settings = ""
	for (name in s)
		settings = settings sprintf(" %s=%.10g", name, s[name])
	print $1 "|" truth "|" row "|" (s["edp"] ? "g156htn01.0" : "b156xtn03.2") "|" \
	      (logic ? "logic" : "rigol") "|" lines "|" options "|" settings
}
