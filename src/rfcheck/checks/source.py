"""A row's transmitter as its primary inputs describe it, with every slip along the way put right."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from rfcheck.calc.fcc_d01 import NEAR_MM
from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import in_unit, times
from rfcheck.checks.figures.inputs import Band, Inputs, band_of
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.checks.figures.time_slots import share_in
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS, Figure

_MOST_TERMS = 40
_MOST_UPLIFT = 4.0  # A measured power more than 6 dB above the tune-up power is some other quantity.


@dataclass(frozen=True, slots=True)
class Source:
    conducted_mw: float | None
    eirp_mw: float | None
    gain_dbi: float | None
    gain_is_own: bool
    distance_mm: float | None
    distance_is_declared: bool
    frequency_mhz: float | None
    """The one at which the report works, if it gives one."""
    band: Band | None
    band_is_own: bool
    reflection: float = 1.0


def source_of(ledger: Ledger, row: Row) -> Source:
    inputs = _without_restated_eirps(ledger, ledger.inputs(row))
    if slip := decibels_as_milliwatts(inputs):
        inputs = _without(ledger, inputs, {slip[0].id})
    judgements = [judgement for figure in row.figures if (judgement := ledger.judgements.get(figure.id))]
    terms = [judgement.term for judgement in judgements if judgement.term]
    terms += filter(None, map(ledger.behind_its_working, inputs.own(*EXPOSURES)))
    used = {figure.id for term in terms for form in (term, ledger.unrounded(term)) for figure in form.figures()}
    compared = {name for figure in row.figures if figure.kind == "limit" for name in figure.tied}
    powers_here = {figure.id for figure in row.figures if figure.kind in POWERS}
    used |= compared & powers_here or powers_here
    has_tolerance = _holds_a_tolerance(terms)
    slots = share_in(terms)  # They count only where the report's own figures are averaged over them.

    def best(options: Iterable[Term], unit: str) -> float | None:
        chosen = _as_the_report_read_it(ledger, options, used, with_tolerance=has_tolerance and unit == "mW")
        chosen = chosen and _put_right(ledger, inputs, chosen)
        if chosen and unit == "mW" and slots and not share_in([chosen]):
            chosen = times(chosen, slots)
        value = in_unit(chosen, unit).value if chosen else math.nan
        return value if math.isfinite(value) else None

    uplift = _uplift(inputs)
    conducted, eirp = best(powers.conducted(inputs), "mW"), best(powers.eirps(inputs), "mW")
    if (
        inputs.own("eirp", "erp")
        and not inputs.own("power")
        and not any(figure.id in used or not figure.column for figure in inputs.used("power"))
    ):
        conducted = None
    distance = best(_separations(inputs), "mm")
    nodes = [node for term in terms for node in term.nodes()]
    if distance is None:
        # A usual distance stands only where the report's own figures bear it out.
        borne_out = (
            node
            for judged in judgements
            if judged.term and judged.status != "unverified"
            for node in judged.term.nodes()
        )
        assumed = [node for node in borne_out if node.mark == "assumed" and node.unit in ("cm", "mm")]
        safe = [leaf(figure) for figure in inputs.own("min_distance")]
        distance = next(filter(math.isfinite, (in_unit(term, "mm").value for term in (*assumed, *safe))), None)
    frequency, band, band_is_own = _frequencies(inputs, used)
    return Source(
        conducted_mw=conducted and conducted * uplift,
        eirp_mw=eirp and eirp * uplift,
        gain_dbi=best(powers.gains(inputs), "dBi"),
        gain_is_own=bool(inputs.own("gain", "eirp", "erp")),
        distance_mm=distance,
        distance_is_declared=any(not figure.tentative for figure in inputs.own("distance") or inputs.used("distance")),
        frequency_mhz=frequency,
        band=band,
        band_is_own=band_is_own,
        reflection=next(
            (
                node.value
                for node in nodes
                if node.function is None and node.source is None and node.value in (2.56, 4.0) and not node.unit
            ),
            1.0,
        ),
    )


def _as_the_report_read_it(
    ledger: Ledger, options: Iterable[Term], used: set[str], *, with_tolerance: bool
) -> Term | None:
    """Of the ways to read an input, the first that the report's own results were worked from, or else the nearest."""
    first = first_used = None
    for term in islice(options, _MOST_TERMS):
        if not term.marks().isdisjoint(("assumed", "gain-twice", "below-tune-up", "slots")):
            continue
        first = first or term
        if all(figure.id in used for figure in term.figures()):
            if not with_tolerance or _holds_a_tolerance([ledger.unrounded(term)]):
                return term
            first_used = first_used or term
    return first_used or first


def _holds_a_tolerance(terms: list[Term]) -> bool:
    return any(figure.kind == "tolerance" for term in terms for figure in term.figures())


def _separations(inputs: Inputs) -> list[Term]:
    """Beyond 50 mm, KDB 447498 D01 works out the threshold at 50 mm first. That step is not the separation."""
    distances = inputs.values("distance")
    beyond = (NEAR_MM < in_unit(leaf(figure), "mm").value < 200 for figure in inputs.own("distance"))
    if "fcc-d01" in inputs.claims.methods and any(beyond):
        return [term for term in distances if in_unit(term, "mm").value != NEAR_MM]
    return distances


def _without_restated_eirps(ledger: Ledger, inputs: Inputs) -> Inputs:
    """A figure that only says an ERP or EIRP again is no conducted power, whatever it is called."""

    def is_radiated(figure: Figure) -> bool:
        judgement = ledger.judgements.get(figure.id)
        kinds = {source.kind for source in judgement.term.figures()} if judgement and judgement.term else set()
        return bool(kinds & {"eirp", "erp"}) and "gain" not in kinds

    radiated = {figure.id for figure in inputs.own("power") if is_radiated(figure)}
    if not radiated or len(radiated) == len(inputs.own("power") + inputs.used("power")):
        return inputs
    return _without(ledger, inputs, radiated)


def _without(ledger: Ledger, inputs: Inputs, ids: set[str]) -> Inputs:
    return ledger.inputs(inputs.row.model_copy(update={"figures": [f for f in inputs.row.figures if f.id not in ids]}))


def decibels_as_milliwatts(inputs: Inputs) -> tuple[Figure, Figure] | None:
    """An equation's power in mW that has the digits of a level in dBm, and that level."""
    figures = inputs.own(*POWERS) + inputs.used(*POWERS)
    levels = [figure for figure in figures if figure.unit == "dBm" and not figure.operand]
    for operand in (figure for figure in inputs.own("power") if figure.operand and figure.unit == "mW"):
        # The rule rounds to a whole mW, which for the lowest powers is the same number again.
        could_be = [powers.milliwatts(other) for other in figures if not other.operand]
        if not any(abs(mw - float(operand.value)) <= max(0.5, 0.05 * mw) for mw in could_be):
            for level in levels:
                if level.value == operand.value and not inputs.nearest("duty", "duty_factor"):
                    return operand, level
    return None


def _put_right(ledger: Ledger, inputs: Inputs, term: Term) -> Term:
    """An input that repeats a figure worked out elsewhere takes that figure's recomputed value."""

    def original(node: Term) -> Term | None:
        figure = node.source
        if (
            not isinstance(figure, Figure)
            or figure.kind not in ("gain", "duty_factor", *POWERS)
            or figure.stage == "chain"
        ):
            return None
        for other in (*inputs.own(figure.kind), *inputs.used(figure.kind), *inputs.guessed(figure.kind)):
            judgement = ledger.judgements.get(other.id)
            if (
                (other.value, other.unit) == (figure.value, figure.unit)
                and judgement
                and judgement.status == "mismatch"
            ):
                return ledger.readings(other)[-1]
        return None

    return ledger.unrounded(term.rebuilt(original)).rebuilt(original)


def measured_above_tune_up(inputs: Inputs) -> tuple[Figure, Term] | None:
    """The highest measured power and the tune-up maximum, if it is the lower of the two."""
    for kind in ("power", "eirp"):
        figures = inputs.own(kind) + (
            [] if inputs.row.name == "" and not inputs.own("frequency") else inputs.used(kind)
        )
        declared = [figure for figure in figures if figure.stage in ("tune_up", "nominal")]
        own_declared = [figure for figure in declared if figure in inputs.own(kind)] or declared
        ceilings = [term for figure in own_declared for term in powers.ceilings(inputs, figure)]
        measured = [figure for figure in figures if figure.stage == "measured" or _is_tabled_earlier(inputs, figure)]
        first = min((figure.order for figure in own_declared if figure.place.where), default=0)
        measured = measured or [
            figure
            for figure in inputs.own(kind)
            if not figure.stage and not figure.operand and not figure.tentative and figure.order < first
        ]
        if ceilings and measured:
            highest, ceiling = (
                max(measured, key=powers.milliwatts),
                max(ceilings, key=lambda term: in_unit(term, "mW").value),
            )
            if 1.012 < powers.milliwatts(highest) / (in_unit(ceiling, "mW").value or math.nan) < _MOST_UPLIFT:
                return highest, ceiling
    return None


def _is_tabled_earlier(inputs: Inputs, figure: Figure) -> bool:
    """An earlier table of output powers holds the measured ones. A peak may rightly be above an average's maximum."""
    return (
        figure.stage in ("", "total")
        and (bool(figure.column) or (figure.radio == inputs.row.name != "" and not figure.tentative))
        and figure.id in inputs.row.uses
        and ("peak" not in figure.label or "peak" in inputs.row.name.lower())
    )


def _uplift(inputs: Inputs) -> float:
    pair = measured_above_tune_up(inputs)
    return powers.milliwatts(pair[0]) / in_unit(pair[1], "mW").value if pair else 1.0


def _frequencies(inputs: Inputs, used: set[str]) -> tuple[float | None, Band | None, bool]:
    """The frequency that the report works at, the band that it declares, and whether the row itself gives the band."""
    own = sorted(inputs.own("frequency"), key=lambda figure: figure.id not in used)
    elsewhere = inputs.used("frequency") + [
        figure for figure in inputs.guessed("frequency") if figure.id in used or own
    ]
    spots = [band_of(figure)[0] for figure in (own or elsewhere) if figure.high is None]
    spot = spots[0] if spots else None
    ranges = [(band_of(figure), figure in own) for figure in (*own, *elsewhere) if figure.high is not None]
    for (low, high), is_own in ranges:
        if (spot is None or low <= spot <= high) and high < 1.6 * low:
            return spot, (low, high), is_own
    return spot, None if spot else next((band for band, _ in ranges), inputs.row.band_mhz), False
