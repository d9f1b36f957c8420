"""What the checks share: running programs, and installing those that are missing."""

import contextlib
import fcntl
import importlib.util
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

# A spec whose every text is markup in some format, and pieces of it that must reach the reader unchanged.
MARKUP_SPEC = "codegen/tests/docs/markup.yaml"
MARKUP = [
    "a | b || c {{Stub}} [[Main Page]] ''i'' <script>alert(1)</script> &amp;",
    "* __TOC__ ~~~~ <!-- mailto:a {| '''",
    "</td></table> |} !! -{ x }-",
    "[http://example.org x]",
    "= <b>{{T}}</b> ]] =",
    "<img src=x onerror=alert(1)>",
]
# The packages that pip knows by another name than Python does, or that must be of one version.
DISTRIBUTIONS = {"yaml": "PyYAML", "PIL": "Pillow", "kaitaistruct": "kaitaistruct==0.11"}


def run(*command, stdin=None):
    """A command's output. If it fails, so does the check."""
    done = subprocess.run(list(map(str, command)), input=stdin, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{' '.join(done.args)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def kartspec(*arguments):
    return run(os.environ.get("KARTSPEC", "target/debug/kartspec"), *arguments)


def is_python(path):
    if not path.is_file() or "node_modules" in path.parts:
        return False
    return path.suffix == ".py" or path.read_bytes().startswith(b"#!/usr/bin/env python")


@contextlib.contextmanager
def turn_at(name):
    """Waits for other checks. `apt-get update` and pip do not, and what is half installed looks as if it were there."""
    with Path(tempfile.gettempdir(), f"kartspec-{name}-{os.geteuid()}.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def is_installed(package):
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, check=False).stdout == b"installed"


def need_debian(is_there, *packages):
    """Installs these packages, unless they are installed or what they are needed for `is_there` in some other way."""
    with turn_at("apt"):
        if is_there or all(map(is_installed, packages)):
            return
        apt = [] if os.geteuid() == 0 else ["sudo"]
        apt += ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=600"]
        run(*apt, "update")
        run(*apt, "install", "--yes", "--no-install-recommends", *packages)


def need_python(*packages):
    """Goes on in a virtual environment under target/, if these packages cannot be imported here."""
    with turn_at("pip"):
        if all(importlib.util.find_spec(package.split(".")[0]) for package in packages):
            return
        folder = Path("target/ci-python").resolve()
        python = folder / "bin/python"
        if Path(sys.prefix).resolve() != folder:
            if not python.exists():
                venv.create(folder, with_pip=True)
            # This also gives up the turn.
            os.execv(python, [python, *sys.argv])
        run(python, "-m", "pip", "install", *(DISTRIBUTIONS.get(package, package) for package in packages))
        importlib.invalidate_caches()


def finish(problems, summary):
    problems = list(problems)
    if problems:
        sys.exit("\n".join(problems[:40] + [f"{len(problems)} problems"]))
    print(summary)
