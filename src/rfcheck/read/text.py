"""A string whose characters remember where they were printed."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import regex

from rfcheck.model.base import Place

# Page, left, top, right, bottom, and the OCR confidence if it was read from a picture.
# In a listing the page gives way to an address or "", left and right are columns and top is the line.
Spot = tuple[int | str, float, float, float, float, float | None]
# A text file can have ten million characters, so there a spot is one number, and 0 is none.
Mark = Spot | int | None
_COLUMNS = 1 << 16  # More than a line may have.


def spot_of(mark: Spot | int) -> Spot:
    if isinstance(mark, int):
        line, column = divmod(mark, _COLUMNS)
        return "", column, line, column + 1, line, None
    return mark


@dataclass(slots=True, eq=False)
class Text:
    string: str
    spots: Sequence[Mark]

    @classmethod
    def in_a_text_file(cls, string: str, line: int) -> "Text":
        return cls(string, range(line * _COLUMNS, line * _COLUMNS + len(string)))

    @classmethod
    def listed(cls, string: str, line: int, column: int = 0, address: str = "") -> "Text":
        """Text that stands at this line and column of a document's listing."""
        return cls(string, [(address, at, line, at + 1, line, None) for at in range(column, column + len(string))])

    @classmethod
    def unplaced(cls, string: str = "") -> "Text":
        return cls(string, [None] * len(string))

    @classmethod
    def join(cls, separator: str, parts: Iterable["Text"]) -> "Text":
        strings: list[str] = []
        spots: list[Any] = []
        is_packed = False
        for part in parts:
            if strings:
                spots += [None] * len(separator)
            strings.append(part.string)
            spots += part.spots
            is_packed = is_packed or not isinstance(part.spots, list)
        return cls(separator.join(strings), array("q", [mark or 0 for mark in spots]) if is_packed else spots)

    def __bool__(self) -> bool:
        return bool(self.string)

    def cut(self, start: int, end: int | None = None) -> "Text":
        return Text(self.string[start:end], self.spots[start:end])

    def strip(self) -> "Text":
        stripped = self.string.strip()
        if len(stripped) == len(self.string):
            return self
        start = len(self.string) - len(self.string.lstrip())
        return self.cut(start, start + len(stripped))

    def sub(self, pattern: regex.Pattern[str], replace: "str | Callable[[regex.Match[str]], Text]") -> "Text":
        """A plain replacement takes the place of the first character that it replaces."""
        parts, done = [], 0
        for match in pattern.finditer(self.string):
            parts.append(self.cut(done, match.start()))
            if isinstance(replace, str):
                parts.append(
                    Text(replace, (list(self.spots[match.start() : match.start() + 1]) or [None]) * len(replace))
                )
            else:
                parts.append(replace(match))
            done = match.end()
        return Text.join("", [*parts, self.cut(done)]) if parts else self

    def place(self, start: int = 0, end: int | None = None) -> Place:
        """Where a slice stands; of one that wraps, its first line."""
        spots = [spot_of(mark) for mark in self.spots[start:end] if mark]
        if not spots:
            return Place()
        page, left, top, right, bottom, _ = first = spots[0]
        second = next((spot for spot in spots if spot[1:5] != first[1:5]), None)
        if (
            isinstance(page, int) and second and abs(second[1] - left) + abs(second[3] - right) < 1
        ):  # The line runs up or down the page.
            spots = [spot for spot in spots if spot[0] == page and spot[1] <= right and spot[3] >= left]
        elif isinstance(page, str):
            spots = [spot for spot in spots if spot[2] == top]
        else:
            spots = [spot for spot in spots if spot[0] == page and spot[2] <= bottom and spot[4] >= top]
        _, lefts, tops, rights, bottoms, _ = zip(*spots, strict=True)
        if isinstance(page, str):
            return Place(line=int(top), columns=(int(min(lefts)), int(max(rights))), address=page or None)
        box = round(min(lefts), 1), round(min(tops), 1), round(max(rights), 1), round(max(bottoms), 1)
        return Place(page=page, bbox=box)

    def confidence(self, start: int, end: int) -> float | None:
        """The OCR confidence of a slice's weakest character; None where it was not read from a picture."""
        spots = (mark for mark in self.spots[start:end] if isinstance(mark, tuple))
        return min((spot[5] for spot in spots if spot[5] is not None), default=None)
