"""Which results a label stands for: its radio, band, exposure condition and position."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from rfcheck.extract.facts.radios import CELLULAR, name_of, same_radio
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.bands import Band
from rfcheck.model.device import Row
from rfcheck.model.study import Condition
from rfcheck.model.units import size

_RANGE = re.compile(r"(?<![\d.])(\d{2,4}(?:\.\d+)?) ?(?:mhz ?)?(?:-|~|to) ?(\d{2,4}(?:\.\d+)?)(?![\d.])")
_MORE_NUMBERS = re.compile(r"(?:band ?n?|\bb|\bn)(\d{1,2})\b|(?<=[/(&,]) ?[bn]?(\d{1,2})(?![\w.])")
_NOMINAL = re.compile(r"(?<![\d.])(?:750|8[05]0|835|900|1[789]00|1750|2[136]00)(?![\d.])")
_ANTENNA = re.compile(r"\bant(?:enna)?\.? ?(\d+|[a-z]\b)|\b(main|aux)\b")
_CLASSES = {"dts": "2.4g wlan", "nii": "5g wlan", "dss": "bluetooth", "pce": "wwan", "pcb": "wwan", "licensed": "wwan"}
_CHANNEL_SLACK_MHZ = 15


@dataclass(frozen=True, slots=True)
class Scope:
    radios: tuple[str, ...] = ()
    numbers: frozenset[str] = frozenset()
    band: Band | None = None
    antenna: str = ""

    def __bool__(self) -> bool:
        return bool(self.radios or self.numbers or self.band)

    def holds(self, row: Row, words: Vocabulary) -> bool:
        own = scope_of(row.name, words)
        if self.radios and own.radios and not same_radio(self.radios, own.radios):
            return False
        if self.antenna and row.setup and row.setup.antenna and self.antenna != row.setup.antenna:
            return False
        if self.numbers and own.numbers:
            return bool(self.numbers & own.numbers)
        f_mhz = frequency_of(row)
        if self.band and (band := (f_mhz, f_mhz) if f_mhz else own.band):
            return band[0] <= self.band[1] and self.band[0] <= band[1]
        return bool(own.radios) or not self.radios


def frequency_of(row: Row) -> float | None:
    return next((float(one.value) * size(one.unit) for one in row.figures if one.kind == "frequency"), None)


@lru_cache(maxsize=2048)
def scope_of(text: str, words: Vocabulary) -> Scope:
    text = text.lower().replace("_", " ")
    name = name_of(re.sub(r"\b(wcdma|umts|lte)(?=[ivx\d])", r"\1 ", text), words)
    if not name and (classes := [radio for key, radio in _CLASSES.items() if re.search(rf"\b{key}\b", text)]):
        name = name_of(classes[0], words)
    numbers = {name.band_number} - {""}
    if numbers:
        numbers |= {first or second for first, second in _MORE_NUMBERS.findall(text)}
    band = name.band and (name.band[0] - _CHANNEL_SLACK_MHZ, name.band[1] + _CHANNEL_SLACK_MHZ)
    if (printed := _RANGE.search(text)) and float(printed[1]) < float(printed[2]):
        band = float(printed[1]), float(printed[2])
    elif not band and set(name.radios) & set(CELLULAR) and (nominal := _NOMINAL.search(text)):
        band = float(nominal[0]) * 0.93, float(nominal[0]) * 1.02
    return Scope(name.radios, frozenset(numbers), band, antenna_in(text))


def antenna_in(text: str) -> str:
    found = {first or second for first, second in _ANTENNA.findall(text)}
    return found.pop() if len(found) == 1 else ""


@lru_cache(maxsize=2048)
def conditions_in(text: str, words: Vocabulary) -> tuple[Condition, ...]:
    return cast(tuple[Condition, ...], tuple(words.sar_condition.matching(text)))


@lru_cache(maxsize=2048)
def position_in(text: str, words: Vocabulary) -> str:
    found = list(words.sar_position.matching(text))
    if {"front", "back"} & set(found):
        found = [name for name in found if name != "cheek"]
    return " ".join(sorted(found, key=lambda name: name in ("cheek", "tilt")))
