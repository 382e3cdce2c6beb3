"""Checks that did not come out `ok`, gathered into one finding for each cause."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from rfcheck.checks.figures import name_of
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Check, Finding
from rfcheck.model.wording import number_text, with_unit

_MOST_EXTRA_PLACES = 3
_BARE_NUMBER = re.compile(r"[\d.]+")


def by_cause(rule: Rule, case: Case, checks: Iterable[Check], verb: str) -> Iterator[Finding]:
    """One slip down a column is one finding with many places."""
    causes: dict[tuple[str, str, str], list[Check]] = defaultdict(list)
    for check in checks:
        figure = case.sheet.index.by_id[check.id]
        causes[figure.kind, check.diagnosis, "" if check.diagnosis else figure.label or check.unit].append(check)
    for alike in causes.values():
        first = alike[0]
        figures = [case.sheet.index.by_id[check.id] for check in alike]
        what = name_of(figures[0])
        if len(alike) == 1:
            of = f" of {first.transmitter}" if first.transmitter else ""
            message = (
                f"The {what}{of} is stated as {with_unit(first.stated, first.unit)} and should be {_expected(first)}"
            )
        else:
            message = f"The {what} is {verb} in {len(alike)} places"
        understates = any(check.understates for check in alike)
        is_wrong = first.status == "mismatch"
        yield rule.finding(
            message + (f": {first.diagnosis}." if first.diagnosis else "."),
            [case.at(figure, _expected(check), _working(check)) for figure, check in zip(figures, alike, strict=True)],
            f"Please correct the {what}" + (", and each figure that is worked from it." if is_wrong else "."),
            understates=understates,
            verdict_moves=understates and is_wrong and case.moves_verdict(figures),
            severity="error" if is_wrong else None,
            clause=first.clause or None,
        )


def _working(check: Check) -> str:
    """A rule's constant has none."""
    return "" if _BARE_NUMBER.fullmatch(check.formula) else f"{check.formula} = {_expected(check)}"


def _expected(check: Check) -> str:
    value = check.recomputed or 0
    text = number_text(value, check.stated)
    for _ in range(_MOST_EXTRA_PLACES):
        is_a_tie = text.rstrip("0").endswith("5") and len(text) > len(check.stated) and "." in text and "e" not in text
        if is_a_tie and not math.isclose(float(text), value):
            text = number_text(value, f"{text}0")  # 0.3149 shown as 0.315 would seem to round to 0.32.
    return with_unit(text, check.unit)
