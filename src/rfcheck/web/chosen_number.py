"""The number that a reviewer has chosen on a page: what is printed there, and what rfcheck made of it."""

from collections.abc import Iterable
from dataclasses import dataclass

from rfcheck.model.base import Place
from rfcheck.model.decisions import Cell, cell_at, same_spot
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure
from rfcheck.read.numbers import PrintedNumber


@dataclass(frozen=True)
class ChosenNumber:
    cell: Cell
    figure: Figure | None
    row: Row | None
    column: list[Cell]
    """Itself and the numbers above and below it. Empty outside a table."""


def chosen_at(place: Place, device: Device, numbers: list[PrintedNumber]) -> ChosenNumber | None:
    figure = next((each for each in device.figures() if each.place.where and same_spot(each.place, place)), None)
    number = _number_at(place, numbers)
    if figure:
        cell = _cell(figure, numbers)
    elif number:
        cell = _printed(number)
    else:
        return None
    column = [_printed(other) for other in numbers if number and number.column and other.column == number.column]
    if figure and figure.column and not figure.column.startswith("entered"):
        # The extractor knows a table that is turned on its side, or runs over a page.
        column = _distinct(_cell(other, numbers) for other in device.figures() if other.column == figure.column)
    row = next((row for row in device.rows if any(other is figure for other in row.figures)), None)
    return ChosenNumber(cell, figure, row, column if len(column) > 1 else [])


def _number_at(place: Place, numbers: list[PrintedNumber]) -> PrintedNumber | None:
    return next((number for number in numbers if same_spot(number.place, place)), None)


def _printed(number: PrintedNumber) -> Cell:
    return cell_at(number.place, number.digits).model_copy(update={"label": number.label})


def _cell(figure: Figure, numbers: list[PrintedNumber]) -> Cell:
    number = _number_at(figure.place, numbers)
    digits = number.digits if number and figure.origin == "supplied" else str(figure.value)
    return cell_at(figure.place, digits).model_copy(update={"label": number.label if number else ""})


def _distinct(cells: Iterable[Cell]) -> list[Cell]:
    return list({cell.model_dump_json(exclude={"label"}): cell for cell in cells}.values())
