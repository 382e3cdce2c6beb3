"""RF208 wrong-power-basis."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc.methods import COMPARED
from rfcheck.calc.routes import compared_mw
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import EXPOSURES, POWERS, Figure
from rfcheck.model.report import Finding
from rfcheck.model.wording import number_text, with_unit
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.slips import MEASURED_FOR_TUNE_UP
from rfcheck.solve.standing import Confirmed, Contradicted
from rfcheck.solve.term import Term, leaf

_NOTICEABLY_HIGHER = 1.03


def find(case: Case) -> Iterator[Finding]:
    found: dict[tuple[str, str], list[tuple[Figure, str]]] = defaultdict(list)
    for evaluation in case.judgement.evaluations:
        for message, figure, expected in _faults(case, evaluation):
            found[message, evaluation.limit.citation].append((figure, expected))
    for (message, clause), faults in found.items():
        understates = "twice" not in message
        yield RULE.finding(
            message,
            list({figure.id: case.at(figure, expected) for figure, expected in faults}.values()),
            "Please work the result again from the power that the clause asks for.",
            understates=understates,
            verdict_moves=understates and case.moves_verdict(figure for figure, _ in faults),
            clause=clause,
        )


def _faults(case: Case, evaluation: Evaluation) -> Iterator[tuple[str, Figure, str]]:
    for figure in (figure for figure in evaluation.row.figures if figure.kind in (*EXPOSURES, *POWERS)):
        standing = case.sheet.standing[figure.id]
        marks = standing.link.term.marks() if isinstance(standing, Confirmed) and standing.exact else set()
        if "gain-twice" in marks:
            yield "The antenna gain is counted twice: it is applied to an EIRP, which already holds it.", figure, ""
        from_measured = isinstance(standing, Contradicted) and standing.slip == MEASURED_FOR_TUNE_UP
        if from_measured or ("below-tune-up" in marks and figure.kind in EXPOSURES):
            yield "The result is not worked from the top of the tune-up tolerance.", figure, ""
    rule, compared = evaluation.route.rule, evaluation.route.compared
    if not compared or evaluation.regime not in ("fcc", "ised") or evaluation.least < evaluation.ratio:
        return
    right, kinds = compared_mw(rule, evaluation.source), {figure.kind for figure in compared}
    if right == evaluation.source.conducted_mw and "conducted" in COMPARED[rule.method]:
        is_another = "power" not in kinds
    else:
        is_another = kinds == {"power"} or (kinds == {"erp"} and "eirp" in COMPARED[rule.method])
    highest = max(compared, key=lambda figure: _milliwatts(case, figure))
    if is_another and right > _milliwatts(case, highest) * _NOTICEABLY_HIGHER:
        name = "conducted power" if highest.kind == "power" else highest.kind.upper()
        yield (
            f"The {name} is compared with the limit, but the rule takes the {rule.compared}.",
            highest,
            with_unit(number_text(in_unit(Term(right, "mW"), highest.unit).value), highest.unit),
        )


def _milliwatts(case: Case, figure: Figure) -> float:
    return max(in_unit(term, "mW").value for term in (leaf(figure), case.sheet.corrected(leaf(figure))))


RULE = Rule(
    code="RF208",
    name="wrong-power-basis",
    severity="warning",
    summary="The wrong power is compared with the limit.",
    checks=(
        "That the SAR-based exemption takes the greater of conducted power and ERP, Canada's SAR exemption the "
        "higher of conducted power and EIRP, and the far exemptions a radiated power; that a negative gain does "
        "not lower a conducted figure; that no gain is counted twice; and that the tune-up tolerance is included."
    ),
    why="Each rule names its power, and the wrong one is nearly always the lower.",
    clause="47 CFR 1.1307(b)(3)(i); KDB 447498 D01 4.3.1; RSS-102 2.5",
    example="An ERP of 1.4 mW is compared with the SAR-based threshold, though the conducted power is 3.5 mW.",
    find=find,
)
