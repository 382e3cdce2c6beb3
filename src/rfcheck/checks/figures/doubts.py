"""Why a figure that does not fit may be rfcheck's misreading, in words for the reviewer. Empty if there is no doubt."""

from rfcheck.checks.figures.hidden_factors import hidden_factor
from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.term import Term
from rfcheck.model.figure import EXPOSURES, POWERS, Figure
from rfcheck.model.units import in_decibels

_OPTIONS = {"frequency": "--frequency", "distance": "--distance", "antenna gain": "--gain"}


def doubt_about(
    ledger: Ledger, figure: Figure, judgement: Judgement, term: Term, column_agrees: bool, wrong: list[Figure]
) -> str:
    if doubt := doubtful_reading(ledger, figure, term):
        return doubt
    marks, row = term.marks(), ledger.homes.get(figure.id)
    basis = next((node.basis for node in term.nodes() if node.basis), None)
    if figure.kind == "term" and not (column_agrees and figure.column):
        return "it repeats no result that was read"
    if "assumed" in marks and not (column_agrees and figure.kind in EXPOSURES):
        return lacking(judgement.needs or "distance")
    if not judgement.diagnosis and (doubt := hidden_factor(ledger, figure, term)):
        return doubt
    if column_agrees and not ("uncited" in marks and figure.kind == "limit"):
        return ""
    has_its_limits_unit = row is not None and any(
        (other.kind, other.unit) == ("limit", figure.unit) for other in row.figures
    )
    if (figure.unsure and not has_its_limits_unit) or any(other.unsure for other in term.figures()):
        return "a unit or a name is missing or not known, so a figure may have been misunderstood"
    if "uncited" in marks:
        return (
            lacking(judgement.needs)
            if figure.kind == "limit" and judgement.needs
            else "the report does not say which rule it follows"
        )
    if "guessed" in marks:
        return "it is not clear which of the report's figures it was worked from"
    if (
        figure.kind == "limit"
        and basis
        and not basis.limit.confirmed
        and not _is_known(ledger, basis.method, basis.limit.edition, term)
    ):
        return (
            f"it differs from rfcheck's copy of {basis.limit.clause}, which is not confirmed against the"
            " regulator's text"
        )
    if judgement.diagnosis and not (row and len(row.unread) > 1):
        return ""
    if row and row.unread:
        return f'it may depend on the numbers under "{row.unread[0]}", which were not understood'
    if figure.kind == "sum" and not figure.tied:
        return "it is not clear which results it adds up"
    if len(wrong) > (2 if figure.kind == "limit" else 1):
        return _doubt_of_a_column(ledger, wrong)
    return ""


def _doubt_of_a_column(ledger: Ledger, wrong: list[Figure]) -> str:
    """None of its figures fits. That is a misreading, unless it has only two, off in ways of their own."""
    terms = [judgement.term for figure in wrong if (judgement := ledger.judgements[figure.id]) and judgement.term]
    if not in_decibels(wrong[0].unit) and all(term.value for term in terms):
        factors = [float(figure.value) / term.value for figure, term in zip(wrong, terms, strict=True)]
        if 0 < max(factors) < 1.03 * min(factors):
            return (
                f"every figure in its column is {factors[0]:.3g} times its recomputed value: a slip in all of"
                " them, or an input that was not read"
            )
    table = wrong[0].table
    in_one_table = all(source.table == table for term in terms for source in term.figures())
    is_conversion = all([source.kind for source in term.figures()] == [wrong[0].kind] for term in terms)
    is_plain = wrong[0].kind in ("density", "exclusion") or (wrong[0].kind in ("eirp", "erp") and is_conversion)
    return (
        ""
        if len(wrong) == 2 and in_one_table and is_plain and all(_rest_agrees(ledger, figure) for figure in wrong)
        else "no figure in its column follows from the inputs as they were read"
    )


def _rest_agrees(ledger: Ledger, figure: Figure) -> bool:
    """Whether the powers in its row check out, so that the table is read rightly."""
    levels = (other for other in ledger.homes[figure.id].figures if other.kind in POWERS and other is not figure)
    others = [ledger.judgements.get(other.id) for other in levels]
    return {judgement.status for judgement in others if judgement} == {"ok"}


def _is_known(ledger: Ledger, method: str, edition: str, term: Term) -> bool:
    """An interpolated limit lies between cells that are confirmed, or that the report itself prints."""
    if method == "ised-sar":
        frequency = next((node.parts[0].value for node in term.nodes() if node.basis), 0)
        return (
            edition.endswith("5")
            or 2400 <= frequency <= 2500
            or any(q.distance_mm for q in ledger.device.quoted_limits)
        )
    return method == "au-nz"  # Its values match ARPANSA's published look-up table.


def doubtful_reading(ledger: Ledger, figure: Figure, term: Term) -> str:
    if ledger.device.caution and not figure.column:
        return ledger.device.caution
    if figure.kind in POWERS and any((node.mark, node.unit) == ("assumed", "dBi") for node in term.nodes()):
        return lacking("antenna gain")  # An EIRP a little off its conducted power shows a small gain.
    is_loose = not figure.column and not figure.workings and (figure.tentative or "." not in str(figure.value))
    is_far = not float(figure.value) / 2 < term.value < float(figure.value) * 2
    if is_loose and is_far and figure.kind in (*EXPOSURES, "term") and len(figure.value.as_tuple().digits) == 1:
        return "a lone digit so far from the result may be a scrap of some formula"
    return next((other.doubt for other in (figure, *term.figures()) if other.doubt), "")


def lacking(missing: str) -> str:
    if missing == "possible":
        return "an input is outside what the formula allows"
    if not missing:
        return "its inputs are outside the range of every rule that the report cites"
    options = [option for name, option in _OPTIONS.items() if name in missing]
    return f"the {missing} could not be found" + (f"; supply {' and '.join(options)}" if options else "")
