"""Installing what the page needs, to be built and to be driven."""

import shutil
import subprocess
import sys

from support import need_debian, need_python


def build_page() -> None:
    need_python("playwright")
    need_debian(shutil.which("chromium"), "chromium", "fonts-dejavu-core")
    need_debian(shutil.which("npm"), "npm")
    has_rust = subprocess.run(["web/build", "--check"], capture_output=True, check=False).returncode == 0
    need_debian(has_rust, "rustc-web", "cargo-web", "rust-web-src", "lld-22")
    if subprocess.run(["web/build"], check=False).returncode:
        sys.exit("web/build failed")
