"""RF209 missing-simultaneous."""

from collections.abc import Iterator

from rfcheck.checks.combination import Combination, group, share, worst_of_each_radio
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.checks.verdict import clause_of, fails, passes
from rfcheck.checks.workings import result_of, working_of
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import number_text
from rfcheck.solve.rounding import is_near

_NOTICEABLE = 1.05


def find(case: Case) -> Iterator[Finding]:
    claims, combinations = case.device.claims, case.judgement.combinations
    if case.sheet.sums and case.device.together is None:
        yield from _incomplete(case, [combination for combination in combinations if combination.printed])
        yield from filter(None, (_of_densities(case, combination) for combination in combinations))
    elif combinations and not case.device.gaps:
        worst = max(combinations, key=lambda combination: combination.ratio)
        opening = "The report says that its radios transmit together, but makes no sum"
        if case.device.together is not None:
            opening = "These radios transmit together"
            if case.sheet.sums and passes(worst):
                return
        yield RULE.finding(
            f"{opening}. {worst.names} add up to {number_text(worst.ratio)}, against a limit of 1.",
            _places(case, worst),
            "Please add the sum of ratios for each combination that can transmit together.",
            understates=True,
            verdict_moves=fails(worst),
            clause=clause_of(worst),
        )
    elif bool(claims.apart) == bool(claims.together) and case.device.together is None and not case.device.gaps:
        yield from _unsaid(case)


def _places(case: Case, missing: Combination) -> list[Occurrence]:
    """The sum's working stands first: where the report says that it is needed, or else at its largest term."""
    terms = [_term(case, member) for member in sorted(missing.members, key=share, reverse=True)]
    first, *others = [*map(where_said, case.device.claims.together[:1]), *terms]
    return [first.model_copy(update={"working": working_of(missing)}), *others]


def _term(case: Case, member: Evaluation) -> Occurrence:
    """A radio's own result, which is not itself at fault."""
    shown = result_of(member)
    place = case.at(shown) if shown else case.near(member.row)
    return place.model_copy(update={"check": "", "working": working_of(member)})


def _with(printed: Combination, missing: Evaluation) -> Combination:
    return Combination((*(one for one in printed.members if not _same_radio(one, missing)), missing))


def _unsaid(case: Case) -> Iterator[Finding]:
    named = [
        evaluation for evaluation in case.judgement.evaluations if evaluation.row.radio and not evaluation.route.safe_mm
    ]
    members = worst_of_each_radio([e for e in named if e.regime == named[0].regime])
    if len(members) > 1:
        together = Combination(tuple(members))
        yield RULE.finding(
            "The report has several radios and does not make clear whether they transmit together. If they do,"
            f" {together.names} add up to {number_text(together.ratio)}, against a limit of 1.",
            _places(case, together),
            "Please state whether the radios can transmit together and, if they can, add their sum.",
            severity="note" if passes(together) or case.device.claims.apart else "warning",
            clause=clause_of(together),
        )


def _incomplete(case: Case, sums: list[Combination]) -> Iterator[Finding]:
    if len(sums) < len(case.sheet.sums):
        return  # A sum that was not understood may hold what seems to be left out.
    added = [evaluation for combination in sums for evaluation in combination.added]
    routes = {evaluation.route.rule for evaluation in added}
    rivals = [e for e in case.judgement.evaluations if e.route.rule in routes and e.row.radio and e.radio.has_result]
    printed = sums[0].printed
    assert printed
    for worst in worst_of_each_radio(rivals):
        kin = [evaluation for evaluation in added if _same_radio(evaluation, worst)]
        if (
            any(evaluation.method == worst.method for evaluation in kin)
            and share(worst) > max(map(share, kin)) * _NOTICEABLE
            and (worst.route.stated_ratio or 0) > max(e.route.stated_ratio or 0 for e in kin)
        ):
            problem = f"takes {kin[0].row.name}, but that radio's worst row is {worst.row.name}"
        elif not kin and _is_said_to_join(case, worst) and all(evaluation.row.radio for evaluation in added):
            problem = f"leaves out {worst.row.name}"
        else:
            continue
        moves = case.moves_verdict([printed])
        yield RULE.finding(
            f"The sum {problem}, which is at {number_text(share(worst))} of its limit.",
            [case.at(printed, working=working_of(_with(sums[0], worst))), _term(case, worst)],
            "Please add the worst row of every radio that can transmit with the others.",
            understates=True,
            verdict_moves=moves,
            # Where the report does not say which radios work together, its sum may well be complete.
            severity=None if kin or moves or case.device.claims.together else "note",
            clause=clause_of(sums[0]),
        )


def _of_densities(case: Case, combination: Combination) -> Finding | None:
    """Densities may be added and held to 1 only where each one's limit is 1 mW/cm²."""
    printed, added = combination.printed, combination.added
    home = case.sheet.index.homes.get(printed.id) if printed else None
    if not printed or not home or any(evaluation.limit.unit != "mW/cm2" for evaluation in added):
        return None
    limits = [figure.value for figure in home.figures if figure.kind == "limit"]
    densities = sum(evaluation.comparison.value for evaluation in added)
    shares = sum(evaluation.route.stated_ratio or 0 for evaluation in added)
    is_held_to_one = limits == [1] or (not limits and not printed.unit)
    if not is_held_to_one or not is_near(printed, densities) or is_near(printed, shares):
        return None
    if shares <= densities * _NOTICEABLE:
        return None
    return RULE.finding(
        f"The sum adds power densities whose limits are not all 1 mW/cm². Their ratios sum to {number_text(shares)}.",
        [case.at(printed, number_text(shares), working_of(combination))],
        "Please divide each power density by its own limit before adding.",
        understates=True,
        verdict_moves=case.moves_verdict([printed]),
        clause=clause_of(combination),
    )


def _same_radio(first: Evaluation, second: Evaluation) -> bool:
    return group(first)[0] == group(second)[0] or {group(first)[0], group(second)[0]} == {"cellular", "nr"}


def _is_said_to_join(case: Case, evaluation: Evaluation) -> bool:
    claims = case.device.claims
    if any(" or " in said.text for said in claims.together):
        return False  # It names alternatives, of which the sum takes one.
    if len(claims.radios_together) > 1:
        return evaluation.row.radio in claims.radios_together
    return not claims.apart


RULE = Rule(
    code="RF209",
    name="missing-simultaneous",
    severity="warning",
    summary="Radios that transmit together are not summed, or the sum is incomplete.",
    checks=(
        "That there is a sum where the report says that radios transmit together, and that the sums hold every "
        "radio and its worst row, each as a share of its own limit. "
        "It is silent where the report says that they cannot. Where the report has "
        "several radios and says neither, it is a note, as is a radio that its sum leaves out."
    ),
    why="Each radio can pass alone while together they do not.",
    clause="KDB 447498 D01 7.2 and 4.3.2; 47 CFR 1.1307(b)(3)(ii)",
    example=("The product table says that Zigbee and Wi-Fi work at the same time, and each is only assessed alone."),
    find=find,
)
