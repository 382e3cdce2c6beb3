"""A conflict over a radio's input, with the value that would stand in its place."""

from dataclasses import dataclass
from typing import Literal

from rfcheck.filing.radios import Evaluated
from rfcheck.model.filing import Conflict

Doubt = Literal["none", "possible", "likely"]
"""Whether something ordinary explains the difference. Where that is likely, the conflict cannot decide the verdict."""


@dataclass(frozen=True)
class Claim:
    conflict: Conflict
    radios: tuple[Evaluated, ...]
    doubt: Doubt = "none"
    power_db: float = 0
    gain_db: float = 0
    distance_mm: float | None = None
