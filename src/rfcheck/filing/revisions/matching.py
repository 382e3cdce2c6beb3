"""Which report and which radio of a revision is which of the earlier submission, wherever it now stands."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import TypeVar

from rfcheck.model.radio_rows import RadioRow
from rfcheck.model.revision import Reviewed, Submission

T = TypeVar("T")

_WORD = re.compile(r"[^\W\d_]+|\d+(?:\.\d+)?")
_BAND_SLACK = 1.01


@dataclass(frozen=True)
class ReportPair:
    old: Reviewed
    new: Reviewed
    radios: list[tuple[RadioRow, RadioRow]]

    def successor(self, row: RadioRow) -> RadioRow | None:
        return next((new for old, new in self.radios if old is row), None)


def report_pairs(old: Submission, new: Submission) -> list[ReportPair]:
    def likeness(first: Reviewed, second: Reviewed) -> tuple[float, ...] | None:
        regimes = [{method.partition("-")[0] for method in each.report.methods} for each in (first, second)]
        same_name = PurePosixPath(first.path).name == PurePosixPath(second.path).name
        is_only = len(old.reports) == len(new.reports) == 1
        if not (is_only or same_name or regimes[0] & regimes[1]):
            return None
        return len(regimes[0] & regimes[1]), len(_paired(first.radios, second.radios, _likeness)), same_name

    pairs = _paired(old.reports, new.reports, likeness)
    return [ReportPair(first, second, radio_pairs(first.radios, second.radios)) for first, second in pairs]


def radio_pairs(old: Sequence[RadioRow], new: Sequence[RadioRow]) -> list[tuple[RadioRow, RadioRow]]:
    if len(old) == len(new) == 1 and not (old[0].technology and new[0].technology):
        return [(old[0], new[0])]
    return _paired(old, new, _likeness)


def name_key(name: str) -> str:
    """Without case, spaces or punctuation."""
    return "".join(_WORD.findall(name.casefold()))


def _paired(
    old: Sequence[T], new: Sequence[T], likeness: Callable[[T, T], tuple[float, ...] | None]
) -> list[tuple[T, T]]:
    """The most alike first, and among equals in their order."""
    scored = [(score, -a, -b) for a, x in enumerate(old) for b, y in enumerate(new) if (score := likeness(x, y))]
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for _, a, b in sorted(scored, reverse=True):
        if -a not in pairs and -b not in taken:
            pairs[-a] = -b
            taken.add(-b)
    return [(old[a], new[b]) for a, b in sorted(pairs.items())]


def _likeness(old: RadioRow, new: RadioRow) -> tuple[float, ...] | None:
    """None for two that cannot be one radio."""
    same_name = name_key(old.name) == name_key(new.name)
    apart = _octaves_apart(old, new)
    if not same_name and (apart or (old.technology and new.technology and old.technology != new.technology)):
        return None
    if not same_name and apart is None and not (old.technology and new.technology):
        return None
    words = [set(_WORD.findall(row.name.casefold())) for row in (old, new)]
    methods = [{each.method for each in row.assessments} for row in (old, new)]
    values = [{(each.quantity, each.span) for each in row.inputs} for row in (old, new)]
    return (
        same_name,
        bool(old.checks) == bool(new.checks),
        methods[0] == methods[1],
        -(apart or 0),
        old.band_mhz == new.band_mhz,
        len(words[0] & words[1]),
        len(values[0] & values[1]),
    )


def _octaves_apart(old: RadioRow, new: RadioRow) -> float | None:
    """0 where the bands meet, and None where one is not known."""
    if not old.band_mhz or not new.band_mhz or min(*old.band_mhz, *new.band_mhz) <= 0:
        return None
    ratio = max(old.band_mhz[0], new.band_mhz[0]) / min(old.band_mhz[1], new.band_mhz[1])
    return math.log2(ratio) if ratio > _BAND_SLACK else 0
