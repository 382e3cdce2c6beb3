"""A figure as it stands in a document, with what the words around it say of its radio and basis."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from rfcheck.extract.facts.radios import name_of, radio_phrase
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band
from rfcheck.model.filing import Fact, Quantity, decibels
from rfcheck.read.text import Text

NUMBER = r"\d{1,6}(?:[.,]\d{1,9})?"
SIGNED = rf"(?:(?<![\w.)])[-+] ?)?{NUMBER}"
PLUS_OR_MINUS = r"(?:±|\+ ?/ ?-|\+-|\+(?=[\d.]+ ?(?:db)? ?/ ?-))"

_MEGAHERTZ = {"khz": 1e-3, "mhz": 1.0, "ghz": 1e3}
_FREQUENCY = re.compile(
    rf"(?<![\w.])({NUMBER}) ?\(?([kmg]hz)?\)?(?:\s*(?:-+|~|to)\s*({NUMBER}))?\s?\(?([kmg]hz)?(?![\w.]\d)"
)
_UNIT_OF_A_LABEL = re.compile(r"(?<![\d\s])\s*[(\[/]\s*([kmg]hz)|^([kmg]hz)")
_WIDEST_BAND = 1.7
_WIDEST_CHANNEL_MHZ = 160
_ROUND_GIGAHERTZ = re.compile(r"[256](?:\.\d)?")
_PLAUSIBLE: dict[Quantity, tuple[float, float]] = {"power": (-45, 55), "gain": (-40, 45), "field_strength": (20, 140)}
# What the rules allow, in dBm and dBi. Reports quote these in words and tables that look like a result's.
_ALLOWED = {"power": (20.97, 21, 23.98, 24, 30, 33, 33.01, 34.77, 36, 36.02, 38.45), "gain": (6, 23)}
_LONGEST_NAME = 32
_ROUNDING_DB = 0.1


@dataclass(frozen=True, slots=True)
class Whose:
    """What some words say of a radio. `band` is printed in MHz, and `named_band` follows from a name."""

    name: str = ""
    technologies: tuple[str, ...] = ()
    band: Band | None = None
    named_band: Band | None = None

    def __bool__(self) -> bool:
        return bool(self.technologies or self.band or self.named_band)

    def within(self, wider: "Whose") -> "Whose":
        """Filled in from words that stand farther off, where they can be about the same radio."""
        mine, theirs = self.band or self.named_band, wider.band or wider.named_band
        if mine and theirs and (mine[0] > 1.2 * theirs[1] or theirs[0] > 1.2 * mine[1]):
            return self
        if self.technologies and wider.technologies and set(self.technologies).isdisjoint(wider.technologies):
            return self
        is_renamed = not self.technologies or (wider.technologies and wider.named_band and not self.named_band)
        return Whose(
            wider.name if is_renamed and wider.name else self.name,
            self.technologies or wider.technologies,
            self.band or (None if self.named_band and not _lies_in(wider.band, self.named_band) else wider.band),
            self.named_band or wider.named_band,
        )


@dataclass(frozen=True, slots=True)
class Mention:
    quantity: Quantity
    stated: str
    unit: str
    text: Text
    span: tuple[int, int]
    whose: Whose = Whose()
    basis: str = ""
    is_tabulated: bool = False
    """Among a test's results, and so about the radio that the report tests."""
    limit: float | None = None

    @property
    def level(self) -> float:
        return decibels(self.stated, self.unit)

    @property
    def rank(self) -> float:
        """Of one figure in two units, that in dBm or dBi is the one measured, and the other is rounded from it."""
        return self.level + _ROUNDING_DB * (self.unit in ("dBm", "dBi"))

    @property
    def could_be_a_rules(self) -> bool:
        return any(abs(self.level - allowed) < 0.005 for allowed in _ALLOWED.get(self.quantity, ()))

    @property
    def is_plausible(self) -> bool:
        low, high = _PLAUSIBLE.get(self.quantity, (-math.inf, math.inf))
        return low <= self.level <= high

    def fact(self, **fields: object) -> Fact:
        return Fact.model_validate(
            {
                "quantity": self.quantity,
                "stated": self.stated,
                "unit": self.unit,
                "basis": self.basis or None,
                "origin": "printed" if self.text.confidence(*self.span) is None else "ocr",
                **self.text.place(*self.span).model_dump(),
                **fields,
            }
        )


def _lies_in(inner: Band | None, outer: Band) -> bool:
    return bool(inner and outer[0] * 0.99 <= inner[0] and inner[1] <= outer[1] * 1.01)


def digits(printed: str) -> str:
    return printed.replace(",", ".").replace(" ", "").removeprefix("+")


def raised(stated: str, tolerance: str) -> str:
    """The top of `15 ± 1`."""
    return str(Decimal(digits(stated)) + Decimal(digits(tolerance)))


def frequency_unit(label: str) -> str:
    match = _UNIT_OF_A_LABEL.search(label)
    return (match[1] or match[2]) if match else ""


def bands_in(low: str, unit: str = "") -> list[tuple[Band, tuple[int, int]]]:
    """Each frequency or range, in MHz, with its span. `unit` is for bare numbers."""
    found = []
    for match in _FREQUENCY.finditer(low) if unit or "hz" in low else ():
        first, first_unit, last, last_unit = match.groups()
        if not (scale := _MEGAHERTZ.get(last_unit or first_unit or unit)):
            continue
        if not last and scale > 1 and _ROUND_GIGAHERTZ.fullmatch(first):  # The name of a band.
            continue
        start, end = _hertz(first, _MEGAHERTZ.get(first_unit, scale)), _hertz(last or first, scale)
        is_a_width = end <= _WIDEST_CHANNEL_MHZ and start == end and (end.is_integer() or end < 6)
        if 0 < start <= end <= _WIDEST_BAND * start and not is_a_width:
            found.append(((start, end), (match.start(), match.start() + len(match[0].rstrip(" (")))))
    return found


def _hertz(printed: str, scale: float) -> float:
    is_grouped = scale == 1 and re.fullmatch(r"\d{1,2},\d{3}", printed)
    return round(float(printed.replace(",", "" if is_grouped else ".")) * scale, 6)


@lru_cache(maxsize=4096)
def whose(text: str, words: Vocabulary) -> Whose:
    low = lowered(text)
    if not any(map(str.isalpha, low)):
        return Whose()
    name, bands = name_of(text, words), [band for band, _ in bands_in(low)]
    band = (min(low for low, _ in bands), max(high for _, high in bands)) if bands else None
    if band and band[1] > _WIDEST_BAND * band[0]:
        band = None
    printed = radio_phrase(_without_frequencies(text), words).strip(" :") if name.radios else ""
    if "bluetooth" in name.radios:
        variants = list(words.variant.matching(low))
        printed = variants[0] if len(variants) == 1 else ""
    return Whose(printed if len(printed) <= _LONGEST_NAME else "", name.radios, band, name.band)


def _without_frequencies(text: str) -> str:
    return re.sub(r"(?i)[\d.]+ ?(?:-|~|to)? ?[\d.]* ?mhz", " ", text)


def nearest(places: Iterable[Whose]) -> Whose:
    """From the words nearest to a figure outwards."""
    found = Whose()
    for wider in places:
        found = found.within(wider) if wider else found
    return found


@lru_cache(maxsize=1024)
def basis_of(words: Vocabulary, *labels: str) -> str:
    """How a power was taken and where, each by the nearest label that says so."""
    found = []
    for names in (("tune-up", "frame", "burst", "average", "peak"), ("eirp", "erp", "conducted")):
        said = ([name for name in names if words.basis[name].search(label)] for label in labels)
        first = next(filter(None, said), [])
        is_unclear = first == ["average", "peak"] or (len(first) > 1 and first[-1] == "conducted")
        found += [] if is_unclear else first[:1]
    return " ".join(found)


def of_gain(mention: Mention, label: str, words: Vocabulary) -> Mention:
    return replace(mention, basis="directional" if words.exhibit["directional"].search(label) else "")
