"""Marks laid over the source: boxes on a page image, or stretches of a listing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal

from rfcheck.present.marks import Mark
from rfcheck.present.review_badges import Badges
from rfcheck.read.facsimile import Facsimile, PageImage
from rfcheck.read.pdf.frame import Box

PassageKind = Literal["text", "table", "omitted"]

LISTED_WHOLE = 600
_LINES_AROUND_A_MARK = 25
_WIDEST_UNWRAPPED_LINE = 220
_PADDING = 1.5  # Points.
_TAG_PITCH = 14


@dataclass(frozen=True)
class Boxed:
    mark: Mark
    x: float
    y: float
    width: float
    height: float

    @property
    def sides(self) -> Box:
        return self.x, self.y, self.x + self.width, self.y + self.height


@dataclass(frozen=True)
class Tag:
    """A finding's number, in the margin beside its mark."""

    number: int
    severity: str
    x: float
    y: float


@dataclass(frozen=True)
class MarkedPage:
    image: PageImage
    boxes: list[Boxed]
    badges: dict[str, tuple[float, float]]
    tags: list[Tag]
    unboxed: list[Mark]


@dataclass(frozen=True)
class Stretch:
    """Text under the same marks, the narrowest first."""

    text: str
    marks: list[Mark]


@dataclass(frozen=True)
class ListedLine:
    number: int
    cells: list[list[Stretch]]
    wraps: bool
    findings: list[tuple[int, str]]
    """The number and severity of each."""


@dataclass(frozen=True)
class Passage:
    kind: PassageKind
    lines: list[ListedLine]
    omitted: range = range(0)


def marked_page(image: PageImage, marks: Iterable[Mark]) -> MarkedPage:
    here = [mark for mark in marks if mark.place.page == image.number]
    boxes = []
    for mark in here:
        if mark.box:
            left, top, right, bottom = mark.box
            sides = left - _PADDING, top - _PADDING / 2, right - left + 2 * _PADDING, bottom - top + _PADDING
            boxes.append(Boxed(mark, *(round(side, 1) for side in sides)))
    boxes.sort(key=lambda box: -box.width * box.height)  # A small box stays in reach on top of a large one.
    return MarkedPage(image, boxes, _badges(image, boxes), _tags(boxes), [mark for mark in here if not mark.place.bbox])


def _badges(image: PageImage, boxes: list[Boxed]) -> dict[str, tuple[float, float]]:
    """By the id of the mark. An input has none."""
    badged = [box for box in boxes if box.mark.kind != "input"]
    if not badged:
        return {}
    badges = Badges(image, [box.sides for box in boxes])
    return {box.mark.id: badges.place(box.sides) for box in badged}


def _tags(boxes: list[Boxed]) -> list[Tag]:
    tags: list[Tag] = []
    found = [(number, finding.severity, box) for box in boxes for number, finding, _ in box.mark.findings]
    for number, severity, box in sorted(found, key=lambda each: (each[0], each[2].y)):
        y = round(box.y + min(box.height, _TAG_PITCH) / 2, 1)
        beside = [tag for tag in tags if abs(tag.y - y) < _TAG_PITCH - 2]
        if all(tag.number != number for tag in beside):
            x = min({_TAG_PITCH * (step + 0.75) for step in range(len(beside) + 1)} - {tag.x for tag in beside})
            tags.append(Tag(number, severity, x, y))
    return tags


def marked_listing(source: Facsimile, marks: Iterable[Mark]) -> list[Passage]:
    listing = source.listing
    on_line: dict[int, list[Mark]] = defaultdict(list)
    for mark in marks:
        on_line[mark.place.line or 0].append(mark)
    near = {line + step for line in (1, *on_line) for step in range(-_LINES_AROUND_A_MARK, _LINES_AROUND_A_MARK + 1)}

    def shape(number: int) -> tuple[PassageKind, int]:
        """In Word and Excel a change in the number of cells starts a new table. Typed rows are often ragged."""
        if len(listing) > LISTED_WHOLE and number not in near:
            return "omitted", 0
        tabs = listing[number - 1].count("\t")
        return "table" if tabs else "text", 0 if source.typewritten else tabs

    passages = []
    for (kind, _), group in groupby(range(1, len(listing) + 1), shape):
        numbers = list(group)
        if kind == "omitted":
            passages.append(Passage(kind, [], range(numbers[0], numbers[-1] + 1)))
        else:
            passages.append(Passage(kind, [_line(n, listing[n - 1], on_line.get(n, [])) for n in numbers]))
    return passages


def _line(number: int, text: str, marks: list[Mark]) -> ListedLine:
    cells: list[list[Stretch]] = [[]]
    for stretch in _stretches(text, marks):
        for at, part in enumerate(stretch.text.split("\t")):
            if at:
                cells.append([])
            if part:
                cells[-1].append(Stretch(part, stretch.marks))
    findings = sorted({(n, str(finding.severity)) for mark in marks for n, finding, _ in mark.findings})
    return ListedLine(number, cells, len(text) > _WIDEST_UNWRAPPED_LINE, findings)


def _stretches(text: str, marks: list[Mark]) -> Iterator[Stretch]:
    spans = [(mark.place.columns or (0, len(text)), mark) for mark in marks]
    spans.sort(key=lambda span: span[0][1] - span[0][0])
    for start, end in pairwise(sorted({0, len(text), *(edge for columns, _ in spans for edge in columns)})):
        yield Stretch(text[start:end], [mark for (first, last), mark in spans if first <= start and end <= last])
