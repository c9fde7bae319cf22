# SPDX-License-Identifier: GPL-2.0-only
"""series KSRC OUT: write the two alternative patch series for a kernel tree."""

import sys
import tempfile
from pathlib import Path

import driver
import tables
from patches import Series, SeriesError


def main(ksrc: str, out: str) -> None:
    if not ksrc:
        raise SeriesError("set KSRC to a kernel source tree")
    tree, target = Path(ksrc).expanduser().resolve(), Path(out).expanduser().resolve()
    if not (tree / "Kbuild").is_file():
        raise SeriesError(f"{ksrc} is not a kernel source tree")
    if target.is_relative_to(tree):
        raise SeriesError(f"{out} is inside the kernel tree, which is to stay unchanged")

    # Nothing is written unless both fit.
    written: dict[Path, bytes] = {}
    for name, build in (("tables", tables.build), ("driver", driver.build)):
        with tempfile.TemporaryDirectory() as work:
            series = Series(tree, Path(work))
            build(series)
            for patch in series.format(f"{name}-cover"):
                written[target / name / patch.name] = patch.read_bytes()

    # An earlier series may have been edited since.
    for old in sorted([*target.glob("tables/*.patch"), *target.glob("driver/*.patch")]):
        if old not in written or not Series.same(old.read_bytes(), written[old]):
            raise SeriesError(f"{old} differs from the new series; move it, or choose another OUT")

    for path, contents in written.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents)
        print(path)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(sys.argv[1], sys.argv[2])
    except (SeriesError, OSError) as error:
        sys.exit(f"series: {error}")
