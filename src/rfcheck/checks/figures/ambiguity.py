"""Where a label leaves two readings, the arithmetic chooses between them. It never invents a third."""

import math
from collections import defaultdict
from dataclasses import replace

from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.comparing import significant_digits
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.powers import milliwatts
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, Figure, Reading
from rfcheck.model.report import CheckStatus
from rfcheck.model.units import dimension

_ROWS_TO_TRY = 8


def settle_readings(ledger: Ledger) -> dict[str, Reading]:
    """Change each figure that another reading suits better, and return what those were labelled as."""
    columns: dict[str, list[Figure]] = defaultdict(list)
    for figure in ledger.device.figures():
        if figure.readings and figure.id in ledger.homes:
            columns[f"{figure.column or figure.id} {figure.unit}"].append(figure)
    for figures in columns.values():
        if figures[0].kind == "other" and not figures[0].workings:
            likeliest = min(
                figures[0].readings,
                key=lambda reading: _unlikeliness(reading, ledger.inputs(ledger.homes[figures[0].id])),
            )
            _read_as(figures, likeliest)
        elif figures[0].kind == "other" and any(map(_is_d01_threshold, ledger.homes[figures[0].id].figures)):
            _read_as(figures, Reading(kind="exclusion"))
        elif _is_the_only_result(figures[0], ledger.inputs(ledger.homes[figures[0].id])):
            _read_as(figures, figures[0].readings[0])
    ledger.forget()
    labelled: dict[str, Reading] = {}
    # Results come first, since what they are decides which readings of an input make sense.
    for figures in sorted(columns.values(), key=lambda figures: figures[0].kind == "distance"):
        first = Reading(kind=figures[0].kind, unit=figures[0].unit)
        best = _best_reading(ledger, figures, first)
        if best != first:
            labelled.update(dict.fromkeys((figure.id for figure in figures), first))
    return labelled


def _is_the_only_result(figure: Figure, inputs: Inputs) -> bool:
    """A "minimum distance" that is no round number, beside a density limit and no density."""
    if figure.readings[0].kind != "min_distance" or float(figure.value) % 5 == 0 or inputs.own(*EXPOSURES):
        return False
    return any(dimension(limit.unit) == "density" for limit in inputs.own("limit"))


def _best_reading(ledger: Ledger, figures: list[Figure], first: Reading) -> Reading:
    rows = [ledger.homes[figure.id] for figure in figures[:_ROWS_TO_TRY]]
    best, (most, failing) = first, _agreement(ledger, rows)
    worth_trying = (
        failing
        or first.kind == "distance"
        or figures[0].unsure
        or (first.kind == "power" and len(figures[0].readings) > 3)
    )
    readings = [
        reading
        for reading in figures[0].readings
        if reading != first and worth_trying and _is_open(reading, figures[0], ledger.inputs(rows[0]))
    ]
    for reading in readings:
        _read_as(figures, reading)
        ledger.forget()
        agreeing, _ = _agreement(ledger, rows)
        if agreeing > most + 1e-9:
            best, most = reading, agreeing
    if readings:
        _read_as(figures, best)
        ledger.forget()
    return best


def _is_open(reading: Reading, figure: Figure, inputs: Inputs) -> bool:
    row = inputs.row
    if reading.kind == "min_distance":
        return (significant_digits(figure) > 1 or any(limit.unit for limit in inputs.own("limit"))) and not inputs.own(
            "exclusion"
        )
    if figure.kind == "exclusion" and any(_is_d01_threshold(other) for other in row.figures):
        return False
    if (
        reading.kind == "exclusion"
        and figure.kind == "ratio"
        and any(other.kind == "limit" and other.unit for other in row.figures)
    ):
        return False
    gains = [other for other in row.figures if other.kind == "gain" and other is not figure]
    if figure.kind == "power" and reading.kind == "eirp":
        if _differs_from_its_eirp(figure, inputs):
            return False
        at = next(at for at, other in enumerate(row.figures) if other is figure)
        if any(other.kind in ("power", "eirp") for other in row.figures[:at]):
            return bool(inputs.nearest("gain"))
        # Beside a gain or ahead of another level, a power is conducted: a result without that gain has left it out.
        ahead = any(
            other.column and (other.kind == "eirp" or (other.kind, other.unit) == ("power", figure.unit))
            for other in row.figures[at + 1 :]
        )
        return not gains and not ahead and bool(inputs.nearest("gain", "emission") or inputs.own("density", "field"))
    return not (figure.kind == "gain" and gains and figure.column)


def _differs_from_its_eirp(power: Figure, inputs: Inputs) -> bool:
    """Whether an EIRP follows it, that EIRP is another level, and no step between them says why."""
    eirps = [
        other for other in replace(inputs, target=power).after("eirp") if not other.tentative and not other.operand
    ]
    is_raised = any(other.stage == "tune_up" for other in inputs.own("power"))
    if not eirps or inputs.nearest("duty", "duty_factor", "loss") or (inputs.nearest("tolerance") and not is_raised):
        return False
    return not any(math.isclose(milliwatts(power), milliwatts(eirp), rel_tol=0.05) for eirp in eirps)


def _is_d01_threshold(figure: Figure) -> bool:
    return figure.kind == "limit" and not figure.unit and figure.value in (3, 7.5)


def _agreement(ledger: Ledger, rows: list[Row]) -> tuple[float, int]:
    """How well the rows' figures follow from each other, and how many do not.

    A column is worked one way throughout, so only its commonest way counts. The others fit by chance.
    """
    scores: dict[str, dict[frozenset[str], float]] = defaultdict(lambda: defaultdict(float))
    failing = 0
    for figure in (figure for row in rows for figure in row.figures):
        judgement = ledger.judgement(figure)
        if not judgement or not (judgement.required or judgement.status == "ok") or _is_circular(ledger, figure):
            continue
        if judgement.status in ("ok", "rounding") and judgement.term:
            way = frozenset(
                node.basis.method for node in judgement.term.nodes() if node.basis and figure.kind != "limit"
            )
            scores[figure.column or figure.id][way] += _weight(figure, judgement.status, judgement.term)
        else:
            failing += 1
    return sum(max(ways.values()) for ways in scores.values()), failing


def _is_circular(ledger: Ledger, figure: Figure) -> bool:
    """An EIRP that is worked back from its own conversion is no evidence that it is one."""
    judgement = ledger.judgement(figure)
    sources = judgement.term.figures() if judgement and judgement.term and figure.kind == "eirp" else []
    later = (ledger.judgement(source) for source in sources if source.kind == "power" and source.order > figure.order)
    return any(other and other.term and any(one is figure for one in other.term.figures()) for other in later)


def _weight(figure: Figure, status: CheckStatus, term: Term) -> float:
    telling = significant_digits(figure) > 1 or figure.kind == "limit"
    if status == "rounding":
        return 0.6 if telling else 0
    if figure.kind != "limit" and "uncited" in term.marks():
        return 0.3  # Some rule or other fits almost any two digits.
    return 1 if telling else 0.5


def _read_as(figures: list[Figure], reading: Reading) -> None:
    for figure in figures:
        figure.kind, figure.unit = reading.kind, reading.unit


def _unlikeliness(reading: Reading, inputs: Inputs) -> int:
    """A column headed only "Result" is in the unit of its limit, and else whatever suits the distance."""
    limits = inputs.own("limit")
    if reading.unit and any(limit.unit == reading.unit for limit in limits):
        return 0 if not inputs.own(reading.kind) or reading.kind == "power" else 4
    if inputs.own("density", "exclusion", "field"):
        return 1 if reading.kind == "ratio" else 5
    distances = [in_unit(leaf(figure), "mm").value for figure in inputs.nearest("distance")[:1]]
    near = any(map(_is_d01_threshold, limits)) or any(mm <= 50 for mm in distances)
    return 2 if reading.kind == ("exclusion" if near else "density") else 3
