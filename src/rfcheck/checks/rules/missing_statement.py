"""RF213 missing-statement."""

from collections.abc import Iterator

from rfcheck.calc.convert import db_to_ratio
from rfcheck.checks.rule import FCC_ON_INPUTS, Case, Rule
from rfcheck.checks.verdict import passes, percent
from rfcheck.model.report import Finding
from rfcheck.model.wording import number_text

_THIN_MARGIN_DB = 2


def find(case: Case) -> Iterator[Finding]:
    worked = [one for one in case.judgement.evaluations if one.radio.has_result]
    usual = [one for one in worked if one.radio.distance and not one.radio.distance.figures and not one.route.safe_mm]
    if usual and not any(figure.kind == "distance" for figure in case.device.figures()):
        yield RULE.finding(
            f"No separation distance is stated. The results follow for {number_text(usual[0].source.distance_mm)} mm.",
            [case.near(usual[0].row)],
            "Please state the least distance between the antenna and a person.",
            clause=case.clause_on_inputs,
        )
    close = [
        member
        for item in case.judgement.deciding
        if passes(item) and item.ratio * db_to_ratio(_THIN_MARGIN_DB) > 1
        for member in item.members
        if member.radio.has_result and not member.route.safe_mm and not member.radio.has_tolerance
    ]
    if close and not case.device.claims.tolerance:
        worst = max(close, key=lambda one: one.ratio)
        yield RULE.finding(
            f"No tune-up tolerance is stated, and the margin is under {_THIN_MARGIN_DB} dB: {worst.name} is at"
            f" {percent(worst.ratio)} of its limit.",
            [case.near(worst.row)],
            "Please state the tune-up tolerance, and work the results from the top of it.",
            clause=case.clause_on_inputs,
        )
    identity = case.device.identity
    if case.device.source and worked and not (identity.fcc_ids or identity.ic_ids or identity.models):
        yield RULE.finding(
            "Neither an FCC ID nor a model was found, so nothing ties the report to its product.",
            [],
            "Please give the product's own FCC ID or IC number, and its model.",
            clause=case.clause_on_inputs,
        )


RULE = Rule(
    code="RF213",
    name="missing-statement",
    severity="note",
    summary="The report leaves out something that a reviewer will ask for.",
    checks=(
        "That it states the separation distance; that it states a tune-up tolerance where a radio or a sum is within"
        " 2 dB of its limit; and that it gives the product's own FCC ID, IC number or model. Where the outcome depends"
        " on a distance that is not stated, the report is incomplete instead."
    ),
    why="Reports are sent back for these even when every figure is right.",
    clause=FCC_ON_INPUTS,
    example="A radio is at 85% of its limit by its measured power, and no tolerance is given.",
    find=find,
)
