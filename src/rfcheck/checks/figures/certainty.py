"""Which failures to reproduce a figure are the report's fault, and which may be a misreading.

The other figures of its column are the evidence: if they follow from the same reading, that reading is right.
"""

from collections import Counter, defaultdict
from decimal import Decimal
from itertools import pairwise

from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.comparing import is_near
from rfcheck.checks.figures.diagnosis import slips_behind
from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.checks.figures.workings import worked
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, RESULTS, Figure
from rfcheck.model.units import in_decibels

_FAR_DB = 5
_MOST_SLIPS_ON_A_SHEET = 2
_OPTIONS = {"frequency": "--frequency", "distance": "--distance", "antenna gain": "--gain"}


def settle_certainty(ledger: Ledger) -> None:
    columns: dict[str, list[Figure]] = defaultdict(list)
    for figure in ledger.device.figures():
        ledger.judgement(figure)
        # The terms of one sum vouch for each other as a column's figures do.
        columns[
            f"terms{id(ledger.homes.get(figure.id))}" if figure.kind == "term" else figure.column or figure.id
        ].append(figure)
    dropped = [figure.id for figures in columns.values() for figure in _settle_column(ledger, figures)]
    ledger.drop(dropped)
    for row in ledger.device.transmitters:
        _doubt_a_broken_sheet(ledger, row)


def _doubt_a_broken_sheet(ledger: Ledger, row: Row) -> None:
    """One slip gives one mismatch. Several kinds of them in one calculation point to a misreading."""
    wrong = [
        (figure, judgement)
        for figure in row.figures
        if not figure.column and (judgement := ledger.judgements.get(figure.id)) and judgement.status == "mismatch"
    ]
    if len({figure.kind for figure, _ in wrong}) > _MOST_SLIPS_ON_A_SHEET:
        for _, judgement in wrong:
            judgement.status, judgement.diagnosis = "unverified", ""
            judgement.reason = "too little of this calculation follows from its inputs as they were read"


def _settle_column(ledger: Ledger, figures: list[Figure]) -> list[Figure]:
    """Returns the figures that turn out not to be results."""
    judged = [(figure, judgement) for figure in figures if (judgement := ledger.judgements.get(figure.id))]
    right = [judgement.term for _, judgement in judged if judgement.status == "ok" and judgement.term]
    fitting = len(right) + sum(judgement.status == "rounding" and judgement.required for _, judgement in judged)
    habits = Counter(habit for term in right[:50] for habit in _habits(term))
    wrong = _undiagnosed(ledger, figures, habits)
    dropped = []
    for figure, judgement in judged:
        if judgement.status == "ok":
            continue
        if _is_no_result(ledger, figure, judgement, len(right) * 2 > len(figures) - 1 and bool(right)):
            dropped.append(figure)
        elif judgement.status == "mismatch" and judgement.term:
            judgement.required = True
            judgement.reason = _doubt(ledger, figure, judgement, judgement.term, bool(fitting), len(wrong))
            if judgement.reason:
                judgement.status, judgement.diagnosis = "unverified", ""
        elif judgement.status == "unverified":
            judgement.reason = _needs(judgement.needs)
        elif judgement.term and (doubt := _doubtful_reading(ledger, figure, judgement.term)):
            judgement.status, judgement.reason = "unverified", doubt
    return dropped


def _undiagnosed(ledger: Ledger, figures: list[Figure], habits: Counter[str]) -> set[Decimal]:
    """Gives each mismatch its likeliest working and its diagnosis, and returns the values left without one."""
    wrong = []
    for at, figure in enumerate(figures):
        judgement = ledger.judgements.get(figure.id)
        if judgement and judgement.status == "mismatch":
            usual = (term for term in judgement.rivals if all(habits[habit] for habit in _habits(term)))
            judgement.term = next(usual, judgement.rivals[0])
            neighbours = [figures[other] for other in (at - 1, at + 1) if 0 <= other < len(figures) and figure.column]
            wrong.append(
                (figure, judgement, slips_behind(ledger, figure, (judgement.term, *judgement.rivals), neighbours))
            )
    # Where two slips fit one figure, the rest of its column may settle which.
    sure = {slip for _, _, slips in wrong if len(slips) == 1 for slip in slips}
    for _, judgement, slips in wrong:
        fitting = slips & sure
        judgement.diagnosis = fitting.pop() if len(fitting) == 1 else ""
    return {figure.value for figure, judgement, _ in wrong if not judgement.diagnosis}


def _habits(term: Term) -> set[str]:
    """Where a term takes its inputs from, and by which method."""
    habits = {figure.column or (figure.id if figure.kind == "distance" else figure.kind) for figure in term.figures()}
    habits |= {f"{node.basis.method} {node.basis.tier} {node.basis.extremity}" for node in term.nodes() if node.basis}
    return habits | {f"{len(term.figures())} inputs"}


def _is_no_result(ledger: Ledger, figure: Figure, judgement: Judgement, column_is_derived: bool) -> bool:
    row = ledger.homes.get(figure.id)
    if figure.quoted:
        return True
    if figure.operand and figure.workings:
        return _is_another_way_to_the_result(ledger, figure)
    if not judgement.required and _is_blamed_on_its_twin(ledger, figure, judgement):
        return True
    if not judgement.required:
        return not column_is_derived and not _is_contradicted_by_its_twin(ledger, figure, judgement)
    if row is None:  # A loose fact: only its own printed working or conversion can fault it.
        return not (
            figure.workings or figure.tied or figure.kind == "duty_factor" or (figure.kind == "gain" and judgement.term)
        ) and (figure.kind == "limit" or figure.kind not in RESULTS or figure.tentative)
    if figure.kind == "limit" and not figure.column and not figure.tied and not figure.workings:
        others = (
            ledger.judgements.get(other.id) for other in row.figures if other.kind == "limit" and other is not figure
        )
        return figure.tentative and any(other and other.status in ("ok", "rounding") for other in others)
    return False


def _is_another_way_to_the_result(ledger: Ledger, step: Figure) -> bool:
    """A step between two equals signs is no slip if the arithmetic that holds it still gives the result."""
    row = ledger.homes.get(step.id)
    for result in (figure for figure in (row.figures if row else ledger.device.facts) if step.id in figure.tied):
        holding = [w for w in result.workings if any(not isinstance(s, str) and s.place == step.place for s in w.steps)]
        alone = result.model_copy(update={"workings": holding})
        inputs = ledger.inputs(Row(), alone)
        if not any(is_near(result, term.value) for term in worked(inputs, alone)):
            return False
    return True


def _is_blamed_on_its_twin(ledger: Ledger, figure: Figure, judgement: Judgement) -> bool:
    """Of two figures that are each worked from the other, only one is wrong."""
    for source in judgement.term.figures() if judgement.term else ():
        other = ledger.judgements.get(source.id)
        if other and other.status != "ok" and other.term and any(one is figure for one in other.term.figures()):
            return other.required or source.kind != "power"
    return False


def _is_contradicted_by_its_twin(ledger: Ledger, figure: Figure, judgement: Judgement) -> bool:
    """It might have been an input, but its own conversion follows from the recomputed value and not from it."""
    row = ledger.homes.get(figure.id)
    twin = next((after for before, after in pairwise(row.figures if row else ()) if before is figure), None)
    if not twin or twin.kind != figure.kind or twin.unit == figure.unit or judgement.status != "mismatch":
        return False
    one_heading = bool(figure.label) and figure.label.partition("(")[0] == twin.label.partition("(")[0]
    verdict = ledger.judgements.get(twin.id)
    # A measured power would lie near the maximum that it is printed beside.
    far = bool(
        figure.column
        and judgement.term
        and in_decibels(figure.unit)
        and abs(judgement.term.value - float(figure.value)) > _FAR_DB
    )
    if (
        not (figure.id in twin.tied or one_heading or (far and "max" in figure.label))
        or not verdict
        or verdict.status != "ok"
    ):
        return False
    return not is_near(twin, in_unit(leaf(figure), twin.unit).value)


def _doubt(
    ledger: Ledger, figure: Figure, judgement: Judgement, term: Term, column_agrees: bool, wrong_values: int
) -> str:
    if doubt := _doubtful_reading(ledger, figure, term):
        return doubt
    marks, row = term.marks(), ledger.homes.get(figure.id)
    basis = next((node.basis for node in term.nodes() if node.basis), None)
    if figure.kind == "term" and not (column_agrees and figure.column):
        return "it repeats no result that was read"
    if "assumed" in marks and not (column_agrees and figure.kind in EXPOSURES):
        return _needs(judgement.needs or "distance")
    if column_agrees:
        return ""
    if any(other.unsure for other in (figure, *term.figures())):
        return "a unit or a name is not printed, so a figure may have been misunderstood"
    if "uncited" in marks:
        return (
            _needs(judgement.needs)
            if figure.kind == "limit" and judgement.needs
            else "the report does not say which rule it follows"
        )
    if "guessed" in marks:
        return "it is not clear which of the report's powers it was worked from"
    if (
        figure.kind == "limit"
        and basis
        and not basis.limit.confirmed
        and not _is_known(ledger, basis.method, basis.limit.edition, term)
    ):
        return (
            f"it differs from rfcheck's copy of {basis.limit.clause}, which is not confirmed against the"
            " regulator's text"
        )
    if judgement.diagnosis:
        return ""
    if row and row.unread:
        return f'it may depend on the numbers under "{row.unread[0]}", which were not understood'
    if figure.kind == "sum" and not figure.tied:
        return "it is not clear which results it adds up"
    if wrong_values > (2 if figure.kind == "limit" else 1):
        return "no figure in its column follows from the inputs as they were read"
    return ""


def _is_known(ledger: Ledger, method: str, edition: str, term: Term) -> bool:
    """An interpolated limit lies between cells that are confirmed, or that the report itself prints."""
    if method == "ised-sar":
        frequency = next((node.parts[0].value for node in term.nodes() if node.basis), 0)
        return (
            edition.endswith("5")
            or 2400 <= frequency <= 2500
            or any(q.distance_mm for q in ledger.device.quoted_limits)
        )
    return method == "au-nz"  # Its values match ARPANSA's published look-up table.


def _doubtful_reading(ledger: Ledger, figure: Figure, term: Term) -> str:
    if ledger.device.caution and not figure.column:
        return ledger.device.caution
    is_one_digit = (
        not figure.column and not figure.workings and figure.value in range(1, 10) and "." not in str(figure.value)
    )
    if is_one_digit and figure.kind in EXPOSURES and not 0.5 < term.value / float(figure.value) < 2:
        return "a lone digit so far from the result may be a scrap of some formula"
    return next((other.doubt for other in (figure, *term.figures()) if other.doubt), "")


def _needs(missing: str) -> str:
    if missing == "possible":
        return "an input is outside what the formula allows"
    if not missing:
        return "its inputs are outside the range of every rule that the report cites"
    options = [option for name, option in _OPTIONS.items() if name in missing]
    return f"the {missing} could not be found" + (f"; supply {' and '.join(options)}" if options else "")
