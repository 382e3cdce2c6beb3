"""What a study's verdict and case add to a calculation's."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from rfcheck.checks.rule import Case
from rfcheck.checks.verdict import Judgement
from rfcheck.model.figure import Figure
from rfcheck.model.report import Assessment, Closest, Outcome
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.standing import Confirmed
from rfcheck.solve.term import leaf
from rfcheck.solve.worksheet import Worksheet


@dataclass(frozen=True)
class StudyJudgement(Judgement):
    """It has no routes to evaluate, so its outcome is given and not worked from them."""

    assessments: list[Assessment] = field(default_factory=list)
    result: Outcome = "unknown"
    summary: str = ""
    at_fault: frozenset[str] = frozenset()
    """The figures behind a failure."""
    greatest: Assessment | None = None
    shares: dict[int, float] = field(default_factory=dict)
    """Of each row of SAR results, by its `id`."""

    @property
    def outcome(self) -> Outcome:
        return self.result

    @property
    def sentence(self) -> str:
        return self.summary

    @property
    def closest(self) -> Closest | None:
        worst = self.greatest if self.result != "unknown" else None
        return Closest(transmitter=worst.transmitter, ratio=worst.ratio) if worst else None


@dataclass
class StudyCase(Case):
    judgement: StudyJudgement

    def moves_verdict(self, figures: Iterable[Figure]) -> bool:
        return self.device.claims.verdict != "fail" and any(one.id in self.judgement.at_fault for one in figures)


def true_value(sheet: Worksheet, figure: Figure, unit: str) -> float:
    """As printed, unless it or a figure behind it is wrong."""
    link, printed = sheet.link(figure), in_unit(leaf(figure), unit).value
    if not link or (isinstance(sheet.standing[figure.id], Confirmed) and not sheet.follows_a_slip(link.term)):
        return printed
    corrected = in_unit(sheet.corrected(link.term), unit).value
    return corrected if math.isfinite(corrected) else printed


def behind(sheet: Worksheet, figures: Iterable[Figure]) -> frozenset[str]:
    """These, and every figure that they are worked from."""
    found, waiting = set[str](), list(figures)
    while waiting:
        figure = waiting.pop()
        if figure.id not in found and figure.id in sheet.standing:
            found.add(figure.id)
            waiting += link.term.figures() if (link := sheet.link(figure)) else ()
    return frozenset(found)
