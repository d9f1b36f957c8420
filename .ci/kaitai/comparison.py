"""Compares every field and instance that Kaitai's reader gives with what `explain` and `dump` say."""

import enum
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from peer import Peer, Spec


@dataclass
class Ours:
    """A field as kartspec has it."""

    path: str = ""
    # Its value in `explain`, if it has no parts or is computed.
    shown: Any = None
    # Its value in the dump, which leaves out what is constant, derived or computed.
    dumped: Any = None
    parts: dict[str, "Ours"] = field(default_factory=dict)

    @staticmethod
    def parse(explanation: str, dump: str) -> "Ours":
        root = Ours(dumped=json.loads(dump)["data"])
        for row in map(json.loads, explanation.split("\n")[:-1]):
            node = root
            for step in re.findall(r"[^.\[\]]+", row["field"]):
                node = node.parts.setdefault(step, node.part(step))
            node.shown = row["value"]
        return root

    def part(self, step: str) -> "Ours":
        return self.parts.get(step) or Ours(f"{self.path}/{step}", part_of(self.shown, step), part_of(self.dumped, step))

    def case(self) -> "Ours":
        """What a switch holds. Kaitai has no name for that."""
        return next(iter(self.parts.values()), self)

    def is_absent(self) -> bool:
        return self.shown is None and not self.parts


def part_of(value: Any, step: str) -> Any:
    if isinstance(value, list) and step.isdigit() and int(step) < len(value):
        return value[int(step)]
    return value.get(step) if isinstance(value, dict) else None


class Comparison:
    """The differences in one file, and how many values were alike."""

    def __init__(self, peer: Peer) -> None:
        self.peer = peer
        self.alike = 0
        # The contents of the structs around the one that is being compared.
        self.around: list[object] = []

    def of_struct(self, theirs: object, ours: Ours) -> Iterator[str]:
        contents = self.contents(theirs)
        if contents in self.around:
            # An instance leads back to where it came from, as `.` does in a folder. Kaitai would follow it for ever.
            return
        self.around.append(contents)
        for name, spec in self.peer.fields(theirs).items():
            yield from self.of_field(getattr(theirs, name, None), ours.part(name), spec)
        for name, spec in self.peer.instances(theirs).items():
            try:
                value = getattr(theirs, name)
            except Exception:  # noqa: BLE001, S112 - The instance does not apply to this file, so there is nothing to compare.
                continue
            # A value instance has a row even where its `if` is false.
            if "value" in spec and name not in ours.parts:
                yield f"{ours.path}/{name}: Kaitai has {value!r:.60}, and we failed to compute it"
            else:
                yield from self.of_field(value, ours.part(name), spec)
        self.around.pop()

    def contents(self, value: object) -> object:
        if isinstance(value, list):
            return [self.contents(item) for item in value]
        if self.peer.is_struct(value):
            return [type(value), *(self.contents(getattr(value, name, None)) for name in self.peer.fields(value))]
        return value

    def of_field(self, theirs: object, ours: Ours, spec: Spec) -> Iterator[str]:
        if not isinstance(theirs, list):
            yield from self.of_item(theirs, ours, spec)
            return
        if "value" in spec and isinstance(ours.shown, str):
            # A computed list of small numbers is bytes here.
            ours = Ours(ours.path, list(bytes.fromhex(ours.shown)))
        count = len(ours.shown) if isinstance(ours.shown, list) else len(ours.parts) or None
        if count != len(theirs):
            yield f"{ours.path}: Kaitai has {len(theirs)} items, and we have {count}"
            return
        for index, item in enumerate(theirs):
            yield from self.of_item(item, ours.part(str(index)), spec)

    def of_item(self, theirs: object, ours: Ours, spec: Spec) -> Iterator[str]:
        if isinstance(spec.get("type"), dict):
            ours = ours.case()
        if not self.peer.is_struct(theirs):
            yield from self.of_plain(theirs, ours)
        elif "value" not in spec:
            yield from self.of_struct(theirs, ours)
        elif ours.is_absent():
            # It only names a struct, which is compared where it was read.
            yield f"{ours.path}: Kaitai has a {type(theirs).__name__}, and we have nothing"

    def of_plain(self, theirs: object, ours: Ours) -> Iterator[str]:
        if theirs is None and ours.parts:
            yield f"{ours.path}: Kaitai has nothing, and we have {', '.join(ours.parts)}"
        elif not is_same(theirs, ours.shown):
            yield f"{ours.path}: Kaitai has {theirs!r:.60}, and we have {ours.shown!r:.60}"
        elif ours.dumped is not None and not is_same(theirs, ours.dumped):
            yield f"{ours.path}: Kaitai has {theirs!r:.60}, and the dump has {ours.dumped!r:.60}"
        else:
            self.alike += theirs is not None


def is_same(theirs: object, ours: object) -> bool:
    """Whether a value of Kaitai's is one that we have spelt in JSON."""
    match theirs, ours:
        case enum.Enum(), _:
            return theirs.name == ours
        case bytes(), _:
            return theirs.hex() == ours
        case str(), {"text": text}:
            return bool(theirs == text)
        case float(), int() | float():
            # A 32-bit float is printed with no more digits than it has.
            return math.isclose(theirs, ours, rel_tol=1e-7)
        case int(), str():
            # Numbers that are too large for JavaScript are in quotes.
            return str(theirs) == ours
        case _:
            return theirs == ours
