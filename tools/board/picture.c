// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test picture. docs/picture.png shows it, and what each fault makes of it.
 */

#include "verify.h"

#define LEVELS	64
#define DIM	16	/* at a brighter level, the eye could not tell it from the next */

struct canvas {
	unsigned int *pixels;
	int stride;
};

/* @colour has a 1 in each byte that is to get the level. */
static void fill(struct canvas canvas, int x, int y, int width, int height, unsigned int colour,
		 int level)
{
	for (int row = y; row < y + height; row++)
		for (int column = x; column < x + width; column++)
			canvas.pixels[row * canvas.stride + column] =
				colour * (level << 2 | level >> 4);
}

/*
 * Each colour has a ramp through every level. Under it are three bars for each bit, which
 * differ from their background in that bit alone, and so vanish if the bit is stuck.
 * The outermost pixels are white. @stride is in pixels, which are XRGB8888.
 */
void picture_draw(unsigned int *pixels, int width, int height, int stride)
{
	static const unsigned int colours[] = { 0x010000, 0x000100, 0x000001, 0x010101 };
	int step = width / (LEVELS + 4), left = (width - LEVELS * step) / 2, tall = height / 10;
	struct canvas canvas = { pixels, stride };

	fill(canvas, 0, 0, width, height, 0x010101, LEVELS - 1);
	fill(canvas, 1, 1, width - 2, height - 2, 0, 0);

	for (int i = 0; i < 4; i++) {
		int ramp = height * (4 + 24 * i) / 100, bars = ramp + tall;

		for (int level = 0; level < LEVELS; level++) {
			int x = left + level * step, bit = level / 11, place = level % 11;
			bool bar = place == 2 || place == 4 || place == 6;

			fill(canvas, x, ramp, step, tall, colours[i], level);
			fill(canvas, x, bars, step, tall, colours[i], DIM ^ bar << bit);
		}
	}
}
