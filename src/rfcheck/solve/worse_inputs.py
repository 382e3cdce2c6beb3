"""What a discrepancy does to the radio that it is about."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from rfcheck.solve.algebra import in_unit
from rfcheck.solve.radio import Discrepancy, Radio, Traced
from rfcheck.solve.term import leaf

_ABSURD_DBI = 300  # Any more says nothing more, and may overflow.


def with_worse_inputs(discrepancies: list[Discrepancy], radios: list[Radio]) -> Iterator[Radio]:
    """Each radio as its discrepancies leave it. A tune-up that is too low may stand in a row that it draws on."""
    by_figure, by_row = {one.used.id: one for one in discrepancies if one.kind == "above tune-up"}, defaultdict(list)
    for discrepancy in discrepancies:
        by_row[id(discrepancy.row)].append(discrepancy)
    for radio in radios:
        own = by_row[id(radio.row)]
        drawn = [by_figure[one.id] for one in radio.sources if one.id in by_figure][:1]
        yield reduce(_with_worse_input, own if any(one.kind == "above tune-up" for one in own) else own + drawn, radio)


def _with_worse_input(radio: Radio, discrepancy: Discrepancy) -> Radio:
    """Where both figures hold, the worse decides. Where only one can, both readings survive."""
    factor, kind = discrepancy.factor, discrepancy.used.kind
    if discrepancy.kind == "above tune-up":
        return radio if any(one is discrepancy.declared for one in radio.sources) else radio.scaled(factor)
    if discrepancy.kind == "higher antenna" and discrepancy.declared:
        return radio.with_gain(min(in_unit(leaf(discrepancy.declared), "dBi").value, _ABSURD_DBI))
    if discrepancy.kind == "averaged by use":
        return replace(radio, conducted=_or_as_used(radio.conducted, factor), eirp=_or_as_used(radio.eirp, factor))
    taken = (*radio.sources, *(radio.distance.figures if radio.distance else ()))
    if discrepancy.kind != "stated twice" or not discrepancy.is_clear or factor <= 1 or discrepancy.declared in taken:
        return radio
    declared = discrepancy.declared
    if (
        declared
        and (kind, declared.stage, declared.prior) == ("power", "tune_up", "named")
        and declared.id in radio.row.uses
    ):
        return radio.scaled(factor)  # Its own declared maximum holds, whatever else was measured.
    if kind == "distance":
        return replace(radio, distance=_or_as_used(radio.distance, 1 / math.sqrt(factor)))
    eirp = _or_as_used(radio.eirp, factor)
    if kind == "gain" and declared:
        return replace(radio, eirp=eirp, gain_dbi=in_unit(leaf(declared), "dBi").value)
    return replace(radio, conducted=_or_as_used(radio.conducted, factor), eirp=eirp)


def _or_as_used(used: Traced | None, factor: float) -> Traced | None:
    """The worse value gives the share of the limit, and the one that the results use survives beside it."""
    return used and replace(used.or_else(used.value * factor), value=used.value * factor)
