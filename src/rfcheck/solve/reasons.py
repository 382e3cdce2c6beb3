"""What an accusation may not rest on, in words for the reviewer. Each is empty where the ground is firm."""

from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.solve.inputs import Index
from rfcheck.solve.search import Search
from rfcheck.solve.term import Term

_NAMES: dict[Kind, str] = {
    "gain": "antenna gain",
    "limit": "result or its limit",
    "term": "result that it repeats",
    "sum": "results that it adds up",
    "measured_sar": "measured SAR",
    "reported_sar": "results that it stands for",
    "sar_term": "results that it adds up",
    "peak_distance": "distance between the peaks",
    "observed": "measured value",
}
_SUPPLIED: tuple[Kind, ...] = ("frequency", "distance", "gain")


def lacking(kinds: tuple[Kind, ...]) -> str:
    options = " and ".join(f"--{kind}" for kind in _SUPPLIED if kind in kinds)
    names = " and ".join(_NAMES.get(kind, kind) for kind in kinds)
    return f"the {names} could not be found" + f"; supply {options}" * bool(options)


def unread_input(index: Index, figure: Figure, term: Term) -> str:
    """Digits that may have been misread."""
    if index.device.caution and not figure.column:
        return index.device.caution
    if figure.kind in POWERS and any((node.mark, node.unit) == ("assumed", "dBi") for node in term.nodes()):
        return lacking(("gain",))  # An EIRP a little off its conducted power shows a small gain.
    return next((other.doubt for other in (figure, *term.figures()) if other.doubt), "")


def unnamed_input(search: Search, figure: Figure, term: Term) -> str:
    """A figure, an input or a rule that the report does not name."""
    trial, marks = search.trial(figure), term.marks()
    if figure.kind == "term":
        return "it repeats no result that was read"
    beside = search.index.block_of(figure).figures
    has_its_limits_unit = any(
        (other.kind, other.unit) == ("limit", figure.unit) and other.prior != "possible" and figure.id not in other.tied
        for other in beside
    )
    # A limit with no unit of its own takes that of the figure that it bounds.
    bounded = search.inputs(search.index.block_of(figure), figure).tied(*POWERS) if figure.kind == "limit" else []
    unnamed = (
        other for other in (*term.figures(), *bounded) if other.prior == "possible" and not search.trial(other).fit
    )
    if (figure.prior == "possible" and (figure.column or not has_its_limits_unit)) or any(unnamed):
        return "a unit or a name is missing or not known, so a figure may have been misunderstood"
    if "uncited" in marks:
        is_lacking = figure.kind == "limit" and trial.lacks
        return lacking(trial.lacks) if is_lacking else "the report does not say which rule it follows"
    if marks & {"guessed", "chosen"}:
        return "it is not clear which of the report's figures it was worked from"
    return unconfirmed_limit(search.index, term) if figure.kind == "limit" else ""


def unconfirmed_limit(index: Index, term: Term) -> str:
    node = term.looked_up()
    if not node or not node.basis or node.basis.limit.confirmed:
        return ""
    # An interpolated limit lies between cells that are confirmed, or that the report itself prints.
    rule, frequency = node.basis.rule, term.part("frequency")
    is_tabled = any(cell.distance_mm for cell in index.device.quoted_limits)
    if rule.method == "ised-sar" and (rule.issue == 5 or is_tabled or (frequency and 2400 <= frequency.value <= 2500)):
        return ""
    clause = node.basis.limit.clause
    return f"it differs from rfcheck's copy of {clause}, which is not confirmed against the regulator's text"
