"""Kaitai's own readers. They are the Python ones, whose integers are exact."""

import contextlib
import importlib
import json
import shutil
import sys
from pathlib import Path
from typing import Any

from support import run

HERE = Path(__file__).resolve().parent
# JavaScript, which the compiler runs on, rounds larger numbers.
MAX_EXACT = 2**53

# A part of a .ksy, as YAML gives it.
Spec = dict[str, Any]


class Peer:
    """The readers of some of the gallery's specs."""

    def __init__(self, specs: dict[str, Path], ids: list[str], folder: Path) -> None:
        self.specs: dict[str, Spec] = {}
        for spec_id in ids:
            self.load(spec_id, specs)
        generate(self.specs, ids, folder)
        sys.path.insert(0, str(folder))
        for spec_id in self.specs:
            # A reader may have the name of a library, such as gzip.
            sys.modules.pop(spec_id, None)
        self.types: dict[type, Spec] = {}
        for spec_id, spec in self.specs.items():
            self.register(reader_class(spec_id), spec)

    def load(self, spec_id: str, paths: dict[str, Path]) -> None:
        if spec_id not in self.specs:
            yaml = importlib.import_module("yaml")
            self.specs[spec_id] = yaml.safe_load(paths[spec_id].read_text(encoding="utf-8"))
            for imported in self.specs[spec_id]["meta"].get("imports", []):
                self.load(Path(imported).name, paths)

    def register(self, reader: type, spec: Spec) -> None:
        self.types[reader] = spec
        for name, inner in spec.get("types", {}).items():
            self.register(getattr(reader, class_name(name)), inner)

    def read(self, spec_id: str, file: Path) -> object:
        try:
            return reader_class(spec_id).from_bytes(file.read_bytes())
        except Exception as error:
            error.add_note(f"Kaitai's reader fails on {file}, so the check needs another file")
            raise

    def is_struct(self, value: object) -> bool:
        return type(value) in self.types

    def fields(self, struct: object) -> dict[str, Spec]:
        """The fields of its `seq` that have a name."""
        return {field["id"]: field for field in self.types[type(struct)].get("seq", []) if "id" in field}

    def instances(self, struct: object) -> dict[str, Spec]:
        return dict(self.types[type(struct)].get("instances", {}))


def class_name(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def reader_class(spec_id: str) -> Any:
    return getattr(importlib.import_module(spec_id), class_name(spec_id))


def generate(specs: dict[str, Spec], ids: list[str], folder: Path) -> None:
    folder.mkdir()
    for name in ["package.json", "package-lock.json", "compile.js"]:
        shutil.copy(HERE / name, folder)
    (folder / "specs.json").write_text(json.dumps(for_javascript(specs), default=str), encoding="utf-8")
    with contextlib.chdir(folder):
        run("npm", "ci", "--prefer-offline", "--no-audit", "--ignore-scripts")
        run("node", "compile.js", "specs.json", *ids)


def for_javascript(node: object) -> object:
    if isinstance(node, dict):
        return {key: for_javascript(value) for key, value in node.items()}
    if isinstance(node, list):
        return [for_javascript(item) for item in node]
    return str(node) if isinstance(node, int) and abs(node) > MAX_EXACT else node
