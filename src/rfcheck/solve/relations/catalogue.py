"""Every relation, by the kind of figure that it gives."""

from typing import get_args

from rfcheck.model.device import Device
from rfcheck.model.figure import Figure, Kind
from rfcheck.solve.relations import dish, exclusion, factors, far_field, levels, limits, sar, sar_bench, shares, sums
from rfcheck.solve.relations.relation import Relation

_FAMILIES = {
    "": (levels, factors, far_field, exclusion, limits, shares, sums),
    "sar": (sar, sar_bench),
    "dish": (dish,),
}

_RELATIONS = {
    (study, kind): [relation for family in families for relation in family.RELATIONS if kind in relation.outputs]
    for study, families in _FAMILIES.items()
    for kind in get_args(Kind)
}


def relations_of(device: Device, figure: Figure) -> list[Relation]:
    return _RELATIONS[device.study, figure.kind]
