"""A statement while it is read: its tokens, and the figures found so far."""

import re
from dataclasses import dataclass, field

from rfcheck.extract.facts.radios import name_of, radio_phrase
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.notation.duty_fractions import with_duty_fractions
from rfcheck.extract.notation.shapes import Equation, without_remarks
from rfcheck.extract.notation.tokens import Token, tokenize
from rfcheck.extract.readings import Meaning, meaning_of, tidy_label
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.bands import overlap
from rfcheck.model.figure import POWERS, Figure, Working
from rfcheck.read.text import Text

_FOLLOWING = re.compile(r"[ \t]*\(?((?:[a-z][a-z.-]*[ )]?){1,3})")
_QUALIFIER = re.compile(r"\s*(?:\(|for |at |@ ?|in )\s*([^(),;\n]{1,30})")


@dataclass
class Memory:
    """What earlier statements leave for later ones."""

    symbols: dict[str, Token] = field(default_factory=dict)
    legends: dict[str, str] = field(default_factory=dict)
    """What each symbol was said to stand for."""
    lead_in: str = ""
    unfinished: list[Working] = field(default_factory=list)
    unfinished_operands: list[Figure] = field(default_factory=list)
    radio: str = ""
    last: Figure | None = None
    cites_low_power: bool = False
    lists_a_rule: bool = False
    """Whether the statement is an item of a list that a rule's wording leads into."""


class Statement:
    def __init__(self, text: Text, maker: FigureMaker, memory: Memory, heading: str) -> None:
        self.text, self.maker, self.memory, self.heading = text, maker, memory, heading
        self.words = maker.words
        self.low = lowered(text.string)
        tokens = with_duty_fractions(tokenize(text.string, maker.notation, in_cell=bool(heading)), self.low)
        self.tokens = self._with_symbols(without_remarks(tokens))
        self.quoting = memory.lists_a_rule or bool(self.words.cue["quotation"].search(self.low))
        self.figures: list[Figure] = []
        self.last: tuple[Figure, Token] | None = None
        self.label_start = 0
        self.head = ""
        """The words before its first figure."""
        self.pending: list[Equation] = []
        """The arithmetic since its last figure."""

    def since_last(self, token: Token) -> str:
        return self.low[self.last[1].end if self.last else 0 : token.start]

    def following(self, token: Token) -> str:
        match = _FOLLOWING.match(self.low, token.end)
        # In run-on lines, a word before an equals sign starts the next equation.
        starts_next = match and len(match[1].split()) == 1 and self.low[match.end() :].lstrip().startswith("=")
        return match[1] if match and not (starts_next and "tol" not in match[1]) else ""

    def add(self, token: Token, meaning: Meaning, label: str, **fields: object) -> Figure:
        fields.setdefault("radio", self._radio(token, meaning))
        fields["in_rule_text"] = self.quoting
        figures = self.maker.figures(token, self.text, meaning, label=tidy_label(label), **fields)
        self.figures += figures
        return figures[0]

    def _with_symbols(self, tokens: list[Token]) -> list[Token]:
        """Put in the value of each symbol that an earlier line defined."""
        for at, token in enumerate(tokens):
            known = self.memory.symbols.get(token.text) if token.kind == "word" else None
            neighbours = tokens[max(at - 1, 0) : at + 2]
            if known and any(other.kind == "operator" for other in neighbours) and "=" in self.low[token.end :]:
                tokens[at] = Token("number", token.text, token.start, token.end, token.end, known.value)
        return tokens

    def _radio(self, token: Token, meaning: Meaning) -> str:
        """The name that says which transmitter a figure is about."""
        qualifier = _QUALIFIER.match(self.low, token.end) if meaning.kind in ("gain", "frequency", *POWERS) else None
        own = self.text.string[self.label_start : token.start].rpartition(",")[2]
        for text in (own, self.text.string[slice(*qualifier.span(1))] if qualifier else ""):
            if name_of(text, self.words) or (text is not own and re.search(r"\d ?[mg]hz", text, re.I)):
                last = text.rstrip(": \t").rpartition(": ")[2]
                return radio_phrase(last if name_of(last, self.words).radios else text, self.words)
        if meaning.kind == "frequency" and token.unit == "MHz" and not self.figures:
            self._leave_the_radio_at(token)
        if ":" in own and (last := own.rstrip(": \t").rpartition(":")[2].strip()) and self.figures and len(last) < 24:
            return "" if meaning_of(lowered(last), token.unit, self.words) is None else self.figures[-1].radio
        return self.figures[-1].radio if self.figures else self.memory.radio

    def _leave_the_radio_at(self, token: Token) -> None:
        """A frequency outside the band of the last heading starts another radio's entries."""
        band = name_of(self.memory.radio, self.words).band
        own = float(token.value), float((token.high or token).value)
        if band and not overlap(band, own) and re.search(r"freq.*[:\t]", self.low[: token.start]):
            self.memory.radio = self.text.string[token.start : token.end]
