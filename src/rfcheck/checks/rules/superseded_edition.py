"""RF211 superseded-edition."""

from collections.abc import Iterator

from rfcheck.calc.editions import EDITIONS
from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.model.report import Finding


def find(case: Case) -> Iterator[Finding]:
    day = case.as_of or case.device.identity.issued
    cited = {said.text: said for said in case.device.claims.editions if said.text in EDITIONS}
    applied = {evaluation.method for evaluation in case.judgement.evaluations}
    for name, said in cited.items() if day else ():
        edition = EDITIONS[name]
        family = name.split()[0]
        newer_cited = any(other.split()[0] == family and EDITIONS[other].start > edition.start for other in cited)
        prefix = {"KDB": "fcc-d01", "RSS-102": "ised", "ARPANSA": "au"}.get(family, "")
        if (
            not day
            or newer_cited
            or not edition.superseded_on(day)
            or not any(method.startswith(prefix) for method in applied)
        ):
            continue
        later = case.judgement_as_of if family == "RSS-102" else None
        moves = bool(later and later.outcome != case.judgement.outcome)
        when = f"On {day}" if case.as_of else f"On the report's date, {day},"
        yield RULE.finding(
            f"{when} {name} was no longer accepted: {edition.replaced_by} had replaced it."
            + (f" The outcome was recomputed by the rules of that day. {later.sentence}" if later else ""),
            [where_said(said, edition.replaced_by or "")],
            "Please assess the device by the edition in force.",
            understates=moves or None,
            verdict_moves=moves,
            severity="note" if family != "RSS-102" or not edition.confirmed else None,
            clause=edition.replaced_by,
        )


RULE = Rule(
    code="RF211",
    name="superseded-edition",
    severity="warning",
    summary="The report follows an edition that had been replaced.",
    checks=(
        "The newest edition of each rule that the report cites against the report's own date, or against the date"
        " given with --as-of. With --as-of the outcome is also recomputed by the edition of that day. KDB 447498 "
        "D01 v06 is never faulted by its date, and an end date that is not confirmed gives a note."
    ),
    why="A certification body cannot accept a withdrawn edition, and its limits may have been lowered since.",
    clause="The transition clause of the newer edition",
    example=("A report of March 2025 follows RSS-102 Issue 5. Only Issue 6 has been accepted since 15 December 2024."),
    find=find,
)
