"""Radios that send together, against the limit on their sum."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rfcheck.checks.evaluation import Evaluation
from rfcheck.model.figure import Figure, Regime
from rfcheck.solve.radio import Group, group_of
from rfcheck.solve.worksheet import PrintedSum, Worksheet


@dataclass(frozen=True, slots=True)
class Combination:
    """`printed` is None where the radios are said to work together and the report makes no sum."""

    members: tuple[Evaluation, ...]
    printed: Figure | None = None
    added: tuple[Evaluation, ...] = ()
    """The rows that the report itself added, which may not be the worst."""

    @property
    def ratio(self) -> float:
        return sum(map(share, self.members))

    @property
    def least(self) -> float:
        return sum(member.least * _weight(member) for member in self.members)

    @property
    def most(self) -> float:
        return sum(member.most * _weight(member) for member in self.members)

    @property
    def names(self) -> str:
        return " + ".join(member.radio.name or _by_its_frequency(member) for member in self.members)

    @property
    def name(self) -> str:
        return f"the sum of {self.names}"

    @property
    def regime(self) -> Regime:
        return self.members[0].regime

    @property
    def exemption(self) -> bool:
        return any(member.exemption for member in self.members)

    @property
    def stated_ratio(self) -> float | None:
        scale = {"": 1, "%": 0.01}.get(self.printed.unit) if self.printed else None
        ratio = float(self.printed.value) * scale if self.printed and scale else math.nan
        return ratio if math.isfinite(ratio) else None


def _by_its_frequency(evaluation: Evaluation) -> str:
    return f"{evaluation.frequency_mhz:g} MHz" if evaluation.frequency_mhz else "transmitter"


def _weight(evaluation: Evaluation) -> float:
    """D01 adds estimated SARs: an antenna at its exclusion threshold counts for a quarter of the SAR limit."""
    return 0.25 if evaluation.method in ("fcc-d01", "ised-sar") else 1


def share(evaluation: Evaluation) -> float:
    return evaluation.ratio * _weight(evaluation)


def group(evaluation: Evaluation) -> Group:
    return group_of(evaluation.row, evaluation.frequency_mhz)


def combine(sheet: Worksheet, evaluations: list[Evaluation], best: list[Evaluation]) -> list[Combination]:
    """`best` holds each radio on the route that decides for it."""
    device, claims = sheet.device, sheet.device.claims
    best = [one for one in best if not one.route.safe_mm]
    if device.together is not None:
        return [
            one
            for names in device.together
            for one in _summed([e for e in best if e.radio.name in names], by_name=True)
        ]
    if sheet.sums:
        added = ((total.figure, _added(sheet, total, evaluations)) for total in sheet.sums)
        return [
            Combination(tuple(_worst_of_its_radio(one, rows, evaluations) for one in rows), figure, rows)
            for figure, rows in added
            if len(rows) > 1
        ]
    is_general = len(claims.radios_together) < 2 and not claims.bands_together
    if not claims.together or (is_general and claims.apart):
        return []
    is_for_all = is_general or not any(one.radio.technology for one in best)
    named = [one for one in best if is_for_all or one.radio.technology in (claims.radios_together or ("wifi", ""))]
    return list(_summed(named, bands=claims.bands_together))


def _summed(evaluations: list[Evaluation], *, bands: bool = False, by_name: bool = False) -> Iterator[Combination]:
    for regime in dict.fromkeys(evaluation.regime for evaluation in evaluations):
        alike = sorted((one for one in evaluations if one.regime == regime), key=share)
        members = (
            list({one.radio.name: one for one in alike}.values()) if by_name else worst_of_each_radio(alike, bands)
        )
        if len(members) > 1:
            yield Combination(tuple(members))


def worst_of_each_radio(evaluations: list[Evaluation], bands: bool = False) -> list[Evaluation]:
    """With `bands`, each band of one technology is a radio of its own."""
    worst: dict[Group, Evaluation] = {}
    for evaluation in sorted(evaluations, key=share):
        technology, band = group(evaluation)
        named = "cellular" if technology == "nr" else technology, band if bands else 0
        worst[named if evaluation.radio.technology else ("", band)] = evaluation
    return list(worst.values())


def _added(sheet: Worksheet, total: PrintedSum, evaluations: list[Evaluation]) -> tuple[Evaluation, ...]:
    by_row: dict[int, list[Evaluation]] = defaultdict(list)
    for evaluation in evaluations:
        by_row[id(evaluation.row)].append(evaluation)
    added: dict[int, Evaluation] = {}
    for row, figure in total.added:
        # A row that only says a result again stands for the row that worked it out.
        options = by_row.get(id(row)) or [
            e for used in row.uses for e in by_row.get(id(sheet.index.homes.get(used)), ())
        ]
        regime = figure.regime or total.figure.regime
        if options := [one for one in options if not one.route.safe_mm]:
            chosen = min(
                options,
                key=lambda e: (
                    regime not in (None, e.regime),
                    bool(e.route.limit and e.route.limit.unit != figure.unit),
                    e.ratio,
                ),
            )
            added.setdefault(id(chosen.row), chosen)
    return tuple(added.values())


def _worst_of_its_radio(one: Evaluation, added: tuple[Evaluation, ...], evaluations: list[Evaluation]) -> Evaluation:
    if not one.radio.technology or sum(group(other) == group(one) for other in added) > 1:
        return one
    alike = (e for e in evaluations if group(e) == group(one) and e.route.rule == one.route.rule and e.radio.has_result)
    kin = [one, *alike]
    return replace(max(kin, key=share), most=max(other.most for other in kin))
