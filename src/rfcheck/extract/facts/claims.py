"""What a report says in words: its rules, its class of device, its verdict and which radios work together."""

import re
from typing import cast

from rfcheck.calc.farfield import FULL_REFLECTION, GROUND_REFLECTION
from rfcheck.extract.facts.radios import name_of
from rfcheck.extract.sifted import SiftedPattern
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Claims, Row, Said
from rfcheck.model.figure import Method, regime_of
from rfcheck.model.report import Outcome
from rfcheck.read.text import Text

_LONGEST_QUOTE = 200
_BAND = re.compile(r"(?<![\d.])[256](?=(?:\.\d)? ?g(?:hz)?(?![a-z]| ?nr))")
_EVERY_RADIO = re.compile(r"\b(?:both|all|two|three) (?:\w+ )?(?:radios|bands)")
_FULL = re.compile(r"\bfull|100 ?%|(?<![\d.])4(?![\d.])")


def claims_of(statements: list[Text], all_text: str, rows: list[Row], words: Vocabulary) -> Claims:
    """`all_text`, in lower case, also holds the tables and the pages that were not laid out."""
    search = _Search(statements, words)
    together = [said for said in search.all("together") if not words.cue["apart"].search(lowered(said.text))]
    uncorrelated = bool(words.cue["uncorrelated"].search(all_text))
    correlated = bool(words.cue["correlated"].search(all_text))
    occupational, on_a_limb = search.first("occupational_use"), search.first("on_a_limb")
    on_head_or_body = search.first("on_head_or_body") or (None if on_a_limb else search.first("body_worn"))
    reflected = next(iter(search.all("reflection_applied")), None)
    return Claims(
        methods=_methods(all_text, words),
        editions=[search.placed(name, words.edition[name]) for name in words.edition.matching(all_text)],
        verdict=_verdict(search, all_text, rows),
        tier="occupational" if occupational else None,
        worn=search.first("worn"),
        on_head_or_body=on_head_or_body,
        consumer=search.first("consumer"),
        averaged_by_use=next(iter(search.all("averaged_by_use")), None),
        extremity=bool(on_a_limb or (not on_head_or_body and search.first("in_the_hand"))),
        together=together,
        radios_together=sorted({radio for said in together for radio in name_of(said.text, words).radios}),
        bands_together=any(_joins_bands(lowered(said.text), rows, words) for said in together),
        tolerance=bool(search.all("tolerance")),
        apart=next(iter(search.all("apart", asserted=False)), None),
        correlated=correlated if correlated != uncorrelated else None,
        reflection=bool(words.cue["reflection"].search(all_text)),
        reflection_applied=_reflection_factor(reflected) if reflected else None,
    )


def _reflection_factor(said: Said) -> float:
    return FULL_REFLECTION if _FULL.search(lowered(said.text)) else GROUND_REFLECTION


def _joins_bands(low: str, rows: list[Row], words: Vocabulary) -> bool:
    """Whether it names two bands of one technology, and not as alternatives beside another radio."""
    if _EVERY_RADIO.search(low) and {radio for row in rows for radio in name_of(row.name, words).radios} == {"wifi"}:
        return True
    bands = {match[0] for match in _BAND.finditer(low)}
    others = [radio for radio in words.radio.matching(low) if radio != "wifi"]
    repeats = any(len(words.radio[radio].findall(low)) > 1 for radio in others)
    return len(bands) > 1 and not repeats and not (others and re.search(r" or |/", low))


def _methods(all_text: str, words: Vocabulary) -> list[Method]:
    regimes = set(words.regime.matching(all_text))
    cited = cast(list[Method], list(words.method.matching(all_text)))
    cited = [method for method in cited if regime_of(method) in regimes or not regimes]
    # A report may name only the document, and not which of its routes it takes.
    if re.search(r"rss[- ]?102", all_text):
        cited += ["ised-sar", "ised-frl", "ised-limit"]
    if re.search(r"447498 ?d04|1\.1307 ?\(b\) ?\(3\)", all_text):
        cited += ["fcc-sar-based", "fcc-mpe-based", "fcc-1mw"]
    return list(dict.fromkeys(cited))


def _verdict(search: "_Search", all_text: str, rows: list[Row]) -> Outcome:
    verdicts = {row.verdict for row in rows}
    if search.first("concludes_failure"):
        return "fail"
    if "fail" in verdicts:
        # One route may be shown to fail before another passes.
        passed = {row.name for row in rows if row.verdict == "pass"}
        return "fail" if any(row.verdict == "fail" and row.name not in passed for row in rows) else "unknown"
    return "pass" if "pass" in verdicts or search.words.cue["passes"].search(all_text) else "unknown"


class _Search:
    """All statements in one string, so that each cue is one pass."""

    def __init__(self, statements: list[Text], words: Vocabulary) -> None:
        self.words, self.statements = words, statements
        self.low = "\0".join(lowered(text.string).replace("\t", " ").replace("\0", " ") for text in statements)

    def first(self, cue: str) -> Said | None:
        return next(iter(self.all(cue, negatable=True)), None)

    def all(self, cue: str, *, asserted: bool = True, negatable: bool = False) -> list[Said]:
        """The statements that hold a cue. An asserted one is about this device, not about a rule or a case."""
        found = []
        for match in self.words.cue[cue].finditer(self.low):
            start, end = self.low.rfind("\0", 0, match.start()) + 1, self.low.find("\0", match.end())
            sentence, lead = self.low[start : end if end >= 0 else None], self.low[start : match.end()]
            if asserted and (
                self.words.cue["hypothetical"].search(lead) or self.words.cue["quotation"].search(sentence)
            ):
                continue
            if negatable and self.words.cue["negation"].search(
                sentence if cue != "concludes_failure" else self.low[start : match.start()]
            ):
                continue
            found.append(self._said(match, start))
        return found

    def placed(self, name: str, pattern: SiftedPattern) -> Said:
        match = pattern.search(self.low)
        said = self._said(match, self.low.rfind("\0", 0, match.start()) + 1) if match else Said(text=name)
        return Said(text=name, place=said.place)

    def _said(self, match: re.Match[str], start: int) -> Said:
        text = self.statements[self.low.count("\0", 0, start)]
        quote = " ".join(text.string.split())
        return Said(text=quote[:_LONGEST_QUOTE], place=text.place(match.start() - start, match.end() - start))
