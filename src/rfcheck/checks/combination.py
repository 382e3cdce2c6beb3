"""Transmitters that work together, against the limit on their sum."""

from collections import defaultdict
from dataclasses import dataclass

from rfcheck.calc.limit import within
from rfcheck.checks.evaluation import Evaluation
from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.sum_recipes import group_of
from rfcheck.checks.figures.term import leaf
from rfcheck.model.figure import Figure, Regime, regime_of

Group = tuple[str, int]


@dataclass(frozen=True, slots=True)
class Combination:
    """`printed` is None where the report says that the radios work together but makes no sum."""

    members: tuple[Evaluation, ...]
    printed: Figure | None = None
    added: tuple[Evaluation, ...] = ()
    """The rows that the report itself added, which may not be the worst."""

    @property
    def ratio(self) -> float:
        return sum(map(share, self.members))

    @property
    def passes(self) -> bool:
        return within(self.ratio, 1)

    @property
    def name(self) -> str:
        return " + ".join(member.row.name or "transmitter" for member in self.members)

    @property
    def regime(self) -> Regime:
        return regime_of(self.members[0].route.method)

    @property
    def stated_ratio(self) -> float | None:
        return in_unit(leaf(self.printed), "").value if self.printed and self.printed.unit in ("", "%") else None


def share(evaluation: Evaluation) -> float:
    """D01 adds estimated SARs: an antenna at its exclusion threshold counts for a quarter of the SAR limit."""
    return evaluation.ratio / 4 if evaluation.route.method in ("fcc-d01", "ised-sar") else evaluation.ratio


def group(evaluation: Evaluation) -> Group:
    return group_of(evaluation.row, evaluation.frequency_mhz)


def combine(ledger: Ledger, evaluations: list[Evaluation]) -> list[Combination]:
    by_row: dict[int, list[Evaluation]] = defaultdict(list)
    for evaluation in evaluations:
        by_row[id(evaluation.row)].append(evaluation)
    totals = [figure for row in ledger.device.sums for figure in row.figures if figure.kind == "sum"]
    found = []
    for printed in totals:
        added = _added(ledger, printed, by_row)
        if len(added) > 1:
            found.append(
                Combination(tuple(_worst_of_its_radio(one, added, evaluations) for one in added), printed, added)
            )
    claims = ledger.device.claims
    if not totals and claims.together:
        for regime in dict.fromkeys(regime_of(evaluation.route.method) for evaluation in evaluations):
            members = worst_of_each_radio([e for e in evaluations if regime_of(e.route.method) == regime])
            named = [e for e in members if len(claims.radios_together) < 2 or e.row.radio in claims.radios_together]
            if len(named) > 1:
                found.append(Combination(tuple(named)))
    return found


def worst_of_each_radio(evaluations: list[Evaluation]) -> list[Evaluation]:
    worst: dict[str, Evaluation] = {}
    for evaluation in sorted(evaluations, key=share):
        radio = "cellular" if evaluation.row.radio == "nr" else group(evaluation)[0]
        worst[radio if evaluation.row.radio else str(group(evaluation)[1])] = evaluation
    return list(worst.values())


def _added(ledger: Ledger, printed: Figure, by_row: dict[int, list[Evaluation]]) -> tuple[Evaluation, ...]:
    judgement = ledger.judgements.get(printed.id)
    if not judgement or not judgement.term or judgement.status == "unverified":
        return ()
    figures = []
    for figure in judgement.term.figures():
        repeated = ledger.judgements.get(figure.id) if figure.kind == "term" else None
        figures += (
            repeated.term.figures() if repeated and repeated.term and repeated.status != "unverified" else [figure]
        )
    added: dict[int, Evaluation] = {}
    for figure in (figure for figure in figures if figure.kind != "limit"):
        row = ledger.homes.get(figure.id)
        options = by_row.get(id(row)) or [
            e for other in (row.uses if row else ()) for e in by_row.get(id(ledger.homes.get(other)), ())
        ]
        if options:
            regime = figure.regime or printed.regime
            chosen = min(
                options,
                key=lambda e: (
                    regime not in (None, regime_of(e.route.method)),
                    bool(e.route.printed and e.route.printed.unit != figure.unit),
                    e.ratio,
                ),
            )
            added.setdefault(id(chosen.row), chosen)
    return tuple(added.values())


def _worst_of_its_radio(one: Evaluation, added: tuple[Evaluation, ...], evaluations: list[Evaluation]) -> Evaluation:
    if not one.row.radio or sum(group(other) == group(one) for other in added) > 1:
        return one
    alike = [
        e
        for e in evaluations
        if group(e) == group(one) and (e.route.method, e.route.tier) == (one.route.method, one.route.tier)
    ]
    return max([one, *alike], key=share)
