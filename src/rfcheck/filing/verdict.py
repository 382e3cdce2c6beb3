"""The verdict again, with the filing's worst values in place of the exposure report's."""

from collections.abc import Iterable
from dataclasses import dataclass

from rfcheck.calc.convert import db_to_ratio
from rfcheck.checks.rule import Case
from rfcheck.checks.studies.judgement import StudyJudgement
from rfcheck.checks.studies.sar import judge_sar
from rfcheck.checks.verdict import Judgement, judge, percent
from rfcheck.filing.claim import Claim
from rfcheck.filing.radios import Evaluated
from rfcheck.filing.rules.distance_conflict import MOBILE_MM
from rfcheck.model.filing import Filing
from rfcheck.model.report import Outcome
from rfcheck.solve.radio import Radio


@dataclass(frozen=True)
class Reworked:
    judgements: list[Judgement]
    """One for each exposure report."""

    @property
    def outcome(self) -> Outcome:
        return overall(one.outcome for one in self.judgements)

    @property
    def deciding(self) -> Judgement | None:
        alike = (one for one in self.judgements if one.outcome == self.outcome)
        return max(alike, key=lambda one: one.worst.ratio if one.worst else 0, default=None)

    def share_of(self, radio: Evaluated) -> float | None:
        rows = {id(row.row) for row in radio.rows}
        items = (item for one in self.judgements for item in one.deciding if len(item.members) == 1)
        shares = [item.ratio for item in items if id(item.members[0].row) in rows]
        studies = (one.shares for one in self.judgements if isinstance(one, StudyJudgement))
        return max([*shares, *(study[row] for study in studies for row in rows if row in study)], default=None)


def overall(outcomes: Iterable[Outcome]) -> Outcome:
    found = set(outcomes)
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "unknown"


def rework(cases: list[Case], claims: list[Claim]) -> Reworked:
    return Reworked([_judged(case, claims) for case in cases])


def _judged(case: Case, claims: list[Claim]) -> Judgement:
    changed: dict[int, Radio] = {}
    for claim in claims:
        for row in (row for radio in claim.radios if radio.case is case for row in radio.rows):
            changed[id(row)] = _applied(claim, changed.get(id(row), row))
    if not changed:
        return case.judgement_as_of or case.judgement
    radios = [changed.get(id(row), row) for row in case.sheet.radios]
    return judge_sar(case.sheet, radios) if case.device.study else judge(case.sheet, radios, case.issue_as_of)


def _applied(claim: Claim, radio: Radio) -> Radio:
    if claim.gain_db and radio.gain_dbi is not None:
        radio = radio.with_gain(radio.gain_dbi + claim.gain_db)
    if claim.distance_mm is not None and (not radio.distance or claim.distance_mm < radio.distance.value):
        radio = radio.at_distance(claim.distance_mm)
    return radio.scaled(db_to_ratio(claim.power_db)) if claim.power_db else radio


def settle_verdict(filing: Filing, cases: list[Case], claims: list[Claim]) -> None:
    """Makes an error of each conflict that turns the verdict, and says whether it stands."""
    counted = [claim for claim in claims if claim.radios and claim.doubt != "likely"]
    before, after = rework(cases, []), rework(cases, counted)
    filing.report_outcome = overall(report.outcome for report in filing.reports)
    filing.outcome = overall([after.outcome, filing.report_outcome])
    deciding = after.deciding
    filing.closest = deciding.closest if deciding and filing.outcome != "unknown" else None
    sentence = deciding.sentence if deciding else ""
    if not deciding or (filing.outcome == "unknown" and after.outcome == "pass"):
        filing.verdict = "The outcome is not known: an exposure evaluation could not be recomputed."
    elif before.outcome == "fail":
        filing.verdict = f"The exposure report fails on its own figures. With the filing's worst values: {sentence}"
    elif after.outcome == "fail":
        _mark_the_causes(cases, counted, after)
        filing.verdict_stands = False
        filing.verdict = f"The exposure report's verdict does not stand. With the filing's worst values: {sentence}"
        if _portable_uses(counted):
            filing.verdict += " Within 20 cm that is only a guide: the device is then portable, and SAR rules apply."
        else:
            filing.verdict += _unless(cases, claims, after)
    elif portable := _portable_uses(counted):
        for claim in portable:
            claim.conflict.severity, claim.conflict.verdict_moves = "error", True
        filing.outcome, filing.closest, filing.verdict_stands = "unknown", None, False
        filing.verdict = (
            "The exposure report's verdict does not stand: the filing allows use within 20 cm, where SAR rules apply"
            " and the report's method does not."
        )
    elif missing := [radio.name for radio in filing.radios if not radio.evaluated]:
        filing.outcome, filing.closest = "unknown", None
        filing.verdict = (
            f"The outcome is not known: there is no evaluation of {', '.join(missing)}. {_so_far(after)}".strip()
        )
    elif after.outcome == "unknown":
        filing.verdict = sentence
    else:
        filing.verdict_stands = True
        filing.verdict = f"{_standing(filing, counted)} {sentence}{_unless(cases, claims, after)}"


def _mark_the_causes(cases: list[Case], claims: list[Claim], after: Reworked) -> None:
    """Those that turn it alone, or else all that bear on a radio which fails."""
    failing = {id(member.row) for one in after.judgements for item in one.failing for member in item.members}
    bearing = [one for one in claims if any(id(row.row) in failing for radio in one.radios for row in radio.rows)]
    for claim in [one for one in bearing or claims if rework(cases, [one]).outcome == "fail"] or bearing:
        claim.conflict.severity, claim.conflict.verdict_moves, claim.conflict.understates = "error", True, True


def _portable_uses(claims: list[Claim]) -> list[Claim]:
    """Those that bring within 20 cm a radio whose only routes are for farther off."""
    near = [claim for claim in claims if claim.distance_mm is not None and claim.distance_mm < MOBILE_MM]
    return [claim for claim in near if any(_is_mobile(row) for radio in claim.radios for row in radio.rows)]


def _is_mobile(radio: Radio) -> bool:
    is_far = not radio.row.setup and (not radio.distance or radio.distance.value >= MOBILE_MM)
    return is_far and all(route.rule.method in ("fcc-mpe", "ised-frl", "ised-limit") for route in radio.routes)


def _so_far(after: Reworked) -> str:
    worst = after.deciding.worst if after.deciding else None
    return f"Of the rest, {worst.name} is at {percent(worst.ratio)} of its limit." if worst else ""


def _standing(filing: Filing, claims: list[Claim]) -> str:
    if claims:
        return "The verdict stands with the filing's worst values."
    if not any(one.found for radio in filing.radios for one in (radio.power, radio.gain, radio.distance)):
        return "No other document gives a power, gain or distance to hold the verdict against."
    return "The verdict stands."


def _unless(cases: list[Case], claims: list[Claim], after: Reworked) -> str:
    """What would follow if a figure that is only asked about did count."""
    worst = rework(cases, claims)
    item = worst.deciding.worst if worst.outcome == "fail" and worst.deciding else None
    if item and after.deciding and after.deciding.worst and item.ratio <= after.deciding.worst.ratio:
        return ""
    return f" If the figures that the notes ask about count, {item.name} is at {percent(item.ratio)}." if item else ""
