"""The licences of what the page is made of, which ask to be passed on with every copy."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

WEB = Path(__file__).resolve().parent
FILE_NAMES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE")
STANDARD_LIBRARY = "Rust's standard library: MIT OR Apache-2.0, copyright The Rust Project Contributors."

# A name with its version and the name of its licence, and the folder that has the licence's text.
Library = tuple[str, Path]


def crates(cargo: str, target: str) -> Iterator[Library]:
    def ask(*arguments: str) -> str:
        return subprocess.check_output([cargo, *arguments, "--locked"], cwd=WEB, encoding="utf-8")

    tree = ask("tree", f"--target={target}", "--edges=normal,no-proc-macro", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    for crate in json.loads(ask("metadata", "--format-version=1", f"--filter-platform={target}"))["packages"]:
        # Our own crates have no source.
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            yield f"{crate['name']} {crate['version']} ({crate['license']})", Path(crate["manifest_path"]).parent


def packages() -> Iterator[Library]:
    for path, package in json.loads((WEB / "package-lock.json").read_bytes())["packages"].items():
        if path and not package.get("dev"):
            yield f"{path.removeprefix('node_modules/')} {package['version']} ({package['license']})", WEB / path


def notices(cargo: str, target: str) -> str:
    """Each different text once, after the names of the libraries that have it."""
    users: dict[str, list[str]] = {}
    for name, folder in [("kartspec", WEB.parent), *crates(cargo, target), *packages()]:
        files = [file for file in sorted(folder.iterdir()) if file.is_file() and file.name.upper().startswith(FILE_NAMES)]
        for text in [file.read_text(encoding="utf-8").strip() for file in files] or ["These ship no text of their licence."]:
            users.setdefault(text, []).append(name)
    return "\n\n".join([STANDARD_LIBRARY, *(f"== {', '.join(names)}\n\n{text}" for text, names in users.items())])
