"""How a printed power, gain or duty cycle follows from the figures before it, if it does."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import greater, in_unit, over, times, total
from rfcheck.checks.figures.comparing import gives, significant_digits
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.term import Term, constant, derive, leaf
from rfcheck.model.figure import POWERS, Figure
from rfcheck.model.units import in_decibels

_GROUND_REFLECTIONS_DB = (4.7, 6.0)


@dataclass
class Recipe:
    """The ways in which a figure may have been worked, the likeliest first."""

    terms: Iterator[Term]
    required: bool = True
    """If not, the figure may as well be an input, and is one unless it fits."""
    needs: str = ""


def power(inputs: Inputs, figure: Figure) -> Recipe:
    twins, firm = _twins(inputs, figure)
    conversions = inputs.terms(twins)
    worked, required = _worked(inputs, figure)
    return Recipe(chain(conversions, worked), firm or required, "antenna gain" if figure.kind != "power" else "power")


def _twins(inputs: Inputs, figure: Figure) -> tuple[list[Figure], bool]:
    """The same level in another unit, and whether the figure surely is a conversion of it."""
    tied = [other for other in inputs.tied(*POWERS, "gain") if not other.operand]
    is_gain = figure.kind == "gain"
    earlier = tied or [other for other in inputs.before(figure.kind) if other.unit != figure.unit and not other.operand]
    later = [other for other in inputs.after(figure.kind) if other.unit != figure.unit and other.stage == figure.stage][
        :1
    ]
    alike = [other for other in earlier if other.stage == figure.stage or other in tied or is_gain]
    previous = inputs.row.figures[max(inputs.position - 1, 0)]
    if not alike and not figure.stage and not figure.tentative and not figure.column and earlier[:1] == [previous]:
        alike = [previous]  # The next line of a sheet need not say "tune-up" again.
    if in_decibels(figure.unit):
        adjacent = inputs.before(figure.kind)[:1]
        alike = [other for other in alike if (other in tied or other in adjacent) and not _has_source(inputs, other)]
        return alike, any(not _follows_from(other, figure) for other in alike)
    if not alike and later and in_decibels(later[0].unit) and gives(figure, in_unit(leaf(later[0]), figure.unit).value):
        return later, True
    if (
        not alike
        and later
        and in_decibels(later[0].unit)
        and _follows_from(figure, later[0])
        and not (earlier and figure.stage)
    ):
        return later, True
    # In prose, two powers on one sheet need not be one level.
    beside = bool(tied or figure.column) or inputs.row.figures[inputs.position - 1] in alike
    return alike, bool(alike) and beside


def _has_source(inputs: Inputs, linear: Figure) -> bool:
    at = next((at for at, other in enumerate(inputs.row.figures) if other is linear), 0)
    return (
        any(other.kind == linear.kind and in_decibels(other.unit) for other in inputs.row.figures[:at])
        and not linear.workings
    )


def _follows_from(linear: Figure, decibels: Figure) -> bool:
    """Of a pair that does not agree, whether the one printed first is the conversion: it is no round number."""
    if in_decibels(linear.unit) or linear.workings or decibels.workings:
        return False
    if gives(decibels, in_unit(leaf(linear), decibels.unit).value):
        return False
    return significant_digits(linear) > min(significant_digits(decibels), 2)


def _worked(inputs: Inputs, figure: Figure) -> tuple[Iterator[Term], bool]:
    before = [other for other in inputs.before(*POWERS) if not other.operand or other.stage]
    same = [other for other in before if other.kind == figure.kind]
    in_table = bool(figure.column)
    has_emission = bool(inputs.before("emission"))
    is_input = figure.stage in ("nominal", "measured", "chain") and in_decibels(figure.unit)
    if figure.stage == "higher":
        return _higher(inputs), len({other.kind for other in before}) > 1
    if figure.stage == "nominal" and in_decibels(figure.unit):
        return iter(()), False
    ways = _from_same_kind(inputs, figure), _from_other_kinds(inputs, figure)
    # The row's own power is a likelier source than a like figure somewhere else.
    terms = chain(*ways[::-1]) if in_table and before and not same and figure.kind != "power" else chain(*ways)
    if is_input:
        return terms, has_emission and not before and in_table
    chains = [other for other in same if other.stage == "chain"]
    reasons = (
        figure.stage == "tune_up"
        and bool(inputs.before("tolerance") or inputs.tied("tolerance"))
        and bool(same)
        and (in_table or same[0].stage == "nominal"),
        figure.stage == "average" and bool(same) and bool(inputs.nearest("duty", "duty_factor")),
        figure.stage == "total" and len(chains) > 1,
        not in_decibels(figure.unit) and in_table and any(in_decibels(other.unit) for other in before),
        not in_decibels(figure.unit)
        and in_table
        and not before
        and any(in_decibels(other.unit) for other in inputs.used(figure.kind)),
        figure.kind != "power"
        and not same
        and bool(before)
        and figure.stage in ("", before[0].stage, "average")
        and (not figure.tentative or (bool(inputs.before("gain")) and significant_digits(figure) > 1)),
        figure.kind != "power" and not same and in_table and any(other.stage == "tune_up" for other in before),
        has_emission and not same and not figure.stage,
        figure.kind == "eirp"
        and not figure.tentative
        and inputs.before("emission", *POWERS)[:1] == inputs.before("emission")[:1] != [],
    )
    return terms, any(reasons) and not (figure.operand and not figure.stage)


def _from_same_kind(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """A step along the way: tolerance, duty cycle, loss, or the sum of the chains."""
    levels = powers.levels(inputs, figure.kind)
    if not in_decibels(figure.unit):
        levels += inputs.terms([other for other in inputs.before(figure.kind) if in_decibels(other.unit)])
        if _follows_a_maximum(inputs, figure):
            # A value left over from another row may well be this row's target or measured power.
            levels = [term for term in levels if not all(map(_is_short_of_the_maximum, term.figures()))]
    chains = [other for other in inputs.before(figure.kind) if other.stage == "chain"]
    if len(chains) > 1:
        levels.insert(0, total([leaf(other) for other in reversed(chains) if other.unit == chains[0].unit]))
    for term in (
        powers.after_losses(inputs, powers.averaged(inputs, levels))
        if figure.stage == "average"
        else (*levels, *powers.after_losses(inputs, powers.averaged(inputs, levels)))
    ):
        # A figure that only says an earlier one again is no result.
        repeats = (
            len(term.figures()) == 1
            and term.figures()[0].unit == figure.unit
            and not any(n.function and n.template != "{}" for n in term.nodes())
        )
        if (
            not repeats
            or (
                figure.column
                and figure.stage != "tune_up"
                and inputs.before(figure.kind)
                and not in_decibels(figure.unit)
            )
            or (figure.stage == "average" and inputs.before(figure.kind))
        ):
            yield term


def _follows_a_maximum(inputs: Inputs, figure: Figure) -> bool:
    """Whether it is a table's tune-up power, after that power in decibels or the tolerance that gives it."""
    has_tolerance = bool(inputs.before("tolerance")) and not inputs.after(figure.kind)
    has_maximum = any(other.stage == "tune_up" and in_decibels(other.unit) for other in inputs.before(figure.kind))
    return bool(figure.column) and figure.stage == "tune_up" and (has_tolerance or has_maximum)


def _is_short_of_the_maximum(figure: Figure) -> bool:
    return figure.kind in POWERS and figure.stage in ("", "nominal", "measured")


def _from_other_kinds(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if figure.kind == "eirp":
        if inputs.before("emission"):
            yield from powers.from_emission(inputs)
        yield from powers.with_gain(inputs) if powers.stated(inputs, "power") else ()
        yield from (
            times(erp, dipole)
            for erp in powers.levels(inputs, "erp")
            for dipole in (powers.DIPOLE, powers.DIPOLE_RATIO)
        )
        yield from powers.from_emission(inputs)
    elif figure.kind == "erp":
        radiated = chain(
            powers.averaged(inputs, powers.levels(inputs, "eirp")),
            powers.with_gain(inputs),
            powers.from_emission(inputs),
        )
        yield from (over(eirp, dipole) for eirp in radiated for dipole in (powers.DIPOLE, powers.DIPOLE_RATIO))
    else:
        yield from _back_to_conducted(inputs, figure)


def _back_to_conducted(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    printed = inputs.terms((inputs.own if inputs.before("emission") else inputs.before)("eirp", "erp"))
    radiated = [*printed, *powers.from_emission(inputs)]
    gains = powers.gains(inputs)
    if not in_decibels(figure.unit):
        yield from powers.averaged(inputs, printed)
    yield from (over(eirp, gain) for eirp in radiated for gain in gains)
    yield from radiated[len(printed) :]
    if figure.stage == "tune_up" and inputs.before("tolerance"):
        yield from powers.levels(inputs, "eirp")
    for reflection in _GROUND_REFLECTIONS_DB if len(radiated) > len(printed) else ():
        yield from (
            over(over(eirp, constant(reflection, "dB")), gain)
            for eirp in radiated
            for gain in (*gains, constant(0, "dBi"))
        )
    if inputs.before("gain") and inputs.before("power") and (figure.stage == "total" or not in_decibels(figure.unit)):
        yield from powers.with_gain(inputs)


def _higher(inputs: Inputs) -> Iterator[Term]:
    for conducted in powers.conducted(inputs):
        radiated = inputs.terms(inputs.before("eirp", "erp")) or [*powers.with_gain(inputs), *powers.erps(inputs)]
        yield from (greater(conducted, other) for other in radiated)


def gain(inputs: Inputs, figure: Figure) -> Recipe:
    twins, firm = _twins(inputs, figure)
    chains = [
        other for other in inputs.tied("gain") or inputs.before("gain") or inputs.used("gain") if other.stage == "chain"
    ]
    if figure.stage == "total" and not chains:
        nearest = [other for other in inputs.guessed("gain") if other.stage == "chain" and other.column]
        chains = [other for other in nearest if other.column == nearest[0].column]
        terms = powers.directional(chains, inputs.claims.correlated) if in_decibels(figure.unit) else []
        if terms:
            return Recipe(term.marked("guessed") for term in terms)
    arrays = [other for other in inputs.used("gain") + inputs.guessed("gain") if other.stage == "total"]
    if figure.column and (
        repeated := [other for other in arrays if (other.value, other.unit) == (figure.value, figure.unit)]
    ):
        return Recipe(iter(inputs.terms(repeated)), required=False)
    if figure.stage != "chain" and len(chains) > 1 and in_decibels(figure.unit):
        correlated = inputs.claims.correlated if figure.stage == "total" else None
        return Recipe(iter(powers.directional(chains, correlated)), required=figure.stage == "total")
    if in_decibels(figure.unit):
        earlier = inputs.terms([other for other in inputs.before("gain") if other.unit == figure.unit][:1])
        counts = inputs.terms(inputs.nearest("antennas")) or [
            constant(count) for count in (2, 3, 4) if figure.stage == "total"
        ]
        steps = [
            *(times(one, count) for one in earlier for count in counts),
            *powers.after_losses(inputs, earlier)[: -len(earlier) or None],
        ]
        columns_before = [other.kind for other in inputs.row.figures[: inputs.position] if other.column]
        is_net = bool(figure.column and earlier) and columns_before[-2:] == ["gain", "loss"]
        return Recipe(iter([*inputs.terms(twins), *steps]), firm or (is_net and bool(steps)))
    if twins or (inputs.own("gain") and figure.column):
        return Recipe(iter(powers.after_losses(inputs, inputs.terms(twins))[::-1]), firm)
    declared = [other for other in inputs.used("gain") if in_decibels(other.unit)]
    others = [other for other in inputs.guessed("gain") if in_decibels(other.unit)]
    return Recipe(iter(inputs.terms(declared + others)), required=bool(declared) and not figure.operand)


def loss(inputs: Inputs, figure: Figure) -> Recipe:
    """A loss as a bare number is the share that gets through, or its inverse."""
    decibels = [leaf(other) for other in inputs.before("loss")[:1] if other.unit and not figure.unit]
    sign = "−" if figure.value < 1 else ""
    terms = [
        derive("", f"10^({sign}{{}} / 10)", lambda db: 10 ** (abs(db) / (-10 if sign else 10)), term)
        for term in decibels
    ]
    return Recipe(iter(terms), required=bool(terms))


def emission(inputs: Inputs, figure: Figure) -> Recipe:
    """A field strength is a result only where a tolerance was added to it."""
    earlier = inputs.before("emission")[:1]
    raised = powers.emissions(inputs, earlier)[len(inputs.terms(earlier)) :]
    return Recipe(iter(raised), required=figure.stage == "tune_up")


def duty(inputs: Inputs, figure: Figure) -> Recipe:
    cycles = inputs.tied("duty") or [
        other for other in inputs.before("duty") or inputs.used("duty") if other.unit != figure.unit
    ]
    terms = inputs.terms(cycles)
    if figure.kind == "duty_factor" and figure.value > 0:  # Quoted as a correction to add.
        terms = [replace(over(constant(1), term), unit="") for term in terms]
    if figure.kind == "duty" and len(times_ := inputs.before("time")) > 1:
        on, period = sorted(times_[:2], key=lambda time: in_unit(leaf(time), "ms").value)
        terms.append(replace(over(in_unit(leaf(on), period.unit), leaf(period)), unit=""))
    return Recipe(
        iter(terms),
        required=bool(inputs.tied("duty")) or (figure.kind == "duty_factor" and bool(inputs.before("duty"))),
    )
