"""Which pages matter, and what kind of document they make."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.read.document import Page

_HAS_FIGURES = re.compile(
    r"db[mid]|dbuv|[mk]w\b|mw ?/|[awv] ?/ ?m|\(w\)|\d ?(?:[cm]m|w|watts?)\b|[mg]hz|ratio|simultan|="
)
_HAS_INPUTS = re.compile(r"dbi|gain|frequency (?:range|band)|operat\w+ frequenc")
# Plain substrings, far quicker than the cues themselves on the hundreds of pages of a test report.
_HINTS = (
    "expos",
    "mpe",
    "densit",
    "sar",
    "447498",
    "rss",
    "623",
    "624",
    "506",
    "2772",
    "1.13",
    "2.109",
    "hazard",
    "/cm",
    "safe",
)
_OF_EMISSIONS = re.compile(r"dbuv|margin|reading|factor|polari|quasi|spurious|emission|detector|\b(?:rbw|qp)\b")
_OF_EXPOSURE = re.compile(
    r"\bmw\b|\dmw|w ?/ ?c?m|\bv ?/ ?m|\(w\)|densit|\bsar\b|exempt|exclusion|threshold|dbi\b|distance"
)
_ROWS_OF_A_SWEEP = 10
SHORT_REPORT = 14
_FRONT_PAGES = 8
_TITLE_LINES = 8
_TITLE_WORDS = 8
_DECIMALS = re.compile(r"(?<!\S)[-+−]?\d+[.,](\d+)(?!\S)")
_MEASUREMENT_CUES = 4


@dataclass
class Sheet:
    """A page with its text in lower case."""

    page: Page
    low: str
    about_exposure: bool = False
    holds_inputs: bool = False
    in_exposure_report: bool = False
    """The whole document is about exposure, and not just one section."""

    def __post_init__(self) -> None:
        self._surveyed = self.page.text

    @property
    def is_outdated(self) -> bool:
        """Whether the page has since lost words that nobody sees, or gained those of a picture."""
        return self._surveyed != self.page.text


def survey(pages: Sequence[Page], words: Vocabulary) -> list[Sheet]:
    sheets = [Sheet(page, lowered(page.text)) for page in pages]
    cued = [
        any(hint in sheet.low for hint in _HINTS) and bool(words.cue["exposure"].search(sheet.low)) for sheet in sheets
    ]
    dedicated = len(sheets) <= SHORT_REPORT or sum(cued) * 3 >= len(sheets) or has_exposure_title(sheets[0], words)
    any_cued, in_section, in_emissions = any(cued), False, False
    for at, sheet in enumerate(sheets):
        # A section's table may run on to the pages after its last mention of exposure.
        in_section = (
            cued[at]
            or (at > 0 and cued[at - 1] and _runs_on(sheet.low, words))
            or (in_section and _table_goes_on(sheets[at - 1].low, sheet.low))
        )
        sheet.in_exposure_report = dedicated and (any_cued or len(sheets) <= 3)
        in_emissions = (dedicated or in_section) and (
            _heads_emissions(sheet.low) or (in_emissions and _table_goes_on(sheets[at - 1].low, sheet.low))
        )
        if in_emissions and _is_only_emissions(sheet.low):
            continue
        if sheet.in_exposure_report or in_section:
            sheet.about_exposure = bool(_HAS_FIGURES.search(sheet.low)) or (at > 0 and _is_numbers(sheet.low))
        elif at < _FRONT_PAGES and any_cued:
            sheet.holds_inputs = bool(_HAS_INPUTS.search(sheet.low))
    return sheets


def has_exposure_title(cover: Sheet, words: Vocabulary) -> bool:
    lines = cover.low.splitlines()[:_TITLE_LINES]
    return any(
        words.cue["title"].search(line) and len(line.split()) <= _TITLE_WORDS and ":" not in line for line in lines
    )


def _heads_emissions(low: str) -> bool:
    return ("margin" in low or "limit" in low) and len(set(_OF_EMISSIONS.findall(low))) >= 2


def _is_only_emissions(low: str) -> bool:
    """A sweep has many rows and no exposure figure. The few rows of a fundamental may be a calculation's input."""
    rows = sum(len(_decimal_places(line)) > 2 for line in low.splitlines())
    return rows >= _ROWS_OF_A_SWEEP and not _OF_EXPOSURE.search(low)


def _table_goes_on(before: str, low: str) -> bool:
    """The last row of one page and the first of the next have as many numbers, with the same decimal places."""
    rows = [
        [places for line in page.splitlines() if len(places := _decimal_places(line)) > 1] for page in (before, low)
    ]
    return any(last in rows[1][:2] for last in rows[0][-2:])


def _decimal_places(line: str) -> list[int]:
    return [len(decimals) for decimals in _DECIMALS.findall(line)]


def _runs_on(low: str, words: Vocabulary) -> bool:
    return (bool(re.search(r"mw\b|v/m|w/m", low)) and not re.search(r"dbuv|rbw|margin", low)) or bool(
        words.quantity["sum"].search(low) and "ratio" in low
    )


def _is_numbers(low: str) -> bool:
    return len(re.findall(r"\d\.\d+\s+-?\d+\.?\d*\s", low)) > 3


def is_sar_measurement(sheets: list[Sheet], words: Vocabulary) -> bool:
    return (
        _distinct_cues("sar_measurement", [sheet for sheet in sheets if "sar" in sheet.low], words) >= _MEASUREMENT_CUES
    )


def is_probe_measurement(sheets: list[Sheet], words: Vocabulary) -> bool:
    return _distinct_cues("probe_measurement", [sheet for sheet in sheets if sheet.about_exposure], words) >= 2


def _distinct_cues(cue: str, sheets: list[Sheet], words: Vocabulary) -> int:
    seen: set[str] = set()
    for sheet in sheets:
        seen.update(match[0].rstrip("s") for match in words.cue[cue].finditer(sheet.low))
        if len(seen) >= _MEASUREMENT_CUES:
            break
    return len(seen)
