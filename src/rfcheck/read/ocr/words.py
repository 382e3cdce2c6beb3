"""The words of one phrase, each character with how far it can be trusted."""

from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import fmean

import numpy as np
import regex

from rfcheck.read.glyphs import LOST, plain_string
from rfcheck.read.ocr.image import Pixels, ink_of
from rfcheck.read.ocr.model import Character, recognise
from rfcheck.read.ocr.phrases import Mark, Phrase, around

_DOUBTFUL = 0.5
_SURE = 0.9
_ROOM_FOR_A_POINT = 0.36  # Of the height of a capital.
_ILLEGIBLE = 0.6
_STROKE_SLANT = -0.8  # How the ink of a / correlates across and down.
_WIDE_GAP = 0.75  # Of the height of a capital: a space, even where the model reads none.
_ALWAYS_HIGH = "%*\"'°"
_DIGIT_FOR = {"O": "0", "o": "0", "l": "1", "I": "1", "|": "1"}
_NEARLY_A_NUMBER = regex.compile(r"(?<![\p{L}\d])(?=[OolI|.,]*\d)[\dOolI|]+(?:[.,][\dOolI|]+)*(?![\p{L}\d])")
_DIGIT = regex.compile(r"\d")
_NUMBER = regex.compile(r"[-+]?[\d.,]+")
_WHOLE_NUMBER = regex.compile(r"[-+]?\d+")
_NUMERALS = regex.compile(r"-?\d+(?:[.,]\d+)*")


@dataclass(slots=True)
class Reading:
    characters: list[Character]
    box: Mark

    @property
    def string(self) -> str:
        return "".join(character.string for character in self.characters)


def first_reading(grey: Pixels, phrase: Phrase) -> list[Character]:
    return _read(grey, phrase, phrase.box)


def words_of(grey: Pixels, phrase: Phrase) -> list[Reading]:
    if sign := _lone_sign(grey, phrase):
        return [Reading([Character(sign, phrase.box.centre, _DOUBTFUL)], phrase.box)]
    characters = first_reading(grey, phrase)
    printed = [character.confidence for character in characters if character.string != " "]
    if not printed or fmean(printed) < _ILLEGIBLE:
        return [Reading([Character(LOST, phrase.box.centre, 0.0)], phrase.box)]
    words = []
    for spelt, marks in _split(characters, phrase):
        word = Reading(spelt, around(marks))
        if any(character.isdigit() for character in word.string):
            _repair(word)
            if not (_fits_the_ink(word, marks, grey, phrase) and _reads_the_same_again(word, grey, phrase)):
                word.characters = _at_most(_DOUBTFUL, spelt)
            if min(character.confidence for character in word.characters) < _SURE:
                word = _read_larger(word, marks, grey, phrase)
            _mark_exponents(word, marks, grey, phrase)
        words.append(word)
    return words


def _lone_sign(grey: Pixels, phrase: Phrase) -> str:
    """The model needs a neighbour to tell these by, and takes a lone stroke for a 1."""
    if phrase.is_dash or phrase.is_equals:
        return "-" if phrase.is_dash else "="
    box = phrase.box
    if len(phrase.marks) > 1 or box.width < 3:
        return ""
    ys, xs = np.nonzero(ink_of(grey[box.top : box.bottom, box.left : box.right]))
    return "/" if np.corrcoef(xs, ys)[0, 1] < _STROKE_SLANT else ""


def _read(grey: Pixels, phrase: Phrase, box: Mark, **how: float) -> list[Character]:
    top = max(min(phrase.box.top, round(phrase.baseline - phrase.capitals)), 0)
    left, bottom = max(box.left - 1, 0), max(phrase.box.bottom, round(phrase.baseline))
    return [
        Character(part, character.x + left, character.confidence)
        for character in recognise(grey[max(top - 1, 0) : bottom + 1, left : box.right + 1], **how)
        for part in plain_string(character.string).removeprefix("^")
    ]


def _split(characters: list[Character], phrase: Phrase) -> list[tuple[list[Character], list[Mark]]]:
    """Cut at the gaps in the ink that are spaces, so that each word has its true edges."""
    gaps: list[tuple[int, int]] = []
    reached = phrase.marks[0].right
    for mark in phrase.marks:
        if mark.left > reached:
            gaps.append((mark.left - reached, mark.left))
        reached = max(reached, mark.right)
    printed = [(at, character) for at, character in enumerate(characters) if character.string != " "]
    spellings, starts = [[printed[0][1]]], [phrase.box.left]
    for (before_at, before), (at, character) in pairwise(printed):
        between = (gap for gap in gaps if before.x < gap[1] - gap[0] / 2 < character.x and gap[1] > starts[-1])
        width, start = max(between, default=(0, 0))
        if width > (0.2 if at > before_at + 1 else _WIDE_GAP) * phrase.capitals:
            spellings.append([])
            starts.append(start)
        spellings[-1].append(character)
    return [
        (spelt, [mark for mark in phrase.marks if start <= mark.left < end])
        for spelt, (start, end) in zip(spellings, pairwise([*starts, phrase.box.right]), strict=True)
    ]


def _repair(word: Reading) -> None:
    """A letter that looks like a digit, among digits, is taken for one and doubted."""
    for match in _NEARLY_A_NUMBER.finditer(word.string):
        for at in range(*match.span()):
            if digit := _DIGIT_FOR.get(word.characters[at].string):
                word.characters[at] = Character(digit, word.characters[at].x, _DOUBTFUL)


def _fits_the_ink(word: Reading, marks: list[Mark], grey: Pixels, phrase: Phrase) -> bool:
    """The model can pass over a point, a minus sign or a repeated digit and be sure of the rest."""
    small = [mark for mark in marks if mark.height < 0.3 * phrase.capitals]
    low = phrase.baseline - 0.15 * phrase.capitals
    points = sum(low < mark.bottom < phrase.baseline + 0.2 * phrase.capitals for mark in small)
    dashes = sum(mark.bottom <= low and mark.width > 1.5 * mark.height for mark in small)
    string = word.string
    if points > sum(map(string.count, ".,:;_±≤≥!?")) or dashes > sum(map(string.count, "-~==≤≥")):
        return False
    tall = sum(mark.height > 0.7 * phrase.capitals for mark in marks)
    if _NUMBER.fullmatch(string) and tall > sum(character not in "-.," for character in string):
        return False
    return not _has_room_for_a_point(word, grey, phrase)


def _has_room_for_a_point(word: Reading, grey: Pixels, phrase: Phrase) -> bool:
    """A point can fade away altogether, but it leaves its space between two digits."""
    if not _WHOLE_NUMBER.fullmatch(word.string):
        return False
    top, bottom = (max(round(phrase.baseline - share * phrase.capitals), 0) for share in (1.05, 0.3))
    left = word.box.left
    inked = ink_of(grey[top : max(bottom, top + 1), left : word.box.right]).any(axis=0).tobytes()
    for one, other in pairwise(word.characters):
        if one.string.isdigit() and other.string.isdigit():
            gap = max(map(len, inked[max(round(one.x) - left, 0) : round(other.x) - left].split(b"\1")))
            # A 1 is narrow, and stands in a space as wide as any digit's.
            if gap > (_ROOM_FOR_A_POINT + 0.14 * (one.string + other.string).count("1")) * phrase.capitals:
                return True
    return False


def _read_larger(word: Reading, marks: list[Mark], grey: Pixels, phrase: Phrase) -> Reading:
    """A doubtful number is settled if it reads the same, with confidence, at two larger sizes."""
    if not _NUMBER.fullmatch(word.string):
        return word
    first, second = (
        Reading([found for found in _read(grey, phrase, word.box, **how) if found.string != " "], word.box)
        for how in ({"margin": 0.1, "stretch": 1.5}, {"margin": 0.2, "stretch": 2.0})
    )
    is_sure = all(character.confidence > _SURE for character in (*first.characters, *second.characters))
    keeps_its_signs = all(first.string.count(sign) >= word.string.count(sign) for sign in "-.,")
    same_digits = _DIGIT.findall(first.string) == _DIGIT.findall(word.string)
    agrees = first.string == second.string and same_digits and keeps_its_signs and _NUMBER.fullmatch(first.string)
    # A whole number may begin with a sign such as ≤ that passes for a digit at any size.
    is_settled = is_sure and agrees and not _WHOLE_NUMBER.fullmatch(first.string)
    return first if is_settled and _fits_the_ink(first, marks, grey, phrase) else word


def _reads_the_same_again(word: Reading, grey: Pixels, phrase: Phrase) -> bool:
    again = Reading(_read(grey, phrase, word.box, margin=0.35, stretch=1.3), word.box)
    _repair(again)
    return _NUMERALS.findall(again.string.replace(" ", "")) == _NUMERALS.findall(word.string)


def _mark_exponents(word: Reading, marks: list[Mark], grey: Pixels, phrase: Phrase) -> None:
    """The model reads 10⁻³ as 10-3, so the ink says which stretches are raised, and each is read by itself."""

    def is_raised(mark: Mark) -> bool:
        has_stem = any(mark.left < other.centre < mark.right and other.top >= mark.bottom for other in marks)
        if has_stem or mark.bottom >= phrase.baseline - 0.25 * phrase.capitals:
            return False
        return min(word.characters, key=lambda found: abs(found.x - mark.centre)).string not in _ALWAYS_HIGH

    stretches: list[tuple[bool, list[Mark]]] = []
    for up, group in groupby(marks, is_raised):
        run = list(group)
        exponent = up and bool(stretches) and any(mark.height > 0.4 * phrase.capitals for mark in run)
        if stretches and not exponent and not stretches[-1][0]:
            stretches[-1][1].extend(run)
        else:
            stretches.append((exponent, run))
    if len(stretches) == 1:
        return
    spelt: list[Character] = []
    for exponent, run in stretches:
        box = around(run)
        line = Phrase(run, box, box.bottom, box.height) if exponent else phrase
        read = [character for character in _read(grey, line, box) if character.string != " "]
        spelt += _behind_a_caret(read) if exponent else read
    again = Reading(spelt, word.box)
    sure = _DIGIT.findall(again.string) == _DIGIT.findall(word.string)
    ceiling = min(found.confidence for found in word.characters) if sure else _DOUBTFUL
    word.characters = _at_most(ceiling, spelt or word.characters)


def _behind_a_caret(run: list[Character]) -> list[Character]:
    string = "".join(character.string for character in run)
    if not any(map(str.isalnum, string)):
        return run
    if not _NUMBER.fullmatch(string):
        run = [run[0]._replace(string="("), *run, run[-1]._replace(string=")")]
    return [run[0]._replace(string="^"), *run]


def _at_most(confidence: float, characters: list[Character]) -> list[Character]:
    return [character._replace(confidence=min(character.confidence, confidence)) for character in characters]
