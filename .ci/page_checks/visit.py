"""Using target/kartspec.html as a person would, and running the command line beside it."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Literal

from playwright.sync_api import Browser, Dialog, Locator, Request, expect

KARTSPEC = os.environ.get("KARTSPEC", "target/debug/kartspec")
PAGE = Path(os.environ.get("CARGO_TARGET_DIR", "target"), "kartspec.html").resolve()
# Nothing is timed, so this only ends a wait for what will never come.
PATIENCE_MS = 90_000

expect.set_options(timeout=PATIENCE_MS)


def corpus(folder: str) -> list[Path]:
    root = os.environ.get("KARTSPEC_CORPUS") or sys.exit("KARTSPEC_CORPUS has to name the folder of real files")
    return sorted(path for path in Path(root, folder).rglob("*") if path.is_file()) or sys.exit(f"{root} has no {folder}")


def largest(folder: str) -> Path:
    return max(corpus(folder), key=lambda path: path.stat().st_size)


def command(*arguments: object) -> subprocess.CompletedProcess[str]:
    """Runs the command line, which may fail."""
    return subprocess.run([KARTSPEC, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False)


def words(text: str) -> list[str]:
    """A text without its layout, which differs between a terminal and a page."""
    return text.lower().split()


def assert_same(found: object, wanted: object) -> None:
    if found != wanted:
        texts = [str(found), str(wanted)]
        start = max(0, len(os.path.commonprefix(texts)) - 100)
        raise AssertionError("the page has\n{}\nand not\n{}".format(*(text[start : start + 400] for text in texts)))


class Visit:
    """The page in a browser that is offline and has kept nothing. It may ask for nothing, and raise no error."""

    def __init__(self, browser: Browser, folder: Path, screenshots: Path | None = None) -> None:
        self.folder = folder
        self.screenshots = screenshots
        self.surprises: list[object] = []
        self.address = PAGE.as_uri()
        self.context = browser.new_context(viewport={"width": 1366, "height": 768}, offline=True)
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.on("request", self._on_request)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.surprises.append(error))
        self.page.on("console", lambda message: self.surprises.append(message.text))
        self.page.on("dialog", self._on_dialog)
        # Playwright only starts to catch these a moment after the first listener comes, and would miss a quick one.
        self.page.on("filechooser", lambda _: None)
        self.page.goto(self.address)
        self.settle()

    def _on_request(self, request: Request) -> None:
        if request.url != self.address and not request.url.startswith(("blob:", "data:")):
            self.surprises.append(request.url)

    def _on_dialog(self, dialog: Dialog) -> None:
        if dialog.type == "alert":
            self.surprises.append(dialog.message)
        dialog.accept()

    def end(self) -> None:
        self.context.close()
        assert not self.surprises, self.surprises

    def __getitem__(self, selector: str) -> Locator:
        return self.page.locator(selector)

    def settle(self) -> None:
        expect(self["[aria-busy=true]"]).to_have_count(0)

    def reload(self) -> None:
        self.page.reload()
        self.settle()

    def open(self, *files: Path) -> None:
        self["#open"].set_input_files(files)
        self.settle()

    def drop(self, *files: Path) -> None:
        """Drags files or folders in from outside the browser."""
        drag = {"items": [], "files": [str(file.resolve()) for file in files], "dragOperationsMask": 1}
        session = self.context.new_cdp_session(self.page)
        for step in ["dragEnter", "dragOver"]:
            session.send("Input.dispatchDragEvent", {"type": step, "x": 1000, "y": 400, "data": drag})
        expect(self["body"]).to_have_class("dragging")
        session.send("Input.dispatchDragEvent", {"type": "drop", "x": 1000, "y": 400, "data": drag})
        expect(self["body"]).not_to_have_class("dragging")
        self.settle()

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def tab(self, name: str) -> None:
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def field(self, path: str) -> Locator:
        return self[f'.field[data-path="{path}"]']

    def pick(self, path: str) -> None:
        self["#search"].fill(path)
        self.field(path).locator(".value").click()
        self["#search"].fill("")
        self.settle()

    def set(self, path: str, value: str) -> None:
        self.pick(path)
        self["#value"].fill(value)
        self["#value"].press("Enter")
        self.settle()

    def download(self, button: str = "#download") -> tuple[str, bytes]:
        with self.page.expect_download() as event:
            self[button].click()
        return event.value.suggested_filename, event.value.path().read_bytes()

    def select_in_spec(self, text: str) -> None:
        """Selects the next place that has `text`, with the editor's own search."""
        self[".cm-content"].press("Control+f")
        self[".cm-search [name=search]"].fill("")
        self[".cm-search [name=search]"].press_sequentially(text)
        self.page.keyboard.press("Enter")
        self.page.keyboard.press("Escape")

    def replace_in_spec(self, old: str, new: str) -> None:
        self.select_in_spec(old)
        self.page.keyboard.type(new)
        self.settle()

    def expect_line(self, text: str) -> None:
        expect(self[".cm-activeLine"]).to_contain_text(re.compile(text))
        expect(self[".cm-activeLine"]).to_be_in_viewport()

    def screenshot(self, name: str, *schemes: Literal["light", "dark"]) -> None:
        if not self.screenshots:
            return
        for scheme in schemes or ("light", "dark"):
            self.page.emulate_media(color_scheme=scheme)
            self.page.screenshot(path=self.screenshots / f"{name}-{scheme}.png")
        self.page.emulate_media(color_scheme="light")
