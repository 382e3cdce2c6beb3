"""The regulator's own tables, as a report reprints them."""

import itertools
import re
from collections.abc import Iterator

from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.readings import meaning_of, tidy_label, unit_in
from rfcheck.extract.tables.cells import value_in
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.device import QuotedLimit, Said
from rfcheck.model.units import dimension, size
from rfcheck.read.document import Table, distinct
from rfcheck.read.text import Text

_NUMBER = r"\d+(?:\.\d+)?"
_FORMULA = re.compile(r"(?:\d ?/? ?\(?√? ?f|(?<![a-z])f[mg]?\)? ?/ ?\d|\d ?\*? ?r\^?2)(?![a-z]{2})")
_NO_LAW = re.compile(r"=|\d{5}[a-z]|[a-z]{2}\d{3}")  # A worked result, or a report's number.
_EXPONENT = r"(?:\^?\(?\(?(?P<exponent>1/2|\d(?:\.\d+)?)\)?\)?)?"
_LAW = re.compile(
    rf"(?P<coefficient>{_NUMBER})?(?P<radius>r\^?2)?(?:(?P<over>/)?(?P<root>√)?f{_EXPONENT}(?:/(?P<divisor>{_NUMBER}))?)?(?:r\^?2)?"
)
_RANGE = re.compile(rf"[>≥]?({_NUMBER})(?:[kmg]hz)?(?:-|to|~)[<≤]?({_NUMBER})([kmg]hz)?")
_DISTANCE = re.compile(r"(?:^|[ ≤≥<>])(\d{1,3}) ?(?:mm(?:\s?\(mw\))?)?$")
_DECIMAL_COMMA = re.compile(r"(?<![\d.])0,\d|\d,\d\d?(?!\d)")
_INPUT_UNIT = re.compile(r"(?<![a-z])db|[(\[](?:mw|numeric|linear)[)\]]")
_LIMIT_DIMENSIONS = ("field", "magnetic", "density", "power")
_SIZES = {"khz": 1e-3, "mhz": 1.0, "ghz": 1e3}


def quotes_a_rule(table: Table, notation: Notation) -> bool:
    cells = [lowered(cell.string) for row in table.rows for cell in distinct(row) if len(cell.string) < 70]
    if any(_distances(row) for row in table.rows[:4]):
        return True
    if any(
        (value := value_in(cell, notation)) and value.unit == "dBi"
        for row in table.rows
        for cell in row
        if "dB" in cell.string
    ):
        return False
    inputs = (
        meaning_of(tidy_label(cell), "", notation.words)
        for cell in cells
        if _INPUT_UNIT.search(cell) and "pmax" not in cell
    )
    if any(meaning and meaning.kind in ("power", "gain", "eirp", "erp") for meaning in inputs):
        return False
    if any(_FORMULA.search(cell) and len(cell) < 26 and not _NO_LAW.search(cell) for cell in cells):
        return True
    wide = [band for row in table.rows if (band := _band(row[0], 1)) and band[1] >= 4 * band[0]]
    return bool(wide) or any(notation.words.label["rule_table"].search(cell) for cell in cells)


def quoted_limits(table: Table, number: int, notation: Notation) -> Iterator[QuotedLimit]:
    units, scale, distances = [""] * len(table.rows[0]), 1.0, dict[int, float]()
    heading: list[list[Text]] = []
    last_low = -1.0
    commas = any(_DECIMAL_COMMA.search(cell.string) for row in table.rows for cell in row)
    for row in table.rows:
        if found := _distances(row):
            distances = found
            continue
        band = _band(row[0], scale, commas) or (_single(row[0], notation) if distances else None)
        if band is None:
            if len(distinct(row)) > 1 or (not row[0] and last_low < 0):
                heading = [*heading, row] if last_low < 0 else [row]
                labels = [
                    tidy_label(lowered(" ".join(cell.string for cell in distinct(column))))
                    for column in zip(*heading, strict=True)
                ]
                units = [unit_in(label, notation.words) for label in labels]
                scale = size(units[0]) if dimension(units[0]) == "frequency" else 1.0
            continue
        number += band[0] < last_low  # The frequencies start again for the other tier.
        last_low = band[0]
        for at, cell in enumerate(row[1:], 1):
            unit = "mW" if at in distances else units[at]
            law = (
                _law(cell.string, commas) if dimension(unit) in _LIMIT_DIMENSIONS and cell is not row[at - 1] else None
            )
            if law:
                yield QuotedLimit(
                    table=number,
                    low_mhz=band[0],
                    high_mhz=band[1],
                    distance_mm=distances.get(at),
                    unit=unit,
                    coefficient=law[0],
                    exponent=law[1],
                    symbols_lost=bool(re.search(r"f\s+[)*\d]|\n|\ufffd|\t", lowered(cell.string)))
                    or _has_stray_digit(table)
                    or cell.confidence(0, len(cell.string)) is not None,
                    said=Said(text=" ".join(cell.string.split()), place=cell.place()),
                )


def _has_stray_digit(table: Table) -> bool:
    return any([cell.string for cell in distinct(row)] == ["2"] for row in table.rows)


def _distances(row: list[Text]) -> dict[int, float]:
    """The headings of a look-up table: distances that rise in even steps."""
    found = {
        at: float(match[1]) for at, cell in enumerate(row) if (match := _DISTANCE.search(" ".join(cell.string.split())))
    }
    values = list(found.values())
    steps = {after - before for before, after in itertools.pairwise(values)}
    return found if len(values) >= 4 and steps <= {5, 10} else {}


def _compact(low: str, decimal_comma: bool) -> str:
    return re.sub(r"\s" if decimal_comma else r"\s|,(?=\d{3})", "", low).replace(",", ".")


def _band(cell: Text, scale: float, decimal_comma: bool = False) -> tuple[float, float] | None:
    match = _RANGE.fullmatch(_compact(lowered(cell.string), decimal_comma))
    if not match or len(match[0]) > 30:
        return None
    scale = _SIZES[match[3]] if match[3] else scale
    return float(match[1]) * scale, float(match[2]) * scale


def _single(cell: Text, notation: Notation) -> tuple[float, float] | None:
    value = value_in(cell, notation)
    return (float(value.value), float(value.value)) if value and value.value < 10**6 else None


def _law(string: str, decimal_comma: bool) -> tuple[float, float] | None:
    """A cell as a coefficient and an exponent of f."""
    compact = _compact(re.sub(r"\*|mw$", "", lowered(string)), decimal_comma)
    if compact.startswith("(") and compact.endswith(")"):
        compact = compact[1:-1]
    match = _LAW.fullmatch(compact) if 0 < len(compact) < 30 else None
    if not match or (match["divisor"] and not float(match["divisor"])):
        return None
    exponent = 0.5 if match["root"] or match["exponent"] == "1/2" else float(match["exponent"] or "f" in compact)
    return float(match["coefficient"] or 1) / float(match["divisor"] or 1), -exponent if match["over"] else exponent
