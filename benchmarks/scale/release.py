"""The last release, installed beside this checkout, to measure against."""

import shutil
import subprocess
import sys
from pathlib import Path

RELEASE = "5473365"
CHECKOUT = Path(__file__).resolve().parents[2]


def install_release(folder: Path) -> Path:
    """Take the release from the git history and install it with its own versions. Returns its Python."""
    archive = folder / "release.zip"
    subprocess.run(["git", "archive", "--output", archive, RELEASE], cwd=CHECKOUT, check=True)
    shutil.unpack_archive(archive, folder / "release")
    # Builds of Python differ in speed by a quarter, so both Kerblines get the same.
    command = ["make", "--silent", ".venv/.installed", f"PYTHON={sys.executable}"]
    subprocess.run(command, cwd=folder / "release", check=True)
    return folder / "release" / ".venv" / "bin" / "python"
