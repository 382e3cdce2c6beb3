"""Whether a row was read surely enough for the outcome to rest on it."""

from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS

_ABSURD_RATIO = 1e9


def is_unfounded(ledger: Ledger, row: Row) -> bool:
    """Whether some of the row's numbers were not understood, and none of the rest bears out how it was read."""
    judgements = (ledger.judgements.get(figure.id) for figure in row.figures)
    return bool(row.unread) and not any(judgement and judgement.status == "ok" for judgement in judgements)


def is_in_doubt(ledger: Ledger, evaluation: Evaluation) -> bool:
    """Whether nothing in the report confirms that the row's inputs were read rightly."""
    row, printed = evaluation.row, evaluation.route.printed
    if evaluation.ratio > _ABSURD_RATIO:
        return True
    limit = ledger.judgements.get(printed.id) if printed else None
    if limit and limit.status == "unverified" and not (evaluation.stated_ratio or 0) > 1:
        return True
    results = [ledger.judgements.get(figure.id) for figure in row.figures if figure.kind in EXPOSURES]
    statuses = [judgement.status for judgement in results if judgement]
    if any(figure.doubt or (figure.unsure and figure.kind in POWERS) for figure in row.figures):
        return True
    levels = (ledger.judgements.get(figure.id) for figure in row.figures if figure.kind in POWERS)
    if "ok" not in statuses and any(level and level.status == "unverified" for level in levels):
        return True
    if ledger.device.caution and not any(figure.column for figure in row.figures):
        return set(statuses) != {"ok"}
    return set(statuses) == {"unverified"}
