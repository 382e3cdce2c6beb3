"""Each reported SAR and each sum against the limit for its mass, tier and regulator."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rfcheck.calc import fcc_d01
from rfcheck.calc.limit import Limit, within
from rfcheck.calc.sar_limits import judged_mass, sar_limit
from rfcheck.calc.simultaneous import fcc_splsr_limit, ised_splsr_limit
from rfcheck.checks.studies.judgement import StudyJudgement, behind, true_value
from rfcheck.checks.verdict import percent
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure
from rfcheck.model.report import Assessment, Gap, Outcome
from rfcheck.model.units import size
from rfcheck.model.wording import counted, number_text
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.radio import Radio
from rfcheck.solve.standing import Given, Open
from rfcheck.solve.term import leaf
from rfcheck.solve.worksheet import Worksheet

_SAME_TERM = 0.0051


@dataclass(frozen=True)
class Result:
    row: Row
    figure: Figure
    value: float
    """In W/kg, with every slip put right."""
    limit: Limit
    is_limb: bool

    @property
    def is_over(self) -> bool:
        return not within(self.value, self.limit.value)

    @property
    def ratio(self) -> float:
        return self.value / self.limit.value

    @property
    def name(self) -> str:
        conditions = "/".join(self.row.setup.conditions) if self.row.setup else ""
        mass = self.figure.subject.replace("g", " g")
        own = "the simultaneous sum" if self.figure.kind == "sar_sum" else self.row.name or "the radio"
        return f"{own} ({', '.join(filter(None, (conditions, mass)))})"


def stated(sheet: Worksheet, row: Row, *kinds: str) -> list[Figure]:
    """In the row, or in a cell or heading that spans it."""
    shared = (sheet.index.by_id[name] for name in row.uses)
    return [figure for figure in (*row.figures, *shared) if figure.kind in kinds]


def frequency_of(sheet: Worksheet, row: Row) -> float | None:
    return next((float(one.value) * size(one.unit) for one in stated(sheet, row, "frequency")), None)


def _results(sheet: Worksheet, row: Row, figures: list[Figure]) -> Iterator[Result]:
    """Where both masses are printed, only one is judged. The FCC's only limit over 10 g is a limb's."""
    regime, masses = row.regime or "fcc", {figure.subject for figure in figures}
    is_limb = bool(row.setup and row.setup.conditions == ["extremity"])
    if regime in ("fcc", "ised") and len(masses) == 1:
        is_limb = masses == {"10g"} and not (row.setup and "head" in row.setup.conditions)
    limit = sar_limit(regime, extremity=is_limb, occupational=sheet.device.claims.tier == "occupational")
    for figure in figures:
        if figure.subject in ("", judged_mass(regime, extremity=is_limb)):
            yield Result(row, figure, true_value(sheet, figure, "W/kg"), limit, is_limb)


def results_of(sheet: Worksheet, radios: Iterable[Radio] = ()) -> list[Result]:
    """`radios` stand in for the worksheet's own, at other powers."""
    own = {id(one.row): one.conducted.value for one in sheet.radios if one.conducted and one.conducted.value}
    scales = {
        id(one.row): one.conducted.value / own[id(one.row)] for one in radios if one.conducted and id(one.row) in own
    }
    found: list[Result] = []
    for row in sheet.device.transmitters:
        final = {one.subject: one for one in row.figures if one.kind == "reported_sar"}
        scale = scales.get(id(row), 1)
        found += (replace(one, value=one.value * scale) for one in _results(sheet, row, list(final.values())))
    return found


def sums_of(sheet: Worksheet) -> list[Result]:
    rows = sheet.device.support
    return [one for row in rows for one in _results(sheet, row, [f for f in row.figures if f.kind == "sar_sum"])]


def lower_than_its_table(sheet: Worksheet, term: Figure) -> Figure | None:
    """The least result that a term could stand for. One above it is on the safe side, and may be an estimate."""
    if not (term.tied and term.derived and isinstance(sheet.standing[term.id], Given)) or term.doubt or term.at_most:
        return None
    least = min((sheet.index.by_id[name] for name in term.tied), key=lambda one: one.value)
    return least if (least.value - term.value) * 100 > 1 else None


def _shortfall(sheet: Worksheet, total: Figure) -> float:
    terms = (sheet.index.by_id[name] for name in total.tied)
    return sum(float(least.value - term.value) for term in terms if (least := lower_than_its_table(sheet, term)))


def clearance(sheet: Worksheet, total: Result) -> Outcome:
    """Whether SPLSR clears a sum that is over the limit."""
    by_id = sheet.index.by_id
    terms = [float(by_id[name].value) for name in total.figure.tied]
    limit = (ised_splsr_limit if total.row.regime == "ised" else fcc_splsr_limit)(extremity=total.is_limb).value
    ratios = []
    for ratio in (one for row in sheet.device.support for one in row.figures if one.kind == "splsr"):
        own = [float(by_id[name].value) for name in ratio.tied if by_id[name].kind == "sar_term"]
        is_of_it = own and all(any(abs(value - term) <= _SAME_TERM for term in terms) for value in own)
        if is_of_it or total.figure.id in ratio.tied:
            ratios.append(true_value(sheet, ratio, ""))
    if ratios:
        places = 3 if total.row.regime == "ised" else 2
        return "pass" if all(fcc_d01.round_half_up(ratio, places) <= limit for ratio in ratios) else "fail"
    is_hidden = total.figure.value <= total.limit.value
    return "unknown" if total.row.setup and total.row.setup.refers_on and not is_hidden else "fail"


def failures(sheet: Worksheet, radios: Iterable[Radio] = ()) -> list[Result]:
    """The worst first. A value that could not be recomputed counts as printed, unless its digits are in doubt."""
    over = [one for one in results_of(sheet, radios) if one.is_over]
    over += [one for one in sums_of(sheet) if one.is_over and clearance(sheet, one) == "fail"]
    sure = [one for one in over if not isinstance(sheet.standing[one.figure.id], Open)]
    return sorted(sure, key=lambda one: (one.figure.kind == "sar_sum", -one.ratio))


def judge_sar(sheet: Worksheet, radios: Sequence[Radio] = ()) -> StudyJudgement:
    results, sums, failing = results_of(sheet, radios), sums_of(sheet), failures(sheet, radios)
    cleared = {id(one.figure) for one in sums if one.is_over and clearance(sheet, one) == "pass"}
    counting = [*results, *(one for one in sums if id(one.figure) not in cleared)]
    highest: dict[str, Result] = {}
    for one in counting:
        highest[one.name] = max(highest.get(one.name, one), one, key=lambda result: result.value)
    assessments = [_assessment(sheet, one) for one in highest.values()]
    gaps = list(_gaps(sheet, results, counting, failing))
    worst = failing[0] if failing else max(counting, key=lambda one: one.ratio, default=None)
    if not worst:
        return StudyJudgement([], [], [], gaps, [], summary="The outcome could not be recomputed.")
    standing = f"{worst.name} is at {number_text(round(worst.value, 3))} W/kg, {percent(worst.ratio)} of its limit"
    missing = next(iter([*gaps, *(gap for gap in sheet.device.gaps if gap.decisive)]), None)
    result: Outcome = "fail" if failing else "unknown" if missing else "pass"
    if failing:
        summary = f"Over the limit. {standing[0].upper()}{standing[1:]}."
    elif missing:
        summary = f"The outcome is not known. So far {standing}, but {missing.reason}."
    else:
        summary = f"Passes: {standing}, the closest of any." + " SPLSR clears the sums that are over it." * bool(
            cleared
        )
    shares = {id(one.row): one.ratio for one in results}
    at_fault = behind(sheet, (one.figure for one in failing))
    return StudyJudgement(
        [], [], [], gaps, [], assessments, result, summary, at_fault, _assessment(sheet, worst), shares
    )


def _gaps(sheet: Worksheet, results: list[Result], counting: list[Result], failing: list[Result]) -> Iterator[Gap]:
    if not results:
        yield Gap(reason="no table of reported SAR could be read")
    judged, failed = {id(one.row) for one in results}, {id(one.figure) for one in failing}
    first = (row for row in sheet.device.transmitters if not (row.setup and row.setup.is_repeat))
    if results and (unjudged := [row for row in first if id(row) not in judged and _is_tested(row)]):
        reason = f"no reported SAR that a limit applies to was read in {counted(len(unjudged), 'row')}"
        yield Gap(reason=reason, **vars(unjudged[0].figures[0].place))
    for one in counting:
        standing = sheet.standing[one.figure.id]
        likeliest = standing.link.term.value if isinstance(standing, Open) and standing.link else 0
        if (one.is_over or likeliest > one.limit.value) and id(one.figure) not in failed:
            why = "could not be recomputed" if isinstance(standing, Open) else "no SPLSR was read for it"
            yield Gap(reason=f"{one.name} may be over its limit, and {why}", **vars(one.figure.place))
            break
    for one in counting:
        if not one.is_over and one.value + _shortfall(sheet, one.figure) > one.limit.value:
            yield Gap(reason=f"{one.name} is over its limit with the result tables' values", **vars(one.figure.place))
    most = max((one.value for one in results), default=0)
    for figure in (one for row in sheet.device.support for one in row.figures if one.kind == "highest_sar"):
        if results and not figure.tied and float(figure.value) > most + _SAME_TERM:
            yield Gap(
                reason=f"the summary gives {figure.value} W/kg, from no table that was read", **vars(figure.place)
            )
            break


def _is_tested(row: Row) -> bool:
    return any(figure.kind in ("measured_sar", "reported_sar") and figure.value for figure in row.figures)


def _assessment(sheet: Worksheet, result: Result) -> Assessment:
    tune_ups = [one for one in stated(sheet, result.row, "power") if one.stage == "tune_up"]
    gaps = stated(sheet, result.row, "distance")
    return Assessment(
        transmitter=result.name,
        method="sar-measured",
        clause=result.limit.citation,
        frequency_mhz=frequency_of(sheet, result.row),
        power_dbm=in_unit(leaf(tune_ups[0]), "dBm").value if tune_ups and tune_ups[0].value > 0 else None,
        distance_mm=in_unit(leaf(gaps[0]), "mm").value if gaps else None,
        value=result.value,
        limit=result.limit.value,
        unit="W/kg",
        ratio=result.ratio,
        stated_ratio=float(result.figure.value) / result.limit.value,
        passes=not result.is_over,
    )
