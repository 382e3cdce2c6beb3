"""How a printed gain, loss, duty cycle, field strength or distance follows from the figures before it, if it does."""

from rfcheck.model.figure import Figure
from rfcheck.model.units import in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, over, times
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation, never
from rfcheck.solve.term import Term, constant, derive, leaf


def _array_gains(inputs: Inputs, figure: Figure) -> list[Term]:
    """A directional gain, from the gains of its chains."""
    if figure.stage == "chain" or figure.operand or not in_decibels(figure.unit):
        return []
    correlated = inputs.claims.correlated if figure.stage == "total" else None
    gains = inputs.tied("gain") or inputs.before("gain") or inputs.used("gain")
    chains = [one for one in gains if one.stage == "chain"]
    if chains or (figure.stage != "total" and figure.prior != "possible"):
        # A gain with no name, in the table of the chains, may be one more of them.
        unnamed = [one for one in gains if one.prior == "possible" and chains and one.table == chains[0].table]
        every = powers.directional([*chains, *unnamed], correlated) if unnamed else []
        return [*every, *powers.directional(chains, correlated)]
    guessed = [other for other in inputs.guessed("gain") if other.stage == "chain" and other.column]
    chains = [other for other in guessed if other.column == guessed[0].column]
    return [term.marked("guessed") for term in powers.directional(chains, correlated)]


def _promises_an_array(inputs: Inputs, figure: Figure) -> bool:
    return figure.stage == "total" and not _array_elsewhere(inputs, figure) and bool(_array_gains(inputs, figure))


def _array_elsewhere(inputs: Inputs, figure: Figure) -> list[Term]:
    """A column may repeat a directional gain that was worked out before."""
    others = inputs.used("gain") + inputs.guessed("gain") if figure.column else []
    same = [one for one in others if (one.value, one.unit) == (figure.value, figure.unit)]
    return inputs.terms(
        [one for one in same if one.stage == "total" or (one.prior == "possible" and inputs.forms(one)[1:])]
    )


def _net_gains(inputs: Inputs, figure: Figure) -> list[Term]:
    """The gain before it, with the number of antennas or less the cable's loss."""
    if figure.operand or not in_decibels(figure.unit):
        return []
    earlier = inputs.terms([other for other in inputs.before("gain") if other.unit == figure.unit][:1])
    usual = [constant(count, mark="chosen") for count in (2, 3, 4) if figure.stage == "total"]
    counts = inputs.terms(inputs.nearest("antennas")) or usual
    with_losses = powers.after_losses(inputs, earlier)[: -len(earlier) or None]
    return [*(times(one, count) for one in earlier for count in counts), *with_losses]


def _promises_a_net_gain(inputs: Inputs, figure: Figure) -> bool:
    """It follows a loss, or it is the directional gain of so many correlated antennas."""
    columns = [other.kind for other in inputs.row.figures[: inputs.position] if other.column]
    follows_a_loss = bool(figure.column) and columns[-2:] == ["gain", "loss"]
    is_of_an_array = figure.stage == "total" and inputs.claims.correlated and inputs.own("antennas")
    return bool((follows_a_loss or is_of_an_array) and _net_gains(inputs, figure))


def _declared(inputs: Inputs, figure: Figure) -> list[Figure]:
    """The gains in decibels behind a numeric one that has none beside it."""
    if figure.operand or in_decibels(figure.unit) or inputs.tied("gain") or inputs.before("gain"):
        return []
    if figure.column and inputs.own("gain"):
        return []
    return [other for other in inputs.used("gain") + inputs.guessed("gain") if in_decibels(other.unit)]


def _is_declared(inputs: Inputs, figure: Figure) -> bool:
    return not inputs.after("gain") and any(other.id in inputs.row.uses for other in _declared(inputs, figure))


def _plain_losses(inputs: Inputs, figure: Figure) -> list[Term]:
    """A loss as a bare number is the share that gets through, or its inverse."""
    sign, decade = ("−", -10) if figure.value < 1 else ("", 10)
    levels = [leaf(other) for other in inputs.before("loss")[:1] if other.unit and not figure.unit]
    return [derive("", f"10^({sign}{{}} / 10)", lambda db: 10 ** (abs(db) / decade), level) for level in levels]


def _raised_emissions(inputs: Inputs, figure: Figure) -> list[Term]:
    earlier = [] if figure.operand else inputs.before("emission")[:1]
    return powers.emissions(inputs, earlier)[len(inputs.terms(earlier)) :]


def _duties(inputs: Inputs, figure: Figure) -> list[Term]:
    others = [other for other in inputs.before("duty") or inputs.used("duty") if other.unit != figure.unit]
    terms = inputs.terms(inputs.tied("duty") or others)
    if figure.kind == "duty_factor" and figure.value > 0:  # Quoted as a correction to add.
        terms = [over(constant(1), term).taken_as("") for term in terms]
    if figure.kind == "duty" and len(spans := inputs.before("time")) > 1:
        on, period = sorted(spans[:2], key=lambda time: in_unit(leaf(time), "ms").value)
        terms.append(over(in_unit(leaf(on), period.unit), leaf(period)).taken_as(""))
    return [] if figure.operand else terms


def _follows_a_duty(inputs: Inputs, figure: Figure) -> bool:
    is_timed = figure.kind == "duty" and sum(bool(time.column) for time in inputs.before("time")) == 2
    return is_timed or bool(inputs.tied("duty")) or (figure.kind == "duty_factor" and bool(inputs.before("duty")))


def _in_other_units(inputs: Inputs, figure: Figure) -> list[Term]:
    """A distance or a time that is said again."""
    tied = [other for other in inputs.tied("distance", "min_distance", "time") if not other.operand]
    earlier = [other for other in inputs.before("distance")[:1] if other.unit != figure.unit and not other.operand]
    return inputs.terms(tied or (earlier if figure.unit in ("in", "ft") else []))


RELATIONS = (
    Relation("repeated gain", ("gain",), _array_elsewhere, promised=never),
    Relation("directional gain", ("gain",), _array_gains, promised=_promises_an_array),
    Relation("net gain", ("gain",), _net_gains, promised=_promises_a_net_gain),
    Relation("declared gain", ("gain",), lambda inputs, f: inputs.terms(_declared(inputs, f)), promised=_is_declared),
    Relation("loss", ("loss",), _plain_losses, promised=lambda *of: bool(_plain_losses(*of))),
    Relation("raised emission", ("emission",), _raised_emissions, promised=lambda _, figure: figure.stage == "tune_up"),
    Relation("duty cycle", ("duty", "duty_factor"), _duties, promised=_follows_a_duty),
    Relation("other unit", ("distance", "time"), _in_other_units, promised=lambda of, _: bool(of.tied("min_distance"))),
)
