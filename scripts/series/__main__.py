# SPDX-License-Identifier: GPL-2.0-only
"""series KSRC OUT [tables|backlight|regulator|driver]...: write patches for a kernel tree."""

import re
import sys
import tempfile
from pathlib import Path

import backlight
import driver
import regulator
import tables
from patches import Series, SeriesError

# Each makes its commits, and returns the cover letter.
BUILDERS = {"tables": tables.build, "backlight": backlight.build,
            "regulator": regulator.build, "driver": driver.build}
DATE = re.compile(rb"^Date: .*$", re.MULTILINE)


def write(name: str, series: Series, folder: Path) -> None:
    cover = BUILDERS[name](series)
    if not series.commits:
        return
    patches = {folder / patch.name: patch.read_bytes() for patch in series.format(cover)}

    # An earlier series may have been edited since.
    for old in sorted(folder.glob("*.patch")):
        if old not in patches or DATE.sub(b"", old.read_bytes()) != DATE.sub(b"", patches[old]):
            raise SeriesError(f"{old} differs from the new series; move it, or choose another OUT")

    folder.mkdir(parents=True, exist_ok=True)
    for path, contents in patches.items():
        path.write_bytes(contents)
        print(path)


def main(ksrc: str, out: str, *names: str) -> list[str]:
    """Write each series that fits, and return why any other does not."""
    tree, target = Path(ksrc).expanduser().resolve(), Path(out).expanduser().resolve()
    if not ksrc:
        return ["set KSRC to a kernel source tree"]
    if not (tree / "Kbuild").is_file():
        return [f"{ksrc} is not a kernel source tree"]
    if target.is_relative_to(tree):
        return [f"{out} is inside the kernel tree, which is to stay unchanged"]

    errors = []
    for name in names or BUILDERS:
        with tempfile.TemporaryDirectory() as work:
            try:
                write(name, Series(tree, Path(work)), target / name)
            except (SeriesError, OSError) as error:
                errors.append(str(error))
    return list(dict.fromkeys(errors))


if __name__ == "__main__":
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(BUILDERS):
        sys.exit(__doc__)
    sys.exit("\n".join(f"series: {error}" for error in main(*sys.argv[1:])) or None)
