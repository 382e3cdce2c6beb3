"""Which pages could hold a figure, from their bare text. Laying a page out costs ten times as much as reading that."""

import re

from rfcheck.extract.exhibits.attribution import allocation_of
from rfcheck.extract.exhibits.mention import bands_in, frequency_unit
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.bands import Band

FRONT_PAGES = 12

_POWER_UNIT = re.compile(r"dbm|[(\[\d ]m?w(?:atts?)?(?![a-z/])")
_GAIN = re.compile(
    r"(?<!\D6)(?<!\D6 )(?<!23)(?<!23 )db[id]|(?:gain|增益)[^\n]{0,24}(?:\d ?db|[(\[]db)|gain ?:? ?6 ?dbi"
)
# A decimal that ends a cell, or has a power's unit, and is no clause of the rules.
_READING = re.compile(
    r"(?<![\w.§])(?!(?:15\.[1-5]\d\d|2\.10\d\d|2[24]\.[29]\d\d)\b)\d{1,4}[.,]\d+"
    r"(?= ?\(?(?:dbm|m?w\b)|\s+(?:[-<≤\d]|pass|compl)| *$)",
    re.MULTILINE,
)
_WHOLE_POWER = re.compile(r"(?<![\d.])(?!(?:30|21|24|36|33|13|8|27|125|250|1) ?[dm])\d+ ?(?:dbm|mw)\b|\d ?±|\+/-")
_FUNDAMENTAL_LIMIT = r"(?:114|94|113\.9\d|93\.9\d|12[78]|10[78])(?:\.\d+)?"
_FUNDAMENTAL_ROW = re.compile(
    rf"\d[.,]\d+\s+(?:[a-z]{{1,10}}\s+){{0,2}}{_FUNDAMENTAL_LIMIT}(?!\S)|\s(?:114|94)(?:\.0+)? +-?\d+[.,]\d"
)
_AFTER_A_LABEL = 200  # Characters.


class Skimmer:
    """`is_long` is for a test report, most of whose pages speak of power and give none."""

    def __init__(self, words: Vocabulary, *, is_long: bool) -> None:
        self._words, self._cue, self._is_long = words, words.exhibit, is_long
        self.bands: list[Band] = []
        """The operating bands that have been read so far."""

    def is_worth_reading(self, low: str, number: int, *, in_results: bool) -> bool:
        return bool(
            ("db" in low and _GAIN.search(low))
            or self._has_powers(low, in_results)
            or (number <= FRONT_PAGES and "hz" in low and self._has_a_new_band(low))
            or ("uv" in low and self._has_a_fundamental(low))
            or (not self._is_long and "db" in low and self._cue["gain"].search(low))
        )

    def _has_powers(self, low: str, in_results: bool) -> bool:
        cue = self._cue
        if not _POWER_UNIT.search(low):  # A table may go on without its heading.
            return in_results and "uv" not in low and len(_READING.findall(low)) > 2
        if not self._is_long:
            return in_results or bool(cue["power"].search(low))
        if not (_READING.search(low) or _WHOLE_POWER.search(low)):
            return False
        if "ref" in low and cue["plot"].search(low) and not re.search("limit|pass|result", low):
            return False
        if cue["other_section"].search(low):
            return bool(cue["power_section"].search(low) or (in_results and len(_READING.findall(low)) > 2))
        return in_results or bool(cue["power"].search(low))

    def _has_a_new_band(self, low: str) -> bool:
        known = {allocation_of(band, self._words) or band for band in self.bands}
        for label in self._cue["operating_band"].finditer(low) if "freq" in low or "operat" in low else ():
            after = low[max(label.start() - _AFTER_A_LABEL // 4, 0) : label.end() + _AFTER_A_LABEL]
            bands = bands_in(after, frequency_unit(after[_AFTER_A_LABEL // 4 :]))
            if not known or {allocation_of(band, self._words) for band, _ in bands} - {None, *known}:
                return True
        return False

    def _has_a_fundamental(self, low: str) -> bool:
        if _FUNDAMENTAL_ROW.search(low):
            return True
        carriers = (f"{int(start)}." for start, end in self.bands if end < 1.01 * start)
        return bool(_READING.search(low)) and (
            any(carrier in low for carrier in carriers) or bool(self._cue["fundamental"].search(low))
        )
