"""How the tables of a report were understood, for `rfcheck extract --explain`."""

from dataclasses import dataclass, field

from rfcheck.model.base import Place
from rfcheck.model.device import Device


@dataclass
class TableNote:
    place: Place
    shape: str
    columns: list[tuple[str, str]] = field(default_factory=list)
    """Each heading, with what it was taken to mean."""


@dataclass
class Extraction:
    device: Device
    tables: list[TableNote] = field(default_factory=list)
