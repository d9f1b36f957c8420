"""Builds the program for Windows, with Debian's Rust, so that no target has to come from rustup."""

import os
from pathlib import Path

from support import run

TARGET = "x86_64-pc-windows-gnu"
FOLDER = Path(os.environ.get("CARGO_TARGET_DIR", "target")).resolve() / "windows"
SOURCES = FOLDER / "source"
# The quickest to build, and the hungriest for stack. The workspace optimises these few.
PROFILE = [f"profile.dev.package.{name}.opt-level=0" for name in ["crc32fast", "crc"]]
# Without backtraces, whose libraries are slow to build.
STANDARD_LIBRARY = ["-Zbuild-std=std,panic_unwind", "-Zbuild-std-features=panic-unwind"]
# Rust's standard library imports this function, and Wine 8 lacks it.
RANDOM_DLL = """
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T size) { return SystemFunction036(bytes, size); }
"""


def tracked_files() -> list[Path]:
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    return [Path(name) for name in names if Path(name).is_file()]


def with_crlf(data: bytes) -> bytes:
    is_binary = b"\0" in data
    return data if is_binary else data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n")


def copy_with_crlf(copy: Path) -> None:
    """Copies the sources as an editor on Windows may leave them. An unchanged file keeps its time, for Cargo."""
    wanted = {copy / path: with_crlf(path.read_bytes()) for path in tracked_files()}
    for old in list(copy.rglob("*")):
        if old.is_file() and old not in wanted:
            old.unlink()
    for path, data in wanted.items():
        if not path.exists() or path.read_bytes() != data:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)


def build() -> Path:
    """The path of kartspec.exe."""
    copy_with_crlf(SOURCES)
    run(
        *["env", "RUSTC=/usr/bin/rustc", "RUSTC_BOOTSTRAP=1", "CARGO_INCREMENTAL=0", "/usr/bin/cargo", "build", "--locked"],
        *["--manifest-path", SOURCES / "Cargo.toml", "--target-dir", FOLDER, "--target", TARGET],
        *[*STANDARD_LIBRARY, *(f"--config={setting}" for setting in PROFILE)],
    )
    built = FOLDER / TARGET / "debug"
    dll = built / "bcryptprimitives.dll"
    run("x86_64-w64-mingw32-gcc", "-shared", "-xc", "-", "-o", dll, "-ladvapi32", stdin=RANDOM_DLL)
    return built / "kartspec.exe"
