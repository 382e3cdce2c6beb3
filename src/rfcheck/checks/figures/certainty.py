"""Which failures to reproduce a figure are the report's fault, and which may be a misreading.

The other figures of its column are the evidence: if they follow from the same reading, that reading is right.
"""

from collections import Counter, defaultdict

from rfcheck.checks.figures.diagnosis import DECIMAL_POINT, POWERS_OF_TEN, slips_behind
from rfcheck.checks.figures.doubts import doubt_about, doubtful_reading, lacking
from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.non_results import is_no_result
from rfcheck.checks.figures.term import Term
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure, Tier

_MOST_SLIPS_ON_A_SHEET = 2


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
    _fault_a_stray_tier(ledger, judged)
    right = [judgement.term for _, judgement in judged if judgement.status == "ok" and judgement.term]
    fitting = len(right) + sum(judgement.status == "rounding" and judgement.required for _, judgement in judged)
    habits = Counter(habit for term in right[:50] for habit in _habits(term))
    wrong = _undiagnosed(ledger, figures, habits)
    has_every_input = bool(right) and not any("assumed" in term.marks() for term in right)
    dropped = []
    for figure, judgement in judged:
        if judgement.status == "ok":
            continue
        if is_no_result(ledger, figure, judgement, len(right) * 2 > len(figures) - 1 and bool(right)):
            dropped.append(figure)
        elif judgement.status == "mismatch" and judgement.term:
            judgement.required = True
            # Rows that were worked from a printed input do not vouch for one where it had to be assumed.
            vouched_for = bool(fitting) and not (has_every_input and "assumed" in judgement.term.marks())
            judgement.reason = doubt_about(ledger, figure, judgement, judgement.term, vouched_for, wrong)
            if judgement.reason:
                judgement.status, judgement.diagnosis = "unverified", ""
        elif judgement.status == "unverified":
            judgement.reason = lacking(judgement.needs)
        elif judgement.term and (doubt := doubtful_reading(ledger, figure, judgement.term)):
            judgement.status, judgement.reason = "unverified", doubt
    return dropped


def _fault_a_stray_tier(ledger: Ledger, judged: list[tuple[Figure, Judgement]]) -> None:
    """Among the public's limits, one that fits only the occupational tier is wrong, unless the report says why."""
    tiers = [_tier(judgement.term) if figure.kind == "limit" else None for figure, judgement in judged]
    if tiers.count("general") <= tiers.count("occupational"):
        return
    for (figure, judgement), tier in zip(judged, tiers, strict=True):
        if tier == "occupational" and judgement.term and "uncited" in judgement.term.marks():
            as_general = figure.model_copy(update={"tier": "general"})
            if (again := ledger.judge(as_general)) and again.status == "mismatch":
                judgement.status, judgement.term, judgement.rivals = again.status, again.term, again.rivals


def _tier(term: Term | None) -> Tier | None:
    return next((node.basis.tier for node in term.nodes() if node.basis), None) if term else None


def _undiagnosed(ledger: Ledger, figures: list[Figure], habits: Counter[str]) -> list[Figure]:
    """Gives each mismatch its likeliest working and its diagnosis. Returns one of each case left without one."""
    wrong = []
    for at, figure in enumerate(figures):
        judgement = ledger.judgements.get(figure.id)
        if judgement and judgement.status == "mismatch":
            usual = (term for term in judgement.rivals if all(habits[habit] for habit in _habits(term)))
            judgement.term = next(usual, judgement.rivals[0])
            neighbours = [figures[other] for other in (at - 1, at + 1) if 0 <= other < len(figures) and figure.column]
            # A value was copied only if it is right where it came from.
            neighbours = [other for other in neighbours if _is_right(ledger, other)]
            wrong.append(
                (figure, judgement, slips_behind(ledger, figure, (judgement.term, *judgement.rivals), neighbours))
            )
    # Where two slips fit one figure, the rest of its column may settle which.
    if any((judgement := ledger.judgements.get(figure.id)) and judgement.status == "ok" for figure in figures):
        # A wrong unit would spoil the whole column.
        wrong = [
            (figure, judgement, {DECIMAL_POINT if slip in POWERS_OF_TEN else slip for slip in slips})
            for figure, judgement, slips in wrong
        ]
    sure = {slip for _, _, slips in wrong if len(slips) == 1 for slip in slips}
    for _, judgement, slips in wrong:
        fitting = slips & sure
        judgement.diagnosis = fitting.pop() if len(fitting) == 1 else ""
    return list(
        {_case(figure, judgement): figure for figure, judgement, _ in wrong if not judgement.diagnosis}.values()
    )


def _case(figure: Figure, judgement: Judgement) -> object:
    """One wrong limit may well stand in every row. One result that stands for many different inputs is suspect."""
    return figure.value, judgement.term.value if judgement.term and figure.kind != "limit" else None


def _is_right(ledger: Ledger, figure: Figure) -> bool:
    judgement = ledger.judgements.get(figure.id)
    return judgement is None or judgement.status in ("ok", "rounding")


def _habits(term: Term) -> set[str]:
    """Where a term takes its inputs from, and by which method."""
    habits = {figure.column or (figure.id if figure.kind == "distance" else figure.kind) for figure in term.figures()}
    habits |= {f"{node.basis.method} {node.basis.tier} {node.basis.extremity}" for node in term.nodes() if node.basis}
    return habits | {f"{len(term.figures())} inputs"}
