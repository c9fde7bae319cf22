# SPDX-License-Identifier: GPL-2.0-only
"""dtcheck.py DTB: find what keeps an enabled panel from probing, where no schema can see it.

Each line on stderr names the node, the cause and the cure. A "warning" is no reason to refuse
the tree. Each of our panels gets a line on stdout, which holds if there is no other fault.
The limits are those of the drivers' descriptors, as scripts/series reads them.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from devicetree import Node, is_gpio, read_tree
from tables import Descriptor, descriptors

BACKLIGHT_PINS = ("vled-supply", "pwms", "backlight-enable-gpios", "backlight-enable-gpio")
CROS_EC = "google,cros-ec-pwm.*"  # Its period is nominal, and its one cell is the channel.
EDID_ADDRESS = 0x50
ENABLE_IT = 'give it status = "okay"'
DISABLE_IT = 'give it status = "disabled"'


def limits(desc: Descriptor, field: str, widest: int) -> tuple[int, int]:
    """A range of the descriptor, or a lone maximum. A figure may be written as "A * B / C"."""
    match = re.search(rf"^\t\.{field} = (\{{)?([\d ,*/]+)", desc.body, re.MULTILINE)
    figures = [0] if not match or not match[1] else []
    for a, b, c in re.findall(r"(\d+)(?: \* (\d+))?(?: / (\d+))?", match[2] if match else ""):
        figures.append(int(a) * int(b or 1) // int(c or 1))
    return figures[0], (figures + [0])[1] or widest


def check_timing(timing: Node, desc: Descriptor) -> Iterator[str]:
    """As auo_timing_is_valid() does. The schema names a missing property."""
    def typical(*names: str) -> int:
        return sum(cells[len(cells) // 2] for cells in map(timing.cells, names) if cells)

    if (any(flag in timing for flag in ("interlaced", "doublescan", "doubleclk"))
            or not timing.number("de-active", 1)):
        yield "panel-timing must be progressive, with DE active high; correct it or remove it"

    clock, khz = typical("clock-frequency"), limits(desc, "clock_khz", 0)
    h, v = (typical(f"{x}active", f"{x}front-porch", f"{x}sync-len", f"{x}back-porch")
            for x in "hv")
    for name, value, (least, most) in (
            ("hactive", typical("hactive"), (int(desc.field("hdisplay")),) * 2),
            ("vactive", typical("vactive"), (int(desc.field("vdisplay")),) * 2),
            ("clock-frequency", clock, (khz[0] * 1000, khz[1] * 1000)),
            ("the horizontal total", h, limits(desc, "htotal", 0xffff)),
            ("the vertical total", v, limits(desc, "vtotal", 0xffff)),
            ("the product of the totals", h * v, limits(desc, "max_frame", 0xffffffff)),
            ("the frame rate", clock // (h * v or 1), limits(desc, "refresh_hz", 0xffff))):
        if not least <= value <= most:
            limit = f"below the minimum {least}" if value < least else f"above the maximum {most}"
            yield f"panel-timing: {name} is {value}, {limit}; correct it or remove the node"
            return


def pwm_arguments(provider: Node, cells: list[int]) -> list[int]:
    """The channel, the period and the flags."""
    if provider.is_compatible(CROS_EC):
        return cells[:1] + [65535, 0]
    one_channel = len(cells) == 1 or provider.is_compatible("ti,sn65dsi86|marvell,pxa.*-pwm")
    return ([0] * one_channel + cells + [0, 0, 0])[:3]


def check_pwm(node: Node, desc: Descriptor) -> Iterator[str]:
    least_hz, most_hz = limits(desc, "pwm_hz", 10**9)
    least, most = 10**9 // most_hz, 10**9 // least_hz if least_hz else 0xffffffff
    for provider, cells in node.references("pwms")[:1]:
        _, period, flags = pwm_arguments(provider, cells)
        if not least <= period <= most:
            fixed = provider.is_compatible(CROS_EC)
            if not (fixed and node.is_compatible("pwm-backlight")):
                cure = "give this PWM to a pwm-backlight" if fixed else "write 1000000, for 1 kHz"
                yield f"pwms has a period of {period} ns, outside {least} to {most} ns; {cure}"
        if flags & 1 and provider.is_compatible("renesas,pwm-rcar|kontron,sl28cpld-pwm"):
            yield (f"pwms is inverted, which {provider.path} cannot do; "
                   "use a pwm-backlight with descending brightness-levels")


def check_backlight(panel: Node, desc: Descriptor) -> Iterator[str]:
    backlight = panel.target("backlight")
    if not backlight:
        return
    if not backlight.is_okay():
        if not any(name in panel for name in BACKLIGHT_PINS):
            yield (f"warning: backlight names {backlight.path}, which is disabled, so nothing "
                   f"switches the light; {ENABLE_IT}, or move its pins to the panel")
        return

    for name in BACKLIGHT_PINS + ("default-brightness",):
        if name in panel:
            yield (f"backlight and {name} exclude each other; remove one of them, "
                   f'or give {backlight.path} status = "disabled"')
    if backlight.is_compatible("pwm-backlight"):
        yield from (f"warning: {backlight.path}: {fault}" for fault in check_pwm(backlight, desc))
        for name, row in (("post-pwm-on-delay-ms", "PWM_TO_ENABLE"),
                          ("pwm-off-delay-ms", "DISABLE_TO_PWM_OFF")):
            wired = "enable-gpios" in backlight or "enable-gpio" in backlight
            if wired and backlight.number(name) < desc.least(row):
                yield (f"warning: {backlight.path} waits {backlight.number(name)} ms between the "
                       f"PWM and the enable; give it {name} = <{desc.least(row):g}>")


def kind_of(node: Node) -> str | None:
    """The property that may name this node, if the node shows what it is."""
    if "regulator-name" in node or node.is_compatible("regulator-(fixed|gpio)"):
        return "supply"
    if node.is_compatible("(pwm|gpio|led)-backlight"):
        return "backlight"
    return {"gpio": "gpios", "pwm": "pwms", "i2c": "ddc-i2c-bus"}.get(node.name)


def check_providers(node: Node, via: tuple[Node, ...] = ()) -> Iterator[str]:
    """The probe waits for each provider, and a regulator or a backlight for its own."""
    folder = node.parent
    if folder.path.count("/") == 1 and "compatible" not in folder and "compatible" in node:
        yield f"{node.path} gets no driver, as {folder.path} is no bus; move it to the root"
    for name in node.properties:
        specifier = name == "pwms" or is_gpio(name)
        single = name.endswith("-supply") or name in ("backlight", "ddc-i2c-bus")
        if not (specifier or single or name == "pinctrl-0"):
            continue
        found = node.references(name)
        what = f"{name} of {node.path}" if via else name
        if not via and name != "pinctrl-0" and (
                len(found) != 1 or len(node.cells(name)) != 1 + len(found[0][1])):
            yield f"{name} is malformed; write one <&label>, with the cells that its provider takes"
        for provider, _ in found:
            if name == "backlight" and not provider.is_okay():
                continue
            if disabled := provider.disabled_by():
                yield f"{what} needs {disabled.path}, which is disabled; {ENABLE_IT}"
            elif single and not name.endswith(kind_of(provider) or ""):
                yield f"{what} names {provider.path}, which is another kind of device; correct it"
            elif provider in via + (node,):
                yield f"{what} leads back to {provider.path}; remove it"
            elif kind_of(provider) in ("supply", "backlight"):
                yield from check_providers(provider, via + (node,))


def pins_of(node: Node) -> Iterator[tuple[str, tuple[Node, str, list[int]]]]:
    """Each PWM, GPIO and pin group that a node takes, after the property that names it."""
    for name in node.properties:
        if name == "pwms":
            for provider, cells in node.references(name):
                yield name, (provider, "PWM", pwm_arguments(provider, cells)[:1])
        elif name == "pinctrl-0":
            yield from ((name, (group, "pin group", [])) for group, _ in node.references(name))
        elif is_gpio(name) and f"{name}s" not in node:
            for provider, cells in node.references(name):
                yield name, (provider, "GPIO", cells[:-1] or cells)


def check_pins_are_free(panel: Node, nodes: list[Node]) -> Iterator[str]:
    taken = [(node, *pin) for node in nodes if not node.disabled_by() for pin in pins_of(node)]
    for name, pin in pins_of(panel):
        provider, kind, line = pin
        gaps = provider.cells("gpio-reserved-ranges") + [provider.number("ngpios", 2**32), 2**32]
        if kind == "GPIO" and len(line) == 1 and any(
                0 <= line[0] - first < count for first, count in zip(gaps[::2], gaps[1::2])):
            yield f"{name} names line {line[0]}, which {provider.path} does not offer; correct it"
        for rival, theirs, other in taken:
            if other != pin or (rival is panel and theirs <= name):
                continue
            fault = f"{name} names the same {kind} as {theirs} of {rival.path}"
            if kind_of(rival) == "backlight" and rival is not panel.target("backlight"):
                yield f"{fault}, which keeps it from the panel; {DISABLE_IT}"
            elif kind != "GPIO" or "gpio-hog" in rival:
                yield f"{fault}; remove one of them"
            elif os.environ.get("SHARED_GPIOS") != "1":
                yield (f"{fault}; remove one of them, or check with SHARED_GPIOS=1 if the kernel "
                       "has CONFIG_GPIO_SHARED")


def check_hosts(panel: Node, nodes: list[Node]) -> Iterator[str]:
    """Rockchip's logo routes are found as oot/rockchip.c finds them."""
    hosts = [panel.parent.parent] if panel.parent.name == "aux-bus" else []
    hosts += [host for node in panel.walk() if (host := node.remote()) and host not in hosts]
    routes = [route for route in nodes if route.parent.name == "route"
              and route.parent.parent.is_compatible("rockchip,display-subsystem")]

    for host in hosts:
        if disabled := host.disabled_by():
            yield f"warning: the video comes from {disabled.path}, which is disabled; {ENABLE_IT}"
            continue
        for route in routes:
            output = route.target("connect")
            if (route.is_okay() and output and output.remote() is host
                    and os.environ.get("ROCKCHIP_LOGO") != "1"):
                yield (f"{route.path} shows a boot logo, which Rockchip's kernel does only for its "
                       f"own panel driver; {DISABLE_IT}, or see docs/hosts.md")
        if (routes and host.is_compatible("rockchip,rk.*-e?dp") and "force-hpd" not in host
                and ("hpd-gpios" in panel or "hpd-gpio" in panel)):
            yield (f"warning: in Rockchip's kernel {host.path} finds no panel unless it sees HPD "
                   "itself; give it force-hpd")


def check_panel(panel: Node, link: str, desc: Descriptor, nodes: list[Node]) -> Iterator[str]:
    if disabled := panel.disabled_by():
        yield f"it lies in {disabled.path}, which is disabled; {ENABLE_IT}"
    if link == "lvds" and panel.parent.name == "aux-bus":
        yield "an LVDS panel has no AUX channel; move the node to the root"
    if link == "edp" and "no-hpd" in panel and "hpd-gpios" in panel:
        yield "no-hpd and hpd-gpios exclude each other; remove one of them"
    for timing in [child for child in panel.children if child.name == "panel-timing"][:1]:
        yield from check_timing(timing, desc)
    for bus, _ in panel.references("ddc-i2c-bus"):
        for device in bus.children:
            if device.is_okay() and device.number("reg") == EDID_ADDRESS:
                yield f"warning: {device.path} has the EDID's address; use another ddc-i2c-bus"
    yield from check_pwm(panel, desc)
    yield from check_backlight(panel, desc)
    yield from check_providers(panel)
    yield from check_pins_are_free(panel, nodes)
    yield from check_hosts(panel, nodes)


def main() -> int:
    nodes = read_tree(Path(sys.argv[1]).read_bytes()).walk()
    faults = 0
    for link in ("edp", "lvds"):
        for desc in descriptors(link):
            for panel in nodes:
                if not panel.is_compatible(re.escape(desc.compatible)):
                    continue
                print(panel.path, "is valid" if panel.is_okay() else "is disabled")
                lines = check_panel(panel, link, desc, nodes) if panel.is_okay() else iter(())
                for line in dict.fromkeys(lines):
                    print(f"{panel.path}: {line}", file=sys.stderr)
                    faults += not line.startswith("warning: ")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
