# SPDX-License-Identifier: GPL-2.0-only
"""The series that adds the panels to panel-simple's and panel-edp's tables."""

import re
import textwrap

import descriptors
from descriptors import Descriptor
from patches import BINDING_DIR, PANEL_DIR, TOP, Series, SeriesError, message, misfit

BINDING = f"{BINDING_DIR}/panel-simple.yaml"
SIMPLE = f"{PANEL_DIR}/panel-simple.c"
EDP = f"{PANEL_DIR}/panel-edp.c"


def add_binding(series: Series, panel: Descriptor) -> None:
    size = f"{panel.field('hdisplay')}x{panel.field('vdisplay')}"
    entry = (f"        # AU Optronics Corporation {panel.name} ({size}) TFT LCD panel\n"
             f"      - {panel.compatible}\n")
    series.insert_sorted(BINDING, entry, panel.compatible, r"^(?: {8}#.*\n)+ {6}- (a[u-z].*)$")


def add_simple(series: Series, panel: Descriptor) -> None:
    mode = "\n\t".join(panel.mode_lines)
    definition = f"""\
static const struct drm_display_mode {panel.symbol}_mode = {{
\t{mode}
}};

static const struct panel_desc {panel.symbol} = {{
\t.modes = &{panel.symbol}_mode,
\t.num_modes = 1,
\t.bpc = {panel.field("bpc")},
\t.size = {{
\t\t.width = {panel.field("width_mm")},
\t\t.height = {panel.field("height_mm")},
\t}},
\t.delay = {{
\t\t.prepare = {panel.most("VDD_RISE")},
\t\t.enable = {panel.least("VIDEO_TO_LIGHT")},
\t\t.disable = {panel.least("DARK_TO_VIDEO_OFF")},
\t\t.unprepare = {panel.off_time},
\t}},
\t.bus_format = {panel.field("bus_format")},
\t.bus_flags = {panel.field("bus_flags")},
\t.connector_type = DRM_MODE_CONNECTOR_LVDS,
}};

"""
    match = f'\t\t.compatible = "{panel.compatible}",\n\t\t.data = &{panel.symbol},\n\t}}, {{\n'
    series.insert_sorted(SIMPLE, match, panel.compatible, r'^\t\t\.compatible = "(a[u-z].*)",$')
    series.insert_sorted(SIMPLE, definition, panel.symbol,
                         r"^static const struct (?:drm_display_mode|display_timing) (a[u-z]\w+)")

    series.commit(message(
        "tables-simple", name=panel.name,
        size=f"{panel.field('hdisplay')}x{panel.field('vdisplay')}",
        prepare=panel.t("VDD_RISE"), enable=panel.t("VIDEO_TO_LIGHT"),
        disable=panel.t("DARK_TO_VIDEO_OFF"), fall=panel.t("VDD_FALL"), off=panel.t("OFF_TIME")))


def edp_delay(series: Series, panel: Descriptor, off_time: int) -> str:
    """Name the panel_delay with these figures, adding it if there is none."""
    hpd = panel.most("VDD_RISE") + panel.most("VDD_TO_HPD")
    enable = panel.least("VIDEO_TO_LIGHT")
    name = f"delay_{hpd}_{off_time}_e{enable}"
    if f" {name} = " not in series.read(EDP):
        series.insert(EDP, f"static const struct panel_delay {name} = {{\n"
                           f"\t.hpd_absent = {hpd},\n\t.unprepare = {off_time},\n"
                           f"\t.enable = {enable},\n}};\n\n",
                      before=r"^#define EDP_PANEL_ENTRY\(")
    return name


def add_edp(series: Series, panel: Descriptor, longest_off_time: int) -> None:
    product = panel.field("product_id")
    edid = TOP / "selftests" / "edid" / f"{panel.compatible.removeprefix('auo,')}.hex"
    if not edid.is_file():
        raise SeriesError(f"{edid} is missing, and panel-edp's maintainers ask for the EDID")
    if re.search(rf"'A', 'U', 'O', {product},", series.read(EDP)):
        raise misfit(EDP, f"it already has AUO {product}")

    # With no name that matches, panel-edp takes the first entry for the product code.
    entries = [(panel.off_time, panel.name)]
    shared = ""
    if panel.off_time < longest_off_time:
        entries.insert(0, (longest_off_time, "Unknown"))
        shared = message("tables-edp-shared", off=panel.least("OFF_TIME")) + "\n"

    rows = "".join(f"\tEDP_PANEL_ENTRY('A', 'U', 'O', {product}, "
                   f'&{edp_delay(series, panel, off_time)}, "{name}"),\n'
                   for off_time, name in entries)
    # After the last of AUO's rows comes a blank line, or another vendor.
    series.insert(EDP, rows, before=r"^\n?\tEDP_PANEL_ENTRY\d?\(('.', '.', '.', 0x\w+)",
                  where=lambda key: key > f"'A', 'U', 'O', {product}")

    series.commit(message("tables-edp", name=panel.name, product=product, shared=shared,
                          edid=textwrap.indent(edid.read_text("ascii").strip(), "  ")))


def build(series: Series) -> None:
    lvds, edp = descriptors.load("lvds"), descriptors.load("edp")

    for panel in lvds:
        add_binding(series, panel)
    series.commit(message("tables-binding",
                          names="\n".join(f"  AUO {panel.name}" for panel in lvds)))

    for panel in lvds:
        add_simple(series, panel)
    for panel in edp:
        add_edp(series, panel, max(other.off_time for other in edp))
