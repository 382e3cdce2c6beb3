"""RF202 not-worst-case-frequency."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc.limit import OutOfRange
from rfcheck.calc.worst_case import worst_frequency
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.term import Term
from rfcheck.checks.rule import Case, Rule
from rfcheck.checks.source import Source
from rfcheck.checks.subjects import rule_of
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding, Occurrence, Severity
from rfcheck.model.wording import counted, number_text, with_unit

_BY_CHANNEL = ("fcc-d01", "fcc-sar-based", "ised-sar")
_NEGLIGIBLE = 0.002
_EDGE_CHANNEL_MHZ = 12  # The outer channel's centre lies inside the band's edge.


def find(case: Case) -> Iterator[Finding]:
    worked = [(evaluation, *at) for evaluation in case.verdict.evaluations if (at := _worked_at(case, evaluation))]
    frequencies = defaultdict(set)
    for evaluation, _, f_mhz in worked:
        frequencies[evaluation.route.method, evaluation.row.radio, evaluation.row.band_mhz].add(f_mhz)
    places: dict[tuple[Severity, str], list[tuple[Figure, Occurrence, str]]] = defaultdict(list)
    sources = {id(subject.row): subject.source for subject in case.subjects}
    for evaluation, figure, f_mhz in worked:
        siblings = frequencies[evaluation.route.method, evaluation.row.radio, evaluation.row.band_mhz]
        try:
            fault = _fault(case, evaluation, sources[id(evaluation.row)], figure, f_mhz, siblings)
        except OutOfRange:
            continue
        if fault:
            places[fault[0], evaluation.limit.citation].append((figure, *fault[1:]))
    for (severity, clause), found in places.items():
        moves = case.moves_verdict(figure for figure, _, _ in found) and _decides(case)
        yield RULE.finding(
            found[0][2] + (f" The same holds in {counted(len(found) - 1, 'more place')}." if len(found) > 1 else ""),
            [place for _, place, _ in found],
            "Please work the figure at the worst frequency of the band.",
            understates=True,
            verdict_moves=moves,
            severity="error" if moves else severity,
            clause=clause,
        )


def _decides(case: Case) -> bool:
    return all(item.ratio < 1.06 for item in case.verdict.failing)


def _worked_at(case: Case, evaluation: Evaluation) -> tuple[Figure, float] | None:
    """The printed figure that depends on frequency, and the frequency that gives it."""
    inputs = case.ledger.inputs(evaluation.row)
    for figure in [
        *inputs.own("exclusion"),
        *filter(None, [evaluation.route.printed]),
        *inputs.own("min_distance", "ratio"),
    ]:
        judgement = case.ledger.judgements.get(figure.id)
        if judgement and judgement.term and judgement.status in ("ok", "rounding"):
            # Printed arithmetic need not say which of its numbers is the frequency.
            terms = filter(None, (judgement.term, case.ledger.behind_its_working(figure)))
            for node in (node for term in terms for node in term.nodes()):
                if node.unit in ("MHz", "GHz") and node.function is None and node.mark != "assumed":
                    return figure, in_unit(node, "MHz").value
    return None


def _fault(
    case: Case, evaluation: Evaluation, source: Source, figure: Figure, f_mhz: float, siblings: set[float]
) -> tuple[Severity, Occurrence, str] | None:
    rule = rule_of(case.ledger, evaluation.route)
    if not source.band or not rule.by_frequency or not source.band[0] <= f_mhz <= source.band[1]:
        return None
    distance = source.distance_mm or 0
    worst_mhz, least = worst_frequency(lambda f: rule.at(f, distance), *source.band)
    gap = rule.at(f_mhz, distance).value / least.value - 1
    reach = min(_EDGE_CHANNEL_MHZ, (source.band[1] - source.band[0]) * 0.15)
    if gap < _NEGLIGIBLE or any(abs(other - worst_mhz) <= reach for other in siblings):
        return None
    is_limit = figure.kind == "limit" and bool(figure.unit)
    right = (
        with_unit(
            number_text(in_unit(Term(least.value, least.unit), figure.unit).value, str(figure.value)), figure.unit
        )
        if is_limit
        else ""
    )
    what = "limit" if figure.kind == "limit" else "result"
    of = f" of {evaluation.row.name}" if evaluation.row.name else ""
    band = f"{source.band[0]:g}–{source.band[1]:g} MHz"
    message = (
        f"The {what}{of} is taken at {f_mhz:.5g} MHz, but the band is {band}"
        f" and the limit is {gap / (1 + gap):.1%} tighter at {worst_mhz:g} MHz."
    )
    severity: Severity = "warning" if gap > (0.05 if evaluation.route.method in _BY_CHANNEL else 0.01) else "note"
    return (
        severity,
        case.at(
            figure, right, f"{least.formula} = {with_unit(number_text(least.value), least.unit)}" if is_limit else ""
        ),
        message,
    )


RULE = Rule(
    code="RF202",
    name="not-worst-case-frequency",
    severity="warning",
    summary="A limit is taken at a frequency that is not the band's worst.",
    checks=(
        "Where the report declares a band and works at one frequency in it, whether the limit is lower elsewhere "
        "in the band and no other row covers that edge. Under 1% it is a note. The SAR routes allow each channel "
        "its own power, so there it is a note up to 5%."
    ),
    why="The device has to pass on every channel, and the limit is not the same across a band.",
    clause="That of the limit; each finding cites it",
    example="A 902-928 MHz radio is held to 916 / 1500 = 0.611 mW/cm². At 902 MHz the limit is 0.601.",
    find=find,
)
