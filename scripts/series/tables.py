# SPDX-License-Identifier: GPL-2.0-only
"""The series that adds the panels to the tables of panel-simple and panel-edp.

No driver learns one of our compatibles from it. One that did would take the nodes that
were written for our drivers, ignore their backlight pins, and leave the panel dark.
"""

import math
import re
import sys
import textwrap
from dataclasses import dataclass

from patches import BINDING_DIR, PANEL_DIR, TOP, Series, SeriesError, message, misfit

BINDING = f"{BINDING_DIR}/panel-simple.yaml"
SIMPLE = f"{PANEL_DIR}/panel-simple.c"
EDP = f"{PANEL_DIR}/panel-edp.c"

# The delays of nearly every AUO entry in panel-edp, and the minima that they keep, in ms
DELAYS, HPD = "delay_200_500_e50", 200
KEPT = {"OFF_TIME": 500, "VIDEO_TO_LIGHT": 50,
        "VDD_TO_VIDEO": 0, "DARK_TO_VIDEO_OFF": 0, "VIDEO_OFF_TO_VDD_OFF": 0}

MODE = "clock hdisplay hsync_start hsync_end htotal vdisplay vsync_start vsync_end vtotal flags"

FLAG = """\
\t/**
\t * @no_autosuspend: Cut the power as soon as it is not needed.
\t *
\t * For a panel that must not stay powered without video.
\t */
\tbool no_autosuspend;

"""

PUT = """\
static int panel_simple_put(struct panel_simple *p)
{
\tif (p->desc->no_autosuspend)
\t\treturn pm_runtime_put_sync_suspend(p->base.dev);

\tpm_runtime_mark_last_busy(p->base.dev);
\treturn pm_runtime_put_autosuspend(p->base.dev);
}

"""


@dataclass
class Descriptor:
    """A descriptor of the drivers, as its C source."""
    compatible: str
    body: str

    def field(self, name: str) -> str:
        match = re.search(rf"\.{name} = (\{{.*?\}}|[^,]*),", self.body)
        if not match:
            raise SeriesError(f"the descriptor of {self.compatible} has no .{name}")
        return match[1].strip('"')

    @property
    def name(self) -> str:
        return self.field("name").replace("-", " ")

    @property
    def model(self) -> str:
        """The compatible without its revision, which is panel-simple's name for the panel"""
        return re.split(r"[.-]", self.compatible)[0]

    def row(self, interval: str) -> list[float]:
        """An interval's minimum and maximum in milliseconds. As in C, what is left out is 0."""
        rows = re.findall(rf"\[AUO_{interval}\]\s*= \{{(.*)\}}", self.body) or [""]
        return [int(us) / 1000 for us in re.findall(r"\d+", rows[-1])[1:]] + [0, 0]

    def least(self, interval: str) -> float:
        return self.row(interval)[0]

    def most(self, interval: str) -> float:
        return self.row(interval)[1]

    def after(self, ramp: str, interval: str) -> int:
        """Whole milliseconds from a switch. A ramp is given from 10% to 90%, so allow 9/8."""
        return math.ceil(self.most(ramp) * 9 / 8 + self.least(interval))


def descriptors(link: str) -> list[Descriptor]:
    source = (TOP / f"drivers/auo/panel-auo-{link}.c").read_text("utf-8")
    for macro, rows in re.findall(r"^#define (\w+)\s+\\\n((?:.*\\\n)*.*)", source, re.MULTILINE):
        source = source.replace(f"\t{macro},", rows)
    return [Descriptor(compatible, source.partition(f" {symbol} = {{\n")[2].partition("\n};")[0])
            for compatible, symbol in re.findall(r'\.compatible = "(.*)", \.data = &(\w+)', source)]


def add_binding(series: Series, panel: Descriptor) -> str:
    """Add a compatible, or return why there is none."""
    if panel.model == panel.compatible:
        return "it has no revision, so panel-simple would take our driver's nodes"
    if f"- {panel.model}\n" in series.read(BINDING):
        return f"panel-simple already has {panel.model}"
    if panel.least("VIDEO_OFF_TO_VDD_OFF"):
        return "panel-simple has no delay from video off to VDD off"

    size = f"{panel.field('hdisplay')}x{panel.field('vdisplay')}"
    series.insert_sorted(BINDING, f"        # AU Optronics Corporation {panel.name} ({size}) "
                                  f"LVDS panel\n      - {panel.model}\n",
                         panel.model, r"^(?: {8}#.*\n)+ {6}- (\w+,.*)$")
    return ""


def add_flag(series: Series) -> None:
    series.insert(SIMPLE, FLAG, before=r"^\t/\*\* @bus_format:")
    series.insert(SIMPLE, PUT, before=r"^static int panel_simple_unprepare\(")
    mark, put = r"(\t+pm_runtime_mark_last_busy.*\n)?", r"pm_runtime_put_autosuspend\(panel->dev\);"
    series.replace(SIMPLE, series.find(SIMPLE, rf"^{mark}\tret = {put}"),
                   "\tret = panel_simple_put(to_panel_simple(panel));")
    series.replace(SIMPLE, series.find(SIMPLE, rf"(?<=\n\n){mark}\t\t{put}\n\t}}"),
                   "\t\tpanel_simple_put(p);\n\t}")
    series.commit(message("tables-autosuspend"))


def add_lvds(series: Series, panel: Descriptor) -> None:
    symbol = panel.model.replace(",", "_")
    mode = "".join(f"\t.{field} = {panel.field(field)},\n" for field in MODE.split())
    series.insert_sorted(SIMPLE, f"""\
static const struct drm_display_mode {symbol}_mode = {{
{mode}}};

static const struct panel_desc {symbol} = {{
\t.modes = &{symbol}_mode,
\t.num_modes = 1,
\t.bpc = {panel.field("bpc")},
\t.size = {{
\t\t.width = {panel.field("width_mm")},
\t\t.height = {panel.field("height_mm")},
\t}},
\t.delay = {{
\t\t.prepare = {panel.after("VDD_RISE", "VDD_TO_VIDEO")},
\t\t.enable = {math.ceil(panel.least("VIDEO_TO_LIGHT"))},
\t\t.disable = {math.ceil(panel.least("DARK_TO_VIDEO_OFF"))},
\t\t.unprepare = {panel.after("VDD_FALL", "OFF_TIME")},
\t}},
\t.no_autosuspend = true,
\t.bus_format = {panel.field("bus_format")},
\t.bus_flags = {panel.field("bus_flags")},
\t.connector_type = DRM_MODE_CONNECTOR_LVDS,
}};

""", symbol, r"^static const struct (?:drm_display_mode|display_timing) (a\w+) = ")
    series.insert_sorted(SIMPLE, f'\t\t.compatible = "{panel.model}",\n'
                                 f"\t\t.data = &{symbol},\n\t}}, {{\n",
                         panel.model, r'^\t\t\.compatible = "(.*)",$')
    series.commit(message("tables-lvds", name=panel.name,
                          rise=f"{panel.most('VDD_RISE'):g}", fall=f"{panel.most('VDD_FALL'):g}",
                          off=f"{panel.least('OFF_TIME'):g}",
                          idle=f"{panel.most('VIDEO_OFF_TO_VDD_OFF'):g}"))


def add_edp(series: Series, panel: Descriptor) -> str:
    """Add an entry, or return why there is none."""
    product = panel.field("product_id")
    key = f"'A', 'U', 'O', {product}"
    edid = TOP / "selftests" / "edid" / f"{panel.compatible.removeprefix('auo,')}.hex"
    if key in series.read(EDP):
        return f"panel-edp already has AUO {product}"
    if not edid.is_file():
        return f"the message must quote its EDID, and there is no {edid.relative_to(TOP)}"
    if panel.most("VDD_TO_HPD") > HPD or any(panel.least(row) > KEPT[row] for row in KEPT):
        return f"it needs longer delays than panel-edp's {DELAYS}"

    # After the last of AUO's rows comes a blank line, or another vendor.
    series.insert(EDP, f'\tEDP_PANEL_ENTRY({key}, &{DELAYS}, "{panel.name}"),\n',
                  before=r"^\n?\tEDP_PANEL_ENTRY\d?\(('.', '.', '.', 0x\w+)",
                  where=lambda other: other > key)
    series.commit(message("tables-edp", name=panel.name, product=product, delays=DELAYS,
                          hpd=f"{panel.most('VDD_TO_HPD'):g}",
                          picture=f"{panel.most('VIDEO_TO_PICTURE'):g}",
                          off=f"{panel.least('OFF_TIME'):g}",
                          edid=textwrap.indent(edid.read_text("ascii").strip(), "  ")))
    return ""


def left_out(panel: Descriptor, why: str) -> bool:
    if why:
        print(f"series: tables/ leaves out the {panel.name}: {why}", file=sys.stderr)
    return bool(why)


def build(series: Series) -> str:
    lvds = [panel for panel in descriptors("lvds")
            if not left_out(panel, add_binding(series, panel))]
    if lvds:
        series.commit(message("tables-binding", names="\n  ".join(panel.name for panel in lvds)))
        if FLAG not in series.read(SIMPLE):
            add_flag(series)
    for panel in lvds:
        add_lvds(series, panel)

    series.find(EDP, f" {DELAYS} = ")
    for panel in descriptors("edp"):
        left_out(panel, add_edp(series, panel))
    if not series.commits:
        raise misfit(EDP, "there is no panel left to add")
    return message("tables-cover")
