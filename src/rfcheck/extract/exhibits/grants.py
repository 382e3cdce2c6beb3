"""The rows of a grant: rule part, band and watts, with the basis that its footnote gives."""

import re
from collections.abc import Iterator, Sequence

import regex

from rfcheck.extract.exhibits.attribution import can_use, implied_by, title_of
from rfcheck.extract.exhibits.mention import Mention, basis_of
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band
from rfcheck.model.filing import Fact
from rfcheck.read.document import Page, lines_of

_ROW = re.compile(
    r"(?<![\w.])(?P<part>\d{2,3}) ?(?P<subpart>[A-Za-z]{0,2})[\w.(), ]{0,24}?\s+(?P<low>\d+\.\d+)\s*-?\s*(?<=[\s-])"
    r"(?P<high>\d+\.\d+)(?:[\s-]+(?P<watts>\d+\.\d+(?:[eE]-\d+)?|\d+)(?![\d.]*\s*(?:PM|ppm|%|Hz|[KMG]\d*[A-Z\d])))?"
)
_DESIGNATOR = re.compile(r"\b\d+(?P<size>[KM])\d*(?P<kind>[A-Z][\dX][A-Z])\b")
_CLASS = re.compile(r"equipment class:?([^\n]*(?:\n[^\n:]*(?=\n))?)")
_STRAY = regex.compile(r"\^")  # OCR takes a digit that a watermark crosses for a raised one.
_CELLULAR_PARTS = ("22", "24", "27", "90", "96")
_SENTENCE_END = re.compile(r"(?<![a-z]\.[a-z])\.(?!\d|[a-z]\.)")


def grant_facts(pages: Sequence[Page], words: Vocabulary) -> list[Fact]:
    """Each band with its highest power. A row without watts still shows a radio."""
    low = " ".join(lowered(page.text) for page in pages)
    highest: dict[tuple[object, ...], Fact] = {}
    equipment_class = ""
    for at, page in enumerate(pages):
        if named := _CLASS.search(lowered(page.text)):
            equipment_class, low = named[1], _own_text(pages[at:])
        for fact in _rows(page, equipment_class, low, words):
            key = fact.quantity, fact.radio, fact.band_mhz, fact.basis
            if key not in highest or (fact.quantity == "power" and fact.level > highest[key].level):
                highest[key] = fact
    return list(highest.values())


def _own_text(pages: Sequence[Page]) -> str:
    """One file may hold a grant for each equipment class."""
    lows = [lowered(page.text) for page in pages]
    end = next((at for at, low in enumerate(lows) if at and "equipment class" in low), len(lows))
    return " ".join(" ".join(lows[:end]).split())


def _rows(page: Page, equipment_class: str, low: str, words: Vocabulary) -> Iterator[Fact]:
    for line in (line.sub(_STRAY, "") for block in page.blocks() for line in lines_of(block)):
        row = _ROW.search(line.string)
        if not row or (row["part"], row["subpart"].upper()) == ("15", "B"):
            continue
        band = float(row["low"]), float(row["high"])
        if not 0 < band[0] <= band[1]:
            continue
        technology = _technology(row["part"], band, line.string[row.end("high") :])
        name = title_of(technology)
        if technology == "bluetooth":
            is_dts = "digital transmission" in equipment_class
            name = "BLE" if is_dts else words.variant.first(equipment_class) or "BT"
        if row["watts"] and float(row["watts"]) > 0:
            mention = Mention("power", row["watts"], "W", line, row.span("watts"))
            basis = _basis(low, row["part"], band, words) or None
        else:
            stated = f"{band[0]:g}" + f"–{band[1]:g}" * (band[1] > band[0])
            mention, basis = Mention("frequency", stated, "MHz", line, (row.start("low"), row.end("high"))), None
        yield mention.fact(radio=name or None, band_mhz=band, basis=basis, technology=technology, implied=True)


def _technology(part: str, band: Band, rest: str) -> str:
    if part not in _CELLULAR_PARTS:
        return implied_by(band)
    designator = _DESIGNATOR.search(rest)
    if not designator or not can_use("cellular", band):
        return ""
    if designator["kind"] == "F9W":
        return "wcdma"
    if designator["size"] == "K":
        return "gsm" if designator["kind"] in ("GXW", "G7W") else ""
    return "lte"


def _basis(low: str, part: str, band: Band, words: Vocabulary) -> str:
    """As in "ERP for Part 22 and below 1 GHz, EIRP for Part 24". The clause that names this row best wins."""
    fitting: list[tuple[int, str]] = []
    for sentence in _SENTENCE_END.split(low):
        if "power" not in sentence and "output" not in sentence:
            continue
        marks = sorted(m.span() for name in ("eirp", "erp", "conducted") for m in words.basis[name].finditer(sentence))
        scope_leads = bool(marks) and bool(re.search(r"part ?\d|ghz", sentence[: marks[0][0]]))
        for at, (start, end) in enumerate(marks):
            before = sentence[marks[at - 1][1] if at else 0 : start]
            after = sentence[end : marks[at + 1][0] if at + 1 < len(marks) else None]
            fit = _fit(before if scope_leads else after, part, band)
            if fit is not None:
                fitting.append((fit, basis_of(words, sentence[start:end], before[-20:] + after[:12])))
    best = {basis for fit, basis in fitting if fit == max(fitting)[0]}
    return best.pop() if len(best) == 1 else ""


def _fit(scope: str, part: str, band: Band) -> int | None:
    """How many of a clause's conditions name the row. None if one rules it out."""
    parts = re.findall(r"(?<![\d.])(?:15|2[2-7]|74|8\d|9\d)(?![\d]| ?[mg]hz)", scope) if "part" in scope else []
    side = re.search(r"(below|under|<|above|over|>) ?1 ?ghz", scope)
    if (parts and part not in parts) or (side and (side[1] in ("below", "under", "<")) != (band[0] < 1000)):
        return None
    return bool(parts) + bool(side)
