"""Which reports and findings to take from a scan."""

from dataclasses import dataclass
from typing import get_args

from rfcheck.errors import UsageError
from rfcheck.model.report import SEVERITIES, ReportStatus


@dataclass(frozen=True)
class Selection:
    """Values of one field are alternatives; all fields must hold. A rule and a severity must meet in one finding."""

    rules: tuple[str, ...] = ()
    severities: tuple[str, ...] = ()
    labs: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()
    scan_id: int | None = None

    def describe(self) -> str:
        fields = {"rule": self.rules, "severity": self.severities, "lab": self.labs, "status": self.statuses}
        return "; ".join(f"{name} {' or '.join(values)}" for name, values in fields.items() if values)


def select(rules: list[str], severities: list[str], labs: list[str], statuses: list[str]) -> Selection:
    """From what a user typed. A misspelt value is an error, since it would otherwise select nothing."""
    return Selection(
        rules=_rule_codes(_split(rules)),
        severities=_among(_split(severities), SEVERITIES, "severity"),
        labs=tuple(labs),
        statuses=_among(_split(statuses), get_args(ReportStatus), "status"),
    )


def _rule_codes(selectors: tuple[str, ...]) -> tuple[str, ...]:
    if not selectors:
        return ()
    from rfcheck.checks.catalogue import resolve

    return tuple(sorted(resolve(selectors)))


def _among(values: tuple[str, ...], known: tuple[str, ...], what: str) -> tuple[str, ...]:
    for value in values:
        if value not in known:
            raise UsageError(f"no such {what}: {value!r}; choose from {', '.join(known)}")
    return values


def _split(values: list[str]) -> tuple[str, ...]:
    return tuple(filter(None, ",".join(values).replace(" ", "").split(",")))
