"""Factors that a lab may rightly have applied without a column or a label that rfcheck knows."""

from rfcheck.checks.figures.algebra import in_unit, times
from rfcheck.checks.figures.comparing import gives, is_near, significant_digits
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.term import Term, constant
from rfcheck.checks.figures.time_slots import may_be_slotted, share_in
from rfcheck.model.device import Scaling
from rfcheck.model.figure import EXPOSURES, POWERS, SCALES, Figure

# How each result grows with the power.
_POWER_LAWS = {**dict.fromkeys((*POWERS, "density", "exclusion", "sar"), 1.0), "field": 0.5, "min_distance": 0.5}


def hidden_factor(ledger: Ledger, figure: Figure, term: Term) -> str:
    """Why a figure that does not fit may be right after all, or nothing."""
    if scaling := _scaling_behind(ledger, figure, term):
        where = f" ({scaling.place.where})" if scaling.place.where else ""
        return f'it follows only if scaled by "{scaling.text}"{where}, and it is not clear that this applies'
    if _may_be_a_frame_average(ledger, figure, term):
        return "it may be averaged over GSM time slots in a way that was not understood"
    return ""


def _scaling_behind(ledger: Ledger, figure: Figure, term: Term) -> Scaling | None:
    exponent = _POWER_LAWS.get(figure.kind)
    is_conversion = all(source.kind == figure.kind and source.stage == figure.stage for source in term.figures())
    if not exponent or is_conversion or significant_digits(figure) < 2:
        return None
    unrounded = ledger.unrounded(term, figure)
    applied = {abs(float(one.value)) for one in (*term.figures(), *unrounded.figures()) if one.kind in SCALES}
    fits = is_near if figure.workings else gives  # Printed arithmetic holds rounded numbers.
    for scaling in ledger.device.scalings:
        scaled = (times(form, constant(abs(r) ** exponent)) for r in scaling.ratios for form in (term, unrounded))
        if scaling.value not in applied and any(fits(figure, in_unit(one, figure.unit).value) for one in scaled):
            return scaling
    return None


def _may_be_a_frame_average(ledger: Ledger, figure: Figure, term: Term) -> bool:
    """Whether it is far below its burst's value, and no other GSM result in its column shows that to be meant."""
    row = ledger.homes.get(figure.id)
    if not row or row.radio != "gsm" or figure.kind not in EXPOSURES or not may_be_slotted(ledger.inputs(row)):
        return False
    if share_in([ledger.unrounded(term)]) or not term.value / 20 < float(figure.value) < term.value * 0.7:
        return False
    gsm = (other for home in ledger.device.transmitters if home.radio == "gsm" for other in home.figures)
    beside = (ledger.judgements.get(other.id) for other in gsm if figure.column and other.column == figure.column)
    right = [judgement.term for judgement in beside if judgement and judgement.term and judgement.status == "ok"]
    return bool(share_in(right)) or not (right or any(source.stage == "average" for source in term.figures()))
