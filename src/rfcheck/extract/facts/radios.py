"""Which radio and band a name stands for."""

import re
from dataclasses import dataclass
from functools import lru_cache

from rfcheck.extract.sifted import SiftedPattern
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band

CELLULAR = ("gsm", "wcdma", "lte", "nr", "cellular")
_BAND_NUMBER = SiftedPattern(r"(?<![a-z])(?:band ?n?|b|n|[ft]dd ?|lte ?|wcdma ?)(\d{1,2}|[ivx]{1,4})(?![\w.])")
_FREQUENCIES = SiftedPattern(r"(?<![\d.])[\d.]{1,9} ?(?:[mg]hz ?)?(?:(?:~|-|to) ?[\d.]{1,9} ?)?[mg]hz")
_ROMAN = {"i": "1", "ii": "2", "iv": "4", "v": "5", "viii": "8"}
_WORD = re.compile(r"[a-z]+|\d+(?:\.\d+)?")
_FILLER = frozenset(("mode", "band", "ghz", "g", "mhz", "for", "the", "ieee", "of", "max", "antenna", "gain", "power"))


@dataclass(frozen=True, slots=True)
class Name:
    radios: tuple[str, ...] = ()
    band: Band | None = None
    band_number: str = ""
    words: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.radios or self.band)


@lru_cache(maxsize=4096)
def name_of(text: str, words: Vocabulary) -> Name:
    text = lowered(text).replace("_", " ")
    radios = tuple(words.radio.matching(text))
    if "wifi" in radios:
        radios = tuple(radio for radio in radios if radio not in CELLULAR or radio in text)
    numbered = _BAND_NUMBER.search(text) if set(radios) <= set(CELLULAR) and (radios or "band" in text) else None
    number = _ROMAN.get(numbered[1], numbered[1]) if numbered else ""
    spelt = frozenset(_WORD.findall(text)) - _FILLER
    return Name(radios, _band(text, radios, number, words), number, spelt)


def radio_phrase(text: str, words: Vocabulary) -> str:
    """The part of a label or heading that names a radio or band, without the words around it."""
    low = lowered(text).replace("_", " ")
    patterns = [group[name] for group in (words.radio, words.band) for name in group.matching(low)]
    spans = [match.span() for pattern in (*patterns, _BAND_NUMBER, _FREQUENCIES) for match in pattern.finditer(low)]
    if not spans:
        return ""
    phrase = " ".join(text[min(start for start, _ in spans) : max(end for _, end in spans)].split()).rstrip(":")
    return phrase + ")" * (phrase.count("(") - phrase.count(")"))


def _band(text: str, radios: tuple[str, ...], number: str, words: Vocabulary) -> Band | None:
    if radios and number in words.cellular_band:
        low, high = words.cellular_band[number]
    elif len(radios) == 1 and radios[0] in words.radio_band:
        low, high = words.radio_band[radios[0]]
    elif named := list(words.band.matching(text)):
        bands = [[float(edge) for edge in name.split("-")] for name in named]
        low, high = bands[0]
        if any(other[0] > high * 1.5 or other[1] < low / 1.5 for other in bands) or radios[:1] in (("nr",), ("lte",)):
            return None
        if radios == ("wifi",) and low == 2402:
            low, high = 2412, 2472
    else:
        return None
    return low, high


def same_radio(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    if "cellular" in first + second:
        return bool(set(CELLULAR) & set(first)) and bool(set(CELLULAR) & set(second))
    return not set(first).isdisjoint(second)
