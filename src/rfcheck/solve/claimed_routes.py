"""Which rules each row is held to. Its printed limits say so, and else its results and the rules that it cites."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from rfcheck.calc.fcc_mpe import MOBILE_DISTANCE_MM
from rfcheck.calc.methods import COMPARED, LimitRule, rules
from rfcheck.model.figure import EXPOSURES, POWERS, Figure, Kind, Tier
from rfcheck.model.units import dimension
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.powers import milliwatts
from rfcheck.solve.radio import ClaimedRoute, Traced
from rfcheck.solve.relations.limits import is_erp_20_cm, methods_for, rss_issues
from rfcheck.solve.standing import Confirmed, Contradicted, Open
from rfcheck.solve.term import leaf
from rfcheck.solve.worksheet import Worksheet

_BOUNDED: tuple[Kind, ...] = ("limit", "ratio", "min_distance", "max_gain")
_FAR_RESULTS: tuple[Kind, ...] = ("density", "field", "min_distance", "max_gain", "ratio")
_WITH_BOTH_FORMS = ("au-nz", "jp-mic")  # A low-power exclusion, and reference levels.
_ROUNDED_DISTANCE = 0.97
_CLEAR_OF = 1.02


def routes_of(sheet: Worksheet, inputs: Inputs) -> list[ClaimedRoute]:
    row = inputs.row
    if row.route:
        is_levels = row.route not in COMPARED or (row.route in _WITH_BOTH_FORMS and inputs.own("density", "field"))
        measured = "density" if is_levels else "power"
        return [ClaimedRoute(rule) for rule in _rule(inputs, row.route, measured, row.tier == "occupational")]
    found: dict[tuple[object, ...], ClaimedRoute] = {}
    for route in _by_limits(sheet, inputs):
        found.setdefault((route.rule.method, route.rule.measured, route.rule.occupational, route.rule.extremity), route)
    routes = list(found.values())
    for result in reversed(inputs.own("exclusion", "sar", "density", "field", "min_distance")):
        is_near = result.kind in ("exclusion", "sar")
        held = (route.rule.method == "fcc-d01" if is_near else not route.rule.is_exemption for route in routes)
        if result.stage != "measured" and not (routes and result.kind == "sar") and not any(held):
            method = "fcc-d01" if is_near else methods_for(inputs, False, result)[0][0]
            measured = "power" if is_near else dimension(result.unit).replace("length", "density")
            routes += map(
                ClaimedRoute, _rule(inputs, method, measured, (result.tier or inputs.claims.tier) == "occupational")
            )
    return [_with_evidence(sheet, inputs, route) for route in _for_its_use(inputs, routes)]


def cited_routes(inputs: Inputs) -> list[ClaimedRoute]:
    """For a report that gives a power and names an exemption, but compares nothing."""
    cited = [method for method, mark in methods_for(inputs, True, None)[:1] if not mark and inputs.own(*POWERS)]
    levels = [milliwatts(power) for power in inputs.own(*POWERS)]
    if "fcc-1mw" in inputs.claims.methods and levels and max(levels) <= 1:
        cited = ["fcc-1mw"]
    return [ClaimedRoute(rule) for method in cited for rule in _rule(inputs, method, "power", False)]


def _rule(inputs: Inputs, method: str, measured: str, occupational: bool) -> tuple[LimitRule, ...]:
    extremity = measured == "power" and (inputs.row.extremity or inputs.claims.extremity)
    return rules(method, measured, occupational, extremity, next(iter(rss_issues(inputs.claims)), 6))[:1]


def _by_limits(sheet: Worksheet, inputs: Inputs) -> Iterator[ClaimedRoute]:
    bounded = [figure for figure in inputs.row.figures if figure.kind in _BOUNDED and sheet.is_checked(figure)]
    # A rule's own constant, or a limit that is given once for all rows, serves a result that has no other.
    if all(figure.kind != "limit" or figure.quoted for figure in bounded) and inputs.own(
        "density", "field", "min_distance"
    ):
        shared = (one for one in inputs.used("limit") + inputs.guessed("limit") if one.id not in inputs.index.homes)
        bounded += [one for one in shared if sheet.link(one) and dimension(one.unit) in ("density", "field")]
        tier = inputs.claims.tier or "general"
        tiers = {_tier_of(sheet, one) for one in bounded if one.kind == "limit"}
        bounded = [one for one in bounded if one.kind != "limit" or len(tiers) == 1 or _tier_of(sheet, one) == tier]
        bounded.sort(key=lambda figure: figure.kind != "limit")
    else:
        bounded = sorted((figure for figure in bounded if not figure.quoted), key=_is_not_the_last_word)
    for figure in bounded:
        measured, link = dimension(figure.unit), sheet.link(figure)
        if measured in ("density", "field") and not figure.column and _has_its_result_elsewhere(inputs):
            continue  # It is left from the template's other method, or its result is in a later row.
        printed = figure if figure.kind == "limit" else None
        if link and (node := link.term.looked_up()) and node.basis:
            yield ClaimedRoute(node.basis.rule, printed)
        elif printed and measured in ("power", "density", "field") and not (link and link.term.marks() & {"uncited"}):
            for method, _ in methods_for(inputs, measured == "power", figure)[:1]:
                for rule in _rule(inputs, method, measured, (figure.tier or inputs.claims.tier) == "occupational"):
                    if not link or figure.tied:
                        yield ClaimedRoute(rule, printed, limit_is_open=True)


def _is_not_the_last_word(limit: Figure) -> tuple[bool, bool]:
    """Of several limits of one rule, a step or one in passing gives way to the one that is labelled."""
    return is_erp_20_cm(limit), limit.kind == "limit" and limit.prior != "named" and not (limit.tied or limit.column)


def _tier_of(sheet: Worksheet, limit: Figure) -> Tier:
    node = link.term.looked_up() if (link := sheet.link(limit)) else None
    return "occupational" if node and node.basis and node.basis.rule.occupational else "general"


def _has_its_result_elsewhere(inputs: Inputs) -> bool:
    anywhere = any(figure.kind in (*_FAR_RESULTS, "exclusion") for figure in inputs.index.by_id.values())
    return anywhere and not inputs.own(*_FAR_RESULTS)


def _for_its_use(inputs: Inputs, routes: list[ClaimedRoute]) -> list[ClaimedRoute]:
    """At the head or body, that limit has to hold, whichever the report takes."""
    if not inputs.claims.on_head_or_body or inputs.claims.extremity:
        return routes
    held = {route.rule.method for route in routes if not route.rule.extremity}
    for_limbs = [route.rule for route in routes if route.rule.extremity and route.rule.method not in held]
    return routes + [
        ClaimedRoute(rules(one.method, "power", one.occupational, False, one.issue)[0]) for one in for_limbs
    ]


def _with_evidence(sheet: Worksheet, inputs: Inputs, route: ClaimedRoute) -> ClaimedRoute:
    rule = route.rule
    kinds: tuple[Kind, ...] = ("exclusion", "sar") if rule.method == "fcc-d01" else ("density", "field")
    results = [] if rule.is_exemption and rule.method != "fcc-d01" else inputs.own(*kinds)
    results = [one for one in results if one.stage != "measured"]
    wanted = route.limit.unit if route.limit else ""
    results.sort(
        key=lambda one: (one.kind == "sar", dimension(one.unit) not in (rule.measured, ""), one.unit != wanted)
    )
    route = replace(route, result=next(iter(results), None))
    return replace(
        route,
        stated_ratio=_stated_ratio(inputs, route),
        worked_at=_worked_at(sheet, inputs, route),
        compared=tuple(_compared(sheet, inputs, route)) if rule.is_exemption else (),
    )


def _stated_ratio(inputs: Inputs, route: ClaimedRoute) -> float | None:
    limit = route.limit
    if not limit:
        return None
    if dimension(limit.unit) == "power":
        levels = inputs.own(*POWERS)
        value, unit = next((one for one in levels if one.unit == limit.unit), levels[0] if levels else None), "mW"
    else:
        value, unit = route.result, limit.unit or (route.result.unit if route.result else "")
    bound = in_unit(leaf(limit), unit).value if limit.unit else float(limit.value)
    ratio = in_unit(leaf(value), unit).value / bound if value and bound else math.nan
    ratio = ratio * ratio if route.rule.measured in ("field", "magnetic") else ratio
    return ratio if math.isfinite(ratio) else None


def _worked_at(sheet: Worksheet, inputs: Inputs, route: ClaimedRoute) -> tuple[Figure, float] | None:
    for figure in (*inputs.own("exclusion"), *filter(None, [route.limit]), *inputs.own("min_distance", "ratio")):
        link = sheet.link(figure) if isinstance(sheet.standing[figure.id], Confirmed) else None
        frequency = link.term.part("frequency") if link else None
        if frequency and "assumed" not in frequency.marks():
            return figure, in_unit(frequency, "MHz").value
    return None


def _compared(sheet: Worksheet, inputs: Inputs, route: ClaimedRoute) -> list[Figure]:
    """Those in its ratio or its comparison, or else all in the row."""
    own = inputs.own(*POWERS)
    for figure in inputs.own("exclusion", "ratio") if route.rule.method == "fcc-d01" else inputs.own("ratio"):
        standing, link = sheet.standing[figure.id], sheet.link(figure)
        if isinstance(standing, Confirmed) and link:
            sources = link.term.figures()
            used = [power for power in own if power in sources]
            with_gain = any(source.kind == "gain" for source in sources)
            return [
                power for power in (_put_in(one, own) for one in used[:1]) if power.kind != "power" or not with_gain
            ]
    printed = route.limit
    if not printed or printed.column:
        alike = [power for power in own if printed and power.unit == printed.unit] or (own if printed else [])
        # A row that is said to pass was not held to a power that is printed above its limit.
        under = [power for power in alike if printed and milliwatts(power) <= milliwatts(printed)]
        return under if under and inputs.row.verdict == "pass" else alike
    tied = {name for limit in inputs.own("limit") if limit.value == printed.value for name in limit.tied}
    said = [power for power in own if power.id in tied and not power.operand]
    is_the_only_kind = len({power.kind for power in own}) == 1 and printed.prior == "named" and not inputs.own("ratio")
    said = said or [
        p for p in replace(inputs, target=printed).before(*POWERS)[:1] if p.stage == "average" or is_the_only_kind
    ]
    return [_origin(sheet, power) for power in said[:1]]


def _put_in(power: Figure, own: list[Figure]) -> Figure:
    """The figure that an equation's operand repeats, or else the power itself."""
    same = [other for other in own if not other.operand and (other.value, other.unit) == (power.value, power.unit)]
    return min(same, key=lambda other: other.kind != "power") if power.operand and same else power


def _origin(sheet: Worksheet, figure: Figure) -> Figure:
    """The EIRP or ERP that a figure called only "power" repeats, or else the figure itself."""
    link = sheet.link(figure) if figure.kind == "power" else None
    sources = link.term.figures() if link else []
    return sources[0] if sources and sources[0].kind in POWERS and all(s.kind != "gain" for s in sources) else figure


def with_safe_distance(sheet: Worksheet, inputs: Inputs, route: ClaimedRoute, kept: Traced | None) -> ClaimedRoute:
    """A report that gives the distance to keep claims nothing nearer, unless it goes on to say so."""
    solved = [one for one in inputs.own("min_distance") if _is_for(sheet, one, route.rule)]
    if route.rule.is_exemption or not solved:
        return route
    figure = max(solved, key=_millimetres)
    safe, standing = _millimetres(figure), sheet.standing[figure.id]
    is_right = (
        not any(isinstance(sheet.standing[one.id], Contradicted | Open) for one in solved)
        and not ((link := sheet.link(figure)) and sheet.follows_a_slip(link.term))
        and not (isinstance(standing, Confirmed) and standing.dissent)
    )
    is_told_after = kept and kept.value != MOBILE_DISTANCE_MM and all(one.order > figure.order for one in kept.figures)
    if kept and (kept.low == kept.high or (is_told_after and kept.value < safe)):
        closing = takewhile(lambda one: one.kind not in EXPOSURES, reversed(inputs.row.figures))
        told = [_millimetres(one) for one in closing if one.kind == "distance" and not one.column]
        is_overridden = kept.value == MOBILE_DISTANCE_MM or kept.value >= safe * _ROUNDED_DISTANCE
        concludes_nearer = bool(told and route.result) and max(told) < safe * _ROUNDED_DISTANCE
        if kept.value >= safe or not is_overridden or concludes_nearer or inputs.row.verdict != "unknown":
            return route
    # A distance under 20 cm is normal, and the device is still declared at 20 cm.
    told = [_millimetres(one) for one in inputs.nearest("distance") if not one.operand]
    if is_right:
        return replace(route, safe_mm=min((mm for mm in told if mm >= safe * _CLEAR_OF), default=math.inf))
    return replace(route, safe_mm=max(safe, MOBILE_DISTANCE_MM, *told))


def _is_for(sheet: Worksheet, distance: Figure, rule: LimitRule) -> bool:
    link = sheet.link(distance)
    node = sheet.corrected(link.term).looked_up() if link else None
    if node and node.basis:
        return (node.basis.rule.method, node.basis.rule.occupational) == (rule.method, rule.occupational)
    return distance.tier in (None, "occupational" if rule.occupational else "general")


def _millimetres(distance: Figure) -> float:
    return in_unit(leaf(distance), "mm").value
