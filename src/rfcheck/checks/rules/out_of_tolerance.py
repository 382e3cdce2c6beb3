"""RF401 out-of-tolerance."""

import math
from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.rule import Case, Rule
from rfcheck.checks.studies.judgement import true_value
from rfcheck.checks.studies.sar import stated
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import counted, number_text, with_unit
from rfcheck.solve.standing import Open

_USUAL_DRIFT = {"dB": 0.22, "%": 5.0}
_WIDEST_PERCENT = 10.0
_Miss = tuple[str, str, bool, Occurrence]
"""What is out, the tolerance, whether the report states it, and where."""


def find(case: Case) -> Iterator[Finding]:
    causes: dict[tuple[str, str, bool], list[Occurrence]] = defaultdict(list)
    misses = [miss for row in case.device.transmitters for miss in _drifts(case, row)]
    misses += [miss for row in case.device.support for miss in _bench(case, row)]
    for what, tolerance, is_own, place in misses:
        causes[what, tolerance, is_own].append(place)
    for (what, tolerance, is_own), places in causes.items():
        whose = "the report's own" if is_own else "the usual"
        yield RULE.finding(
            f"The {what} is outside {whose} {tolerance} in {counted(len(places), 'place')}.",
            places,
            "Please measure again, or show how the SAR was corrected for it.",
            severity="warning" if is_own or "drift" not in what else "note",
        )


def _allowances(case: Case, row: Row, label: str) -> list[Figure]:
    """The table's own, or else those in the notes on its page."""
    noted = [case.sheet.index.by_id[name] for name in row.may_use]
    for figures in (stated(case.sheet, row, "allowance"), noted):
        if found := [one for one in figures if one.kind == "allowance" and (one.label == "drift") == bool(label)]:
            return found
    return []


def _drifts(case: Case, row: Row) -> Iterator[_Miss]:
    for drift in (one for one in row.figures if one.kind == "drift" and not one.doubt):
        own = next(iter(_allowances(case, row, "drift")), None)
        most, unit = (float(own.value), own.unit) if own else (_USUAL_DRIFT[drift.unit], drift.unit)
        allowed = most
        if unit != drift.unit and 0 < most < 100:
            allowed = -10 * math.log10(1 - most / 100) if unit == "%" else 100 * (10 ** (most / 10) - 1)
        if abs(float(drift.value)) > allowed + 1e-9:
            tolerance = f"±{with_unit(f'{most:g}', unit)}" if own else "±5%"
            yield "power drift", tolerance, bool(own), case.at(drift, f"within {tolerance}")


def _bench(case: Case, row: Row) -> Iterator[_Miss]:
    sheet = case.sheet
    for target in stated(sheet, row, "target"):
        own = [
            one
            for one in stated(sheet, row, "deviation", "normalised_sar", "observed", "bound")
            if one.subject == target.subject
        ]
        by_kind = {one.kind: one for one in own}
        figure = by_kind.get("deviation") or by_kind.get("normalised_sar") or by_kind.get("observed")
        if not figure or figure.doubt or not target.value or isinstance(sheet.standing[figure.id], Open):
            continue
        value = true_value(sheet, figure, figure.unit)
        deviation = value if figure.kind == "deviation" else (value / float(target.value) - 1) * 100
        is_liquid = target.subject in ("permittivity", "conductivity")
        if figure.kind == "observed" and not is_liquid and deviation < -45:
            continue  # Not yet normalised to 1 W.
        allowed = [float(one.value) for one in _allowances(case, row, "") if one.subject in ("", target.subject)]
        if not any(one.column or one.id in row.uses for one in _allowances(case, row, "")):
            allowed = [percent for percent in allowed if percent >= (5 if is_liquid else _WIDEST_PERCENT)]
        allowed = [
            round(abs(float(one.value / target.value) - 1) * 100) for one in own if one.kind == "bound"
        ] or allowed
        most = max(allowed, default=_WIDEST_PERCENT)
        if round(abs(deviation), 2) > most:
            what = f"liquid's {target.subject}" if is_liquid else "system check"
            working = f"{number_text(deviation)}% from the target of {target.value}"
            yield what, f"±{most:g}%", bool(allowed), case.at(figure, f"within ±{most:g}% of the target", working)


RULE = Rule(
    code="RF401",
    name="out-of-tolerance",
    severity="warning",
    summary="A SAR report's system check, tissue liquid or power drift is outside its tolerance.",
    checks=(
        "Each recomputed deviation, and each drift, against the tolerance in its table or on its page. Where the report"
        " gives none, a deviation is held to ±10%, and a drift to ±5% as a note."
    ),
    why="The SAR values are only as good as the system and the liquid on that day, and a steady transmitter.",
    clause="KDB 865664 D01; IEEE 1528",
    example='The conductivity is 6.2% above its target, beside "Limit ±5%".',
    find=find,
)
