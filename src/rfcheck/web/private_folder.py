"""A folder and a file that only their user can read."""

import os
import subprocess
import sys
from pathlib import Path

from rfcheck.errors import UsageError

_OWNER = "S-1-3-4"  # Whoever owns the file, as in a folder that Python makes private on Windows.


def usual_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("rfcheck", appauthor=False)


def private_file(folder: Path, name: str) -> Path:
    """Makes both if need be. A folder that holds other things keeps its permissions, and only the file is closed."""
    path = folder / name
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        if all(entry.name.startswith(name) for entry in folder.iterdir()):
            _close(folder)
        os.close(os.open(path, os.O_CREAT | os.O_RDWR, 0o600))
        _close(path)
    except (OSError, subprocess.CalledProcessError) as error:
        cause = "it is not a folder" if folder.is_file() else getattr(error, "strerror", "it cannot be made private")
        raise UsageError(f"{folder}: reviews cannot be kept here: {cause}. Use --data-dir or --no-keep") from error
    return path


def _close(path: Path) -> None:
    if sys.platform != "win32":
        path.chmod(0o700 if path.is_dir() else 0o600)
        return
    # Windows ignores the mode, and goes by a list of who may.
    program = Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32", "icacls.exe")
    rights = f"*{_OWNER}:{'(OI)(CI)F' if path.is_dir() else 'F'}"
    subprocess.run([program, path.absolute(), "/grant:r", rights, "/inheritance:r"], capture_output=True, check=True)
