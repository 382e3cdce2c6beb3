"""The regions of `rfcheck calc --diameter`, for a terminal and as JSON."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import cast

from rfcheck.calc import aperture, convert, fcc_mpe
from rfcheck.calc.aperture import Dish, Region
from rfcheck.calc.limit import within
from rfcheck.model.figure import Subject
from rfcheck.model.report import SCHEMA
from rfcheck.model.study import REGIONS
from rfcheck.model.wording import number_text
from rfcheck.present.console import Screen, spelt_for

_TIERS = {"general": "general population", "occupational": "occupational"}


def _limits_mw_cm2(dish: Dish) -> dict[str, float]:
    return {tier: fcc_mpe.power_density_limit(dish.f_mhz, occupational=tier == "occupational").value for tier in _TIERS}


def _regions(dish: Dish, distance_m: float | None) -> Iterator[tuple[str, Region, float, list[str]]]:
    """Each with its name, its density in mW/cm², and the tiers whose limit that is over."""
    named = [(REGIONS[cast(Subject, region.key)], region) for region in dish.regions()]
    if distance_m is not None:
        named.append((f"on the axis at {distance_m:g} m", Region("at_distance", dish.on_axis_w_m2(distance_m))))
    for name, region in named:
        density = region.density_w_m2 / convert.W_M2_PER_MW_CM2
        yield name, region, density, [tier for tier, most in _limits_mw_cm2(dish).items() if not within(density, most)]


def _safe_distances_m(dish: Dish) -> dict[str, float]:
    return {tier: dish.safe_distance_m(limit * convert.W_M2_PER_MW_CM2) for tier, limit in _limits_mw_cm2(dish).items()}


def regions_as_json(dish: Dish, distance_m: float | None) -> str:
    regions = [
        {"id": one.key, "name": name, "from_m": one.from_m, "to_m": one.to_m, "density_mw_cm2": density, "over": over}
        for name, one, density, over in _regions(dish, distance_m)
    ]
    document = {
        "schema": SCHEMA,
        "dish": asdict(dish) | {"wavelength_m": dish.wavelength_m, "efficiency": dish.efficiency},
        "limits_mw_cm2": _limits_mw_cm2(dish),
        "regions": regions,
        "safe_distances_m": _safe_distances_m(dish),
    }
    return json.dumps(document, indent=2)


def print_regions(dish: Dish, distance_m: float | None) -> None:
    lines = [
        f"{dish.diameter_m:g} m dish at {dish.f_mhz:g} MHz, {number_text(dish.power_w)} W at the feed,"
        f" {dish.gain_dbi:g} dBi, efficiency {dish.efficiency:.0%}",
        f"By {aperture.CLAUSE}, against 47 CFR 1.1310",
        "",
        f"{'Region':<38}{'mW/cm²':>9}  Over",
    ]
    for name, region, density, over in _regions(dish, distance_m):
        reach = f", to {number_text(region.to_m)} m" if region.to_m else ""
        reach = reach or (f", from {number_text(region.from_m)} m" if region.from_m else "")
        limits = ("neither limit", "the general population limit", "both limits")[len(over)]
        lines.append(f"{name + reach:<38}{number_text(density):>9}  {limits}")
    lines.append("")
    for tier, safe_m in _safe_distances_m(dish).items():
        where = f"is met from {number_text(safe_m)} m on the axis" if safe_m else "is met all along the axis"
        lines.append(f"The {_TIERS[tier]} limit of {_limits_mw_cm2(dish)[tier]:.3g} mW/cm² {where}.")
    if not dish.feed_diameter_m:
        lines.append("The feed is not included: give --feed-diameter.")
    console = Screen().console
    console.print(spelt_for(console, "\n".join(lines)), markup=False, highlight=False)
