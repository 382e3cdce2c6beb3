"""The rows of one table, sorted into transmitters and the sums of them."""

from dataclasses import dataclass, field

from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.report import Gap

_SUMMED: tuple[Kind, ...] = ("ratio", "density", "sar", "exclusion", "field", "other", "term")


@dataclass
class TableRows:
    transmitters: list[Row] = field(default_factory=list)
    sums: list[Row] = field(default_factory=list)
    facts: list[Figure] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    columns: list[tuple[str, str]] = field(default_factory=list)
    """Each heading with what it was taken to mean."""


def file_row(found: TableRows, row: Row, words: Vocabulary, *, beside_a_merged_sum: bool) -> None:
    name = lowered(row.name)
    is_summed = bool(words.quantity["sum"].search(name) or words.label["every_radio"].search(name)) or "+" in name
    is_summed = is_summed and not beside_a_merged_sum  # There the name is the sum's, and the row is one of its terms.
    if found.sums and len(row.figures) == 1 and name.endswith("limit"):
        row.figures[0].kind, row.figures[0].readings, row.figures[0].column = "limit", [], ""
        found.sums[-1].figures += row.figures
    elif is_summed and found.transmitters and all(f.kind in (*_SUMMED, "limit", "sum") for f in row.figures):
        _add_total(found, row)
    elif is_summed and _adds_up_every_column(found, row):
        row.figures = [figure for figure in row.figures if figure.kind in _SUMMED]
        _add_total(found, row)
    elif row.figures:
        for figure in (figure for figure in row.figures if is_summed and figure.kind in POWERS):
            figure.stage, figure.tied = "total", [one.id for one in _above(found) if one.column == figure.column]
        _split_off_sums(found, row, beside_a_merged_sum)


def _above(found: TableRows) -> list[Figure]:
    return [figure for row in found.transmitters for figure in row.figures]


def _adds_up_every_column(found: TableRows, row: Row) -> bool:
    """As a spreadsheet's total does. No transmitter is at the sum of the others' frequencies."""
    above = [figure for figure in _above(found) if figure.kind == "frequency"]
    return len(above) > 1 and any(
        figure.kind == "frequency" and figure.value == sum(other.value for other in above) for figure in row.figures
    )


def _add_total(found: TableRows, row: Row) -> None:
    since = found.sums[-1].figures[0].order if found.sums and found.sums[-1].figures else 0
    every = [other for other in _above(found) if other.kind in _SUMMED]
    above = [other for other in every if other.order > since] or every  # A subtotal is of the rows since the last.
    for figure in row.figures:
        if figure.kind != "limit":
            same = [other.id for other in above if other.column == figure.column]
            figure.kind, figure.readings, figure.tied = "sum", [], same
            figure.unit = figure.unit if same or figure.unit == "%" else ""
        figure.column += ".total"
    found.sums.append(row)


def _split_off_sums(found: TableRows, row: Row, beside_a_merged_sum: bool) -> None:
    """A sum in a column adds up its own row, or the rows that its merged cell stands beside."""
    shares = [figure for figure in row.figures if figure.kind in _SUMMED]
    ratios = [figure for figure in shares if figure.kind in ("ratio", "term")] or shares
    totals = [figure for figure in row.figures if figure.kind == "sum"]
    if totals and len(ratios) > 1 and not any(figure.kind in POWERS for figure in row.figures):
        for figure in ratios:
            figure.kind, figure.readings = "term", []
        for total in totals:
            total.tied += [figure.id for figure in ratios]
        found.sums.append(row)
        return
    if totals:
        after = row.figures[row.figures.index(totals[0]) :]
        own = [f for f in after if f.kind == "sum" or (f.kind == "limit" and f.value in (1, 100))]
        row.figures = [figure for figure in row.figures if figure not in own]
        found.sums.append(row.model_copy(update={"figures": own, "name": "", "uses": [], "may_use": []}))
    for total in found.sums[-1].figures if beside_a_merged_sum and found.sums else ():
        total.tied += [figure.id for figure in ratios[-1:] if total.kind == "sum"]
    if row.figures:
        found.transmitters.append(row)
