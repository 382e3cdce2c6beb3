"""Whether a document is a calculation, a measurement or neither."""

import re

from rfcheck.extract.pages import SHORT_REPORT, Sheet, is_probe_measurement
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS
from rfcheck.model.report import DocumentKind
from rfcheck.model.units import dimension

PRINTS_A_POWER = re.compile(r"\d\s?\(?(?:dbm|mw\b)|\((?:dbm|mw)\)")


def kind_of(device: Device, sheets: list[Sheet], all_text: str, words: Vocabulary) -> DocumentKind:
    kinds = {figure.kind for figure in device.figures()}
    in_rows = {figure.kind for row in device.transmitters for figure in row.figures}
    has_source = bool(kinds & {*POWERS, "emission"})
    is_worked = bool(in_rows & {*POWERS, "gain"}) and "density" in in_rows
    if not is_worked and ("field" in kinds or not in_rows & set(EXPOSURES)) and is_probe_measurement(sheets, words):
        return "measurement"
    if in_rows & {"density", "exclusion", "min_distance"} or (has_source and in_rows & {"field", "sar"}):
        return "calculation"
    if any(map(_is_an_exemption, device.transmitters)):
        return "calculation"
    if not words.cue["exposure"].search(all_text):
        return "other"
    if any(
        {"frequency", "limit"} <= {f.kind for f in row.figures if f.column} for row in device.transmitters if row.radio
    ):
        return "calculation"
    if has_source and len(sheets) <= SHORT_REPORT and words.cue["procedure"].search(all_text):
        return "calculation"
    is_bounded = any(figure.kind == "limit" and dimension(figure.unit) == "density" for figure in device.figures())
    if has_source and (in_rows & set(RESULTS) or (is_bounded and in_rows >= {"gain", "distance"})):
        return "calculation"
    is_cited = len(sheets) <= SHORT_REPORT and any(words.method.matching(all_text))
    if is_cited and any(map(_has_an_unnamed_result, device.transmitters)):
        return "calculation"
    # A certificate lists a standard and a power. A calculation says what it is, even where it cannot be read.
    is_compared = has_source and any(not figure.column for row in device.transmitters[-1:] for figure in row.figures)
    is_unread = bool(device.gaps) and bool(
        PRINTS_A_POWER.search(all_text) or words.cue["calculation_title"].search(all_text)
    )
    return "calculation" if is_unread or (is_compared and words.cue["title"].search(all_text)) else "other"


def _is_an_exemption(row: Row) -> bool:
    """A bare worksheet need not say "exposure": only there does a power meet a limit at some mm or cm."""
    kinds = {figure.kind for figure in row.figures}
    is_near = any(figure.kind == "distance" and figure.unit in ("mm", "cm") for figure in row.figures)
    is_bounded = "limit" in kinds or any(one.kind == "power" and one.unsure and one.column for one in row.figures[-1:])
    return is_near and is_bounded and not kinds.isdisjoint(POWERS)


def _has_an_unnamed_result(row: Row) -> bool:
    """A certificate lists a power. A calculation goes on from it, at a frequency or in another unit."""
    named = [figure.kind for figure in row.figures if figure.column and not figure.unsure]
    levels = [figure for figure in row.figures if figure.column and figure.kind in POWERS]
    return bool(levels) and ("frequency" in named or len(levels) > 2) and any(figure.unsure for figure in row.figures)
