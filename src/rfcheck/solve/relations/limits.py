"""What a printed limit should be."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import cast

from rfcheck.calc import editions, fcc_d01, fcc_mpe, ised_sar
from rfcheck.calc.limit import Limit, OutOfRange, within
from rfcheck.calc.methods import COMPARED, LimitAt, LimitRule, rules
from rfcheck.model.device import Claims
from rfcheck.model.figure import POWERS, Figure, Method, Tier, regime_of
from rfcheck.model.units import dimension
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, over, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.term import Basis, Mark, Term, constant, derive

FIELD_METHODS: tuple[Method, ...] = ("fcc-mpe", "ised-limit", "eu-62311", "au-nz", "jp-mic")
_POWER_METHODS = cast(tuple[Method, ...], tuple(COMPARED))
_NEAR_METHODS: tuple[Method, ...] = ("fcc-d01", "ised-sar")
_BISECTIONS = 30


def rss_issues(claims: Claims) -> list[int]:
    """Those that the report cites, the newest first."""
    cited = {said.text for said in claims.editions}
    return [issue for issue in sorted(editions.RSS_102, reverse=True) if editions.RSS_102[issue].name in cited]


def _is_for_the_device(inputs: Inputs, figure: Figure) -> bool:
    """Away from a calculation a limit is only quoted, unless it is a threshold, which is worked out for a device."""
    if figure.quoted or inputs.index.is_sum(inputs.row):
        return False
    if figure.column:
        return True
    if figure.id not in inputs.index.homes and not figure.tied:
        firm = (term for term in _terms(inputs, figure) if term.marks() == {""})
        return figure.prior == "named" and dimension(figure.unit) == "power" and any(firm)
    # As in "the output does not exceed 14 mW", above a table that works from 14 mW.
    tabled = (other for other in inputs.index.by_id.values() if other.column and other.kind in POWERS)
    return not any((other.value, other.unit) == (figure.value, figure.unit) for other in tabled)


def _terms(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if inputs.index.is_sum(inputs.row):
        return
    twins = [
        other
        for other in inputs.tied("limit") + inputs.before("limit")[:1]
        if other.unit != figure.unit and dimension(other.unit) == dimension(figure.unit)
    ]
    same_rule = [other for other in twins if (other.regime, other.tier) == (figure.regime, figure.tier) and figure.unit]
    for unit in _units(inputs, figure):
        for term in limits_in(inputs, unit, figure):
            yield in_unit(term, unit).taken_as(figure.unit)
    # One limit in two units is one look-up, so a slip in it counts once.
    yield from (
        in_unit(term, figure.unit).marked("uncited")
        for term in inputs.terms(same_rule)
        if dimension(figure.unit) == "power" or inputs.tied("limit")
    )


def _units(inputs: Inputs, figure: Figure) -> list[str]:
    """A limit that is printed without a unit has that of a result beside it."""
    if figure.unit:
        compared = inputs.tied("exclusion") or inputs.own("exclusion")
        return [figure.unit, *([""] if compared and figure.value in (3, 7.5) else [])]
    results = inputs.tied("exclusion", "density", "field", "sar", "ratio", *POWERS) or inputs.own(
        "exclusion", "density", "field", "sar", "ratio"
    )
    units = [result.unit for result in results or inputs.own(*POWERS)]
    return list(dict.fromkeys([*units, *([""] if figure.value in (3, 7.5) else [])])) or ["", "mW/cm2"]


def limits_in(inputs: Inputs, unit: str, figure: Figure | None = None) -> Iterator[Term]:
    """Each limit that the row may be held to, in the rule's own unit. `figure` is the printed one, if any."""
    measured = dimension(unit)
    if measured in ("", "share", "sar"):
        yield from _fixed(inputs, unit, figure)
        return
    issues = rss_issues(inputs.claims) or [6, 5]
    for method, mark in methods_for(inputs, measured == "power", figure):
        for tier, extremity in _conditions(inputs, method, figure):
            is_unsaid = extremity and not (inputs.row.extremity or inputs.claims.extremity)
            if mark == "uncited" and (is_unsaid or (figure and _is_unclaimed(inputs, figure, tier))):
                continue  # With two things taken on trust, some limit fits almost any figure.
            for issue in issues if regime_of(method) == "ised" else issues[:1]:
                for rule in rules(method, measured, tier == "occupational", extremity, issue):
                    # A limit that is not 1 mW is some other rule's, not a wrong 1 mW.
                    only_confirms = figure is not None and (
                        (method == "fcc-1mw" and (figure.value != 1 or bool(inputs.own("limit"))))
                        or is_unsaid
                        or _is_unclaimed(inputs, figure, tier)
                    )
                    yield from _at_each_input(inputs, rule, figure, "uncited" if only_confirms else mark)
    if measured == "power" and figure:
        yield from _highest_power(inputs)


def _is_unclaimed(inputs: Inputs, figure: Figure, tier: Tier) -> bool:
    return tier == "occupational" and tier not in (figure.tier, inputs.claims.tier)


def methods_for(inputs: Inputs, of_power: bool, figure: Figure | None) -> list[tuple[Method, Mark]]:
    row, possible = inputs.row, _POWER_METHODS if of_power else FIELD_METHODS
    cited = [method for method in dict.fromkeys((*row.methods, *inputs.claims.methods)) if method in possible]
    cited = [method for method in cited if method in inputs.claims.methods or not inputs.claims.methods]
    regime = figure.regime if figure else None
    if figure and figure.unit == "W/m2" and row.regime == "ised" and not inputs.own("limit"):
        regime = regime or "ised"
    if regime and any(regime_of(method) == regime for method in possible):
        cited = [method for method in cited if regime_of(method) == regime] or [
            m for m in possible if regime_of(m) == regime
        ]
        return [(method, "") for method in cited]
    unit = figure.unit if figure else ""
    preferred = row.regime or ("fcc" if unit == "mW/cm2" else None)
    cited.sort(
        key=lambda method: (
            regime_of(method) != preferred if preferred else unit == "W/m2" and method == "fcc-mpe",
            _is_unlikely(inputs, method),
        )
    )
    if not cited and unit == "mW/cm2":
        cited = ["fcc-mpe"]
    others = [
        method for method in possible if method not in cited and (not cited or (of_power and method != "fcc-1mw"))
    ]
    # A lab may apply a route that it does not name, but not a regulator's that it does not name.
    if regimes := {regime_of(method) for method in inputs.claims.methods}:
        others = [method for method in others if regime_of(method) in regimes]
    return [(method, "" if method in cited else "uncited") for method in (*cited, *others)]


def _is_unlikely(inputs: Inputs, method: Method) -> bool:
    distances = inputs.terms(inputs.own("distance") or inputs.used("distance"))
    near = bool(distances) and in_unit(distances[0], "cm").value < 20
    unlikely = ("ised-frl", "fcc-mpe-based") if near else _NEAR_METHODS
    return method == "fcc-1mw" or (bool(distances) and method in unlikely)


def _conditions(inputs: Inputs, method: Method, figure: Figure | None) -> list[tuple[Tier, bool]]:
    tiers: list[Tier] = [figure.tier] if figure and figure.tier else ["general", "occupational"]
    if inputs.claims.tier == "occupational":
        tiers.reverse()
    elif figure and not figure.tier and inputs.claims.consumer and not inputs.own("limit"):
        tiers = ["general"]
    if method.startswith("fcc") and method != "fcc-mpe":
        tiers = ["general"]
    limbs = [False, True] if method in ("fcc-d01", "fcc-sar-based", "ised-sar", "eu-62479") else [False]
    if not _may_be_for_limbs(inputs, figure):
        limbs = [False]
    return [(tier, limb) for tier in tiers for limb in (limbs[::-1] if inputs.row.extremity else limbs)]


def _may_be_for_limbs(inputs: Inputs, figure: Figure | None) -> bool:
    """A limit that is labelled for limbs, or stands beside the body's, is right whatever the device is."""
    claims = inputs.claims
    if inputs.row.extremity or claims.extremity:
        return True
    if figure is None or (figure.in_rule_text and not figure.quoted):
        return False  # A rule's wording gives both limits, and claims neither.
    return not claims.on_head_or_body or bool(inputs.own("limit"))


def is_erp_20_cm(limit: Figure) -> bool:
    """A step on the way to the SAR-based threshold."""
    return "erp20" in limit.label.partition("=")[0].replace(" ", "").replace("_", "")


def _at_each_input(inputs: Inputs, rule: LimitRule, figure: Figure | None, mark: Mark) -> Iterator[Term]:
    usual = ((5, "mm"),) if rule.method in _NEAR_METHODS else ((5, "mm"), (20, "cm"))
    distances = inputs.values("distance", *usual) if rule.by_distance else [constant(0, "mm")]
    if figure and rule.method == "fcc-sar-based" and is_erp_20_cm(figure):
        distances = [constant(20, "cm")]
    frequencies = list(unique(inputs.frequencies())) if rule.by_frequency else [constant(0, "MHz")]
    if not frequencies and figure and rule.method in FIELD_METHODS and dimension(figure.unit) != "power":
        frequencies = [constant(2450, "MHz", "assumed")]  # Above 2 GHz most limits are flat.
    for distance in (in_unit(term, "mm") for term in distances):
        terms = [term for f in frequencies if (term := _term(rule, in_unit(f, "MHz"), distance, mark))]
        if len(frequencies) == 2 and len(terms) == 2:  # The ends of one band: the worse one is the right one.
            terms.sort(key=lambda term: term.value)
        yield from terms
        if figure is None:
            continue
        if rule.method == "ised-sar":
            yield from _table_rows(rule, terms)
        for band in inputs.bands() if rule.by_frequency and terms and mark != "uncited" else ():
            target = in_unit(constant(float(figure.value), figure.unit or terms[0].unit), terms[0].unit).value
            yield from in_band(band, target, partial(_term, rule, distance=distance, mark=mark))
        if rule.method in ("fcc-d01", "fcc-sar-based") and figure.unit == "mW":
            # The KDBs tabulate their thresholds in whole mW.
            yield from (derive("mW", "{}, to a whole mW", round, term) for term in terms if term.value > 2)


def _term(rule: LimitRule, frequency: Term, distance: Term, mark: Mark) -> Term | None:
    found = _look_up(rule.at, frequency.value, distance.value)
    if not found:
        return None
    parts = (
        frequency.playing("frequency" if rule.by_frequency else ""),
        distance.playing("distance" if rule.by_distance else ""),
    )
    basis = Basis(rule, found)
    return Term(found.value, found.unit, found.formula, parts, lambda f, d: rule.at(f, d).value, mark=mark, basis=basis)


@lru_cache(maxsize=1024)
def _look_up(at: LimitAt, f_mhz: float, distance_mm: float) -> Limit | None:
    try:
        return at(f_mhz, distance_mm)
    except (OutOfRange, ArithmeticError):
        return None


def _table_rows(rule: LimitRule, interpolated: list[Term]) -> Iterator[Term]:
    """A neighbouring row's cell is right if it is no more than the interpolated limit, and else a rounding."""
    for term in interpolated:
        frequency, distance = term.parts
        cells = ised_sar.neighbouring_limits(
            frequency.value, distance.value, rule.issue, extremity=rule.extremity, controlled=rule.occupational
        )
        for cell in cells:
            basis = Basis(rule, cell)
            mark = term.mark or ("" if within(cell.value, term.value) else "approximate")
            yield Term(
                cell.value,
                "mW",
                f"{cell.formula}, the neighbouring row",
                (term,),
                lambda _, cell=cell: cell.value,
                mark=mark,
                basis=basis,
            )


def in_band(band: tuple[float, float], target: float, work: Callable[[Term], Term | None]) -> Iterator[Term]:
    """The term at the frequency inside a band that gives the printed value, if one does."""
    low, high = band
    ends = [work(constant(edge, "MHz")) for edge in band]
    if not ends[0] or not ends[1] or not min(ends[0].value, ends[1].value) < target < max(ends[0].value, ends[1].value):
        return
    rising, term = ends[0].value < ends[1].value, ends[0]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        term = work(constant(middle, "MHz", "in-band")) or term
        low, high = (middle, high) if (term.value < target) == rising else (low, middle)
    yield work(constant(round(low, 1), "MHz", "in-band")) or term
    yield term


def _fixed(inputs: Inputs, unit: str, figure: Figure | None) -> Iterator[Term]:
    limbs = [True, False] if inputs.row.extremity else [False, True]
    if not _may_be_for_limbs(inputs, figure):
        limbs = [False]
    if unit == "W/kg":
        yield from (_constant(fcc_mpe.sar_limit(extremity=limb), limb) for limb in limbs)
        return
    is_share = unit == "%" or bool(inputs.tied("ratio") or inputs.own("ratio"))
    thresholds = [_constant(fcc_d01.numeric_threshold(extremity=limb), limb) for limb in limbs]
    if inputs.own("exclusion"):
        yield from thresholds
    if is_share:
        yield constant(1)
    elif not inputs.own("exclusion"):
        yield from (replace(term, mark="uncited") for term in thresholds)


def _constant(found: Limit, extremity: bool) -> Term:
    return Term(
        found.value, found.unit, found.formula, basis=Basis(rules("fcc-d01", "power", False, extremity)[0], found)
    )


def _highest_power(inputs: Inputs) -> Iterator[Term]:
    """The EIRP or power at which the density would reach its limit."""
    for density in limits_in(inputs, "mW/cm2") if "fcc-mpe" in inputs.claims.methods else ():
        for distance in inputs.values("distance"):
            parts = in_unit(density, "mW/cm2"), in_unit(distance, "cm")
            eirp = derive("mW", "{} × 4π × {}²", lambda s, r: s * 12.566370614359172 * r * r, *parts, mark="uncited")
            yield from (eirp, *(over(eirp, gain) for gain in powers.gains(inputs)))


RELATIONS = (Relation("limit", ("limit",), _terms, ("frequency", "distance"), _is_for_the_device),)
