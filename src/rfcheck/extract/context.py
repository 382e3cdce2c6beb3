"""What the headings and sentences so far say about the figures that come next."""

import re
from dataclasses import dataclass, field
from typing import cast

from rfcheck.extract.readings import regime_in, tier_in
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Row
from rfcheck.model.figure import Method, Regime, Tier

_SHORT_LINE = 70
_IDENTIFIER = re.compile(r"\bid\b|\d{4}[a-z]?-\w|page")


@dataclass
class Context:
    words: Vocabulary
    regime: Regime | None = None
    recent: list[str] = field(default_factory=list)
    tier: Tier | None = None
    """Of the title that a table follows. A caption gives none, since it may belong to the table above it."""

    def note(self, low: str) -> None:
        self.recent = [*self.recent[-5:], low]
        is_a_title = len(low) < _SHORT_LINE and not low.endswith(".") and not low.startswith("table")
        self.tier = tier_in(low, self.words) if is_a_title else None
        if len(low) < _SHORT_LINE and not _IDENTIFIER.search(low) and any(self.words.regime.matching(low)):
            self.regime = regime_in(low, self.words)

    def new_row(self, own_words: str = "") -> Row:
        """`own_words` are the row's own heading or cells, which count as nearest."""
        methods = [
            method for text in (own_words, *reversed(self.recent)) for method in self.words.method.matching(text)
        ]
        return Row(
            methods=cast(list[Method], list(dict.fromkeys(methods))),
            regime=regime_in(own_words, self.words) or self.regime,
            extremity=bool(self.words.label["extremity"].search(own_words))
            and not re.search(r"\b1 ?-? ?g\b", own_words),
        )
