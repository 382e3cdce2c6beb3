"""What kind of document this is, from its words alone."""

import re
from collections.abc import Sequence

from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.filing import Role

_BY_TITLE: tuple[Role, ...] = ("exposure", "antenna", "tune-up", "manual", "other", "test-report")
_SAMPLE = 14_000  # Characters from the start; a third as many from the end, where manuals keep their notices.
_TITLE_LINES = 30
_TITLE_WORDS = 9
_GRANT_CUES = 4
_REPORT_CUES = 6
_SOME_CUES = 3
_LETTER_PAGES = 3


def role_of(lows: Sequence[str], words: Vocabulary) -> Role:
    """A title is believed where the body bears it out. An untitled exposure report is known by its figures, later."""
    text = "\n".join(lows)
    sample = text if len(text) < _SAMPLE else text[:_SAMPLE] + text[-_SAMPLE // 3 :]

    def cues(role: Role, where: str = sample) -> int:
        return len({" ".join(found.split()).rstrip("s") for found in words.role[role].findall(where)})

    if cues("grant", text[:4000]) >= _GRANT_CUES:
        return "grant"
    titles = _titles(lows, words)
    is_letter = len(lows) <= _LETTER_PAGES and words.exhibit["letter"].search(sample)
    tested = cues("test-report")
    is_tested = tested >= _REPORT_CUES and words.exhibit["emissions"].search(sample)
    is_titled = titles[:1] in (["exposure"], ["manual"]) or (titles[:1] == ["antenna"] and cues("antenna") > _SOME_CUES)
    if is_tested and not (is_titled and tested < 2 * _REPORT_CUES):
        return "test-report"
    gives_targets = "dbm" in text or (titles[:1] == ["tune-up"] and not is_letter)
    if "tune-up" in titles and gives_targets and "exposure" not in titles:
        return "tune-up"
    if titles[:1] == ["exposure"] and words.exhibit["evaluation"].search(sample):
        return "exposure"
    if is_letter or titles[:1] == ["other"]:
        return "other"
    antenna, manual = cues("antenna"), cues("manual")
    if titles[:1] == ["exposure"] and manual < _SOME_CUES:
        return "exposure"
    if "manual" in titles and manual >= antenna:
        return "manual"
    if ("antenna" in titles and antenna) or (
        antenna >= max(_SOME_CUES, manual + 1) and re.search("antenn?a|天线|vswr", text)
    ):
        return "antenna"
    if "test-report" in titles and len(set(words.cue["exposure"].findall(sample))) > 1:
        return "exposure"
    if "test-report" in titles and (tested >= _SOME_CUES or "dbm" in text):
        return "test-report"
    if manual >= _REPORT_CUES or (manual > _SOME_CUES and words.exhibit["users_notice"].search(sample)):
        return "manual"
    if "dbm" in text and cues("tune-up") >= _SOME_CUES - 1 and words.title["tune-up"].search(sample):
        return "tune-up"
    return "test-report" if tested >= _SOME_CUES and "db" in text and "test" in text else "other"


def _titles(lows: Sequence[str], words: Vocabulary) -> list[Role]:
    """The roles that the first short lines name. "Test report" comes last, since every kind is called that."""
    cover = next((low for low in lows[:3] if low.strip()), "")
    lines = [line.strip() for line in cover.splitlines() if line.strip()][:_TITLE_LINES]
    short = [
        line
        for line in lines
        if len(line.split()) <= _TITLE_WORDS and not re.search(r"[a-z]{3} ?: ?[a-z]+ [a-z]+ [a-z]", line)
    ]
    found = [role for line in short for role in _BY_TITLE if words.title[role].search(line)]
    return sorted(dict.fromkeys(found), key=lambda role: role == "test-report")
