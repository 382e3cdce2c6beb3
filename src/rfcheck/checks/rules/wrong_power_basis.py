"""RF208 wrong-power-basis."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc.convert import eirp_to_erp_mw
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.diagnosis import MEASURED_FOR_TUNE_UP
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.term import Term
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import EXPOSURES, POWERS, Figure
from rfcheck.model.report import Finding
from rfcheck.model.wording import number_text, with_unit

_WANTED = {
    "fcc-sar-based": "the greater of conducted power and ERP",
    "ised-sar": "the higher of conducted power and EIRP",
    "fcc-d01": "the conducted power",
    "fcc-1mw": "the conducted power",
    "fcc-mpe-based": "the ERP",
    "ised-frl": "the EIRP",
}


def find(case: Case) -> Iterator[Finding]:
    found: dict[tuple[str, str], list[tuple[Figure, str]]] = defaultdict(list)
    for evaluation in case.verdict.evaluations:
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
    inputs = case.ledger.inputs(evaluation.row)
    for figure in inputs.own(*EXPOSURES, *POWERS):
        judgement = case.ledger.judgements.get(figure.id)
        marks = judgement.term.marks() if judgement and judgement.term and judgement.status == "ok" else set()
        if "gain-twice" in marks:
            yield "The antenna gain is counted twice: it is applied to an EIRP, which already holds it.", figure, ""
        if ("below-tune-up" in marks and figure.kind in EXPOSURES) or (
            judgement and judgement.diagnosis == MEASURED_FOR_TUNE_UP
        ):
            yield "The result is not worked from the top of the tune-up tolerance.", figure, ""
    wanted, compared = _WANTED.get(evaluation.route.method), _compared(case, inputs, evaluation)
    right = _right_power(evaluation)
    if wanted and compared and right:
        highest = max(compared, key=lambda figure: _unrounded(case, figure))
        kinds = {figure.kind for figure in compared}
        radiated_wanted = (
            evaluation.route.method in ("fcc-mpe-based", "ised-frl") or right != evaluation.source.conducted_mw
        )
        other_kind = (
            "power" not in kinds
            if not radiated_wanted
            else kinds == {"power"} or (kinds == {"erp"} and "EIRP" in wanted)
        )
        if other_kind and right > _unrounded(case, highest) * powers.NOTICEABLY_HIGHER:
            name = "conducted power" if highest.kind == "power" else highest.kind.upper()
            yield (
                f"The {name} is compared with the limit, but the rule takes {wanted}, which is higher.",
                highest,
                with_unit(number_text(in_unit(Term(right, "mW"), highest.unit).value), highest.unit),
            )


def _unrounded(case: Case, figure: Figure) -> float:
    return max(powers.milliwatts(figure), in_unit(case.ledger.readings(figure)[-1], "mW").value)


def _right_power(evaluation: Evaluation) -> float | None:
    conducted, eirp = evaluation.source.conducted_mw, evaluation.source.eirp_mw
    erp = eirp and eirp_to_erp_mw(eirp)
    options = {
        "fcc-sar-based": (conducted, erp),
        "ised-sar": (conducted, eirp),
        "fcc-mpe-based": (erp,),
        "ised-frl": (eirp,),
    }
    return max(filter(None, options.get(evaluation.route.method, (conducted,))), default=None)


def _compared(case: Case, inputs: Inputs, evaluation: Evaluation) -> list[Figure]:
    """The powers that the report holds against the limit: those in its ratio or comparison, or else all in the row."""
    own = inputs.own(*POWERS)
    for figure in inputs.own("exclusion", "ratio") if evaluation.route.method == "fcc-d01" else inputs.own("ratio"):
        judgement = case.ledger.judgements.get(figure.id)
        if judgement and judgement.term and judgement.status in ("ok", "rounding"):
            return _power_in(case, judgement.term, own)
    printed = evaluation.route.printed
    if not printed or printed.column:
        return [power for power in own if printed and power.unit == printed.unit] or (own if printed else [])
    tied = {name for limit in inputs.own("limit") if limit.value == printed.value for name in limit.tied}
    said = [power for power in own if power.id in tied and not power.operand]
    said = said or [p for p in case.ledger.inputs(evaluation.row, printed).before(*POWERS)[:1] if p.stage == "average"]
    return [_origin(case, power) for power in said[:1]]


def _power_in(case: Case, term: Term, powers_here: list[Figure]) -> list[Figure]:
    nodes = term.nodes()
    named = [power for power in powers_here if any(node.source is power for node in nodes)]
    unrounded = [power for power in powers_here if any(reading in nodes for reading in case.ledger.readings(power))]
    with_gain = any(figure.kind == "gain" for figure in term.figures())
    used = [_put_in(power, powers_here) for power in (named or unrounded)[:1]]
    return [power for power in used if power.kind != "power" or not with_gain]


def _put_in(power: Figure, powers_here: list[Figure]) -> Figure:
    """The figure that an equation's operand repeats, or else the power itself."""
    same = [
        other for other in powers_here if not other.operand and (other.value, other.unit) == (power.value, power.unit)
    ]
    return min(same, key=lambda other: other.kind != "power") if power.operand and same else power


def _origin(case: Case, figure: Figure) -> Figure:
    """The EIRP or ERP that a figure called only "power" repeats, or else the figure itself."""
    judgement = case.ledger.judgements.get(figure.id)
    sources = judgement.term.figures() if judgement and judgement.term and figure.kind == "power" else []
    return sources[0] if sources and sources[0].kind in POWERS and all(s.kind != "gain" for s in sources) else figure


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
