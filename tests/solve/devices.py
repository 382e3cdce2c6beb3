"""Device files, for cases that depend on just how a number was labelled and where it stood.

A figure is its kind, digits and unit, as in "power 20 dBm", and figures are parted by commas. More words may follow:

    tune_up, 10g, occupational, ised    its stage, subject, tier or regulator
    unsure, tentative, operand ...      a field that is true
    #name  <name                        its name, and a figure that it is tied to
    label=...  or=kind:unit             its label, with _ for a space, and another reading that the label hints at
    =100_2_*                            its printed arithmetic, in postfix order, with : before an operand's unit
"""

import json
import re
from typing import get_args

from rfcheck.model.figure import Operator, Regime, Stage, Subject, Tier

_FIELDS = {"stage": Stage, "subject": Subject, "tier": Tier, "regime": Regime}
_FIELD_OF = {word: name for name, words in _FIELDS.items() for word in get_args(words)}
_FLAGS = "unsure", "tentative", "operand", "quoted", "derived", "in_rule_text", "at_most"


def lines(figures, into="transmitters", **fields):
    """A calculation in prose. `uses` and `may_use` are names, parted by spaces."""
    return into, figures, None, fields


def tabled(figures, into="transmitters", table=1, **fields):
    return into, figures, table, fields


def facts(figures, table=None):
    return "facts", figures, table, {}


def spares(figures):
    return "spares", figures, None, {}


def device(*parts, by="fcc-mpe", claims=None, **fields):
    """On one line, which is where each figure is said to stand."""
    found, ids, every = {"format": 1, "claims": {"methods": by.split(), **(claims or {})}, **fields}, {}, []
    for into, texts, table, of_row in parts:
        figures = []
        for at, text in enumerate(texts.split(", ")):
            figures.append(_figure(text, len(every) + 1, ids) | {"column": f"{table}.{at}" if table else ""})
            every.append(figures[-1])
        named = {name: [ids[one] for one in of_row[name].split()] for name in ("uses", "may_use") if name in of_row}
        found.setdefault(into, []).extend(
            figures if into in ("facts", "spares") else [{"figures": figures, **of_row, **named}]
        )
    for figure in every:
        figure["tied"] = [ids[name] for name in figure["tied"]]
    return json.dumps(found)


def _figure(text, number, ids):
    kind, digits, rest = re.fullmatch(r"(\w+) (\[.*?]|\S+) ?(.*)", text).groups()
    value, _, high = digits.partition("..")
    place = {"line": 1, "columns": (number, number + 1)}
    figure = {"id": f"f{number}", "kind": kind, "value": value, "high": high or None, "place": place, "tied": []}
    for word in rest.split():
        if word in _FIELD_OF:
            figure[_FIELD_OF[word]] = word
        elif word in _FLAGS:
            figure[word] = True
        elif word == "doubt":
            figure["doubt"] = "it is blurred"
        elif word[0] == "#":
            ids[word[1:]] = figure["id"]
        elif word[0] == "<":
            figure["tied"].append(word[1:])
        elif word[0] == "=":
            figure["workings"] = [{"steps": list(map(_step, word[1:].split("_")))}]
        elif word.startswith("label="):
            figure["label"] = word[6:].replace("_", " ")
        elif word.startswith("or="):
            figure.setdefault("readings", []).append(dict(zip(("kind", "unit"), word[3:].split(":"), strict=False)))
        else:
            figure["unit"] = word
    return figure


def _step(word):
    return word if word in get_args(Operator) else dict(zip(("value", "unit"), word.split(":"), strict=False))
