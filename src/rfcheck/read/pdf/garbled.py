"""Pages whose fonts do not say which character each glyph is."""

import io
import logging
from typing import Any

import regex

from rfcheck.read.glyphs import LOST, plain, plain_string
from rfcheck.read.layout.lines import Word
from rfcheck.read.pdf import calls
from rfcheck.read.pdf.calls import Handle
from rfcheck.read.pdf.frame import Box, Frame
from rfcheck.read.text import Spot, Text

_SAMPLED_GLYPHS = 24
_FEWEST_GLYPHS = 20
_GARBLED_SHARE = 0.35
_ENGLISH = regex.compile(r"\b(?:the|and|for|with|power|limit|report|test|dbm|mhz)\b", regex.I)
_UNMAPPED = "(cid:"  # How pdfminer spells such a glyph.


def is_garbled(textpage: Handle, count: int) -> bool:
    """PDFium gives an unmapped glyph its code in the font, which now and then is the right character."""
    if count < _FEWEST_GLYPHS:
        return False
    sample = range(0, count, count // _SAMPLED_GLYPHS + 1)
    if sum(_is_unmapped(textpage, at) for at in sample) < _GARBLED_SHARE * len(sample):
        return False
    guessed = (_character(textpage, at) if _is_unmapped(textpage, at) else " " for at in range(count))
    return not _ENGLISH.search("".join(guessed))


def _character(textpage: Handle, at: int) -> str:
    return chr(min(calls.char_code(textpage, at), 0x10FFFF))


def _is_unmapped(textpage: Handle, at: int) -> bool:
    return bool(calls.char_is_unmapped(textpage, at) == 1) or plain_string(_character(textpage, at)) == LOST


def second_opinion(data: bytes, password: str | None, number: int, shown: Frame, unit: float) -> list[Word]:
    """The page's words from pdfplumber, which can use the map inside an embedded font. Empty if it does no better."""
    import pdfplumber

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    try:
        with pdfplumber.open(io.BytesIO(data), pages=[number], password=password) as file:
            page = file.pages[0]
            found = page.extract_words(return_chars=True, extra_attrs=["size"])
            corner, height = page.mediabox, page.height
            x0, y0, x1, y1 = (unit * side for side in page.page_obj.mediabox)
    except Exception:  # pdfminer raises built-in errors of every kind on a file that it cannot parse.
        return []
    spelt = " ".join(word["text"] for word in found)
    if _UNMAPPED in spelt or not _ENGLISH.search(spelt):
        return []
    media = Frame((min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)), shown.turn)
    cropped_left, cropped_top, _, _ = media.box(*shown.visible)
    x, y = unit * corner[0] + cropped_left, unit * corner[1] + cropped_top

    def box(item: dict[str, Any]) -> Box:
        return unit * item["x0"] - x, unit * item["top"] - y, unit * item["x1"] - x, unit * item["bottom"] - y

    words = []
    for word in found:
        spots: list[Spot | None] = [(number, *box(glyph), None) for glyph in word["chars"] for _ in glyph["text"]]
        _, slant, _, _, _, rise = word["chars"][0]["matrix"]
        if abs(slant) < 0.1 * abs(word["chars"][0]["matrix"][0]):
            text = plain(Text("".join(glyph["text"] for glyph in word["chars"]), spots))
            left, _, right, _ = box(word)
            words.append(Word(text, left, right, unit * (height - rise) - cropped_top, unit * word["size"]))
    return [word for word in words if word.text]
