# SPDX-License-Identifier: GPL-2.0-only
"""The patch that makes the regulator core count off-on-delay-us in one clock."""

import sys

from patches import Series, message

CORE = "drivers/regulator/core.c"
STAMP = "rdev->last_off = ktime_get();"


def build(series: Series) -> str:
    if STAMP in series.original(CORE):
        series.replace(CORE, STAMP, "rdev->last_off = ktime_get_boottime();")
        series.commit(message("regulator"))
    else:
        print("series: this tree does not need regulator/", file=sys.stderr)
    return ""
