"""The words in `extractors/*.toml`, with a user's own added to them."""

import re
import tomllib
from collections.abc import Iterator
from functools import cached_property, lru_cache
from importlib.resources import files
from typing import Any

from rfcheck.errors import UsageError
from rfcheck.extract.sifted import SiftedPattern
from rfcheck.read.glyphs import plain_string

_BAND_TABLES = ("radio_band", "cellular_band", "allocation")
_OPEN_GROUPS = ("radio", "uncovered")  # A user may add names to these.
_FORMAT = 1
_LONGEST_LABEL = 200  # Characters.


def lowered(text: str) -> str:
    """Lower case of the same length, so that a match's offsets hold in the original."""
    return text.replace("İ", "I").lower()


class Group:
    """Named lists of words. Each matches whole words in lower-case text."""

    def __init__(self, entries: dict[str, list[str]]) -> None:
        self.entries = entries
        self._patterns = {
            name: SiftedPattern(rf"(?<![a-z0-9])(?:{'|'.join(patterns)})(?![a-z0-9])")
            for name, patterns in entries.items()
        }

    def __getitem__(self, name: str) -> SiftedPattern:
        return self._patterns[name]

    def matching(self, text: str) -> Iterator[str]:
        return iter(_matching_a_label(self, text)) if len(text) <= _LONGEST_LABEL else self.search_all(text)

    def search_all(self, text: str) -> Iterator[str]:
        possible = dict.fromkeys([name for needle, name in self._needles if needle in text])
        return (name for name in possible if self._patterns[name].compiled.search(text))

    @cached_property
    def _needles(self) -> list[tuple[str, str]]:
        return [(needle, name) for name, pattern in self._patterns.items() for needle in pattern.needles]

    def first(self, text: str) -> str | None:
        return next(self.matching(text), None)


@lru_cache(maxsize=2048)
def _matching_a_label(group: Group, label: str) -> tuple[str, ...]:
    return tuple(group.search_all(label))


class Vocabulary:
    def __init__(self, groups: dict[str, dict[str, list[str]]], bands: dict[str, dict[str, list[float]]]) -> None:
        self.unit, self.quantity, self.stage = Group(groups["unit"]), Group(groups["quantity"]), Group(groups["stage"])
        self.label, self.cue, self.identity = Group(groups["label"]), Group(groups["cue"]), Group(groups["identity"])
        self.company = Group(groups["company"])
        self.method, self.regime = Group(groups["method"]), Group(groups["regime"])
        self.edition, self.uncovered = Group(groups["edition"]), Group(groups["uncovered"])
        self.radio, self.band = Group(groups["radio"]), Group(groups["band"])
        self.radio_band, self.cellular_band = bands["radio_band"], bands["cellular_band"]
        self.title, self.role, self.exhibit = Group(groups["title"]), Group(groups["role"]), Group(groups["exhibit"])
        self.basis, self.variant, self.allocation = (
            Group(groups["basis"]),
            Group(groups["variant"]),
            bands["allocation"],
        )
        self.dish, self.dish_region, self.dish_unit = (Group(groups[f"dish{of}"]) for of in ("", "_region", "_unit"))
        self.sar, self.sar_column = Group(groups["sar"]), Group(groups["sar_column"])
        self.sar_condition, self.sar_position = Group(groups["sar_condition"]), Group(groups["sar_position"])

    @cached_property
    def any_unit(self) -> re.Pattern[str]:
        """Matches a unit; `unit_of` names it."""
        spellings = "|".join(f"({'|'.join(patterns)})" for patterns in self.unit.entries.values())
        return re.compile(rf"(?:{spellings})(?![a-wyz]|x[a-z])")

    def unit_of(self, match: re.Match[str]) -> str:
        return self._unit_names[(match.lastindex or 1) - 1]

    @cached_property
    def _unit_names(self) -> list[str]:
        return list(self.unit.entries)


@lru_cache(maxsize=8)
def load_vocabulary(extras: tuple[str, ...] = ()) -> Vocabulary:
    groups: dict[str, dict[str, list[str]]] = {}
    bands: dict[str, dict[str, list[float]]] = {}
    for file in sorted(files("rfcheck.extractors").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".toml"):
            for name, table in tomllib.loads(file.read_text(encoding="utf-8")).items():
                if name in _BAND_TABLES:
                    bands[name] = table
                else:
                    groups[name] = {key: _patterns(entry) for key, entry in table.items()}
    for extra in extras:
        _add(groups, extra)
    return Vocabulary(groups, bands)


def _patterns(entry: dict[str, Any]) -> list[str]:
    phrases = (lowered(plain_string(phrase)).split() for phrase in entry.get("words", []))
    return [*(r"\s*".join(map(re.escape, phrase)) for phrase in phrases if phrase), *entry.get("patterns", [])]


def _add(groups: dict[str, dict[str, list[str]]], extra: str) -> None:
    """A user's file holds plain words only, so it cannot bring in a pattern that never ends."""
    try:
        tables = tomllib.loads(extra)
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"not valid TOML: {error}") from error
    if tables.pop("format", _FORMAT) != _FORMAT:
        raise UsageError(f"this release reads vocabulary format {_FORMAT} only")
    for name, table in tables.items():
        if name not in groups or not isinstance(table, dict):
            raise UsageError(f"[{name}] is not one of {', '.join(groups)}")
        for key, entry in table.items():
            if key not in groups[name] and name not in _OPEN_GROUPS:
                raise UsageError(f"{name}.{key} is not one of {', '.join(groups[name])}")
            words = entry.get("words") if isinstance(entry, dict) and len(entry) == 1 else None
            if not isinstance(words, list) or not words or not all(isinstance(w, str) and w.strip() for w in words):
                raise UsageError(f'{name}.{key} needs a list of words, such as {key}.words = ["a phrase"]')
            groups[name][key] = _patterns(entry) + groups[name].get(key, [])
