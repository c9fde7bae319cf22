# SPDX-License-Identifier: GPL-2.0-only
"""series KSRC OUT: write the two alternative patch series for a kernel tree."""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import driver
import tables
from patches import Series, SeriesError


def write(name: str, build: Callable[[Series], None], series: Series, folder: Path) -> None:
    build(series)
    patches = {folder / patch.name: patch.read_bytes() for patch in series.format(f"{name}-cover")}

    # An earlier series may have been edited since.
    for old in sorted(folder.glob("*.patch")):
        if old not in patches or not Series.same(old.read_bytes(), patches[old]):
            raise SeriesError(f"{old} differs from the new series; move it, or choose another OUT")

    folder.mkdir(parents=True, exist_ok=True)
    for path, contents in patches.items():
        path.write_bytes(contents)
        print(path)


def main(ksrc: str, out: str) -> list[str]:
    """Write each series that fits, and return why any other does not."""
    tree, target = Path(ksrc).expanduser().resolve(), Path(out).expanduser().resolve()
    if not ksrc:
        return ["set KSRC to a kernel source tree"]
    if not (tree / "Kbuild").is_file():
        return [f"{ksrc} is not a kernel source tree"]
    if target.is_relative_to(tree):
        return [f"{out} is inside the kernel tree, which is to stay unchanged"]

    errors = []
    for name, build in (("tables", tables.build), ("driver", driver.build)):
        with tempfile.TemporaryDirectory() as work:
            try:
                write(name, build, Series(tree, Path(work)), target / name)
            except (SeriesError, OSError) as error:
                errors.append(str(error))
    return list(dict.fromkeys(errors))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit("\n".join(f"series: {error}" for error in main(sys.argv[1], sys.argv[2])) or None)
