"""Marks as standard PDF annotations, which any viewer lists as comments."""

from pypdf import PdfWriter
from pypdf.annotations import Highlight, Text
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    RectangleObject,
    TextStringObject,
)

from rfcheck.model.safe_text import one_line
from rfcheck.present import phrases
from rfcheck.present.marks import Mark, describe, describe_change
from rfcheck.present.pdf_typesetting import Colour, names, operands
from rfcheck.read.pdf.frame import Box, Frame

Point = tuple[float, float]

_RED, _ORANGE, _OCHRE = (0.77, 0.15, 0.15), (0.72, 0.33, 0.0), (0.54, 0.43, 0.0)
COLOURS: dict[str, Colour] = {
    **{"error": _RED, "warning": _ORANGE, "note": _OCHRE},
    **{"mismatch": _RED, "finding": _ORANGE, "rounding": _OCHRE},
    **{"follows": (0.72, 0.16, 0.5), "unverified": (0.44, 0.27, 0.76), "ok": (0.11, 0.55, 0.3)},
}
_TINTS: dict[str, Colour] = {
    "mismatch": (1.0, 0.72, 0.72),
    "finding": (1.0, 0.8, 0.55),
    "rounding": (1.0, 0.94, 0.5),
    "follows": (1.0, 0.86, 0.94),
    "unverified": (0.91, 0.86, 1.0),
    "ok": (0.88, 0.97, 0.9),
}
_AUTHOR = "rfcheck"
_PADDING = 1.2
_DESCENT = 0.1
_NOTE_SIZE = 20


def annotate(writer: PdfWriter, page_number: int, frame: Frame, marks: list[Mark]) -> None:
    """A mark with no box becomes a note in the page's margin."""
    top = 8
    for mark in marks:
        if mark.box:
            annotation: DictionaryObject = _highlight(writer, frame, mark.box, mark.kind)
        else:
            corners = _corners(frame, (8, top, 8 + _NOTE_SIZE, top + _NOTE_SIZE))
            annotation = Text(rect=_bounds(corners), text="", title_bar=_AUTHOR)
            annotation[NameObject("/C")] = _numbers(*_TINTS[mark.kind])
            top += _NOTE_SIZE + 4
        annotation[NameObject("/Contents")] = TextStringObject(_comment(mark))
        writer.add_annotation(page_number - 1, annotation)


def _comment(mark: Mark) -> str:
    lines = []
    for number, finding, occurrence in mark.findings:
        lines += [
            f"{number}. {phrases.title(finding)} ({finding.severity}, {finding.code})",
            f"{phrases.sentence(finding.message)} {phrases.consequence(finding)}".strip(),
            phrases.sentence(phrases.stated_and_recomputed(occurrence)),
            occurrence.working,
            finding.clause,
            phrases.sentence(finding.correction),
        ]
    if mark.follows:
        lines.append(describe_change(mark.follows))
    for check in mark.checks:
        if not (mark.findings or mark.follows) or check.status == "unverified":
            lines += [describe(check), check.formula]
    lines += [phrases.sentence(f"Not checked: {gap}") for gap in mark.gaps]
    return "\n".join(one_line(line) for line in lines if line)


def _highlight(writer: PdfWriter, frame: Frame, box: Box, kind: str) -> Highlight:
    left, top, right, bottom = box
    # A box runs down to the font's descent, where an underline would strike through a closely set line below.
    bottom += -min(bottom - top, right - left) * _DESCENT if kind == "ok" else _PADDING / 2
    corners = _corners(frame, (left - _PADDING, top - _PADDING / 2, right + _PADDING, bottom))
    quad = _numbers(*(coordinate for corner in corners for coordinate in corner))
    bounds = _bounds(corners, margin=1)
    annotation = Highlight(rect=bounds, quad_points=quad, printing=True, title_bar=_AUTHOR)
    annotation[NameObject("/C")] = _numbers(*(COLOURS if kind == "ok" else _TINTS)[kind])
    if kind == "ok":
        annotation[NameObject("/Subtype")] = NameObject("/Underline")
    # Without an appearance of its own, each viewer draws a mark differently and some print none.
    appearance = writer._add_object(_appearance(corners, bounds, kind))
    annotation[NameObject("/AP")] = DictionaryObject({NameObject("/N"): appearance})
    return annotation


def _appearance(corners: list[Point], bounds: Box, kind: str) -> DecodedStreamObject:
    top_left, top_right, bottom_left, bottom_right = map(operands, corners)
    base = f"{bottom_left} m {bottom_right} l"
    outline = f"{base} {top_right} l {top_left} l"
    if kind == "ok":  # Tinted too, since an underline alone is lost against a table's rule.
        drawing = f"{outline} f 0.7 w {base} S"
    else:
        line = {"mismatch": "1.2 w", "follows": "0.9 w [0.9 1.1] 0 d", "unverified": "0.7 w [2.5 1.5] 0 d"}.get(
            kind, "0.6 w"
        )
        drawing = f"{line} {outline} b"
    form = DecodedStreamObject()
    form.set_data(f"/Ink gs {operands(COLOURS[kind])} RG {operands(_TINTS[kind])} rg {drawing}".encode())
    states = DictionaryObject({NameObject("/Ink"): names(BM="Multiply")})
    form.update(names(Type="XObject", Subtype="Form"))
    form[NameObject("/BBox")] = RectangleObject(bounds)
    form[NameObject("/Resources")] = DictionaryObject({NameObject("/ExtGState"): states})
    return form


def _corners(frame: Frame, box: Box) -> list[Point]:
    """In the page's own coordinates, and in the order that viewers expect: top left and right, then bottom."""
    left, top, right, bottom = box
    return [frame.on_page(x, y) for y in (top, bottom) for x in (left, right)]


def _bounds(corners: list[Point], margin: float = 0) -> Box:
    xs, ys = zip(*corners, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def _numbers(*values: float) -> ArrayObject:
    return ArrayObject(FloatObject(round(value, 2)) for value in values)
