"""What a reviewer decides about a report. Saved with a review, so this is a stored format: only add to it.

Figures' ids and findings' words may change between releases, so each decision is anchored by place and digits.
"""

from typing import Annotated, Literal

from pydantic import Field

from rfcheck.model.base import Place, Strict
from rfcheck.model.figure import Digits, Kind, Method, Stage, Tier, Unit

REMARK = "reviewer-remark"
"""The name of a finding that is the reviewer's own item."""

RadioField = Literal["band", "power", "gain", "duty", "distance", "result", "limit"]
Words = Annotated[str, Field(max_length=4000)]


class Cell(Place):
    """A printed number."""

    digits: str = ""
    label: str = Field("", description="The first words of its row, in a table")


class RadioAnchor(Strict):
    """A row of the report, found by its first number. One that the reviewer added has only its name."""

    name: Words
    cell: Cell | None = None


class Meaning(Strict):
    kind: Kind
    stage: Stage = ""
    unit: Unit = ""


class Typed(Meaning):
    value: Digits
    high: Digits | None = None


class NumberEntry(Strict):
    """What a printed number is, or each number of a column."""

    type: Literal["number"] = "number"
    cells: list[Cell] = Field(min_length=1)
    meaning: Meaning | None = Field(description="None where it plays no part")
    value: Digits | None = Field(None, description="None keeps the printed digits")
    high: Digits | None = None
    radio: RadioAnchor | Literal["all"] | None = Field(None, description="None means the row that it stands in")


class HandCheck(Strict):
    """A figure or a part that rfcheck could not check, and the reviewer did."""

    type: Literal["hand-check"] = "hand-check"
    of: Literal["figure", "gap", "results", "document"] = "figure"
    cell: Cell = Field(default_factory=Cell)
    what: Words


class NewRadio(Strict):
    type: Literal["new-radio"] = "new-radio"
    name: Words
    figures: list[Typed]
    method: Method
    tier: Tier = "general"
    extremity: bool = False


class RadioRemoval(Strict):
    type: Literal["radio-removal"] = "radio-removal"
    radio: RadioAnchor


class RadioValue(Strict):
    type: Literal["radio-value"] = "radio-value"
    radio: RadioAnchor
    field: RadioField
    figure: Typed
    was: Words = ""
    source: Words = Field("", description="The document that the value was taken from")


class RadioRoute(Strict):
    type: Literal["radio-route"] = "radio-route"
    radio: RadioAnchor
    method: Method
    tier: Tier = "general"
    extremity: bool = False


class Together(Strict):
    """Radios that send at the same time. With no radios, that none do."""

    type: Literal["together"] = "together"
    radios: list[RadioAnchor]


class Dismissal(Strict):
    type: Literal["dismissal"] = "dismissal"
    code: str
    cells: list[Cell]
    worked: list[float] = Field(description="The recomputed values that it was dismissed at")
    reason: Words = ""
    title: Words = ""


class Remark(Strict):
    type: Literal["remark"] = "remark"
    text: Words
    minor: bool = False


class Ruling(Strict):
    """On an earlier item that the revision does not settle by itself."""

    type: Literal["ruling"] = "ruling"
    item: int
    state: Literal["fixed", "open"]


class Letter(Strict):
    """The item numbers of a letter that was drafted, which the follow-up letter keeps."""

    type: Literal["letter"] = "letter"
    items: dict[int, Dismissal] = Field(description="Each item, anchored as a dismissal of it would be")


Entry = NumberEntry | HandCheck | NewRadio | RadioRemoval | RadioValue | RadioRoute | Together
"""What changes the device before it is checked."""


class Decision(Strict):
    file: str = Field("", description="The document within a filing. Empty for the filing itself")
    what: Entry | Dismissal | Remark | Ruling | Letter = Field(discriminator="type")


def same_spot(first: Place, second: Place) -> bool:
    """Boxes may shift a little between releases, so it is enough that one holds the middle of the other."""
    if (first.page, first.line) != (second.page, second.line):
        return False
    if first.bbox and second.bbox:
        return _holds(first.bbox, second.bbox) or _holds(second.bbox, first.bbox)
    if first.columns and second.columns:
        return first.columns[0] < second.columns[1] and second.columns[0] < first.columns[1]
    return (first.bbox, first.columns) == (second.bbox, second.columns)


def _holds(outer: tuple[float, float, float, float], inner: tuple[float, float, float, float]) -> bool:
    return outer[0] <= (inner[0] + inner[2]) / 2 <= outer[2] and outer[1] <= (inner[1] + inner[3]) / 2 <= outer[3]


def cell_at(place: Place, digits: str = "") -> Cell:
    return Cell(**{name: getattr(place, name) for name in Place.model_fields}, digits=digits)
