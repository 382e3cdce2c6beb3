"""Settings from `rfcheck.toml`, with the command line's options laid over them."""

import tomllib
from datetime import date, datetime
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError

from rfcheck.errors import UsageError
from rfcheck.model.base import Strict, first_problem
from rfcheck.model.report import Severity
from rfcheck.model.settings import Settings
from rfcheck.read.plain.decoding import decode

FILE_NAME = "rfcheck.toml"


class Configuration(Strict):
    format: Literal[1] = 1
    select: list[str] = Field(default_factory=list)
    ignore: list[str] = Field(default_factory=list)
    fail_on: Severity = "warning"
    as_of: date | None = None
    vocabulary: list[Path] = Field(default_factory=list)

    def settings(
        self,
        *,
        select: list[str] | None = None,
        ignore: list[str] | None = None,
        as_of: datetime | None = None,
        vocabulary: list[Path] | None = None,
        **reading: Any,
    ) -> Settings:
        """Raises `UsageError` now for what would otherwise fail on every file."""
        settings = Settings(
            select=_split(select or self.select),
            ignore=_split([*self.ignore, *(ignore or [])]),
            as_of=as_of.date() if as_of else self.as_of,
            vocabularies=tuple(_vocabulary(path) for path in [*self.vocabulary, *(vocabulary or [])]),
            **reading,
        )
        if settings != Settings(ocr=settings.ocr):  # Else this process need not import the checks.
            from rfcheck.api import validate

            validate(settings)
        return settings


def load_configuration(path: Path | None) -> Configuration:
    folders = [Path.cwd(), *Path.cwd().parents]
    path = path or next((folder / FILE_NAME for folder in folders if (folder / FILE_NAME).is_file()), None)
    if path is None:
        return Configuration()
    try:
        fields = {key.replace("-", "_"): value for key, value in tomllib.loads(_text(path)).items()}
        configuration = Configuration(**fields)
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"{path}: not valid TOML: {error}") from error
    except ValidationError as error:
        raise UsageError(f"{path}: {first_problem(error)}") from error
    configuration.vocabulary = [path.parent / words for words in configuration.vocabulary]
    return configuration


def _vocabulary(path: Path) -> str:
    from rfcheck.extract.vocabulary import load_vocabulary

    text = _text(path)
    try:
        load_vocabulary((text,))
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from error
    return text


def _text(path: Path) -> str:
    try:
        return decode(path.read_bytes())
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}") from error


def _split(values: list[str]) -> tuple[str, ...]:
    return tuple(part.strip() for value in values for part in value.split(",") if part.strip())
