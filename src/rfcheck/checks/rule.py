"""What a rule is, and what it is given to look at."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.listing import unit_of
from rfcheck.checks.outcome import Verdict, members_of
from rfcheck.checks.subjects import Subject
from rfcheck.model.base import Place
from rfcheck.model.device import Device, Row, Said
from rfcheck.model.explanation import Explanation
from rfcheck.model.figure import Figure, Reading
from rfcheck.model.report import Check, Finding, Occurrence, Severity
from rfcheck.model.wording import with_unit


@dataclass
class Case:
    """A device with every figure judged and its outcome recomputed."""

    device: Device
    ledger: Ledger
    checks: list[Check]
    subjects: list[Subject]
    verdict: Verdict
    """By the editions that the report cites."""
    relabelled: dict[str, Reading]
    """What each figure was labelled as, where the arithmetic shows it to be something else."""
    as_of: date | None = None
    verdict_as_of: Verdict | None = None

    def at(self, figure: Figure, expected: str = "", working: str = "") -> Occurrence:
        row = self.ledger.homes.get(figure.id)
        value = f"{figure.value}–{figure.high}" if figure.high else str(figure.value)
        return _occurrence(
            figure.place,
            check=figure.id if self.ledger.judgements.get(figure.id) else "",
            transmitter=row.name if row and not self.ledger.is_sum(row) else figure.radio,
            stated=with_unit(value, unit_of(figure)),
            expected=expected,
            working=working,
        )

    def near(self, row: Row) -> Occurrence:
        """A row as a whole, shown at its first figure, which is not itself at fault."""
        return self.at(row.figures[0]).model_copy(update={"check": ""})

    def moves_verdict(self, figures: Iterable[Figure]) -> bool:
        """Whether the report's pass is wrong, in a row that holds one of these figures or uses it."""
        if self.verdict.outcome != "fail" or self.device.claims.verdict == "fail":
            return False
        rows = [member.row for item in self.verdict.failing for member in members_of(item)]
        failing = {figure.id for row in rows for figure in row.figures} | {name for row in rows for name in row.uses}
        failing |= {item.printed.id for item in self.verdict.combinations if item.printed and not item.passes}
        return any(figure.id in failing for figure in figures)


def where_said(said: Said, expected: str = "") -> Occurrence:
    return _occurrence(said.place, stated=said.text, expected=expected)


def _occurrence(place: Place, **fields: str) -> Occurrence:
    return Occurrence(page=place.page, bbox=place.bbox, line=place.line, columns=place.columns, **fields)


@dataclass(frozen=True)
class Rule(Explanation):
    find: Callable[["Case"], Iterable[Finding]]

    def finding(
        self,
        message: str,
        places: list[Occurrence],
        correction: str,
        *,
        understates: bool | None = None,
        verdict_moves: bool = False,
        severity: Severity | None = None,
        clause: str = "",
    ) -> Finding:
        return Finding(
            code=self.code,
            name=self.name,
            severity=severity or ("error" if verdict_moves else self.severity),
            message=message,
            clause=clause or self.clause,
            correction=correction,
            understates=understates,
            verdict_moves=verdict_moves,
            places=places,
        )
