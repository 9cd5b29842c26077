"""Write the demo's files, without overwriting anything that a user has changed."""

import hashlib
from pathlib import Path

from ingest.errors import InputError
from warehouse.building.fingerprint import file_sha256
from warehouse.demo.campaigns import CAMPAIGNS

_WRITTEN = ".checksums"


def write_demo(folder: Path) -> list[Path]:
    """Write each campaign's data and study file into a folder of its own. Returns the study files."""
    contents: dict[Path, bytes] = {}
    for name, (_, make_files) in CAMPAIGNS.items():
        study = Path(__file__).with_name(f"{name}.yml").read_text(encoding="utf-8")
        files = {"study.yml": study} | make_files()
        contents |= {folder / name / file: text.encode() for file, text in files.items()}
    checksums = [hashlib.sha256(data).hexdigest() for data in contents.values()]
    try:
        record = folder / _WRITTEN
        ours = checksums + (record.read_text().split() if record.exists() else [])
        for path in contents:
            if path.exists() and file_sha256(path) not in ours:
                raise InputError(
                    "it differs from what the demo wrote, and would be overwritten. To use your version, run "
                    "kerbline build on its study.yml. Otherwise delete it, or choose another --folder.",
                    file=str(path),
                )
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        record.write_text("\n".join(checksums) + "\n")
    except OSError as error:
        raise InputError(
            f"the demo cannot write here ({error.strerror}). Choose another --folder.", file=str(folder)
        ) from None
    return [folder / name / "study.yml" for name in CAMPAIGNS]
