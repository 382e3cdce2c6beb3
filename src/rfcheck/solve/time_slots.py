"""GSM and LTE TDD send in only some of a frame's time slots, which labs average over without a duty cycle."""

import re
from collections.abc import Iterable

from rfcheck.solve.inputs import Inputs
from rfcheck.solve.term import Term

_COUNT = re.compile(r"(?<![\d.])([1-4])[ -]?(?:tx|up(?:link)?|(?:tx|ul|time)?[ -]?slots?)(?![a-z])", re.I)
_TDD = re.compile(r"\btdd\b|\bb(?:and)? ?(?:3[3-9]|4\d|5[0-3])\b", re.I)
_MOST_TDD_UPLINK = (0.633, 0.6333)
_AS_LABS_ROUND_IT_DB = {1: -9.0, 2: -6.0, 3: -4.25, 4: -3.0}


def may_be_slotted(inputs: Inputs) -> bool:
    radio, name = inputs.row.radio, inputs.row.name
    return (radio == "gsm" or (radio == "lte" and bool(_TDD.search(name)))) and not inputs.nearest(
        "duty", "duty_factor"
    )


def slot_shares(inputs: Inputs) -> list[Term]:
    """For the count in the row's name, or else for each that a device may use."""
    if inputs.row.radio == "lte":
        return [Term(share, "", f"({share:.2%} of time slots)", mark="slots") for share in _MOST_TDD_UPLINK]
    named = _COUNT.search(inputs.row.name)
    counts = [int(named[1])] if named else list(_AS_LABS_ROUND_IT_DB)
    return [
        *(Term(count / 8, "", f"({count} of 8 time slots)", mark="slots") for count in counts),
        *(Term(count / 8.3, "", f"({count} of 8.3 time slots)", mark="slots") for count in counts),
        *(
            Term(db := _AS_LABS_ROUND_IT_DB[n], "dB", f"({db:g} dB for {n} of 8 time slots)", mark="slots")
            for n in counts
        ),
    ]


def share_in(terms: Iterable[Term]) -> Term | None:
    return next((node for term in terms for node in term.nodes() if node.mark == "slots"), None)
