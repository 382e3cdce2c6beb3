"""Each way that a row's figures give its conducted power, gain, EIRP and ERP."""

import math
from collections.abc import Iterator

from rfcheck.calc import convert
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import in_decibels
from rfcheck.solve.algebra import in_unit, over, times, total, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.term import Term, constant, derive, leaf
from rfcheck.solve.time_slots import may_be_slotted, share_in, slot_shares

_RANKS = {"higher": 5, "average": 4, "total": 3, "tune_up": 3, "nominal": 2, "": 2, "measured": 1, "chain": 0}
_TUNE_UP = 3
_MOST_BURSTS = 3
_FIELD_CONSTANTS = (
    104.8,
    104.7,
    104.77,
    95.2 + 20 * math.log10(3),
    95.3 + 20 * math.log10(3),
    95.23 + 20 * math.log10(3),
)
DIPOLE = constant(convert.DIPOLE_GAIN_DBI, "dB")
DIPOLE_RATIO = constant(1.64)
NOTICEABLY_HIGHER = 1.03


def milliwatts(figure: Figure) -> float:
    return in_unit(leaf(figure), "mW").value


def stated(inputs: Inputs, kind: Kind) -> list[Figure]:
    """The figures of one kind of power that can feed the target. A power is never fed by one printed after it."""
    feeds_a_power = inputs.target is not None and inputs.target.kind in POWERS
    own = inputs.tied(kind) + (inputs.before(kind) if feeds_a_power else inputs.own(kind))
    if not own and kind == "power" and _leads_its_table(inputs):
        own = [figure for figure in inputs.after(kind) if not figure.operand and figure.prior != "possible"]
    if own and own[0].column:
        return own + [figure for figure in inputs.used(kind) if _RANKS[figure.stage] >= _TUNE_UP > _RANKS[own[0].stage]]
    if not own and any(figure.column for figure in inputs.own(*POWERS)) and not feeds_a_power:
        return inputs.used(kind)
    return list({figure.id: figure for figure in (*own, *inputs.used(kind), *inputs.guessed(kind))}.values())


def _leads_its_table(inputs: Inputs) -> bool:
    """Whether the target is a radiated power that is listed ahead of the conducted power behind it."""
    target = inputs.target
    return bool(
        target and target.kind != "power" and not target.tentative and target.stage != "measured"
    ) and not inputs.own("emission")


def levels(inputs: Inputs, kind: Kind) -> list[Term]:
    """The highest stage first. A measured power stands only if no tune-up maximum is printed above it."""
    if kind not in inputs.worked_out:
        figures = stated(inputs, kind)
        inputs.worked_out[kind] = _levels(inputs, figures) if figures else []
    return list(inputs.worked_out[kind])


def _levels(inputs: Inputs, figures: list[Figure]) -> list[Term]:
    own = {figure.id for figure in inputs.row.figures} | set(inputs.target.tied if inputs.target else ())
    figures.sort(key=lambda figure: (figure.id not in own, figure.id in inputs.row.may_use, -_RANKS[figure.stage]))
    tune_ups = [figure for figure in figures if figure.stage == "tune_up" and figure.id in own and figure.column]
    ceiling = max(map(milliwatts, tune_ups), default=0)
    targets = [figure for figure in figures if figure.stage == "nominal" and figure.id in own and figure.column]
    allowed = max((in_unit(top, "mW").value for target in targets for top in ceilings(inputs, target)), default=0)
    terms: list[Term] = []
    for figure in figures:
        guessed = figure.id not in own and figure.id in inputs.row.may_use
        forms = [term.marked("guessed") if guessed else term for term in inputs.sources(figure)]
        raised = [_with_tolerance(term, tolerance) for tolerance in _tolerances(inputs, figure) for term in forms]
        is_level = figure.stage in ("", "measured") and in_decibels(figure.unit) and figure.id in own
        is_below_its_target = is_level and milliwatts(figure) * NOTICEABLY_HIGHER < allowed
        if _RANKS[figure.stage] < _TUNE_UP and in_decibels(figure.unit) and milliwatts(figure) < ceiling:
            terms += raised
        elif (figure.stage == "nominal" and raised) or is_below_its_target:
            terms += [*raised, *(term.marked("below-tune-up") for term in forms)]
        else:
            terms += [*forms, *raised] if not in_decibels(figure.unit) else [*raised, *forms]
    chains = [figure for figure in figures if figure.stage == "chain" and figure.unit == figures[0].unit]
    if len(chains) > 1:
        terms.insert(0 if figures[0].stage == "chain" else len(terms), total([leaf(chain) for chain in chains]))
    return list(unique(terms))


def ceilings(inputs: Inputs, figure: Figure) -> list[Term]:
    """The most that a declared power allows: itself if it is a maximum, and else with its tolerance."""
    raised = [_with_tolerance(leaf(figure), tolerance) for tolerance in _tolerances(inputs, figure)]
    return raised or [leaf(figure)] * (figure.stage == "tune_up")


def _tolerances(inputs: Inputs, figure: Figure) -> list[Figure]:
    if _RANKS[figure.stage] > _TUNE_UP or (figure.stage == "tune_up" and not inputs.own("tolerance")):
        return []
    tolerances = inputs.own("tolerance") + inputs.used("tolerance")
    # One that stands in another table is for that table's target power.
    tolerances += [other for other in inputs.guessed("tolerance") if other.table in ("", figure.table)]
    attached = [tolerance for tolerance in tolerances if figure.id in tolerance.tied]
    later_maximum = figure.stage == "tune_up" and any(
        other.stage in ("nominal", "measured", "") for other in inputs.own(figure.kind) if in_decibels(other.unit)
    )
    return attached or [tolerance for tolerance in tolerances if not tolerance.tied and not later_maximum][:1]


def _with_tolerance(level: Term, tolerance: Figure) -> Term:
    size = leaf(tolerance.model_copy(update={"value": abs(tolerance.value)}))
    return times(level, derive("", "1 + {}", lambda share: 1 + share / 100, size) if tolerance.unit == "%" else size)


def averaged(inputs: Inputs, terms: list[Term]) -> list[Term]:
    """With the duty cycle and without, since a lab may quote one and not apply it."""
    if not terms:
        return terms
    if may_be_slotted(inputs):
        return _over_time_slots(inputs, terms)
    duties = [
        duty for duty in inputs.terms(inputs.nearest("duty_factor") + inputs.nearest("duty")) if not _is_full(duty)
    ]
    duties = [
        derive("dB", "−{}", lambda db: -db, duty) if duty.unit == "dB" and duty.value > 0 else duty for duty in duties
    ]
    found = []
    for term in terms:
        already = any(figure.stage == "average" for figure in term.figures())
        applied = [times(term, duty) for duty in duties[:4]]
        found += [term] if _holds_a_duty(inputs, term) else [term, *applied] if already else [*applied, term]
    return found


def _over_time_slots(inputs: Inputs, terms: list[Term]) -> list[Term]:
    shares = slot_shares(inputs)
    bursts = [term for term in terms if not share_in(r for f in term.figures() for r in (term, *inputs.forms(f)))]
    applied = [times(term, share) for term in bursts[:_MOST_BURSTS] for share in shares]
    return [*applied, *terms] if inputs.target and inputs.target.stage == "average" else [*terms, *applied]


def _behind_its_powers(inputs: Inputs, term: Term) -> Iterator[Figure]:
    """The figures that its printed powers were worked from."""
    forms = (form for figure in term.figures() if figure.kind in POWERS for form in inputs.forms(figure)[1:])
    return (one for form in forms for one in form.figures())


def _holds_a_duty(inputs: Inputs, term: Term) -> bool:
    return any(one.kind.startswith("duty") for one in (*term.figures(), *_behind_its_powers(inputs, term)))


def _is_full(duty: Term) -> bool:
    return duty.value == {"dB": 0, "%": 100}.get(duty.unit, 1)


def conducted(inputs: Inputs) -> list[Term]:
    return averaged(inputs, levels(inputs, "power"))


def gains(inputs: Inputs) -> list[Term]:
    figures = inputs.nearest("gain")
    figures.sort(key=lambda one: (one.stage != "total" or one.id in inputs.row.may_use, one.stage == "chain"))
    terms = inputs.terms(figures)
    terms += directional([figure for figure in figures if figure.stage == "chain"], None)
    for count in inputs.terms(inputs.nearest("antennas")):
        terms += [times(gain, count) for gain in terms[:2]]
    if terms and in_unit(terms[0], "dBi").value < 0:
        terms.append(constant(0, "dBi"))  # Leaving out a negative gain errs on the safe side.
    return list(unique(terms))


def directional(chains: list[Figure], correlated: bool | None) -> list[Term]:
    if not 1 < len(chains) <= 16:
        return []
    parts = [in_unit(leaf(chain), "dBi") for chain in chains]
    count = len(parts)
    by_amplitude = derive(
        "dBi",
        f"10 log(({' + '.join(['10^({} / 20)'] * count)})² / {count})",
        lambda *dbi: convert.directional_gain_dbi(dbi, correlated=True),
        *parts,
    )
    by_power = derive(
        "dBi",
        f"10 log(({' + '.join(['10^({} / 10)'] * count)}) / {count})",
        lambda *dbi: convert.directional_gain_dbi(dbi, correlated=False),
        *parts,
    )
    highest = max(parts, key=lambda part: part.value)
    array = derive("dBi", f"{{}} + 10 log({count})", lambda dbi: dbi + 10 * math.log10(count), highest)
    return (
        [by_amplitude, array]
        if correlated
        else [by_power, highest]
        if correlated is False
        else [by_amplitude, by_power, array, highest]
    )


def after_losses(inputs: Inputs, terms: list[Term]) -> list[Term]:
    losses = [
        leaf(loss.model_copy(update={"value": abs(loss.value)}))
        for loss in inputs.nearest("loss")
        if loss.value and loss.unit
    ]
    losses += [
        leaf(loss) if loss.value > 1 else over(constant(1), leaf(loss))
        for loss in inputs.nearest("loss")
        if not loss.unit
    ]
    return [*(over(term, loss) for term in terms for loss in losses[:2] if not _is_after(inputs, term, loss)), *terms]


def _is_after(inputs: Inputs, term: Term, loss: Term) -> bool:
    return any(one.id == loss.figures()[0].id for one in _behind_its_powers(inputs, term))


def emissions(inputs: Inputs, figures: list[Figure]) -> list[Term]:
    """As printed, and then with their tolerance."""
    printed = inputs.terms(figures)
    tolerances = [tolerance for tolerance in inputs.own("tolerance") if tolerance.unit == "dB"][:1]
    return [*printed, *(_with_tolerance(term, tolerance) for term in printed for tolerance in tolerances)]


def from_emission(inputs: Inputs) -> Iterator[Term]:
    """The EIRP behind a field strength that was measured at a known range."""
    ranges = inputs.values("test_distance", (3, "m"))
    measured = [figure for figure in inputs.own("field") if figure.stage == "measured"]
    for distance in (in_unit(term, "m") for term in ranges):
        for field in inputs.terms(measured):
            yield derive(
                "W", "({} × {})² / 30", lambda e, d: (e * d) ** 2 / 30, in_unit(field, "V/m"), distance, mark="radiated"
            )
        for field in emissions(inputs, inputs.own("emission") or inputs.used("emission")):
            yield derive("dBm", "{} + 20 log({}) − 104.77", convert.field_to_eirp_dbm, field, distance, mark="radiated")
            for k in _FIELD_CONSTANTS:
                template = f"{{}} + 20 log({{}}) − {k:.5g}"
                yield derive(
                    "dBm", template, lambda e, d, k=k: e + 20 * math.log10(d) - k, field, distance, mark="radiated"
                )


def with_gain(inputs: Inputs) -> Iterator[Term]:
    """EIRP from conducted power."""
    powers = after_losses(inputs, conducted(inputs))
    for gain in gains(inputs) or [constant(0, "dBi", "assumed")]:
        yield from (times(power, gain) for power in powers)
    # A power that was worked from a field strength or an EIRP holds the gain already.
    yield from (
        power
        for power in powers
        if "radiated" in power.marks() or any(f.kind != "power" and f.kind in POWERS for f in power.figures())
    )


def eirps(inputs: Inputs) -> Iterator[Term]:
    printed = averaged(inputs, levels(inputs, "eirp"))
    erps = averaged(inputs, levels(inputs, "erp"))
    from_erp = [times(erp, dipole) for erp in erps for dipole in (DIPOLE, DIPOLE_RATIO)]
    borrowed = not inputs.own("eirp", "erp") and not inputs.tied("eirp") and bool(inputs.own("power"))
    if not borrowed:
        yield from (*printed, *from_erp)
    yield from with_gain(inputs)
    if borrowed:
        yield from (*printed, *from_erp)
    if not inputs.own(*POWERS):
        yield from from_emission(inputs)


def erps(inputs: Inputs) -> Iterator[Term]:
    yield from averaged(inputs, levels(inputs, "erp"))
    for eirp in (*averaged(inputs, levels(inputs, "eirp")), *with_gain(inputs)):
        yield from (over(eirp, dipole) for dipole in (DIPOLE, DIPOLE_RATIO))


def decibels_as_milliwatts(inputs: Inputs) -> tuple[Figure, Figure] | None:
    """An equation's power in mW that has the digits of a level in dBm, and that level."""
    figures = inputs.own(*POWERS) + inputs.used(*POWERS)
    levels = [figure for figure in figures if figure.unit == "dBm" and not figure.operand]
    for operand in (figure for figure in inputs.own("power") if figure.operand and figure.unit == "mW"):
        # The rule rounds to a whole mW, which for the lowest powers is the same number again.
        could_be = [milliwatts(other) for other in figures if not other.operand]
        if not any(abs(mw - float(operand.value)) <= max(0.5, 0.05 * mw) for mw in could_be):
            for level in levels:
                if level.value == operand.value and not inputs.nearest("duty", "duty_factor"):
                    return operand, level
    return None
