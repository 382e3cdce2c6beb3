"""RF214 result-missing."""

from collections.abc import Iterator

from rfcheck.checks.rule import FCC_ON_INPUTS, Case, Rule
from rfcheck.checks.verdict import passes, percent
from rfcheck.model.report import Finding


def find(case: Case) -> Iterator[Finding]:
    radios = case.sheet.radios
    tables = {figure.table for radio in radios if radio.has_result for figure in radio.row.figures}
    listed = [one for one in radios if not one.has_result and tables.isdisjoint(f.table for f in one.row.figures)]
    if not listed:
        return
    assessed = [one for one in case.judgement.evaluations if any(one.radio is radio for radio in listed)]
    worst = max(assessed, key=lambda one: one.ratio, default=None)
    name = (worst.radio if worst else listed[0]).name or "A transmitter"
    yield RULE.finding(
        f"{name} is listed with its power, but has no result."
        + (f" From what is listed, it is at {percent(worst.ratio)} of its limit." if worst else ""),
        [case.near(radio.row) for radio in listed],
        "Please evaluate every radio and band that the product has.",
        understates=True,
        severity="note" if worst and passes(worst) else None,
        clause=case.clause_on_inputs,
    )


RULE = Rule(
    code="RF214",
    name="result-missing",
    severity="warning",
    summary="A radio is listed and never evaluated.",
    checks=(
        "That each radio and band in a table of powers has a result, or that one of its kind stands for it. It is a"
        " note where the listed figures show that the radio passes. Otherwise the outcome is not known."
    ),
    why="The radio that is left out may be the one that fails.",
    clause=FCC_ON_INPUTS,
    example="The table of powers lists Wi-Fi and LTE band 13, and only Wi-Fi is worked out.",
    find=find,
)
