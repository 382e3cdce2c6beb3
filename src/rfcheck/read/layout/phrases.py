"""A printed line as phrases, and which of them are numbers."""

from itertools import pairwise

import regex

from rfcheck.read.layout.lines import Row, Word

Phrase = list[Word]

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d+)*|\.\d+)"
_BARE_NUMBER = regex.compile(rf"[<≤]?{_NUMBER}(?:[Ee][-+]?\d+|±{_NUMBER}|[-~]\d[\d.]*)?%?")
_VALUE = regex.compile(
    rf"[<>≤≥±(*]?\s?{_NUMBER}(?:[-+~±*x/^()\s.,\dEe]|to){{0,24}}(?:[A-Za-z%/^\d]{{1,9}}\)?)?"
    rf"(?:\s?\([^()]{{1,14}}\))?(?: of)?\*?"
)
_SPACED_RANGE = regex.compile(r"(?:\d{1,2} )?\d{3}(?:[.,]\d+)? ?[-~] ?\d{1,2} \d{3}(?:[.,]\d+)?")  # 2 402 ~ 2 480
_NAME = regex.compile(r"802\.11.*|11(?:[abgn]|a[cx]|be)\d*|[\d.]+ ?G|\d+\.(?:\d+\.)*|\d+-?(?:DH\d|QAM|DPSK)")


def phrases_of(row: Row) -> list[Phrase]:
    """In a line of numbers a single space parts two cells."""
    phrases = row.phrases()
    numbers = {
        word for word in row.words if word.text.string[-1].isdigit() and _BARE_NUMBER.fullmatch(word.text.string)
    }
    if len(numbers) < 4 or len(numbers) < len(row.words) / 2 or any("=" in word.text.string for word in row.words):
        return phrases
    if any(word.text.string == "~" for word in row.words) and any("Hz" in word.text.string for word in row.words):
        return phrases  # A band such as 2 402 ~ 2 480 MHz
    parted: list[Phrase] = []
    for phrase in phrases:
        if len(phrase) > 3 and _SPACED_RANGE.fullmatch(" ".join(word.text.string for word in phrase)):
            parted.append(phrase)
            continue
        parted.append([phrase[0]])
        for before, word in pairwise(phrase):
            thousands = len(phrase) == 2 and len(before.text.string) == 1 and len(word.text.string.split(".")[0]) == 3
            beside_a_name = len(phrases) == 1 and (before in numbers) != (word in numbers)
            if (before in numbers and word in numbers and not thousands) or beside_a_name:
                parted.append([])
            parted[-1].append(word)
    return parted


def is_value(phrase: Phrase) -> bool:
    if len(phrase) > 6 or not any(character.isdigit() for character in phrase[0].text.string + phrase[-1].text.string):
        return len(phrase) == 3 and phrase[1].text.string[0].isdigit() and phrase[0].text.string in "<≤"
    string = " ".join(word.text.string for word in phrase)
    return bool(_VALUE.fullmatch(string)) and not _NAME.fullmatch(string)


def is_data(phrases: list[Phrase]) -> bool:
    if len(phrases) < 2:
        return False
    values = sum(map(is_value, phrases))
    return values >= 2 and values >= len(phrases) / 3


def ends_in_a_decimal(phrases: list[Phrase]) -> bool:
    last = phrases[-1][-1].text.string
    return len(phrases) > 1 and len(phrases[-1]) == 1 and "." in last and bool(_BARE_NUMBER.fullmatch(last))
