"""Whether a document may be a SAR report or a dish study, from its words alone."""

import re

from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary


def is_dish_study(sheets: list[Sheet], words: Vocabulary) -> bool:
    low = "\n".join(sheet.low for sheet in sheets if "field" in sheet.low or len(sheets) < 20)
    strong = {match[0] for match in words.dish["study"].finditer(low)}
    return bool(strong) and len(strong | {match[0] for match in words.dish["hint"].finditer(low)}) > 2


def has_sar_results(sheets: list[Sheet], words: Vocabulary) -> bool:
    """A heading of several lines leaves its words in any order."""
    with_sar = (sheet for sheet in sheets if "sar" in sheet.low and not is_annex(sheet, words))
    return any(
        words.sar["results"].search(sheet.low)
        or all(
            cue.search(sheet.low) for cue in (words.sar["scaled"], words.sar["tables"], words.sar_column["measured"])
        )
        for sheet in with_sar
    )


def is_only_annexes(sheets: list[Sheet], words: Vocabulary) -> bool:
    return any(is_annex(sheet, words) for sheet in sheets) and not any(
        words.sar["scaled"].search(sheet.low) and "certificate" not in sheet.low for sheet in sheets
    )


def is_annex(sheet: Sheet, words: Vocabulary) -> bool:
    return bool(words.sar["annex"].search(sheet.low)) and not re.search(
        r"tune-? ?up|(?:reported|scaled)\s+(?:\S+\s+)?sar", sheet.low
    )
