# SPDX-License-Identifier: GPL-2.0-only
"""The series that adds the drivers themselves."""

import json
import re

from patches import BINDING_DIR, PANEL_DIR, TOP, Series, message, misfit, run

PANEL_H = "include/drm/drm_panel.h"
MAINTAINERS_TITLE = "DRM DRIVER FOR AUO NOTEBOOK PANELS"
MAINTAINERS_PATTERN = r"^(DRM DRIVER FOR .*)$"


def for_this_tree(series: Series, text: str) -> str:
    """Spell what has been renamed, and drop what has been removed, as the tree has it."""
    if "drm_of_get_panel_orientation" not in series.original("include/drm/drm_of.h"):
        text = text.replace("drm_of_get_panel_orientation", "of_drm_get_panel_orientation")
        text = text.replace("#include <drm/drm_of.h>\n", "")
    if "import_ns, __stringify(ns)" in series.original("include/linux/module.h"):
        text = re.sub(r'MODULE_IMPORT_NS\("(\w+)"\)', r"MODULE_IMPORT_NS(\1)", text)
    if "(*get_timings)" not in series.original(PANEL_H):
        text = text.replace("/* panel-auo-timings.c */\n", "")
        text = re.sub(r"^int auo_get_timings.*\n\n|^.*(_get_timings|-timings\.o).*\n", "", text,
                      flags=re.MULTILINE)
    return text


def add_part(series: Series, part: str, sources: dict[str, str], kconfig: str, make: str) -> None:
    """One patch: a module's files, its Kconfig entry and its lines of the Makefile."""
    symbol = f"DRM_PANEL_AUO_{part}"
    entry = re.search(rf"^config {symbol}\n(?:\t.*\n)+", kconfig, re.MULTILINE)
    assert entry, symbol

    for name, text in sources.items():
        series.add(f"{PANEL_DIR}/{name}", for_this_tree(series, text))
    series.insert_sorted(f"{PANEL_DIR}/Kconfig", entry[0] + "\n", symbol,
                         r"^config (DRM_PANEL_\w+)$")
    series.insert_sorted(f"{PANEL_DIR}/Makefile", for_this_tree(series, make), symbol,
                         r"^obj-\$\(CONFIG_(\w+)\)")
    series.commit(message(f"driver-{part.lower().replace('_', '-')}"))


def add_bindings(series: Series) -> None:
    maintainer = f"{series.name} <{series.email}>"
    # Quoted if YAML would read it as anything but plain text
    scalar = maintainer
    if not re.fullmatch(r"\w[\w .,'-]* <\S+>", maintainer):
        scalar = json.dumps(maintainer, ensure_ascii=False)

    files = ""
    for schema in sorted((TOP / "dt-bindings").glob("*.yaml")):
        head, _, rest = schema.read_text("utf-8").partition("maintainers:\n")
        tail = rest.partition("\n\n")[2]
        series.add(f"{BINDING_DIR}/{schema.name}", f"{head}maintainers:\n  - {scalar}\n\n{tail}")
        files += f"F:\t{BINDING_DIR}/{schema.name}\n"

    series.insert_sorted("MAINTAINERS",
                         f"{MAINTAINERS_TITLE}\nM:\t{maintainer}\nS:\tMaintained\n{files}\n",
                         MAINTAINERS_TITLE, MAINTAINERS_PATTERN)
    series.commit(message("driver-binding"))

    # The next patch brings the drivers, and claims them.
    claim = "".join(f"F:\t{PANEL_DIR}/{glob}\n"
                    for glob in ("panel-auo-[b-z]*", "panel-auo.h", "panel_auo_*"))
    series.files["MAINTAINERS"] = series.files["MAINTAINERS"].replace(files, files + claim)


def build(series: Series) -> None:
    for needed in ("devm_drm_panel_alloc", "int (*disable)", "(*get_orientation)"):
        if needed not in series.original(PANEL_H):
            raise misfit(PANEL_H, f"it has no {needed}")

    sources = {path.name: path.read_text("utf-8")
               for path in sorted((TOP / "drivers").glob("*.[ch]"))
               if not path.name.endswith(("-compat.h", ".mod.c"))}
    if "(*get_timings)" not in series.original(PANEL_H):
        del sources["panel-auo-timings.c"]
    kconfig = (TOP / "drivers/Kconfig").read_text("utf-8")
    make = (TOP / "drivers/Makefile").read_text("utf-8").splitlines(keepends=True)[1:]
    links = {link: {name: sources.pop(name)}
             for link in ("LVDS", "EDP") for name in [f"panel-auo-{link.lower()}.c"]}

    add_bindings(series)
    add_part(series, "CORE", sources, kconfig,
             "".join(line for line in make if not any(link in line for link in links)))
    for link, source in links.items():
        add_part(series, link, source, kconfig, "".join(line for line in make if link in line))

    kunit = TOP / "selftests/kunit"
    add_part(series, "KUNIT_TEST",
             {"panel-auo-test.c": (kunit / "panel-auo-test.c").read_text("utf-8"),
              "panel-auo-test-edids.h": run(str(TOP / "scripts/edid-to-c.sh"))},
             (kunit / "Kconfig").read_text("utf-8"),
             "obj-$(CONFIG_DRM_PANEL_AUO_KUNIT_TEST) += panel-auo-test.o\n")
