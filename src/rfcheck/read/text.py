"""A string whose characters remember where they were printed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import regex

from rfcheck.model.base import Place

# Page, left, top, right, bottom, and the OCR confidence if it was read from a picture.
# In a listing the page gives way to an address or "", left and right are columns and top is the line.
Spot = tuple[int | str, float, float, float, float, float | None]


@dataclass(slots=True, eq=False)
class Text:
    string: str
    spots: list[Spot | None]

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
        spots: list[Spot | None] = []
        for part in parts:
            if strings:
                spots += [None] * len(separator)
            strings.append(part.string)
            spots += part.spots
        return cls(separator.join(strings), spots)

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
                parts.append(Text(replace, (self.spots[match.start() : match.start() + 1] or [None]) * len(replace)))
            else:
                parts.append(replace(match))
            done = match.end()
        return Text.join("", [*parts, self.cut(done)]) if parts else self

    def place(self, start: int = 0, end: int | None = None) -> Place:
        """Where a slice stands; of one that wraps, its first line."""
        spots = [spot for spot in self.spots[start:end] if spot]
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
        return min((spot[5] for spot in self.spots[start:end] if spot and spot[5] is not None), default=None)
