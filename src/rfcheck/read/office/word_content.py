"""What the XML of a Word file shows, with tracked changes accepted and hidden or struck-out text left out."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import regex

from rfcheck import caps
from rfcheck.read.glyphs import TICKED, UNTICKED
from rfcheck.read.office.package import Package, crop_of, is_on, setting
from rfcheck.read.office.runs import Run, in_font, shown
from rfcheck.read.office.word_math import linear
from rfcheck.read.pictures import EMU_IN_A_POINT, is_large
from rfcheck.read.stored_picture import StoredPicture

_REMOVED = frozenset({"del", "moveFrom"})
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNREAD = ("vanish", "strike", "dstrike")
_WHITE = "FFFFFF"
_RAISED_BY = 4  # Half points. Less is an adjustment, not a superscript.
_LONGEST_STYLE_CHAIN = 20
_VML_LENGTH = regex.compile(r"(?:^|;)\s*(width|height):\s*(\d+(?:\.\d+)?)(pt|in|cm|mm|px)")
_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}


@dataclass(slots=True, eq=False)
class Box:
    """A table cell. A merged one is one object, repeated at each position that it covers."""

    items: "list[Item]"


@dataclass(slots=True, eq=False)
class Grid:
    rows: list[list[Box]]


Item = str | Grid | StoredPicture  # A string is one line of a paragraph.


class Styles:
    def __init__(self, root: Element) -> None:
        self._styles = {style.get("styleId"): style for style in root.findall("style")}

    def lineage(self, name: str | None) -> list[Element]:
        """A style and those that it is based on."""
        found: list[Element] = []
        while name and name in self._styles and len(found) < _LONGEST_STYLE_CHAIN:
            found.append(self._styles[name])
            name = setting(found[-1], "basedOn")
        return found


class Story:
    """One part that holds text: the body, a header, a footer or the notes."""

    def __init__(self, package: Package, part: str, styles: Styles) -> None:
        self._package, self._links, self._styles = package, package.links(part), styles
        self._fields_in_code: list[bool] = []
        self._cells = 0
        self._grounds: list[Element] = []  # What may colour the ground of the text that is being read.

    def items(self, container: Element) -> list[Item]:
        items: list[Item] = []
        runs: list[Run] = []
        floating: list[Item] = []
        for child in _children(container, "p", "tbl", "altChunk"):
            if child.tag == "p":
                style = self._styles.lineage(setting(child, "pPr/pStyle"))
                with self._on(child.findall("pPr")):
                    for element in _children(child, "r", "oMath", "oMathPara"):
                        runs += self._runs(element, style, floating) if element.tag == "r" else [Run(linear(element))]
                if any(child.find(f"pPr/rPr/{mark}") is not None for mark in _REMOVED):
                    continue  # Its end is deleted, so the next paragraph carries it on.
            else:
                floating.append(self._grid(child) if child.tag == "tbl" else StoredPicture(is_document=True))
            items += [*shown(runs).split("\n"), *floating]
            runs, floating = [], []
        return [*items, *shown(runs).splitlines(), *floating]

    @contextmanager
    def _on(self, grounds: list[Element]) -> Iterator[None]:
        before, self._grounds = self._grounds, [*self._grounds, *grounds]
        yield
        self._grounds = before

    def _runs(self, run: Element, paragraph_style: list[Element], floating: list[Item]) -> Iterator[Run]:
        sources = [run, *self._styles.lineage(setting(run, "rPr/rStyle")), *paragraph_style]

        def formatting(name: str, attribute: str = "val") -> str | None:
            values = (setting(source, f"rPr/{name}", attribute) for source in sources)
            return next((value for value in values if value is not None), None)

        is_white = (formatting("color") or "").upper() == _WHITE
        is_blank = is_white and not any(map(_is_shaded, [*sources, *self._grounds]))
        hidden = any(is_on(formatting(name)) for name in _UNREAD) or is_blank
        position = formatting("position") or ""
        lifted = position.isdigit() and int(position) >= _RAISED_BY and run.find("rPr/sz") is not None
        raised = lifted or formatting("vertAlign") == "superscript"
        for child in _children(run, "t", "sym", "fldChar", "drawing", "pict", "object", *_CHARACTERS):
            if child.tag == "fldChar":
                yield Run(self._field_mark(child) * (not hidden))
            elif hidden or any(self._fields_in_code):
                continue
            elif child.tag == "t":
                yield Run(in_font((child.text or "").replace("\n", " "), formatting("rFonts", "ascii") or ""), raised)
            elif child.tag == "sym":
                yield Run(in_font(chr(int(child.get("char", "20"), 16)), child.get("font", "")), raised)
            elif child.tag in _CHARACTERS:
                yield Run(_CHARACTERS[child.tag], raised and child.tag == "noBreakHyphen")
            else:
                floating += self._drawn(child)

    def _field_mark(self, mark: Element) -> str:
        """Between a field's beginning and its separator stands its code, which is not shown."""
        kind = mark.get("fldCharType")
        if kind == "begin":
            self._fields_in_code.append(True)
        elif self._fields_in_code:
            self._fields_in_code[-1:] = [False] if kind == "separate" else []
        if (box := mark.find("ffData/checkBox")) is not None:
            state = setting(box, "checked")
            return TICKED if is_on(setting(box, "default") if state is None else state) else UNTICKED
        entries = [entry.get("val", "") for entry in mark.findall("ffData/ddList/listEntry")]
        return entries[int(setting(mark, "ffData/ddList/result") or 0)] if entries else ""

    def _drawn(self, drawing: Element) -> Iterator[Item]:
        program = setting(drawing, "OLEObject", "ProgID") or ""
        if program.startswith(("Equation", "MathType", "Excel", "Word")):
            yield StoredPicture(is_document=program.startswith(("Excel", "Word")))
            return
        for found in _children(drawing, "txbxContent", "blip", "imagedata"):
            if found.tag == "txbxContent":
                with self._on([found]):
                    yield from self.items(found)
            elif is_large(*_size(drawing)):
                link = self._links.get(found.get("embed") or found.get("id") or "")
                yield StoredPicture(self._package.picture(link), _size(drawing)[0], crop_of(drawing))

    def _grid(self, table: Element) -> Grid:
        rows: list[list[Box]] = []
        grounds = [*table.findall("tblPr"), *self._styles.lineage(setting(table, "tblPr/tblStyle"))]
        for row in _children(table, "tr"):
            if row.find("trPr/del") is not None:
                continue
            boxes = [Box([]) for _ in range(self._counted(setting(row, "trPr/gridBefore") or "0"))]
            for cell in _children(row, "tc"):
                if cell.find("tcPr/cellDel") is not None:
                    continue
                if _continues(cell, "vMerge") and rows and len(boxes) < len(rows[-1]):
                    box = rows[-1][len(boxes)]
                elif _continues(cell, "hMerge") and boxes:
                    box = boxes[-1]
                else:
                    with self._on([*grounds, *cell.findall("tcPr")]):
                        box = Box(self.items(cell))
                boxes += [box] * max(self._counted(setting(cell, "tcPr/gridSpan") or "1"), 1)
            rows.append(boxes)
        return Grid(rows)

    def _counted(self, span: str) -> int:
        self._cells += max(int(span), 0)
        caps.require_within(self._cells, caps.TABLE_CELLS, "table cells")
        return int(span)


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    """Looks through wrappers: content controls, links, insertions. Of two forms of one drawing, the first is taken."""
    for child in parent[:1] if parent.tag == "AlternateContent" else parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _REMOVED and child.tag not in ("pPr", "rPr", "sdtPr"):
            yield from _children(child, *tags)


def _is_shaded(ground: Element) -> bool:
    """A text box may lie on anything."""
    fills = (shading.get("fill", "auto").upper() for shading in ground.iter("shd"))
    has_pattern = any(shading.get("val") not in ("clear", "nil") for shading in ground.iter("shd"))
    is_marked = ground.tag == "txbxContent" or ground.find(".//highlight") is not None
    return is_marked or has_pattern or any(fill not in ("AUTO", _WHITE) for fill in fills)


def _continues(cell: Element, merge: str) -> bool:
    return setting(cell, f"tcPr/{merge}") in ("", "continue")


def _size(drawing: Element) -> tuple[float, float]:
    if (extent := drawing.find("*/extent")) is not None:
        return float(extent.get("cx", 0)) / EMU_IN_A_POINT, float(extent.get("cy", 0)) / EMU_IN_A_POINT
    style = setting(drawing, "*[@style]", "style") or ""
    lengths = {side: float(number) * _POINTS[unit] for side, number, unit in _VML_LENGTH.findall(style)}
    return lengths.get("width", float("inf")), lengths.get("height", float("inf"))
