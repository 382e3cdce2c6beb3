"""The figures in one statement: a label and its value, a chain of equals signs, a comparison or a sentence."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from rfcheck.extract.arithmetic import partial_results
from rfcheck.extract.constants import is_flat_limit, is_low_power_level
from rfcheck.extract.equations import Equation, equations, without_remarks
from rfcheck.extract.figures import FigureMaker, working_of
from rfcheck.extract.meaning import Meaning, meaning_of, tidy_label, unit_in
from rfcheck.extract.radios import name_of, overlap, radio_phrase
from rfcheck.extract.tokens import Token, tokenize
from rfcheck.extract.vocabulary import lowered
from rfcheck.model.figure import POWERS, Figure, Kind, Working
from rfcheck.model.units import dimension, in_decibels
from rfcheck.read.text import Text

_LINKS = frozenset(
    ("", "or", "that is", "i.e", "ie", "equals", "equal to", "x", "/", "rounds to", "numeric", "which is")
)
_INTRODUCES_A_VALUE = re.compile(r"(?:[:=\t→]|\b(?:is|of|was|be|numeric|linear|gives|yields|equals))[\s(]*[<≤]?\s*$")
_CLAUSE_START = re.compile(r".*(?:[,;] |\b(?:and|so|but|therefore|hence|thus|while) )", re.S)
_PUNCTUATION = re.compile(r"[-()\[\],:;=>→\s.*]+")
_FOLLOWING = re.compile(r"[ \t]*\(?((?:[a-z][a-z.-]*[ )]?){1,3})")
_QUALIFIER = re.compile(r"\s*(?:\(|for |at |@ ?|in )\s*([^(),;\n]{1,30})")
_BOUND = re.compile(r"[<>≤≥]=?\s*\(?$")
_SYMBOL = re.compile(r"([a-z]\w{0,9})\s*(?:\([a-z/]+\)\s*)?=\s*$")
_REFERS_BACK = re.compile(r"\W*(?:as |since |because )?(?:this|that|it|which|the (?:result|value))\b")
_BANDWIDTHS_MHZ = ("1", "2", "5", "10", "20", "40", "80", "160")
_ENDS_IN_A_RESULT = re.compile(
    r"[:\t]\s*(?!61\.4|27\.5|1\.63)(?:\d+[.,]\d\d*[1-9]|\d\d+[.,][1-9])0*\s?[a-z/^2]{0,8}\.?$"
)
_SAYS_NUMERIC = re.compile(r"\b(?:numeric\w*|linear|ratio|factor)\b[a-z ]{0,30}[=:]?\s*$")
_GIVES = re.compile(r"\b(?:gives|yields|comes to)\s*$")
_LABEL_WORDS = 14
_COMPARABLE: tuple[Kind, ...] = (*POWERS, "density", "field", "exclusion", "sar", "ratio", "sum", "term", "other")


@dataclass
class Memory:
    """What earlier statements leave for later ones."""

    symbols: dict[str, Token] = field(default_factory=dict)
    lead_in: str = ""
    unfinished: list[Working] = field(default_factory=list)
    radio: str = ""
    last: Figure | None = None
    cites_low_power: bool = False


def read_statement(text: Text, maker: FigureMaker, memory: Memory, heading: str = "") -> list[Figure]:
    """`heading` is the column's, for a statement that stands in a table cell."""
    return _Statement(text, maker, memory, heading).read()


class _Statement:
    def __init__(self, text: Text, maker: FigureMaker, memory: Memory, heading: str) -> None:
        self.text, self.maker, self.memory, self.heading = text, maker, memory, heading
        self.words = maker.words
        self.low = lowered(text.string)
        self.tokens = self._with_symbols(without_remarks(tokenize(text.string, maker.notation, in_cell=bool(heading))))
        self.quoting = bool(self.words.cue["quotation"].search(self.low)) and not _ENDS_IN_A_RESULT.search(
            self.low[-30:]
        )
        self.figures: list[Figure] = []
        self.last: tuple[Figure, Token] | None = None
        self.label_start = 0
        self.head = ""
        self.pending: list[Equation] = []

    def read(self) -> list[Figure]:
        found = {equation.start: equation for equation in equations(self.tokens)}
        at = 0
        while at < len(self.tokens):
            token = self.tokens[at]
            if at in found and (found[at].end < len(self.tokens) or not self._lists_values(found[at])):
                self.pending.append(found[at])
                at = found[at].end
                continue
            if token.kind == "number":
                self._number(token, at)
            elif token.kind == "stop" and token.text != ":":
                self.pending = []
            at += 1
        self.memory.unfinished = self._workings() if self.pending and self.pending[-1].end == len(self.tokens) else []
        self.memory.last = self.last[0] if self.last else None
        return self.figures

    def _with_symbols(self, tokens: list[Token]) -> list[Token]:
        """Put in the value of each symbol that an earlier line defined."""
        for at, token in enumerate(tokens):
            known = self.memory.symbols.get(token.text) if token.kind == "word" else None
            neighbours = tokens[max(at - 1, 0) : at + 2]
            if known and any(other.kind == "operator" for other in neighbours) and "=" in self.low[token.end :]:
                tokens[at] = Token("number", token.text, token.start, token.end, token.end, known.value)
        return tokens

    def _lists_values(self, equation: Equation) -> bool:
        """As in "10 dBm / 10 mW" or "2402/2440/2480", where the bar is no division."""
        run = self.tokens[equation.start : equation.end]
        return all(token.kind in ("number", "open", "close") or token.text in "/-*" for token in run)

    def _number(self, token: Token, at: int) -> None:
        if token.digits_end == token.end and token.text[-1].isalpha() and not token.text[0].isdigit():
            return  # A symbol's value
        if self._names_a_band(token):
            return
        if self._is_operand(token, at):
            if token.unit:
                self._operand(token, None)
            return
        label = self.low[self.label_start : token.start]
        between = self.low[self.last[1].end : token.start] if self.last else None
        figure = self._limit(token, between) or self._conversion(token, at, between) or self._labelled(token, at, label)
        self.pending = []
        if figure:
            self._remember(figure, token, at, label)

    def _remember(self, figure: Figure, token: Token, at: int, label: str) -> None:
        self.last = figure, token
        self.head = self.head or label
        aside = 0 < at < len(self.tokens) - 1 and (self.tokens[at - 1].kind, self.tokens[at + 1].kind) == (
            "open",
            "close",
        )
        # "The density at 20 cm is ..." goes on about the density.
        if not aside and not (
            figure.kind in ("distance", "frequency") and re.search(r"(?:\bat|@|\bfor) ", label[-24:])
        ):
            self.label_start = token.end
        if symbol := _SYMBOL.search(label.partition("=")[0] + "=") if "=" in label else None:
            self.memory.symbols[symbol[1]] = token

    def _names_a_band(self, token: Token) -> bool:
        return token.unit == "GHz" and not token.high and len(token.text) <= 3 and token.value < 7 and not self.heading

    def _is_operand(self, token: Token, at: int) -> bool:
        """Part of arithmetic that also holds a symbol, and so cannot be redone from its own numbers."""
        before, after = self.tokens[at - 1] if at else None, self.tokens[at + 1 : at + 3]
        if before and before.kind in ("operator", "function", "pi"):
            if before.text == "x" and self.last and self.last[0].kind == "gain":
                return False
            if (
                before.text not in "/-"
                or not (self.last or token.unit)
                or (before.text == "/" and "=" in self.low[token.end :])
                or (before.text == "-" and token.unit == "dB" and "=" in self.low[: token.start])
            ):
                return True
        if token.unit == "MHz" and [other.text for other in after] in (["/", "300"], ["/", "1500"]):
            return True
        if len(after) == 2 and after[0].kind == "operator" and after[0].text in "*x+^":
            return after[1].kind != "stop" and (
                not token.unit or "=" in self.low[token.end :] or after[1].kind != "word" or after[1].text == "duty"
            )
        return bool(after) and not token.unit and not self.heading and after[0].kind in ("operator", "pi", "function")

    def _limit(self, token: Token, between: str | None) -> Figure | None:
        """The right side of a comparison whose left side is the figure before it."""
        value = self.last[0] if self.last else None
        if not value and _REFERS_BACK.match(self.low) and not self.quoting:
            value, between = self.memory.last, self.low[: token.start]
        if not value or between is None or len(between.split()) > 9 or value.kind not in _COMPARABLE:
            return None
        if not (re.search(r"[<≤>]", between) or self.words.label["below"].search(between)) or value.operand:
            return None
        if dimension(token.unit) in ("length", "frequency", "time"):
            return None
        if token.unit and value.unit and dimension(token.unit) != dimension(value.unit) and value.kind != "exclusion":
            return None
        if not token.unit and not re.search(
            r"(?:[<≤>=:(]|than|below|under|above|exceed|of|limit|threshold)\s*\"?$", between
        ):
            return None
        if token.value == value.value or token.high or value.quoted:
            return None
        if not value.unit and token.unit and value.kind in ("sum", "term", "other"):
            value.unit, value.readings = token.unit, []
        unit = token.unit or value.unit
        meaning = replace(
            meaning_of("limit " + tidy_label(between), unit, self.words) or Meaning("limit"), kind="limit"
        )
        value.tentative = False
        return self._add(token, replace(meaning, unit=unit, readings=()), between, tied=[value.id])

    def _conversion(self, token: Token, at: int, between: str | None) -> Figure | None:
        """The figure before it again, in another unit."""
        if not self.last or between is None or self.pending:
            return None
        source, source_token = self.last
        unit = token.unit
        if (
            source.kind == "gain"
            and in_decibels(source.unit)
            and not unit
            and len(between) < 70
            and _SAYS_NUMERIC.search(between)
        ):
            unit = "numeric"
        elif _PUNCTUATION.sub(" ", between).strip() not in _LINKS:
            return None
        if dimension(unit) == "field" and source.kind in ("distance", "test_distance") and "=" in between:
            source.kind, source.unit = "emission", "dBuV/m"  # Its unit lost all but the last letter.
        if source.kind == "emission" and dimension(unit) == "field":
            return self._add(token, Meaning("field", unit, "measured"), source.label, tied=[source.id])
        if not unit and source.kind == "gain" and source.unit != "numeric" and re.search(r"[(=x]|numeric|or", between):
            unit = "numeric"
        kind: Kind = "duty_factor" if source.kind == "duty" and unit == "dB" else source.kind
        shares = {unit, source.unit} <= {"", "%", "dB"} and source.kind in ("duty", "ratio", "sum") and bool(unit)
        if unit == source.unit and "rounds" not in between:
            return None
        if not shares and (not unit or dimension(unit) != dimension(source.unit) or source_token.tolerance):
            return None
        following = self._following(token)
        if kind in POWERS:
            kind = next(
                (radiated for radiated in ("erp", "eirp") if self.words.quantity[radiated].match(following)), kind
            )
        meaning = Meaning(kind, unit, source.stage, source.regime, source.tier)
        return self._add(
            token,
            meaning,
            source.label,
            tied=[source.id],
            tentative=source.tentative,
            quoted=source.quoted,
            radio=source.radio,
        )

    def _labelled(self, token: Token, at: int, label: str) -> Figure | None:
        equation = self.pending[-1] if self.pending and self.tokens[at - 1].kind == "equals" else None
        workings = self._workings() if equation else []
        if equation:
            label = self.low[self.label_start : self.tokens[self.pending[0].start].start]
        elif self.memory.unfinished and not self.figures and len(label.split()) <= 3 and "=" in label:
            workings = self.memory.unfinished
        compared = self._is_compared(at)
        if not (token.unit or workings or self.heading or compared or _INTRODUCES_A_VALUE.search(label)):
            return None
        meaning = self._meaning(token, label, bool(workings))
        if equation:
            meaning = self._by_shape(token, meaning)
        if meaning is None and (workings or (compared and not token.unit and "." in str(token.value))):
            meaning = Meaning("other" if workings else "term", token.unit)
        if not token.unit and "." in token.text and _GIVES.search(label):
            meaning, compared = meaning_of("result", "", self.words), True
        if meaning is None:
            return None
        if meaning.kind in POWERS and (end := self._end_of_the_tolerance(token, meaning, label)):
            return end
        meaning = self._in_context(token, meaning, label, bool(workings))
        if not (workings or self.heading or compared) and self._is_a_rules_constant(token, meaning, label):
            unit = "" if is_flat_limit(token, "") and not token.unit else meaning.unit
            limit = replace(meaning, kind="limit", unit=unit, stage="", readings=())
            return self._add(token, limit, label, tentative=True, quoted=True)
        bounded = (
            self._is_bounded(label) and not self.heading and not (token.high and token.high.value < 2 * token.value)
        )
        if not (workings or compared) and not self._belongs_to_the_device(token, meaning, label, bounded):
            return None
        if bounded and self.last and (self.last[0].value, self.last[0].unit) == (token.value, token.unit):
            return None  # "2 mW × duty cycle < 2 mW" says the figure again.
        if (
            bounded
            and meaning.kind in POWERS
            and token.unit == "dBm"
            and not any(f.kind in POWERS for f in self.figures)
        ):
            meaning = replace(meaning, stage="tune_up")  # "Its power is no more than 16 dBm."
        elif bounded and meaning.kind in (*POWERS, "density", "field") and not compared:
            meaning = replace(meaning, kind="limit", stage="", readings=())
        tied = (
            [operand.id for equation in self.pending for operand in self._operands(equation, meaning)]
            if equation
            else []
        )
        tied += [step.id for step in self._steps_between()] if equation and meaning.kind != "sum" else []
        listed = bool(re.search(r"[:=\t][\s(<≤>≥]*$", label) or self.heading)
        tentative = not workings and (self.quoting or not listed) and meaning.kind not in ("gain", "emission")
        at_most = bool(re.search(r"<\s*$", label)) and meaning.kind in ("density", "ratio", "exclusion", "sum")
        figure = self._add(token, meaning, label, workings=workings, tied=tied, tentative=tentative, at_most=at_most)
        figure.unsure = not (workings or self.heading or token.unit) and self._lacks_its_unit(meaning, label)
        return figure

    def _end_of_the_tolerance(self, token: Token, meaning: Meaning, label: str) -> Figure | None:
        """As in "13 dBm ± 1 dB (max. 14 dBm, min. 12 dBm)"."""
        nominal = next((other for other in reversed(self.tokens) if other.tolerance and other.end <= token.start), None)
        if not nominal or not nominal.tolerance or nominal.unit != token.unit or nominal.tolerance.unit == "%":
            return None
        if token.unit != "dBm" or token.tolerance or len(label.split()) > 3:
            return None
        if self.words.label["highest"].search(label):
            working = working_of([nominal, nominal.tolerance, "+"], self.text)
            return self._add(token, replace(meaning, stage="tune_up", readings=()), label, workings=[working])
        if self.words.label["least"].search(label):
            working = working_of([nominal, nominal.tolerance, "-"], self.text)
            return self._add(token, Meaning("other", token.unit), label, workings=[working])
        return None

    def _lacks_its_unit(self, meaning: Meaning, label: str) -> bool:
        return bool(meaning.unit) and meaning.unit != "numeric" and not unit_in(tidy_label(label), self.words)

    def _is_a_rules_constant(self, token: Token, meaning: Meaning, label: str) -> bool:
        """A density of exactly 1 mW/cm² is the limit, whatever the sentence calls it."""
        if meaning.kind in POWERS:
            listed = re.search(r"[:\t]\s*$", label) and "pmax" not in label
            return self.memory.cites_low_power and not listed and is_low_power_level(token)
        unit = token.unit or unit_in(tidy_label(label), self.words)
        return meaning.kind in ("density", "field", "sar") and is_flat_limit(token, unit) and len(token.text) <= 4

    def _is_compared(self, at: int) -> bool:
        following = self.tokens[at + 1 : at + 3]
        return [token.kind for token in following] == ["compare", "number"] and following[0].text in ("<", "≤", "<=")

    def _is_bounded(self, label: str) -> bool:
        tail = label[-34:].rstrip(" (")
        spoken = (match for side in ("below", "above") for match in self.words.label[side].finditer(tail))
        return bool(_BOUND.search(label)) or any(match.end() == len(tail) for match in spoken)

    def _following(self, token: Token) -> str:
        match = _FOLLOWING.match(self.low, token.end)
        # In run-on lines, a word before an equals sign starts the next equation.
        return match[1] if match and not self.low[match.end() :].lstrip().startswith("=") else ""

    def _meaning(self, token: Token, label: str, worked: bool) -> Meaning | None:
        """From the nearest words that name it: after the number, before it, or at the head of the statement."""
        label = " ".join(tidy_label(label.partition("=")[0] or label).split()[-_LABEL_WORDS:])
        following = self._following(token) if token.unit else ""
        if any(self.words.quantity[kind].match(following) for kind in ("erp", "eirp", "limit")):
            label = f"{label} {following}"
        if self.heading:
            return meaning_of(f"{self.heading} {label}".strip(), token.unit, self.words)
        clause = _CLAUSE_START.sub("", label)
        nearest = meaning_of(clause, token.unit, self.words)
        if nearest is None and token.unit and dimension(token.unit) not in ("db", "share"):
            return None
        labels = [clause, label]
        if (
            token.unit
            or worked
            or not name_of(label, self.words).words - {"result", "value"}
            or name_of(label, self.words)
        ):
            labels += [tidy_label(self.head), following, self.memory.lead_in]
        meanings = [meaning for text in labels if text and (meaning := meaning_of(text, token.unit, self.words))]
        meaning = next((meaning for meaning in meanings if meaning.named), nearest or next(iter(meanings), None))
        if meaning and meaning.kind == "limit" and (plain := self._not_a_limit(label, token)):
            return plain
        return meaning

    def _not_a_limit(self, label: str, token: Token) -> Meaning | None:
        """In "under the limit, the power is 2 mW" the later word rules; in "limit of power" it does not."""
        limits = list(self.words.quantity["limit"].finditer(label))
        rest = label[limits[-1].end() :] if limits else ""
        if not re.search(r",| the ", rest) or re.match(r"\s*(?:value |level )?(?:of|for|on|at|in|to|is|[-(:])", rest):
            return None
        meaning = meaning_of(rest.strip(), token.unit, self.words) if token.unit else None
        return meaning if meaning and meaning.named else None

    def _by_shape(self, token: Token, meaning: Meaning | None) -> Meaning | None:
        shaped = next((equation.result for equation in self.pending if equation.result), None)
        if shaped and (shaped.kind == "exclusion" or not token.unit):
            return shaped
        if shaped and dimension(shaped.unit) == dimension(token.unit):
            return replace(meaning or shaped, kind=shaped.kind, unit=token.unit, readings=())
        if any(equation.terms for equation in self.pending) and dimension(token.unit) not in ("power", "gain", "db"):
            kind = meaning.kind if meaning else "sum"
            if kind not in (*POWERS, "gain", "duty", "time", "loss") or (not token.unit and token.value < 2):
                return Meaning("sum", token.unit or unit_in(self.low[: token.start].partition("=")[0], self.words))
        if meaning and meaning.kind == "other":
            return (
                replace(meaning, readings=(("ratio", ""), ("exclusion", ""), ("density", "mW/cm2")))
                if not token.unit
                else None
            )
        return meaning

    def _in_context(self, token: Token, meaning: Meaning, label: str, worked: bool) -> Meaning:
        """A length is a separation, a test range or a result, which its label alone seldom settles."""
        if meaning.kind == "limit" and token.unit == "%" and token.value != 100:
            return replace(meaning, kind="ratio")
        if meaning.kind not in ("distance", "test_distance", "min_distance"):
            return meaning
        after_emission = "dbuv" in self.low or (self.last is not None and self.last[0].kind in ("emission", "field"))
        if meaning.unit == "m" and token.value in (1, 3, 10) and (after_emission or meaning.kind == "test_distance"):
            return Meaning("test_distance", "m")
        precise = token.value != token.value.quantize(Decimal(1)) if token.value < 10**6 else False
        precise = precise and (meaning.unit != "m" or token.value * 20 % 1 != 0) and token.value not in (0.5, 2.5)
        if worked or (precise and meaning.kind == "min_distance"):
            return replace(meaning, kind="min_distance", readings=(("distance", meaning.unit),) * (not worked))
        results: tuple[tuple[Kind, str], ...] = (("min_distance", meaning.unit),)
        if precise and meaning.named and meaning.unit != "in" and not self.quoting and "=" in label:
            return replace(meaning, kind="min_distance", readings=(("distance", meaning.unit),))
        return replace(
            meaning,
            kind="distance",
            readings=results if precise or meaning.kind == "min_distance" else meaning.readings,
        )

    def _belongs_to_the_device(self, token: Token, meaning: Meaning, label: str, bounded: bool) -> bool:
        kind = meaning.kind
        if kind == "distance":
            return not (
                bounded and token.value in (50, 200) and token.unit == "mm" and not label.rstrip().endswith(":")
            )
        if self.quoting:
            return kind == "gain" and not bounded
        if kind == "frequency" and not meaning.named and token.text in _BANDWIDTHS_MHZ and not token.high:
            return False
        if kind == "frequency":
            return not bounded and bool(token.unit or unit_in(tidy_label(label), self.words) or "freq" in label)
        if not token.unit and not self.heading:
            if re.match(r" (?:[.,] ?)?-?\d", self.low[token.end : token.end + 4]) or re.search(
                r"\d $", self.low[: token.start][-2:]
            ):
                return False  # One of a run of numbers, from a table that lost its layout.
            if self._following(token)[:1].isalpha() and "\t" not in self.low[token.end : token.end + 2]:
                return False if kind not in ("limit", "exclusion", "sum", "ratio") else "." in token.text
            if not re.search(r"[:=\t]", label[-6:]) and kind not in ("limit", "exclusion", "sum", "ratio", "gain"):
                return False
        if bounded:
            return kind in ("limit", "density", "field", "ratio") or (kind in POWERS and bool(self.last))
        return meaning.named or in_decibels(token.unit) or token.unit not in ("W", "kW", "%")

    def _workings(self) -> list[Working]:
        return [working_of(steps, self.text) for equation in self.pending for steps in equation.readings]

    def _operands(self, equation: Equation, result: Meaning) -> list[Figure]:
        if result.kind == "sum":
            return [self._add(term, Meaning("term", term.unit), "") for term in equation.terms]
        numbers = (token for token in self.tokens[equation.start : equation.end] if token.kind == "number")
        operands = [self._operand(token, equation.operands.get(token)) for token in numbers]
        return [operand for operand in operands if operand]

    def _steps_between(self) -> list[Figure]:
        """In "(2 × 3) / 4 = 6 / 4 = 1.5" the 6 is a result of its own."""
        return [
            self._add(token, Meaning("other", token.unit), "", operand=True, workings=[working_of(steps, self.text)])
            for first, second in pairwise(self.pending)
            if second.start == first.end + 1
            for token, steps in partial_results(first.readings, second.readings)
        ]

    def _operand(self, token: Token, role: Meaning | None) -> Figure | None:
        if role and dimension(token.unit) == dimension(role.unit):
            role = replace(role, unit=token.unit)
        meaning = role or (meaning_of("", token.unit, self.words) if token.unit else None)
        if meaning is None or meaning.kind in ("density", "field", "sar", "time"):
            return None
        return self._add(token, replace(meaning, readings=()), "", operand=True)

    def _add(self, token: Token, meaning: Meaning, label: str, **fields: object) -> Figure:
        fields.setdefault("radio", self._radio(token, meaning, label))
        figures = self.maker.figures(token, self.text, meaning, label=tidy_label(label), **fields)
        self.figures += figures
        return figures[0]

    def _leave_the_radio_at(self, token: Token) -> None:
        """A frequency outside the band of the last heading starts another radio's entries."""
        band = name_of(self.memory.radio, self.words).band
        own = float(token.value), float((token.high or token).value)
        if band and not overlap(band, own) and re.search(r"freq.*[:\t]", self.low[: token.start]):
            self.memory.radio = self.text.string[token.start : token.end]

    def _radio(self, token: Token, meaning: Meaning, label: str) -> str:
        """The name that says which transmitter a figure is about."""
        qualifier = _QUALIFIER.match(self.low, token.end) if meaning.kind in ("gain", "frequency", *POWERS) else None
        own = self.text.string[self.label_start : token.start].rpartition(",")[2]
        for text in (own, qualifier[1] if qualifier else ""):
            if name_of(text, self.words) or (text is not own and re.search(r"\d ?[mg]hz", text)):
                last = text.rstrip(": \t").rpartition(": ")[2]
                return radio_phrase(last if name_of(last, self.words).radios else text, self.words)
        if meaning.kind == "frequency" and token.unit == "MHz" and not self.figures:
            self._leave_the_radio_at(token)
        if ":" in own and (last := own.rstrip(": \t").rpartition(":")[2].strip()) and self.figures and len(last) < 24:
            return "" if meaning_of(lowered(last), token.unit, self.words) is None else self.figures[-1].radio
        return self.figures[-1].radio if self.figures else self.memory.radio
