# SPDX-License-Identifier: GPL-2.0-only
"""A compiled device tree, as nodes and the references between them."""

from __future__ import annotations

import re
import struct

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def is_gpio(name: str) -> bool:
    return bool(re.fullmatch(r"(.+-)?gpios?", name)) and not name.endswith("nr-gpios")


class Node:
    def __init__(self, name: str, parent: Node | None) -> None:
        self.name = name.partition("@")[0]
        self.path: str = f"{parent.path}/{name}" if parent else ""
        self.parent: Node = parent or self
        self.phandles: dict[int, Node] = parent.phandles if parent else {}
        self.children: list[Node] = []
        self.properties: dict[str, bytes] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def number(self, name: str, default: int = 0) -> int:
        return (self.cells(name) + [default])[0]

    def is_compatible(self, pattern: str) -> bool:
        return any(re.fullmatch(pattern.encode(), compatible)
                   for compatible in self.properties.get("compatible", b"").split(b"\0"))

    def is_okay(self) -> bool:
        return self.properties.get("status", b"ok").split(b"\0")[0] in (b"ok", b"okay")

    def disabled_by(self) -> Node | None:
        """This node, or the nearest above it, whose status keeps it from getting a driver."""
        if not self.path:
            return None
        return self.parent.disabled_by() if self.is_okay() else self

    def walk(self) -> list[Node]:
        return [self] + [node for child in self.children for node in child.walk()]

    def target(self, name: str) -> Node | None:
        return self.phandles.get(self.number(name))

    def references(self, name: str) -> list[tuple[Node, list[int]]]:
        """Each provider that a property names, with its arguments, up to a malformed one."""
        count = "#pwm-cells" if name == "pwms" else "#gpio-cells" if is_gpio(name) else ""
        hog = "gpio-hog" in self
        cells, found = self.cells(name), []
        while cells:
            if not hog and not cells[0]:
                cells.pop(0)
                continue
            provider = self.parent if hog else self.phandles.get(cells.pop(0))
            size = provider.number(count, -1) if provider and count else 0
            if not provider or not hog <= size <= len(cells):
                break
            found.append((provider, cells[:size]))
            del cells[:size]
        return found

    def remote(self) -> Node | None:
        """The device at the far end of this endpoint."""
        endpoint = self.target("remote-endpoint")
        device = endpoint.parent.parent if endpoint else None
        return device.parent if device and device.name.endswith("ports") else device


def read_tree(blob: bytes) -> Node:
    """Return the root. In names, whatever is not printable is escaped."""
    def text(start: int) -> tuple[str, int]:
        end = blob.index(0, start)
        return blob[start:end].decode("latin-1").encode("unicode_escape").decode(), end + 1

    at, strings = struct.unpack_from(">2I", blob, 8)
    node = root = Node("", None)
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            name, at = text(at)
            if name:
                node = Node(name, node)
                node.parent.children.append(node)
        elif token == END_NODE:
            node = node.parent
        elif token == PROPERTY:
            size, offset = struct.unpack_from(">2I", blob, at)
            name = text(strings + offset)[0]
            node.properties[name] = blob[at + 8:at + 8 + size]
            if name in ("phandle", "linux,phandle"):
                node.phandles[node.number(name)] = node
            at += 8 + size
        at += -at % 4
    return root
