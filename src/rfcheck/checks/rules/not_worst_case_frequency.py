"""RF202 not-worst-case-frequency."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc.limit import OutOfRange
from rfcheck.calc.worst_case import worst_frequency
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.rule import Case, Rule
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding, Occurrence, Severity
from rfcheck.model.wording import counted, number_text, with_unit
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.term import Term

_BY_CHANNEL = ("fcc-d01", "fcc-sar-based", "ised-sar")
_NEGLIGIBLE = 0.002
_EDGE_CHANNEL_MHZ = 12  # The outer channel's centre lies inside the band's edge.


def find(case: Case) -> Iterator[Finding]:
    worked = [
        (evaluation, *at)
        for evaluation in case.judgement.evaluations
        if (at := evaluation.route.worked_at) and not evaluation.radio.is_open
    ]
    frequencies = defaultdict(set)
    for evaluation, _, f_mhz in worked:
        frequencies[evaluation.method, evaluation.row.radio, evaluation.row.band_mhz].add(f_mhz)
    places: dict[tuple[Severity, str], list[tuple[Figure, Occurrence, str]]] = defaultdict(list)
    for evaluation, figure, f_mhz in worked:
        siblings = frequencies[evaluation.method, evaluation.row.radio, evaluation.row.band_mhz]
        try:
            fault = _fault(case, evaluation, figure, f_mhz, siblings)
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
    return all(item.ratio < 1.06 for item in case.judgement.failing)


def _fault(
    case: Case, evaluation: Evaluation, figure: Figure, f_mhz: float, siblings: set[float]
) -> tuple[Severity, Occurrence, str] | None:
    rule, declared = evaluation.route.rule, evaluation.radio.declared_band
    if not declared or not rule.by_frequency or not declared[0] <= f_mhz <= declared[1]:
        return None
    distance = evaluation.source.distance_mm
    worst_mhz, least = worst_frequency(lambda f: rule.at(f, distance), *declared)
    gap = rule.at(f_mhz, distance).value / least.value - 1
    reach = min(_EDGE_CHANNEL_MHZ, (declared[1] - declared[0]) * 0.15)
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
    band = f"{declared[0]:g}–{declared[1]:g} MHz"
    message = (
        f"The {what}{of} is taken at {f_mhz:.5g} MHz, but the band is {band}"
        f" and the limit is {gap / (1 + gap):.1%} tighter at {worst_mhz:g} MHz."
    )
    severity: Severity = "warning" if gap > (0.05 if evaluation.method in _BY_CHANNEL else 0.01) else "note"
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
