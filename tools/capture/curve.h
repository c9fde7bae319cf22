/* SPDX-License-Identifier: GPL-2.0-only */
/* A supply's voltage as its integral, from which any mean follows */

#ifndef CURVE_H
#define CURVE_H

#define MAX_POINTS	131072

struct curve {
	int count;
	long long grain;		/* the least time between points */
	double area, error;		/* so far; the most that thinning has lost, in V ns */
	long long ns;
	double value;
	struct point {
		long long ns;
		double area;
	} points[MAX_POINTS];
};

void curve_add(struct curve *c, long long ns, double value);
void curve_finish(struct curve *c);
double curve_mean(const struct curve *c, long long ns, long long window);
long long curve_next(const struct curve *c, long long ns, long long limit, long long window);

#endif /* CURVE_H */
