"""Writing a command's result, never over one of its inputs."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rfcheck.errors import UsageError
from rfcheck.read.unpack import zip_of

if TYPE_CHECKING:
    from rfcheck.present.documents import Kind

_KINDS: dict[str, dict[str, "Kind"]] = {
    "html": {".html": "html", ".htm": "html"},
    "pdf": {".pdf": "pdf"},
    "letter": {".docx": "docx", ".md": "md"},
}


def document_kind(output_format: str, output: Path | None, files: int) -> "Kind | None":
    """None for a format that can go to the terminal."""
    if output_format not in _KINDS:
        suffix = output.suffix.lower() if output else ""
        if meant := next((name for name, kinds in _KINDS.items() if suffix in kinds and suffix != ".md"), None):
            raise UsageError(f"{output}: add --format {meant} to write this kind of file")
        return None
    kinds = _KINDS[output_format]
    if files > 1:
        raise UsageError(f"--format {output_format} takes one report at a time")
    if output is None or output.suffix.lower() not in kinds:
        raise UsageError(f"--format {output_format} needs -o with a name that ends in {' or '.join(kinds)}")
    return kinds[output.suffix.lower()]


def require_writable(output: Path, inputs: Iterable[str | Path]) -> None:
    inputs = [zip_of(str(name)) or name for name in inputs]
    try:
        if output.exists() and any(Path(name).exists() and output.samefile(name) for name in inputs):
            raise UsageError(f"{output}: is an input, and inputs are never overwritten")
        if output.is_dir() or not output.absolute().parent.is_dir():
            raise UsageError(f"{output}: {'is a folder' if output.is_dir() else 'its folder does not exist'}")
    except OSError as error:
        raise UsageError(f"{output}: {error.strerror}") from error


def write_file(output: Path | None, content: bytes) -> None:
    """Whole or not at all, so that a full disk does not cost the file that was there."""
    if output is None:
        sys.stdout.write(content.decode())
        sys.stdout.flush()
        return
    is_device = output.exists() and not output.is_file()
    partial = output if is_device else output.with_name(f".{output.name}.part")
    try:
        partial.write_bytes(content)
        if not is_device:
            partial.replace(output)
    except OSError as error:
        if not is_device:
            partial.unlink(missing_ok=True)
        raise UsageError(f"{output}: cannot be written: {error.strerror}") from error
