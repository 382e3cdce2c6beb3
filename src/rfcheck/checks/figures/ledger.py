"""Every figure of a device with its recomputed value, worked out on demand and once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, islice

from rfcheck.checks.figures import (
    exclusion_recipes,
    exposure_recipes,
    level_recipes,
    limit_recipes,
    share_recipes,
    sum_recipes,
)
from rfcheck.checks.figures.algebra import in_unit, unique
from rfcheck.checks.figures.comparing import gives, is_explained, is_near
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.level_recipes import Recipe
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.checks.figures.workings import worked
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Kind
from rfcheck.model.report import CheckStatus
from rfcheck.model.units import dimension

_RECIPES: dict[Kind, Callable[[Inputs, Figure], Recipe]] = {
    **dict.fromkeys(POWERS, level_recipes.power),
    **dict.fromkeys(("duty", "duty_factor"), level_recipes.duty),
    "loss": level_recipes.loss,
    "emission": level_recipes.emission,
    "gain": level_recipes.gain,
    "density": exposure_recipes.density,
    "field": exposure_recipes.field,
    "min_distance": exposure_recipes.min_distance,
    "max_gain": exposure_recipes.max_gain,
    "near_field": exposure_recipes.near_field,
    "exponent": exposure_recipes.exponent,
    "root_frequency": exclusion_recipes.root_frequency,
    "exclusion": exclusion_recipes.exclusion,
    "sar": exclusion_recipes.estimated_sar,
    "ratio": share_recipes.ratio,
    "margin": share_recipes.margin,
    "limit": limit_recipes.limit,
}
_OF_SUMS = {"sum": sum_recipes.summed, "term": sum_recipes.term, "limit": sum_recipes.sum_limit}
_RESTATED: tuple[Kind, ...] = ("distance", "min_distance", "time")
_MOST_TERMS = 1200
_LIKELY_TERMS = 60  # Among more, one would come close by chance.
_FACTS_IN_VIEW = 6
_DEEPEST_CHAIN = 24
_ONLY_CONFIRM = frozenset(("assumed", "uncited", "gain-twice", "in-band", "approximate"))


@dataclass(slots=True)
class Judgement:
    status: CheckStatus
    term: Term | None
    required: bool
    needs: str = ""
    reason: str = ""
    diagnosis: str = ""
    rivals: tuple[Term, ...] = ()
    """For a mismatch, the other ways that it might have been worked."""


class Ledger:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.by_id = {figure.id: figure for figure in device.figures()}
        self.homes = {figure.id: row for row in device.rows for figure in row.figures}
        self._sums = {id(row) for row in device.sums}
        self._fact_at = {figure.id: at for at, figure in enumerate(device.facts)}
        self.forget()

    def forget(self) -> None:
        self.judgements: dict[str, Judgement | None] = {}
        self._readings: dict[str, list[Term]] = {}
        self._depth = 0

    def drop(self, ids: list[str]) -> None:
        """These figures turned out to be inputs, or no part of the calculation."""
        self.judgements.update(dict.fromkeys(ids))
        self._readings.update({name: [leaf(self.by_id[name])] for name in ids})

    def overrule(self, figure: Figure, judgement: Judgement) -> None:
        self.judgements[figure.id] = judgement
        self._readings.clear()  # Later figures may hold its old value.

    def inputs(self, row: Row, target: Figure | None = None) -> Inputs:
        return Inputs(row, target, self.device.claims, self.by_id, self.readings)

    def is_sum(self, row: Row) -> bool:
        return id(row) in self._sums

    def judgement(self, figure: Figure) -> Judgement | None:
        """None for an input."""
        if figure.id not in self.judgements and self._depth < _DEEPEST_CHAIN:
            self.judgements[figure.id] = None  # Until it is judged, it is an input to whatever it depends on.
            self._depth += 1
            self.judgements[figure.id] = self.judge(figure)
            self._depth -= 1
            self._readings.pop(figure.id, None)
        return self.judgements.get(figure.id)

    def readings(self, figure: Figure) -> list[Term]:
        if figure.id not in self._readings:
            judgement = self.judgement(figure)
            terms = [leaf(figure)]
            if (
                judgement
                and judgement.term
                and not (judgement.status == "mismatch" and judgement.term.marks() & _ONLY_CONFIRM)
            ):
                terms += [judgement.term, self.unrounded(judgement.term, figure)]
            self._readings[figure.id] = list(unique(terms))
        return self._readings[figure.id]

    def unrounded(self, term: Term, of: Figure | None = None) -> Term:
        """The term worked from the primary inputs alone."""

        def behind(node: Term) -> Term | None:
            figure = node.source
            if not isinstance(figure, Figure) or figure.kind == "frequency":
                return None
            judgement = self.judgements.get(figure.id)
            if not judgement or not judgement.term or (judgement.status == "mismatch" and not judgement.required):
                return None
            circular = of is not None and any(source is of for source in judgement.term.figures())
            return None if circular or judgement.status == "unverified" else self.readings(figure)[-1]

        return term.rebuilt(behind)

    def behind_its_working(self, figure: Figure) -> Term | None:
        """For a result that was judged by its printed arithmetic: the same value, from the row's figures."""
        recipe = self._recipe(self.inputs(self._row_of(figure), figure), figure) if figure.workings else None
        terms = (in_unit(term, figure.unit) for term in islice(recipe.terms if recipe else (), _MOST_TERMS))
        return next((term for term in terms if is_near(figure, term.value)), None)

    def _row_of(self, figure: Figure) -> Row:
        if figure.id in self.homes:
            return self.homes[figure.id]
        at = self._fact_at[figure.id]
        nearby = self.device.facts[max(at - _FACTS_IN_VIEW, 0) : at + 2]
        return Row(figures=[other for other in nearby if other.radio == figure.radio])

    def _recipe(self, inputs: Inputs, figure: Figure) -> Recipe | None:
        if figure.kind in ("sum", "term") or (figure.kind == "limit" and self.is_sum(inputs.row)):
            return _OF_SUMS[figure.kind](inputs, figure, self.device.transmitters)
        if figure.kind in ("distance", "time") and (sources := [f for f in inputs.tied(*_RESTATED) if not f.operand]):
            return Recipe(iter(inputs.terms(sources)), required=sources[0].kind == "min_distance")
        return _RECIPES[figure.kind](inputs, figure) if figure.kind in _RECIPES and not figure.operand else None

    def judge(self, figure: Figure, row: Row | None = None) -> Judgement | None:
        """Afresh, and without keeping the result. `row` stands in for the figure's own."""
        if figure.origin == "supplied" and figure.kind not in RESULTS and not figure.place.where:
            return None
        inputs = self.inputs(row or self._row_of(figure), figure)
        recipe = self._recipe(inputs, figure) or Recipe(iter(()), required=figure.kind in RESULTS, needs="formula")
        required = bool(figure.workings) or recipe.required
        terms = recipe.terms
        if figure.kind == "exclusion" and len(operands := inputs.tied("power", "distance", "frequency")) == 3:
            # Its equation names every input, so no other figure may stand in for one.
            terms = (term for term in terms if {one.id for one in operands} <= {one.id for one in term.figures()})
        if figure.workings and not limit_recipes.is_by_a_wrong_formula(inputs, figure):
            terms = chain(worked(inputs, figure), terms)
        tried: list[Term] = []
        for term in islice(terms, _MOST_TERMS):
            if term.unit != figure.unit:
                if not _convertible(term.unit, figure.unit):
                    continue
                term = in_unit(term, figure.unit)
            if math.isnan(term.value):
                recipe.needs = recipe.needs if tried else "possible"
            elif gives(figure, term.value) and "approximate" not in term.marks():
                return Judgement("ok", term, required)
            else:
                tried.append(term)
        return self._short_of_ok(figure, tried, required, recipe.needs)

    def _short_of_ok(self, figure: Figure, tried: list[Term], required: bool, needs: str) -> Judgement | None:
        if not tried:
            return (
                Judgement("unverified", None, True, needs)
                if required and (figure.kind in RESULTS or figure.workings or needs == "possible")
                else None
            )
        firm = [term for term in tried[:_LIKELY_TERMS] if not term.marks() & _ONLY_CONFIRM]
        near = [
            term
            for term in tried[:_LIKELY_TERMS]
            if is_near(figure, term.value) and not term.marks() & {"uncited", "gain-twice"}
        ]
        if near:
            term = next((term for term in near if not term.marks() & _ONLY_CONFIRM), near[0])
            # The neighbouring row of a table stands for the interpolated limit beside it.
            term = (
                next((node.parts[0] for node in term.nodes() if node.mark == "approximate"), term)
                if figure.unit == "mW"
                else term
            )
            return Judgement("rounding", term, required)
        for term in firm[:4]:
            if is_explained(figure, self.unrounded(term, figure)):
                return Judgement("rounding", term, required)
        return Judgement("mismatch", (firm or tried)[0], required, needs, rivals=tuple(firm or tried[:_LIKELY_TERMS]))


def _convertible(first: str, second: str) -> bool:
    return dimension(first) == dimension(second) or {first, second} <= {"", "%", "dB"}
