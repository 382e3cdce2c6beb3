"""How the general rules apply to a SAR report."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.rule import Case
from rfcheck.checks.rules import inconsistent_input, tune_up_below_measured, wrong_verdict
from rfcheck.checks.studies.sar import failures, lower_than_its_table, stated
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import counted, number_text
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.term import leaf

_ROUNDING_DB = 0.005


def find(case: Case) -> Iterator[Finding]:
    yield from _over_the_limit(case)
    yield from _above_tune_up(case)
    yield from _untraced_terms(case)


def _over_the_limit(case: Case) -> Iterator[Finding]:
    if case.device.claims.verdict == "fail" or not (failing := failures(case.sheet)):
        return
    worst = failing[0]
    is_a_sum = worst.figure.kind == "sar_sum"
    yield wrong_verdict.RULE.finding(
        f"The report does not show compliance: {worst.name} is {number_text(round(worst.value, 3))} W/kg, over the"
        f" limit of {worst.limit.value:g} W/kg" + (", and no SPLSR clears it." if is_a_sum else "."),
        [
            case.at(one.figure, f"at most {one.limit.value:g} W/kg", f"recomputed, {number_text(one.value)} W/kg")
            for one in failing
        ],
        "Please show that SPLSR clears the sum, or measure the combination."
        if is_a_sum
        else "Please lower the power and measure again.",
        understates=True,
        verdict_moves=True,
        clause=worst.limit.citation,
    )


def _above_tune_up(case: Case) -> Iterator[Finding]:
    places: dict[str, Occurrence] = {}
    for row in case.device.transmitters:
        powers = stated(case.sheet, row, "power")
        limits = [(in_unit(leaf(one), "dBm").value, one) for one in powers if one.stage == "tune_up" and not one.doubt]
        for measured in (one for one in powers if one.stage == "measured" and limits and not one.doubt):
            level, limit = max(limits, key=lambda pair: pair[0])
            if in_unit(leaf(measured), "dBm").value > level + _ROUNDING_DB:
                shown = case.at(measured).stated
                places[limit.id] = case.at(limit, f"at least {shown}", f"measured {shown} in the same row")
    if places:
        yield tune_up_below_measured.RULE.finding(
            f"The measured power is above its tune-up limit in {counted(len(places), 'row')}.",
            list(places.values()),
            "Please declare a tune-up limit that covers the measured power, and scale the SAR to it.",
            understates=True,
        )


def _untraced_terms(case: Case) -> Iterator[Finding]:
    columns: dict[str, list[tuple[Figure, Figure]]] = defaultdict(list)
    for term in (one for row in case.device.support for one in row.figures if one.kind == "sar_term"):
        if least := lower_than_its_table(case.sheet, term):
            columns[term.label].append((term, least))
    for pairs in columns.values():
        terms = [term for term, _ in pairs]
        yield inconsistent_input.RULE.finding(
            f'Under "{terms[0].label}", the sums take {counted(len(terms), "value")} lower than any in the result'
            f" tables for that radio and position{_copied_from(case, terms)}.",
            [
                case.at(term, f"at least {least.value} W/kg", f"{least.value} W/kg on {least.place.where}")
                for term, least in pairs
            ],
            "Please carry each reported SAR from its table, and add the sums again.",
            understates=True,
            clause="KDB 447498 D01 4.3.2",
        )


def _copied_from(case: Case, terms: list[Figure]) -> str:
    twins = [
        {one.label for one in case.sheet.index.homes[term.id].figures if one is not term and one.value == term.value}
        for term in terms
    ]
    common = set.intersection(*twins) if len(twins) > 1 else set()
    return f': the column repeats "{min(common)}"' if common else ""
