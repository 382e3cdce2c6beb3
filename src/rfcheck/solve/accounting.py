"""Every number in a calculation gets a standing: confirmed, contradicted, an input, a rule's own, or else open."""

from collections import defaultdict
from dataclasses import replace

from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Kind
from rfcheck.model.units import in_decibels
from rfcheck.solve import reasons
from rfcheck.solve.algebra import linear
from rfcheck.solve.powers import decibels_as_milliwatts
from rfcheck.solve.relations.catalogue import relations_of
from rfcheck.solve.relations.printed import PRINTED, worked
from rfcheck.solve.rounding import is_near, significant_digits
from rfcheck.solve.search import Search, Trial
from rfcheck.solve.slips import DECIMAL_POINT, POWERS_OF_TEN, slips_behind
from rfcheck.solve.standing import Confirmed, Contradicted, Given, Link, Open, Quoted, Standing, Witness
from rfcheck.solve.term import leaf
from rfcheck.solve.unplaced import unplaced_factor
from rfcheck.solve.witnesses import Peers

_FROM_STATED_INPUTS: tuple[Kind, ...] = (*POWERS, "gain", "density", "field", "exclusion", "min_distance", "ratio")
_MOST_ROUNDED_UP = 2


def account_for(search: Search) -> dict[str, Standing]:
    groups: dict[object, list[Figure]] = defaultdict(list)
    used: set[str] = set()
    for figure in search.index.by_id.values():
        # The terms of one sum vouch for each other as a column's figures do.
        groups[id(search.index.homes.get(figure.id)) if figure.kind == "term" else figure.column or figure.id].append(
            figure
        )
        if link := search.trial(figure).link:
            used.update(source.id for source in link.term.figures())
    every = (Peers(search, figures) for figures in groups.values())
    return {figure.id: _standing(peers, figure, figure.id in used) for peers in every for figure in peers.figures}


def _standing(peers: Peers, figure: Figure, is_used: bool) -> Standing:
    search, trial = peers.search, peers.search.trial(figure)
    if trial.fit and trial.exact:
        return _with_its_working(search, figure, Confirmed(trial.fit))
    if _is_quoted(search, figure, trial):
        return Quoted()
    if not trial.promised or _is_only_a_step(search, figure) or _is_an_aside(search, figure):
        return peers.by_its_twin(figure) or _as_an_input(search, figure, trial, is_used)
    if trial.fit:
        doubt = reasons.unread_input(search.index, figure, trial.fit.term)
        return Open(doubt, trial.fit) if doubt else _with_its_working(search, figure, Confirmed(trial.fit, exact=False))
    if not trial.misses:
        return Open(_why_nothing_gives(search, figure, trial))
    standing = peers.accuse(figure)
    if isinstance(standing, Contradicted) and standing.link.relation == PRINTED.name:
        stated = _from_stated_inputs(search, figure)
        return replace(standing, behind=stated.link or _from_its_operands(search, figure))
    return standing


def _is_quoted(search: Search, figure: Figure, trial: Trial) -> bool:
    """A sentence may give one more round limit than the calculation uses, such as the other tier's."""
    if figure.kind != "limit" or figure.quoted or not trial.promised:
        return figure.quoted or figure.kind == "limit"
    others = search.inputs(search.index.block_of(figure), figure).own("limit")
    is_loose = figure.prior == "hinted" and not (figure.column or figure.tied or figure.workings)
    is_round = len(figure.value.normalize().as_tuple().digits) <= 2
    return is_loose and is_round and any(search.trial(other).fit for other in others)


def _is_only_a_step(search: Search, step: Figure) -> bool:
    """A number between two equals signs is no slip if the arithmetic that holds it still gives the result."""
    if not (step.operand and step.workings):
        return False
    for result in (figure for figure in search.index.block_of(step).figures if step.id in figure.tied):
        holding = [w for w in result.workings if any(not isinstance(s, str) and s.place == step.place for s in w.steps)]
        alone = result.model_copy(update={"workings": holding})
        if not any(is_near(result, term.value) for term in worked(search.inputs(Row(), alone), alone)):
            return False
    return True


def _is_an_aside(search: Search, figure: Figure) -> bool:
    """A round number in a sentence that belongs to no calculation, as in "for 50% of a call"."""
    is_loose = figure.prior == "hinted" and figure.id not in search.index.homes and not (figure.tied or figure.workings)
    return is_loose and figure.kind in RESULTS and figure.value == figure.value.to_integral()


def _as_an_input(search: Search, figure: Figure, trial: Trial, is_used: bool) -> Given | Open:
    """Only a label can say that a number is an input. Without one, it has to start its row, or be put to use."""
    if figure.prior != "possible" or not figure.column:
        return Given()
    inputs = search.inputs(search.index.block_of(figure), figure)
    is_compared = figure.kind in POWERS and bool(inputs.own(*RESULTS))
    if figure.kind not in POWERS or not inputs.before(*POWERS, "emission"):
        is_an_input = is_used or is_compared or _is_named_elsewhere(search, figure)
    elif is_compared:
        is_an_input = is_used and not trial.fit and all(len(link.term.figures()) < 2 for link in trial.misses)
    else:  # A second level may be declared, but a second plain power is worked out.
        is_an_input = in_decibels(figure.unit) and (is_used or _is_named_elsewhere(search, figure))
    return Given() if is_an_input else Open(_not_understood(search, figure))


def _is_named_elsewhere(search: Search, figure: Figure) -> bool:
    """Itself, or any figure of its column if that is the table's only one of its kind, as in a list of antennas."""
    every = search.index.by_id.values()
    alike = [other for other in every if (other.table, other.kind) == (figure.table, figure.kind)]
    listed = alike if all(other.column == figure.column for other in alike) else [figure]
    named = {(other.value, other.unit) for other in every if other.prior == "named"}
    return any((one.value, one.unit) in named for one in listed)


def _not_understood(search: Search, figure: Figure) -> str:
    return f'the numbers under "{search.index.device.headings.get(figure.label, figure.label)}" were not understood'


def _why_nothing_gives(search: Search, figure: Figure, trial: Trial) -> str:
    if trial.is_impossible:
        return "an input is outside what the formula allows"
    if figure.kind == "other":
        return _not_understood(search, figure) if figure.column else "its formula could not be found"
    return (
        reasons.lacking(trial.lacks)
        if trial.lacks
        else "its inputs are outside the range of every rule that the report cites"
    )


def _with_its_working(search: Search, figure: Figure, confirmed: Confirmed) -> Confirmed | Contradicted:
    """Printed arithmetic has to add up, and to agree with the inputs that the report states."""
    if not figure.workings or figure.operand:
        return confirmed
    if confirmed.link.relation != PRINTED.name:
        own = search.attempt(figure, search.index.block_of(figure), [PRINTED])
        return replace(confirmed, dissent=own.misses[0] if own.misses else None)
    stated = _from_stated_inputs(search, figure)
    if stated.fit:
        return replace(confirmed, behind=stated.fit)
    confirmed = replace(confirmed, behind=_from_its_operands(search, figure))
    miss = stated.misses[0] if stated.misses and (stated.promised or figure.kind == "gain") else None
    if not miss or not _is_firm(search, figure, miss):
        return confirmed
    slips = slips_behind(search, figure, [link.term for link in stated.misses], [])
    if figure.kind == "limit":
        is_wrong = _is_the_whole_formula(search, figure, confirmed.link, miss)
        return Contradicted(miss, Witness("working"), slips.pop() if len(slips) == 1 else "") if is_wrong else confirmed
    if figure.kind not in _FROM_STATED_INPUTS or decibels_as_milliwatts(search.inputs(search.index.block_of(figure))):
        return confirmed
    # A power of ten may as well be a duty cycle that only the arithmetic shows.
    if len(slips) == 1 and slips.isdisjoint((DECIMAL_POINT, *POWERS_OF_TEN)) and significant_digits(figure) > 1:
        return Contradicted(miss, Witness("slip"), slips.pop())
    return confirmed if _is_rounded_up(search, figure, miss) else replace(confirmed, dissent=miss)


def _from_stated_inputs(search: Search, figure: Figure) -> Trial:
    """Without its arithmetic, and without those operands that stand for something which the report states."""
    row = search.index.block_of(figure)
    inputs = search.inputs(row, figure)
    has_power = any(not other.operand for other in inputs.before(*POWERS) + inputs.used(*POWERS))
    has_gain = any(not other.operand for other in inputs.own("gain") + inputs.used("gain"))
    restated = (*(POWERS if has_power else ()), *(("gain",) if has_gain else ()))
    dropped = {other.id for other in row.figures if other.operand and not other.stage and other.kind in restated}
    bare = figure.model_copy(update={"workings": [], "tied": [name for name in figure.tied if name not in dropped]})
    kept = [bare if other is figure else other for other in row.figures if other.id not in dropped]
    return search.attempt(bare, row.model_copy(update={"figures": kept}))


def _from_its_operands(search: Search, figure: Figure) -> Link | None:
    return search.attempt(figure, search.index.block_of(figure), relations_of(search.index.device, figure)).fit


def _is_firm(search: Search, figure: Figure, miss: Link) -> bool:
    if miss.term.marks() - {"", "radiated"} or figure.id not in search.index.homes:
        return False
    return not (reasons.unread_input(search.index, figure, miss.term) or unplaced_factor(search, figure, miss.term, []))


def _is_the_whole_formula(search: Search, figure: Figure, printed: Link, ruled: Link) -> bool:
    """Whether a limit is worked from the row's frequency, under a rule that gives it in one step."""
    node, frequency = ruled.term.looked_up(), ruled.term.part("frequency")
    if not node or not node.basis or not frequency or reasons.unconfirmed_limit(search.index, ruled.term):
        return False
    in_any_unit = {
        edge.value * scale
        for edge in search.inputs(search.index.block_of(figure)).frequencies()
        for scale in (1, 1e-3, 1e3)
    }
    uses_it = any(one.source and abs(one.value - f) < 1e-9 * f for one in printed.term.nodes() for f in in_any_unit)
    rule = node.basis.rule
    return uses_it and (not rule.is_exemption or rule.method == "ised-frl" or node.basis.limit.clause.endswith("a)"))


def _is_rounded_up(search: Search, figure: Figure, stated: Link) -> bool:
    """Labs put a round power into the formula, or 1 mW for less, to be on the safe side."""
    printed, right = linear(leaf(figure)).value, linear(stated.term).value
    is_floored = any(power.value == 1 and power.unit == "mW" for power in search.inputs(Row(), figure).tied("power"))
    return printed > right and (is_floored or printed <= right * _MOST_ROUNDED_UP)
