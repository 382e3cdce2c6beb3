"""What a rule is, and what it is given to look at."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from rfcheck.checks.figures import owner_of, unit_of
from rfcheck.checks.verdict import Judgement, fails
from rfcheck.model.base import Place
from rfcheck.model.device import Device, Row, Said
from rfcheck.model.explanation import Explanation
from rfcheck.model.figure import Figure
from rfcheck.model.report import Check, Finding, Occurrence, Severity
from rfcheck.model.wording import with_unit
from rfcheck.solve.worksheet import Worksheet

FCC_ON_INPUTS = "KDB 447498 D01 4.1"


@dataclass
class Case:
    """A device with every figure judged and its outcome recomputed."""

    sheet: Worksheet
    checks: list[Check]
    judgement: Judgement
    """By the editions that the report cites."""
    as_of: date | None = None
    judgement_as_of: Judgement | None = None
    issue_as_of: int | None = None
    """The issue of RSS-102 that gave `judgement_as_of`."""

    @property
    def device(self) -> Device:
        return self.sheet.device

    @property
    def clause_on_inputs(self) -> str:
        """The FCC says what a report has to state. No such clause is known of another regulator."""
        methods = self.device.claims.methods
        return FCC_ON_INPUTS if not methods or any(method.startswith("fcc") for method in methods) else ""

    def at(self, figure: Figure, expected: str = "", working: str = "") -> Occurrence:
        value = f"{figure.value}–{figure.high}" if figure.high else str(figure.value)
        return _occurrence(
            figure.place,
            check=figure.id if self.sheet.is_checked(figure) else "",
            transmitter=owner_of(self.sheet, figure),
            stated=with_unit(value, unit_of(figure)),
            expected=expected,
            working=working,
        )

    def near(self, row: Row) -> Occurrence:
        """A row as a whole, shown at its first figure, which is not itself at fault."""
        return (
            self.at(row.figures[0]).model_copy(update={"check": ""})
            if row.figures
            else Occurrence(transmitter=row.name)
        )

    def moves_verdict(self, figures: Iterable[Figure]) -> bool:
        """Whether the report's pass is wrong, in a row that holds one of these figures or uses it."""
        if self.judgement.outcome != "fail" or self.device.claims.verdict == "fail":
            return False
        rows = [member.row for item in self.judgement.failing for member in item.members]
        failing = {figure.id for row in rows for figure in row.figures} | {name for row in rows for name in row.uses}
        failing |= {item.printed.id for item in self.judgement.combinations if item.printed and fails(item)}
        # A row may copy a figure that was worked out elsewhere.
        own = [(row, (one.kind, one.value, one.unit)) for row in rows for one in row.figures]
        return any(
            figure.id in failing
            or any(figure.id in row.may_use and copy == (figure.kind, figure.value, figure.unit) for row, copy in own)
            for figure in figures
        )


def where_said(said: Said, expected: str = "") -> Occurrence:
    return _occurrence(said.place, stated=said.text, expected=expected)


def _occurrence(place: Place, **fields: str) -> Occurrence:
    return Occurrence(**vars(place), **fields)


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
        clause: str | None = None,
    ) -> Finding:
        return Finding(
            code=self.code,
            name=self.name,
            severity=severity or ("error" if verdict_moves else self.severity),
            message=message,
            clause=self.clause if clause is None else clause,
            correction=correction,
            understates=understates,
            verdict_moves=verdict_moves,
            places=places,
        )
