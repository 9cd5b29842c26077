"""The last release, installed beside this checkout, to measure against."""

import subprocess
import tarfile
from pathlib import Path

RELEASE = "5473365"
CHECKOUT = Path(__file__).resolve().parents[2]


def install_release(folder: Path) -> Path:
    """Take the release from the git history and install it with its own versions. Returns its Python."""
    archive = folder / "release.tar"
    subprocess.run(["git", "archive", "--output", archive, RELEASE], cwd=CHECKOUT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder / "release", filter="data")
    subprocess.run(["make", "--silent", ".venv/.installed"], cwd=folder / "release", check=True)
    return folder / "release" / ".venv" / "bin" / "python"
