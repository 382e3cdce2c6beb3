"""Each judged figure as a `Check` of the report."""

from collections.abc import Iterator

from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.term import Term
from rfcheck.model.figure import Figure, Kind, Stated
from rfcheck.model.report import Check, Input
from rfcheck.model.wording import quantity_text

_QUANTITIES: dict[Kind, str] = {
    **{kind: kind for kind in ("power", "gain", "eirp", "erp", "limit", "ratio", "sum", "distance")},
    "field": "field_strength",
    "emission": "field_strength",
    "density": "power_density",
    "exclusion": "exclusion_value",
    "sar": "estimated_sar",
    "min_distance": "distance",
    "max_gain": "gain",
}
_NAMES = {
    "density": "power density",
    "field": "field strength",
    "emission": "field strength",
    "duty": "duty cycle",
    "exclusion": "exclusion value",
    "gain": "antenna gain",
    "root_frequency": "root of the frequency",
}
# For these a figure that is too high makes exposure look lower.
_HEADROOM: tuple[Kind, ...] = ("limit", "max_gain", "margin")
_CLAUSES: dict[Kind, str] = {
    **dict.fromkeys(("density", "min_distance", "max_gain"), "OET Bulletin 65, equation 4"),
    "exclusion": "KDB 447498 D01 4.3.1 a)",
    "sar": "KDB 447498 D01 4.3.2",
}


def checks_of(ledger: Ledger) -> Iterator[Check]:
    figures = sorted(ledger.device.figures(), key=lambda figure: figure.order)
    for figure in figures:
        judgement = ledger.judgements.get(figure.id)
        if judgement:
            yield _check(ledger, figure, judgement)


def input_of(stated: Stated) -> Input:
    place = stated.place
    fields = {"page": place.page, "bbox": place.bbox, "line": place.line, "columns": place.columns}
    if not isinstance(stated, Figure):
        return Input(name="operand", stated=str(stated.value), unit=stated.unit, **fields)
    return Input(
        id=stated.id,
        name=name_of(stated),
        stated=str(stated.value),
        unit=unit_of(stated),
        origin=stated.origin,
        **fields,
    )


def name_of(figure: Figure) -> str:
    stage = {"tune_up": "tune-up ", "average": "time-averaged ", "higher": "", "": ""}.get(
        figure.stage, f"{figure.stage} "
    )
    return stage + _NAMES.get(figure.kind, quantity_text(figure.kind))


def unit_of(figure: Figure) -> str:
    return "" if figure.unit == "numeric" else figure.unit


def _check(ledger: Ledger, figure: Figure, judgement: Judgement) -> Check:
    row, place = ledger.homes.get(figure.id), figure.place
    term = judgement.term if judgement.status != "unverified" else None
    repeated = term.figures()[0] if term and figure.kind == "term" and len(term.figures()) == 1 else figure
    check = Check(
        id=figure.id,
        transmitter=row.name if row and not ledger.is_sum(row) else figure.radio if not row else "",
        quantity=_QUANTITIES.get(repeated.kind, "ratio" if repeated.kind == "term" else "other"),
        stated=str(figure.value),
        unit=unit_of(figure),
        status=judgement.status,
        reason=judgement.reason,
        diagnosis=judgement.diagnosis,
        origin=figure.origin,
        page=place.page,
        bbox=place.bbox,
        line=place.line,
        columns=place.columns,
    )
    shown = judgement.term
    if shown:
        sources = {id(node.source): node.source for node in shown.nodes() if node.source}
        check.inputs = [input_of(source) for source in sources.values()]
    if term:
        _add_working(check, figure, term, "fcc-mpe" in ledger.device.claims.methods)
    return check


def _add_working(check: Check, figure: Figure, term: Term, under_fcc: bool) -> None:
    check.recomputed, check.formula, check.accepted = term.value, term.formula, term.bounds()
    basis = next((node.basis for node in term.nodes() if node.basis), None) if figure.kind == "limit" else None
    if basis:
        check.clause = basis.limit.citation
    elif under_fcc or figure.kind in ("exclusion", "sar"):
        check.clause = _CLAUSES.get(figure.kind, "")
    if figure.kind == "term":
        check.formula = f"repeats {check.formula}"
    if assumed := [node for node in term.nodes() if node.mark == "assumed"]:
        check.formula += f", taking the usual {' and '.join(node.formula for node in assumed)}"
    if check.status != "ok":
        check.understates = (float(figure.value) > term.value) == (figure.kind in _HEADROOM)
