"""Each judged figure as a `Check` of the report."""

import math
from collections.abc import Iterator

from rfcheck.model.figure import RESULTS, Figure, Kind, Stated
from rfcheck.model.report import Check, Input
from rfcheck.model.study_names import STUDY_QUANTITIES, study_name
from rfcheck.model.wording import quantity_text
from rfcheck.solve.rounding import gives
from rfcheck.solve.standing import Confirmed, Contradicted, Open
from rfcheck.solve.worksheet import Worksheet

_QUANTITIES: dict[Kind, str] = {
    **{kind: kind for kind in ("power", "gain", "eirp", "erp", "limit", "ratio", "sum", "distance")},
    "field": "field_strength",
    "emission": "field_strength",
    "density": "power_density",
    "exclusion": "exclusion_value",
    "sar": "estimated_sar",
    "min_distance": "distance",
    "max_gain": "gain",
    **STUDY_QUANTITIES,
}
_NAMES = {
    "density": "power density",
    "field": "field strength",
    "emission": "field strength",
    "duty": "duty cycle",
    "exclusion": "exclusion value",
    "gain": "antenna gain",
    "term": "term of the sum",
    "root_frequency": "root of the frequency",
}
# For these a figure that is too high makes exposure look lower.
_HEADROOM: tuple[Kind, ...] = ("limit", "max_gain", "margin")


def checks_of(sheet: Worksheet) -> Iterator[Check]:
    for figure in sorted(sheet.device.figures(), key=lambda figure: figure.order):
        standing = sheet.standing[figure.id]
        if isinstance(standing, Confirmed | Contradicted | Open):
            yield _check(sheet, figure, standing)


def input_of(stated: Stated) -> Input:
    fields = vars(stated.place)
    if not isinstance(stated, Figure):
        return Input(name="in its working", stated=str(stated.value), unit=stated.unit, **fields)
    return Input(
        id=stated.id,
        name=name_of(stated),
        stated=str(stated.value),
        unit=unit_of(stated),
        origin=stated.origin,
        **fields,
    )


def _named_input(sheet: Worksheet, worked: Figure, source: Stated) -> Input:
    """What a sum adds is named by its radio, and a number in printed arithmetic by the figure that it repeats."""
    entry, is_of_sum = input_of(source), worked.kind in ("sum", "term")
    figure = source if isinstance(source, Figure) else _repeated(sheet, worked, source)
    if figure and figure.kind == "term" and (link := sheet.link(figure)) and link.term.figures():
        figure = link.term.figures()[0]
    if figure:
        entry.name = name_of(figure)
        is_shared = figure.kind == "limit" and not isinstance(source, Figure)
        if is_of_sum and not is_shared and (owner := owner_of(sheet, figure)):
            entry.name = owner if figure.kind in ("term", "ratio") else f"{owner}, {entry.name}"
    return entry


def _repeated(sheet: Worksheet, worked: Figure, number: Stated) -> Figure | None:
    row = sheet.index.homes.get(worked.id)
    if row and worked.kind not in ("sum", "term"):
        near = [*row.figures, *(sheet.index.by_id[name] for name in row.uses if name in sheet.index.by_id)]
    else:
        near = [figure for each in sheet.device.transmitters for figure in each.figures if figure.kind in RESULTS]
    alike = [figure for figure in near if figure.value == number.value and figure is not worked]
    alike = [figure for figure in alike if figure.place == number.place] or alike
    owners = {"limit" if one.kind == "limit" else (one.kind, owner_of(sheet, one)) for one in alike}
    return alike[0] if len(owners) == 1 else None


def name_of(figure: Figure) -> str:
    stage = {"tune_up": "tune-up ", "average": "time-averaged ", "higher": "", "": ""}.get(
        figure.stage, f"{figure.stage} "
    )
    return study_name(figure) or stage + _NAMES.get(figure.kind, quantity_text(figure.kind))


def unit_of(figure: Figure) -> str:
    return "" if figure.unit == "numeric" else figure.unit


def owner_of(sheet: Worksheet, figure: Figure) -> str:
    row = sheet.index.homes.get(figure.id)
    return row.name if row and not sheet.index.is_sum(row) else "" if row else figure.radio


def _check(sheet: Worksheet, figure: Figure, standing: Confirmed | Contradicted | Open) -> Check:
    term = standing.link.term if standing.link else None
    is_repeat = term and figure.kind == "term" and len(term.figures()) == 1 and not isinstance(standing, Open)
    kind = term.figures()[0].kind if term and is_repeat else figure.kind
    sources = {id(node.source): node.source for node in (term.nodes() if term else ()) if node.source}
    check = Check(
        id=figure.id,
        transmitter=owner_of(sheet, figure),
        quantity=_QUANTITIES.get(kind, "ratio" if kind == "term" else "other"),
        stated=str(figure.value),
        unit=unit_of(figure),
        status="unverified",
        inputs=[_named_input(sheet, figure, source) for source in sources.values()],
        origin=figure.origin,
        **vars(figure.place),
    )
    if isinstance(standing, Open):
        check.reason = standing.reason
    else:
        _add_working(sheet, check, figure, standing)
    return check


def _add_working(sheet: Worksheet, check: Check, figure: Figure, standing: Confirmed | Contradicted) -> None:
    term, link = standing.link.term, standing.behind or standing.link
    check.recomputed, check.formula, check.accepted = term.value, term.formula, term.bounds()
    if isinstance(standing, Contradicted):
        check.status, check.diagnosis = "mismatch", standing.slip
    else:
        check.status = "ok" if standing.exact else "rounding"
    if check.status != "ok":
        check.understates = (float(figure.value) > term.value) == (figure.kind in _HEADROOM)
    if sheet.follows_a_slip(link.term) and not gives(figure, corrected := sheet.corrected(link.term).value):
        check.corrected = corrected if math.isfinite(corrected) else None
    if figure.kind == "limit" and (node := link.term.looked_up()) and node.basis:
        check.clause = node.basis.limit.citation
    elif "fcc-mpe" in sheet.device.claims.methods or figure.kind in ("exclusion", "sar"):
        check.clause = link.clause
    if figure.kind == "term":
        check.formula = f"repeats {check.formula}"
    if assumed := [node for node in term.nodes() if node.mark == "assumed"]:
        check.formula += f", taking the usual {' and '.join(node.formula for node in assumed)}"
