"""Every relation, by the kind of figure that it gives."""

from typing import get_args

from rfcheck.model.device import Device
from rfcheck.model.figure import Figure, Kind
from rfcheck.solve.relations import exclusion, factors, far_field, levels, limits, shares, sums
from rfcheck.solve.relations.relation import Relation

_FAMILIES = (levels, factors, far_field, exclusion, limits, shares, sums)

RELATIONS = {
    kind: [relation for family in _FAMILIES for relation in family.RELATIONS if kind in relation.outputs]
    for kind in get_args(Kind)
}


def relations_of(device: Device, figure: Figure) -> list[Relation]:
    return RELATIONS[figure.kind]
