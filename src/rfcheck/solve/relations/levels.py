"""How a printed power follows from the figures before it, and a power or a gain from itself in another unit."""

from collections.abc import Iterator
from itertools import chain

from rfcheck.model.figure import POWERS, Figure
from rfcheck.model.units import in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import greater, in_unit, over, times, total
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation, never
from rfcheck.solve.rounding import gives, significant_digits
from rfcheck.solve.term import Term, constant, leaf

_GROUND_REFLECTIONS_DB = (4.7, 6.0)


def _conversions(inputs: Inputs, figure: Figure) -> list[Term]:
    terms = inputs.terms(_twins(inputs, figure)[0])
    return powers.after_losses(inputs, terms)[::-1] if figure.kind == "gain" and not in_decibels(figure.unit) else terms


def _put_in(inputs: Inputs, figure: Figure) -> list[Term]:
    """An equation's operand may be the first place where a level is given as a plain number."""
    kinds = ("gain",) if figure.kind == "gain" else POWERS
    stated = (*inputs.before(*kinds), *inputs.used(*kinds))
    levels = [other for other in stated if in_decibels(other.unit)] if figure.operand else []
    is_new = not in_decibels(figure.unit) and all(other.value != figure.value for other in stated)
    return inputs.terms(levels) if is_new and significant_digits(figure) > 1 else []


def _twins(inputs: Inputs, figure: Figure) -> tuple[list[Figure], bool]:
    """The same level in another unit, and whether the figure surely is a conversion of it."""
    if figure.operand:
        return [], False
    tied = [
        other
        for other in inputs.tied(*POWERS, "gain")
        if not other.operand and (figure.stage, other.unit) != ("total", figure.unit)
    ]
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
        adjacent = [
            other
            for other in inputs.before(figure.kind)[:1]
            if other.prior == "named" or other.column or other.order == figure.order - 1
        ]
        alike = [other for other in alike if (other in tied or other in adjacent) and not _has_source(inputs, other)]
        # Of two that are each worked from the other, only one can be wrong.
        sources = [other for other in alike if not _follows_from(other, figure) and not _is_given_by(other, figure)]
        return sources or [other for other in alike if _is_given_by(figure, other)], bool(sources)
    if not alike and later and in_decibels(later[0].unit) and _is_given_by(figure, later[0]):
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


def _is_given_by(figure: Figure, twin: Figure) -> bool:
    return gives(figure, in_unit(leaf(twin), figure.unit).value)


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
    if _is_given_by(decibels, linear):
        return False
    return significant_digits(linear) > min(significant_digits(decibels), 2)


def _earlier(inputs: Inputs, figure: Figure) -> tuple[list[Figure], list[Figure]]:
    """The powers printed before it, and those of them that are of its kind."""
    before = [other for other in inputs.before(*POWERS) if not other.operand or other.stage]
    return before, [other for other in before if other.kind == figure.kind]


def _is_worked(figure: Figure) -> bool:
    """A target is chosen, and an operand is put in."""
    return (
        figure.stage != "higher" and not figure.operand and not (figure.stage == "nominal" and in_decibels(figure.unit))
    )


def _is_read_off_a_meter(figure: Figure) -> bool:
    return figure.stage in ("measured", "chain") and in_decibels(figure.unit)


def _promises_a_step(inputs: Inputs, figure: Figure) -> bool:
    _, same = _earlier(inputs, figure)
    if not _is_worked(figure) or _is_read_off_a_meter(figure):
        return False
    if figure.column and not in_decibels(figure.unit):
        sources = same or ([] if inputs.before(*POWERS) else inputs.used(figure.kind))
        if any(in_decibels(other.unit) for other in sources):
            return True
    if figure.stage == "tune_up" and same and (inputs.before("tolerance") or inputs.tied("tolerance")):
        return bool(figure.column) or same[0].stage == "nominal"
    if figure.stage == "average" and same and (figure.prior == "named" or figure.tied or figure.kind != "power"):
        return bool(inputs.nearest("duty", "duty_factor"))
    return figure.stage == "total" and sum(other.stage == "chain" for other in same) > 1


def _promises_another_kind(inputs: Inputs, figure: Figure) -> bool:
    """Whether it is a radiated power after a conducted one, or any power after a field strength."""
    before, same = _earlier(inputs, figure)
    emissions, in_table = inputs.before("emission"), bool(figure.column)
    if not _is_worked(figure) or (figure.kind == "power" and figure.prior == "hinted"):
        return False
    if _is_read_off_a_meter(figure):
        return bool(emissions) and not before and in_table
    if (
        figure.kind == "eirp"
        and figure.prior != "hinted"
        and emissions
        and inputs.before("emission", *POWERS)[0] is emissions[0]
    ):
        return True
    if same:
        return False
    if (emissions and not figure.stage) or (
        in_table and not in_decibels(figure.unit) and any(in_decibels(other.unit) for other in before)
    ):
        return True
    if figure.kind == "power" or not before:
        return False
    is_firm = figure.prior != "hinted" or (bool(inputs.before("gain")) and significant_digits(figure) > 1)
    at_its_stage = figure.stage in ("", before[0].stage, "average") and is_firm
    return at_its_stage or (in_table and any(other.stage == "tune_up" for other in before))


def _from_same_kind(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """A step along the way: tolerance, duty cycle, loss, or the sum of the chains."""
    if not _is_worked(figure):
        return
    levels = powers.levels(inputs, figure.kind)
    if not in_decibels(figure.unit):
        levels += inputs.terms([other for other in inputs.before(figure.kind) if in_decibels(other.unit)])
        levels = _up_to_the_maximum(inputs, figure, levels)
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


def _up_to_the_maximum(inputs: Inputs, figure: Figure, levels: list[Term]) -> list[Term]:
    """A value left over from another row may well be this row's target or measured power."""
    if in_decibels(figure.unit) or not _follows_a_maximum(inputs, figure):
        return levels
    return [term for term in levels if not all(map(_is_short_of_the_maximum, term.figures()))]


def _follows_a_maximum(inputs: Inputs, figure: Figure) -> bool:
    """Whether it is a table's tune-up power, after that power in decibels or the tolerance that gives it."""
    has_tolerance = bool(inputs.before("tolerance")) and not inputs.after(figure.kind)
    has_maximum = any(other.stage == "tune_up" and in_decibels(other.unit) for other in inputs.before(figure.kind))
    return bool(figure.column) and figure.stage == "tune_up" and (has_tolerance or has_maximum)


def _is_short_of_the_maximum(figure: Figure) -> bool:
    return figure.kind in POWERS and figure.stage in ("", "nominal", "measured") and figure.prior != "possible"


def _from_other_kinds(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    said = ((one.value, one.unit) for one in inputs.before(figure.kind))
    if not _is_worked(figure) or (figure.kind == "power" and not figure.column and (figure.value, figure.unit) in said):
        return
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
    printed = _up_to_the_maximum(inputs, figure, printed)
    radiated = [*printed, *powers.from_emission(inputs)]
    gains = powers.gains(inputs)
    if not in_decibels(figure.unit):
        yield from powers.averaged(inputs, printed)
    yield from (over(eirp, gain) for eirp in radiated for gain in gains)
    yield from radiated[len(printed) :]
    if figure.stage == "tune_up" and inputs.before("tolerance"):
        yield from _up_to_the_maximum(inputs, figure, powers.levels(inputs, "eirp"))
    for reflection in _GROUND_REFLECTIONS_DB if len(radiated) > len(printed) else ():
        yield from (
            over(over(eirp, constant(reflection, "dB", "chosen")), gain)
            for eirp in radiated
            for gain in (*gains, constant(0, "dBi"))
        )
    if inputs.before("gain") and inputs.before("power") and (figure.stage == "total" or not in_decibels(figure.unit)):
        yield from powers.with_gain(inputs)


def _of_the_rows_above(inputs: Inputs, figure: Figure) -> list[Term]:
    above = [one for one in inputs.tied(figure.kind) if figure.stage == "total" and one.column == figure.column != ""]
    return [total([inputs.forms(one)[depth] for one in above]) for depth in (0, -1) if len(above) > 1]


def _promises_the_higher(inputs: Inputs, figure: Figure) -> bool:
    return figure.stage == "higher" and len({other.kind for other in _earlier(inputs, figure)[0]}) > 1


def _higher(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    for conducted in powers.conducted(inputs) if figure.stage == "higher" else ():
        radiated = inputs.terms(inputs.before("eirp", "erp")) or [*powers.with_gain(inputs), *powers.erps(inputs)]
        yield from (greater(conducted, other) for other in radiated)


RELATIONS = (
    Relation("conversion", (*POWERS, "gain"), _conversions, promised=lambda *of: _twins(*of)[1]),
    Relation("total", POWERS, _of_the_rows_above, promised=never),
    Relation("step", POWERS, _from_same_kind, ("power",), _promises_a_step),
    Relation("radiation", POWERS, _from_other_kinds, ("gain",), _promises_another_kind),
    Relation("higher power", POWERS, _higher, promised=_promises_the_higher),
    Relation("operand", (*POWERS, "gain"), _put_in, promised=never),
)
