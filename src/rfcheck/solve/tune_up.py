"""A measured power against the tune-up maximum that should cover it."""

import math
import re

from rfcheck.model.figure import Figure
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.term import Term

_AVERAGE = re.compile(r"\bav(?:erage|g)?\b")
_MOST_UPLIFT = 4.0  # A measured power more than 6 dB above the tune-up power is some other quantity.


def measured_above_tune_up(inputs: Inputs) -> tuple[Figure, Term] | None:
    """The highest measured power and the tune-up maximum, if it is the lower of the two."""
    for kind in ("power", "eirp"):
        figures = inputs.own(kind) + (
            [] if inputs.row.name == "" and not inputs.own("frequency") else inputs.used(kind)
        )
        declared = [figure for figure in figures if figure.stage in ("tune_up", "nominal")]
        own_declared = [figure for figure in declared if figure in inputs.own(kind)] or declared
        ceilings = [term for figure in own_declared for term in powers.ceilings(inputs, figure)]
        measured = [figure for figure in figures if figure.stage == "measured" or _is_tabled_earlier(inputs, figure)]
        first = min((figure.order for figure in own_declared if figure.place.where), default=0)
        measured = measured or [
            figure
            for figure in inputs.own(kind)
            if not figure.stage and not figure.operand and not figure.tentative and figure.order < first
        ]
        if any(_AVERAGE.search(figure.label) for figure in own_declared):
            measured = [figure for figure in measured if "peak" not in figure.label]
        if ceilings and measured:
            highest, ceiling = (
                max(measured, key=powers.milliwatts),
                max(ceilings, key=lambda term: in_unit(term, "mW").value),
            )
            if 1.012 < powers.milliwatts(highest) / (in_unit(ceiling, "mW").value or math.nan) < _MOST_UPLIFT:
                return highest, ceiling
    return None


def _is_tabled_earlier(inputs: Inputs, figure: Figure) -> bool:
    """An earlier table of output powers holds the measured ones. A peak may rightly be above an average's maximum."""
    return (
        figure.stage in ("", "total")
        and (bool(figure.column) or (figure.radio == inputs.row.name != "" and not figure.tentative))
        and figure.id in inputs.row.uses
        and ("peak" not in figure.label or "peak" in inputs.row.name.lower())
    )
