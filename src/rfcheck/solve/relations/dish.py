"""What the figures of a dish study should be."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, product

from rfcheck.calc import aperture, fcc_mpe
from rfcheck.calc.limit import OutOfRange
from rfcheck.model.figure import Figure, Kind, Subject
from rfcheck.model.study import HALF_SURFACE, REGIONS
from rfcheck.model.units import in_decibels
from rfcheck.solve.algebra import in_unit, over, times, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation, never
from rfcheck.solve.term import Term, constant, derive

_Ways = Callable[[Inputs, Figure], Iterable[Term]]
_MOST_FORMS = 7
_LIGHT = (300, 299.792458, 299.8)
_ABOVE_1500_MHZ = 2000.0


def _each(unit: str, template: str, function: Callable[..., float], *operands: list[Term]) -> Iterator[Term]:
    return (derive(unit, template, function, *parts) for parts in product(*operands))


def _few(*sources: Iterable[Term]) -> list[Term]:
    return list(islice(unique(term for term in chain(*sources) if not math.isnan(term.value)), _MOST_FORMS))


def _figures(inputs: Inputs, kind: Kind, subject: Subject = "") -> list[Figure]:
    own, shared = ([one for one in found if one.subject == subject] for found in (inputs.own(kind), inputs.used(kind)))
    return own or shared


def _stated(inputs: Inputs, kind: Kind) -> list[Figure]:
    """Antennas that stand side by side share what is printed once."""
    return inputs.own(kind) or inputs.used(kind)


def _printed(inputs: Inputs, kind: Kind, unit: str, subject: Subject = "") -> list[Term]:
    """A result counts where it is first worked out, and not where a summary repeats it."""
    figures = sorted(_figures(inputs, kind, subject), key=lambda figure: figure.order)
    target = inputs.target
    if target and (target.kind, target.subject) == (kind, subject):
        figures = [figure for figure in figures if figure.order < target.order]
    return _few(in_unit(term, unit) for term in inputs.terms(figures[:3]))


def _frequencies(inputs: Inputs) -> list[Term]:
    return _few(in_unit(f, "MHz") for f in inputs.terms(_stated(inputs, "frequency")) or inputs.frequencies())


def _wavelengths_by_frequency(inputs: Inputs, _: Figure | None = None) -> Iterator[Term]:
    for light, frequency in product(_LIGHT, _frequencies(inputs)):
        yield derive("m", f"{light:.6g} / {{}}", lambda f, light=light: light / f, frequency)


def _wavelengths(inputs: Inputs) -> list[Term]:
    return _few(_printed(inputs, "wavelength", "m"), _wavelengths_by_frequency(inputs))


def _diameters(inputs: Inputs, part: Subject = "") -> list[Term]:
    """The major axis first. Studies also take the circle of the same area."""
    axes = _few(in_unit(inputs.forms(one)[0], "m") for one in _figures(inputs, "diameter", part) if not one.tied)
    axes.sort(key=lambda axis: -axis.value)
    mean = _each("m", "√({} × {})", lambda a, b: math.sqrt(a * b), axes[:1], axes[1:2])
    return _few(axes, mean)


def _areas_by_diameter(inputs: Inputs, part: Subject) -> Iterator[Term]:
    axes = _diameters(inputs, part)
    yield from _each("m2", "π × {} × {} / 4", lambda a, b: math.pi * a * b / 4, axes[:1], axes[1:2])
    yield from _each("m2", "π × {}² / 4", aperture.circle_area, axes)
    yield from _each("m2", "3.14 × {}² / 4", lambda d: 3.14 * d * d / 4, axes[:1])


def _areas(inputs: Inputs, part: Subject = "") -> list[Term]:
    return _few(_printed(inputs, "area", "m2", part), _areas_by_diameter(inputs, part))


def _gains_by_efficiency(inputs: Inputs) -> Iterator[Term]:
    def gain(efficiency: float, area: float, wavelength: float) -> float:
        return efficiency * 4 * math.pi * area / wavelength**2

    efficiencies = _printed(inputs, "efficiency", "")
    return _each("numeric", "{} × 4π × {} / {}²", gain, efficiencies, _areas(inputs), _wavelengths(inputs))


def _gains(inputs: Inputs) -> list[Term]:
    figures = sorted(_figures(inputs, "gain"), key=lambda figure: in_decibels(figure.unit))
    return _few(in_unit(term, "numeric") for term in inputs.terms(figures))


def _efficiencies_by_gain(inputs: Inputs, _: Figure | None = None) -> Iterator[Term]:
    return _each("", "{} × {}² / (4π × {})", aperture.efficiency, _gains(inputs), _wavelengths(inputs), _areas(inputs))


def _efficiencies(inputs: Inputs) -> list[Term]:
    return _printed(inputs, "efficiency", "") or _few(_efficiencies_by_gain(inputs))


def _after_losses(inputs: Inputs, powers: list[Term]) -> list[Term]:
    losses = [inputs.forms(loss)[0] for loss in _stated(inputs, "loss")]
    losses = [derive("dB", "{}", abs, loss) if loss.value < 0 else loss for loss in losses]
    together = [derive("dB", " + ".join(["{}"] * len(losses)), lambda *db: sum(db), *losses)] if len(losses) > 1 else []
    carriers = inputs.terms(_stated(inputs, "carriers"))
    powers = [*(times(power, count) for power in powers for count in carriers), *powers]
    return [*(over(power, loss) for power in powers for loss in (*together, *losses)), *powers]


def _powers(inputs: Inputs) -> list[Term]:
    """In W at the feed. A power that is not said to be the amplifier's may have its losses taken off already."""
    figures = sorted(
        _stated(inputs, "power"), key=lambda one: (one.subject != "feed", in_decibels(one.unit), -one.order)
    )
    printed = inputs.terms(figures)
    lowered = _after_losses(inputs, printed[:2])
    is_net = not figures or figures[0].stage != "nominal"
    return _few(in_unit(term, "W") for term in (chain(printed[:2], lowered, printed) if is_net else lowered))


def _extents_by_diameter(inputs: Inputs, region: Subject) -> Iterator[Term]:
    operands = _diameters(inputs), _wavelengths(inputs)
    if region == "near":
        return _each("m", "{}² / (4 × {})", aperture.near_field_extent, *operands)
    return _each("m", "0.6 × {}² / {}", aperture.far_field_start, *operands)


def _extents(inputs: Inputs, region: Subject) -> list[Term]:
    return _few(_printed(inputs, "extent", "m", region), _extents_by_diameter(inputs, region))


def _extent(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    worked = list(_extents_by_diameter(inputs, figure.subject))
    yield from worked
    if not worked and figure.subject == "near":
        yield from _each("m", "{} / 2.4", lambda start: start / 2.4, _printed(inputs, "extent", "m", "far"))


def _eirps(inputs: Inputs) -> list[Term]:
    worked = _each(
        "W", "{} × {}", lambda p, g: p * g, _powers(inputs)[:3], _gains(inputs) or _few(_gains_by_efficiency(inputs))
    )
    return _few(worked, _printed(inputs, "eirp", "W"))


def _far_density(eirps: list[Term], distances: list[Term]) -> Iterator[Term]:
    return _each("W/m2", "{} / (4π × {}²)", lambda eirp, r: eirp / (4 * math.pi * r * r), eirps, distances)


def _levels(inputs: Inputs, region: Subject) -> list[Term]:
    return _few(_printed(inputs, "density", "W/m2", region)[:3], _worked_density(inputs, region))


def _worked_density(inputs: Inputs, region: Subject) -> Iterator[Term]:
    powers = _powers(inputs)
    if region in ("surface", "feed", "subreflector"):
        yield from _each("W/m2", "4 × {} / {}", aperture.surface_density, powers, _lit_areas(inputs, region))
    elif region == "ground":
        yield from _each("W/m2", "{} / {}", lambda power, area: power / area, powers, _areas(inputs))
        yield from _off_axis([*_levels(inputs, "surface"), *_levels(inputs, "near")] if powers else [])
    elif region == "near":
        operands = _efficiencies(inputs), powers, _areas(inputs)
        yield from _each("W/m2", "4 × {} × {} / {}", aperture.near_field_density, *operands)
    elif region == "transition":
        yield from _levels(inputs, "near")
    elif region == "far":
        yield from _far_density(_eirps(inputs), _extents(inputs, "far"))
    elif region == "near_off_axis":
        yield from _off_axis(_levels(inputs, "near"))
    elif region == "far_off_axis":
        yield from _off_axis(_levels(inputs, "far"))


def _lit_areas(inputs: Inputs, region: Subject) -> list[Term]:
    """The space between feed and reflector is worked from whichever of the two small parts the study sizes."""
    if region == "surface":
        return _areas(inputs)
    return _areas(inputs, region) or _areas(inputs, "feed" if region == "subreflector" else "subreflector")


def _off_axis(levels: list[Term]) -> Iterator[Term]:
    return _each("W/m2", "{} / 100", lambda level: level / aperture.OFF_AXIS, levels)


def _at_a_point(inputs: Inputs, region: Subject) -> Iterator[Term]:
    """At a distance or an angle of the study's own choosing."""
    distances = _few(in_unit(term, "m") for term in inputs.terms(_stated(inputs, "distance")))
    if region == "transition":
        ends = _extents(inputs, "near")[:2], _extents(inputs, "far")[:2]
        distances += [*ends[1], *_each("m", "({} + {}) / 2", lambda a, b: (a + b) / 2, *ends)]
        operands = _levels(inputs, "near"), _extents(inputs, "near"), distances
        yield from _each("W/m2", "{} × {} / {}", lambda level, extent, r: level * extent / r, *operands)
    if region == "far":
        yield from _far_density(_eirps(inputs), distances)
    if region in ("far_off_axis", "near_off_axis"):
        angles = [*inputs.terms(_stated(inputs, "angle")), constant(1), constant(48)]
        envelope = _each("dBi", "32 − 25 log({})", aperture.envelope_dbi, angles)
        sidelobes = _few(
            in_unit(g, "numeric") for g in chain(inputs.terms(_figures(inputs, "gain", "far_off_axis")), envelope)
        )
        levels = _levels(inputs, "far" if region == "far_off_axis" else "near")
        yield from _each("W/m2", "{} × {} / {}", lambda s, off, on: s * off / on, levels, sidelobes, _gains(inputs))


def _may_be_at_a_point(inputs: Inputs, figure: Figure) -> bool:
    """Then the usual formula may confirm it, and not fault it."""
    if figure.subject == "transition":
        level = in_unit(inputs.forms(figure)[0], "W/m2").value
        return any(near.value / 2.5 < level < near.value for near in _levels(inputs, "near")[:1])
    has_point = _stated(inputs, "angle") or _figures(inputs, "gain", "far_off_axis")
    return bool(has_point and figure.subject.endswith("off_axis")) or any(
        one.subject == figure.subject for one in inputs.before("distance")
    )


def _density(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    is_unsure = not figure.subject or _may_be_at_a_point(inputs, figure)
    for region in [figure.subject] if figure.subject else REGIONS:
        for term in chain(_worked_density(inputs, region), _at_a_point(inputs, region)):
            yield term.marked("guessed") if is_unsure else term


def _half_surface(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if figure.subject in ("surface", "feed", "subreflector"):
        areas = _lit_areas(inputs, figure.subject)
        yield from _each("W/m2", "2 × {} / {}", lambda power, area: 2 * power / area, _powers(inputs), areas)


def _repeated(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """In another unit, or in a summary."""
    earlier = _figures(inputs, figure.kind, figure.subject) if figure.subject else []
    earlier = [one for one in earlier if one.order < figure.order and one.tier == figure.tier]
    for term in inputs.terms(inputs.tied(figure.kind) or earlier[:4]):
        yield term
        if figure.unit == "ft":
            yield from (derive("ft", f"{{}} × {n}", lambda m, n=n: m * n, in_unit(term, "m")) for n in (3.281, 3.28))


def _limit(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    frequencies = [in_unit(f, "MHz").value for f in inputs.frequencies()] or [_ABOVE_1500_MHZ]
    for f_mhz, tier in product(frequencies, [figure.tier] if figure.tier else ["general", "occupational"]):
        try:
            yield constant(fcc_mpe.power_density_limit(f_mhz, occupational=tier == "occupational").value, "mW/cm2")
        except OutOfRange:
            continue


def _safe_distance(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """By the region that it falls in. A study may also give what the other region's formula makes of it."""
    for limit in _few(in_unit(term, "W/m2") for term in _limit(inputs, figure)):
        operands = _levels(inputs, "near"), _extents(inputs, "near"), [limit]
        inside = list(_each("m", "{} × {} / {}", lambda level, extent, s: level * extent / s, *operands))
        beyond = list(
            _each("m", "√({} / (4π × {}))", lambda p, s: math.sqrt(p / (4 * math.pi * s)), _eirps(inputs), [limit])
        )
        is_far = any(far.value > limit.value for far in _levels(inputs, "far")[:1])
        yield from chain(beyond, inside) if is_far else chain(inside, beyond)
        if any(near.value <= limit.value for near in operands[0][:1]):
            yield constant(0, "m")
        yield from chain(_extents(inputs, "far")[:1], _extents(inputs, "near")[:1])


def _gain(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if figure.subject:
        yield from _each("dBi", "32 − 25 log({})", aperture.envelope_dbi, inputs.terms(_stated(inputs, "angle")))
    if not in_decibels(figure.unit):
        levels = [one for one in _figures(inputs, "gain", figure.subject) if in_decibels(one.unit)]
        yield from inputs.terms([one for one in levels if figure.id not in one.tied])
    if figure.derived and not figure.subject:
        yield from _gains_by_efficiency(inputs)


def _has_a_level(inputs: Inputs, figure: Figure) -> bool:
    levels = (one for one in _figures(inputs, "gain") if in_decibels(one.unit) and figure.id not in one.tied)
    return not figure.subject and (figure.derived or (not in_decibels(figure.unit) and any(levels)))


def _power(inputs: Inputs, figure: Figure) -> list[Term]:
    earlier = [one for one in inputs.before("power") if figure.subject == "feed" or one.unit != figure.unit]
    return _after_losses(inputs, inputs.terms(earlier))


def _is_after_losses(inputs: Inputs, figure: Figure) -> bool:
    from_amplifier = any(one.subject != "feed" for one in inputs.before("power"))
    return figure.subject == "feed" and from_amplifier and bool(inputs.before("loss"))


def _eirp(inputs: Inputs, _: Figure) -> Iterator[Term]:
    return (times(in_unit(power, "dBW"), in_unit(gain, "dBi")) for power in _powers(inputs) for gain in _gains(inputs))


def _density_slips(figure: Figure, term: Term) -> Iterator[tuple[str, float]]:
    if figure.subject in ("feed", "subreflector", "surface", "near"):
        yield "the factor of 4 was left out, or the diameter was taken for the radius", term.value / 4


def _extent_slips(figure: Figure, term: Term) -> Iterator[tuple[str, float]]:
    if figure.subject == "far":
        yield "it is 2D²/λ, where OET Bulletin 65 has 0.6D²/λ", term.value * 2 / 0.6
    yield "it is short by a factor of π", term.value / math.pi


def _area_slips(_: Figure, term: Term) -> Iterator[tuple[str, float]]:
    yield "the diameter was taken for the radius", term.value * 4


def _from_finer_inputs(ways: _Ways) -> _Ways:
    """Studies come from spreadsheets that print a gain, an efficiency or a level shorter than they hold it."""

    def exact(node: Term) -> Term | None:
        source = node.source
        is_short = isinstance(source, Figure) and (source.kind == "efficiency" or in_decibels(source.unit))
        return constant(node.value, node.unit) if source and not is_short else None

    def widened(inputs: Inputs, figure: Figure) -> Iterator[Term]:
        terms = []
        for term in ways(inputs, figure):
            terms.append(in_unit(term, figure.unit))
            yield term
        for term in (term for term in terms[: _MOST_FORMS**2] if term.value):
            low, high = term.rebuilt(exact).bounds()
            if low <= float(figure.value) <= high:
                factor = float(figure.value) / term.value
                template = "{}, within the rounding of its inputs"
                yield derive(term.unit, template, lambda value, factor=factor: value * factor, term)

    return widened


def _always(_: Inputs, __: Figure) -> bool:
    return True


def _is_tied(_: Inputs, figure: Figure) -> bool:
    return bool(figure.tied)


_TWINNED: tuple[Kind, ...] = ("diameter", "area", "wavelength", "efficiency", "gain", "power", "eirp")
_BULLETIN = aperture.CLAUSE
RELATIONS = (
    Relation("conversion", _TWINNED, lambda *of: _repeated(*of) if _is_tied(*of) else (), promised=_is_tied),
    Relation("wavelength", ("wavelength",), _wavelengths_by_frequency, ("frequency",), _always),
    Relation(
        "area",
        ("area",),
        lambda inputs, figure: _areas_by_diameter(inputs, figure.subject),
        ("diameter",),
        _always,
        slips=_area_slips,
    ),
    Relation("gain", ("gain",), _from_finer_inputs(_gain), promised=_has_a_level),
    Relation("efficiency", ("efficiency",), _efficiencies_by_gain, ("gain",), lambda _, one: one.derived, _BULLETIN),
    Relation("power at the feed", ("power",), _from_finer_inputs(_power), promised=_is_after_losses),
    Relation("EIRP", ("eirp",), _eirp, ("power", "gain"), _always),
    Relation("extent", ("extent",), _extent, ("diameter", "frequency"), clause=_BULLETIN, slips=_extent_slips),
    Relation(
        "region",
        ("density",),
        _from_finer_inputs(_density),
        ("power", "diameter", "gain"),
        clause=_BULLETIN,
        slips=_density_slips,
    ),
    Relation(
        "safe distance",
        ("min_distance",),
        _from_finer_inputs(_safe_distance),
        ("power", "diameter", "gain"),
        clause=_BULLETIN,
    ),
    Relation("repeated result", ("extent", "density", "min_distance"), _repeated, promised=never),
    Relation(HALF_SURFACE, ("density",), _half_surface, promised=never),
    Relation("limit", ("limit",), _limit, clause="47 CFR 1.1310 Table 1"),
)
