"""Factors that a lab may rightly have applied, and that have no column and no label that rfcheck knows."""

from rfcheck.model.figure import EXPOSURES, POWERS, SCALES, Figure
from rfcheck.solve.algebra import in_unit, times
from rfcheck.solve.rounding import gives, is_near, significant_digits
from rfcheck.solve.search import Search
from rfcheck.solve.standing import Link
from rfcheck.solve.term import Term, constant
from rfcheck.solve.time_slots import may_be_slotted, share_in

POWER_LAWS = {**dict.fromkeys((*POWERS, "density", "exclusion", "sar"), 1.0), "field": 0.5, "min_distance": 0.5}
"""How each result grows with the power."""


def unplaced_factor(search: Search, figure: Figure, term: Term, fitting: list[tuple[Figure, Link]]) -> str:
    """A rival to the accusation: how the figure may be right after all. `fitting` is the rest of its column."""
    exponent, unrounded = POWER_LAWS.get(figure.kind), search.unrounded(term, figure)
    is_conversion = all(source.kind == figure.kind and source.stage == figure.stage for source in term.figures())
    if not exponent or is_conversion:
        return ""
    applied = {abs(float(one.value)) for one in (*term.figures(), *unrounded.figures()) if one.kind in SCALES}
    fits = is_near if figure.workings else gives  # Printed arithmetic holds rounded numbers.
    for scaling in search.index.device.scalings if significant_digits(figure) > 1 else ():
        scaled = (times(form, constant(abs(r) ** exponent)) for r in scaling.ratios for form in (term, unrounded))
        if scaling.value not in applied and any(fits(figure, in_unit(one, figure.unit).value) for one in scaled):
            where = f" ({scaling.place.where})" if scaling.place.where else ""
            return f'it follows only if scaled by "{scaling.text}"{where}, and it is not clear that this applies'
    if (
        figure.kind in EXPOSURES
        and not share_in([unrounded])
        and _may_be_a_frame_average(search, figure, term, fitting)
    ):
        return "it may be averaged over GSM time slots in a way that was not understood"
    return ""


def _may_be_a_frame_average(search: Search, figure: Figure, term: Term, fitting: list[tuple[Figure, Link]]) -> bool:
    """Whether it is far below its burst's value, and no other GSM result in its column shows that to be meant."""
    row = search.index.block_of(figure)
    if row.radio != "gsm" or not may_be_slotted(search.inputs(row)):
        return False
    right = [link.term for other, link in fitting if search.index.block_of(other).radio == "gsm"]
    is_averaged = bool(share_in(right)) or not (right or any(source.stage == "average" for source in term.figures()))
    return is_averaged and term.value / 20 < float(figure.value) < term.value * 0.7
