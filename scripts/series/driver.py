# SPDX-License-Identifier: GPL-2.0-only
"""The series that adds the drivers themselves, their schemas and their tests."""

import json
import re
from pathlib import Path

from patches import BINDING_DIR, PANEL_DIR, TOP, Series, message, misfit, run

PANEL_H = "include/drm/drm_panel.h"
DRIVER_DIR = f"{PANEL_DIR}/auo"
SELFTESTS = "tools/testing/selftests"
SELFTEST_DIR = f"{SELFTESTS}/drivers/panel-auo"
MAINTAINERS_TITLE = "DRM DRIVER FOR AUO NOTEBOOK PANELS"

# The patches after the core's: each one's message, its Kconfig symbol, and its file or folder
LATER = [("edp", "DRM_PANEL_AUO_EDP", "panel-auo-edp.c"),
         ("kunit", "DRM_PANEL_AUO_KUNIT_TEST", "tests/")]

REMOVE_PANEL = """\
static void auo_panel_remove_base(void *base)
{
\tdrm_panel_remove(base);
}

"""


def read_files(folder: Path, *globs: str) -> dict[str, str]:
    return {str(path.relative_to(folder)): path.read_text("utf-8")
            for glob in globs for path in sorted(folder.glob(glob))
            if not path.name.endswith(".mod.c")}


def for_this_tree(series: Series, text: str) -> str:
    """Drop the out-of-tree hooks, and follow the tree where its API is older."""
    text = re.sub(r"^.*auo_oot_.*\n", "", text, flags=re.MULTILINE)
    # The blank line that set a hook apart goes with it.
    text = re.sub(r"(?<=\n\n)\n+|(?<=\{\n)\n+|(?<=\n)\n+(?=\t*\})", "", text)
    # Only a hook keeps the LVDS driver from registering in the usual way.
    text = re.sub(r"\nstatic int __init auo_lvds_init(?s:.*)module_exit.*",
                  "module_platform_driver(auo_lvds_driver);", text)

    if "drm_of_get_panel_orientation" not in series.original("include/drm/drm_of.h"):
        text = text.replace("drm_of_get_panel_orientation", "of_drm_get_panel_orientation")
    if "devm_drm_panel_add(" in text and "devm_drm_panel_add(" not in series.original(PANEL_H):
        text = re.sub(r"^(?=static )", REMOVE_PANEL, text, count=1, flags=re.MULTILINE)
        text = re.sub(r"return devm_drm_panel_add\((\w+), (.*)\);",
                      r"drm_panel_add(\2);\n\n"
                      r"\treturn devm_add_action_or_reset(\1, auo_panel_remove_base, \2);", text)
    return text


def claim(series: Series, *patterns: str) -> None:
    """Add files to our entry in MAINTAINERS."""
    entry = series.find("MAINTAINERS", rf"^{MAINTAINERS_TITLE}\n(.+\n)+")
    series.append_to("MAINTAINERS", entry, "".join(f"F:\t{path}\n" for path in patterns))


def add_bindings(series: Series) -> None:
    maintainer = f"{series.name} <{series.email}>"
    # Quoted if YAML would read it as anything but plain text
    scalar = maintainer
    if not re.fullmatch(r"\w[\w .,'-]* <\S+>", maintainer):
        scalar = json.dumps(maintainer, ensure_ascii=False)

    schemas = read_files(TOP / "dt-bindings", "*.yaml")
    for name, text in schemas.items():
        text = re.sub(r"^ *# Out of tree.*\n(?:.+\n)*\n", "", text, flags=re.MULTILINE)
        head, _, rest = text.partition("maintainers:\n")
        tail = rest.partition("\n\n")[2]
        series.add(f"{BINDING_DIR}/{name}", f"{head}maintainers:\n  - {scalar}\n\n{tail}")

    series.insert_sorted("MAINTAINERS",
                         f"{MAINTAINERS_TITLE}\nM:\t{maintainer}\n"
                         "L:\tdri-devel@lists.freedesktop.org\nS:\tMaintained\n"
                         "T:\tgit https://gitlab.freedesktop.org/drm/misc/kernel.git\n\n",
                         MAINTAINERS_TITLE, r"^(DRM DRIVER FOR .*)$")
    claim(series, *(f"{BINDING_DIR}/{name}" for name in schemas))
    series.commit(message("driver-binding"))


def without(files: dict[str, str], symbol: str, path: str) -> dict[str, str]:
    """The files less a module: its source, its line in the Makefile and its entry in Kconfig."""
    rest = {name: text for name, text in files.items() if not name.startswith(path)}
    rest["Makefile"] = re.sub(rf".*\(CONFIG_{symbol}\).*\n", "", rest["Makefile"])
    rest["Kconfig"] = re.sub(rf"\nconfig {symbol}\n(\n?\t.*\n)+", "", rest["Kconfig"])
    return rest


def add_drivers(series: Series) -> None:
    files = read_files(TOP / "drivers/auo", "**/*.[ch]", "**/Makefile", "Kconfig")
    files["tests/panel_auo_edids.h"] = run(str(TOP / "scripts/edid-to-c.sh"))
    stages = [{name: for_this_tree(series, text) for name, text in files.items()}]
    for _, symbol, path in reversed(LATER):
        stages.insert(0, without(stages[0], symbol, path))

    claim(series, f"{DRIVER_DIR}/")
    series.insert_sorted(f"{PANEL_DIR}/Kconfig", f'source "{DRIVER_DIR}/Kconfig"\n\n',
                         "AUO_CORE", r"^config DRM_PANEL_(\w+)$")
    series.insert_sorted(f"{PANEL_DIR}/Makefile", "obj-$(CONFIG_DRM_PANEL_AUO_CORE) += auo/\n",
                         "AUO_CORE", r"^obj-\$\(CONFIG_DRM_PANEL_(\w+)\)")
    for subject, stage in zip(["lvds", *(patch[0] for patch in LATER)], stages):
        for name, text in stage.items():
            series.add(f"{DRIVER_DIR}/{name}", text)
        series.commit(message(f"driver-{subject}"))


def add_kselftest(series: Series) -> None:
    files = read_files(TOP / "selftests/kselftest", "*")
    shared = read_files(TOP / "tools", *re.findall(r"\w+/[a-z-]+\.[ch]\b", files["Makefile"]))
    for name, text in (shared | files).items():
        series.add(f"{SELFTEST_DIR}/{name}", text)

    claim(series, f"{SELFTEST_DIR}/")
    series.insert_sorted(f"{SELFTESTS}/Makefile", "TARGETS += drivers/panel-auo\n",
                         "drivers/panel-auo", r"^TARGETS \+= (.*)$")
    series.commit(message("driver-kselftest"))


def build(series: Series) -> str:
    if "devm_drm_panel_alloc" not in series.original(PANEL_H):
        raise misfit(PANEL_H, "it has no devm_drm_panel_alloc(), so the tree is too old "
                              "for driver/")

    series.prefix = "RFC PATCH"
    add_bindings(series)
    add_drivers(series)
    add_kselftest(series)
    return message("driver-cover")
