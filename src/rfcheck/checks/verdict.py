"""Whether the device meets its limits. A pass or a fail has to hold under every reading that survives."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rfcheck.calc.limit import within
from rfcheck.calc.simultaneous import Regime as SumRule
from rfcheck.calc.simultaneous import sum_limit
from rfcheck.checks.combination import Combination, combine
from rfcheck.checks.evaluation import Evaluation, evaluate
from rfcheck.model.figure import EXPOSURES, POWERS, Figure, Regime
from rfcheck.model.report import Assessment, Closest, Gap, Outcome
from rfcheck.model.units import dimension
from rfcheck.model.wording import number_text, with_unit
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.radio import Radio
from rfcheck.solve.standing import Confirmed, Open
from rfcheck.solve.worksheet import Worksheet

Item = Evaluation | Combination

_SAME_SHARE = 1.03
_SUM_RULES: dict[Regime, SumRule] = {"fcc": "fcc-mpe", "ised": "ised", "eu": "europe", "au": "australia", "jp": "japan"}

_ABSURD_SHARE = 1e5


@dataclass(frozen=True)
class Judgement:
    evaluations: list[Evaluation]
    combinations: list[Combination]
    deciding: list[Item]
    """For each transmitter its best route, and each sum."""
    gaps: list[Gap]
    """The radios that could not be assessed, or that pass under one reading and fail under another."""
    unread: list[Gap]
    """What the report holds that could hide a radio."""
    loose_sum: float = field(default=0, kw_only=True)
    """The greatest printed sum of ratios that was recomputed, but whose terms could not be traced to radios."""

    @property
    def failing(self) -> list[Item]:
        return sorted(filter(fails, self.deciding), key=lambda item: -item.ratio)

    @property
    def outcome(self) -> Outcome:
        return "fail" if self.failing else "pass" if self.deciding and not (self.gaps or self.unread) else "unknown"

    @property
    def worst(self) -> Item | None:
        """Where a distance is solved for, the share is 100% by construction, so any other comes first."""
        settled = self.failing or list(filter(passes, self.deciding))
        return max(settled, key=lambda item: (not _is_solved(item), item.ratio, _distance_mm(item)), default=None)

    @property
    def closest(self) -> Closest | None:
        worst = self.worst
        if (
            not worst
            or self.outcome == "unknown"
            or _is_solved(worst)
            or (self.outcome == "pass" and not self._is_sure(worst))
        ):
            return None
        if self.outcome == "pass" and self.loose_sum > worst.ratio * _SAME_SHARE:
            return Closest(transmitter="the sum", ratio=self.loose_sum)
        return Closest(
            transmitter=worst.names if isinstance(worst, Combination) else worst.radio.name, ratio=worst.ratio
        )

    def _is_sure(self, worst: Item) -> bool:
        """Whether no figure that is left open could give another greatest share."""
        doubted = [item for item in self.deciding if any(member.radio.is_open for member in item.members)]
        return all(
            item.most <= worst.ratio * _SAME_SHARE and (item is not worst or item.ratio <= item.least * _SAME_SHARE)
            for item in doubted
        )

    @property
    def sentence(self) -> str:
        worst, missing = self.worst, next(iter([*self.gaps, *self.unread]), None)
        if not worst and self.deciding and missing:
            return f"The outcome is not known: {missing.reason}."
        if not worst:
            return "The outcome could not be recomputed."
        standing = (
            f"{worst.name} is at {percent(worst.ratio)} of its {'exemption threshold' if worst.exemption else 'limit'}"
        )
        if self.outcome == "fail":
            result = "Not exempt: needs evaluation" if worst.exemption else "Over the limit"
            return f"{result}. {standing[0].upper()}{standing[1:]}."
        if _is_solved(worst):
            standing = (
                f"at {math.ceil(_distance_mm(worst) - 1e-9) / 10:g} cm or more, where {worst.name} reaches its limit"
            )
        if missing:
            so_far = f"it complies {standing}" if _is_solved(worst) else standing
            return f"The outcome is not known. So far {so_far}, but {missing.reason}."
        if _is_solved(worst):
            return f"Passes {standing}."
        if not self.closest:
            most = percent(max(item.most for item in self.deciding if not _is_solved(item)))
            return f"Passes, however the unverified figures are read: no transmitter is above {most} of its limit."
        if self.closest.ratio > worst.ratio:
            standing = f"the sum is at {percent(self.closest.ratio)} of its limit"
        return f"Passes: {standing}" + (", the closest of any." if len(self.deciding) > 1 else ".")


def judge(sheet: Worksheet, radios: Iterable[Radio] | None = None, issue: int | None = None) -> Judgement:
    """`radios` stand in for the worksheet's own, and `issue` for the report's own issue of RSS-102."""
    evaluations, gaps = list[Evaluation](), list[Gap]()
    for radio in sheet.radios if radios is None else radios:
        found = list(filter(None, (evaluate(radio, route, issue) for route in radio.routes)))
        evaluations += found
        if not found and _is_a_transmitter(sheet, radio):
            gaps.append(
                _gap(radio, f"{radio.name or 'a transmitter'} could not be assessed from the inputs that were read")
            )
    best = list(_best_routes(sheet, evaluations))
    combinations = combine(sheet, evaluations, best)
    deciding: list[Item] = [*best, *combinations]
    gaps += [
        _gap(item.members[0].radio, _why_unsettled(sheet, item))
        for item in deciding
        if not passes(item) and not fails(item)
    ]
    unread = [*(gap for gap in sheet.device.gaps if gap.decisive), *_stray_results(sheet), *_idle_limit(sheet)]
    loose = list(_loose_sums(sheet, combinations)) if radios is None and sheet.device.together is None else []
    unread += [
        Gap(
            reason=f"a sum comes to {number_text(ratio)}, and its terms could not be traced to radios",
            **vars(total.place),
        )
        for total, ratio in loose
        if not within(ratio, 1)
    ]
    return Judgement(evaluations, combinations, deciding, gaps, unread, loose_sum=max((r for _, r in loose), default=0))


def _loose_sums(sheet: Worksheet, combinations: list[Combination]) -> Iterator[tuple[Figure, float]]:
    for total in (one.figure for one in sheet.sums if all(other.printed is not one.figure for other in combinations)):
        link, home = sheet.link(total), sheet.index.block_of(total)
        is_held_to_one = total.unit == "%" or [one.value for one in home.figures if one.kind == "limit"] == [1]
        if link and total.unit in ("", "%") and is_held_to_one:
            yield total, in_unit(sheet.corrected(link.term), "").value


def passes(item: Item) -> bool:
    return within(item.most, 1)


def fails(item: Item) -> bool:
    return not within(item.least, 1)


def _is_solved(item: Item) -> bool:
    return isinstance(item, Evaluation) and item.route.safe_mm == math.inf


def _distance_mm(item: Item) -> float:
    return item.members[0].source.distance_mm


def _is_a_transmitter(sheet: Worksheet, radio: Radio) -> bool:
    """Not a row that only gives a limit or a highest gain, or says a result again."""
    figures = [one for one in radio.row.figures if one.kind in (*POWERS, *EXPOSURES) and one.stage != "measured"]
    is_restated = all(one.kind in EXPOSURES and isinstance(sheet.standing[one.id], Confirmed) for one in figures)
    return bool(radio.row.route) or not (is_restated or any(one.kind == "max_gain" for one in figures))


def _gap(radio: Radio, reason: str) -> Gap:
    shown = [*(route.result for route in radio.routes if route.result), *radio.row.figures]
    return Gap(reason=reason, **(vars(shown[0].place) if shown else {}))


def _stray_results(sheet: Worksheet) -> Iterator[Gap]:
    """A result that belongs to no radio, and follows from nothing, may be another radio's or a sum of them."""
    own = {figure.id for radio in sheet.radios for figure in radio.row.figures}
    for figure in sheet.device.figures():
        is_open = isinstance(sheet.standing[figure.id], Open) and figure.id not in own
        if is_open and figure.kind in ("density", "field", "exclusion", "sar", "term", "sum"):
            yield Gap(
                reason=f"{with_unit(str(figure.value), figure.unit)} could not be traced to a transmitter",
                **vars(figure.place),
            )


def _idle_limit(sheet: Worksheet) -> Iterator[Gap]:
    figures = list(sheet.device.figures())
    limits = [figure for figure in figures if figure.kind == "limit" and not figure.quoted]
    has_result = any(figure.kind in (*EXPOSURES, "ratio", "term", "other") for figure in figures)
    if limits and not has_result and all(dimension(limit.unit) != "power" for limit in limits):
        yield Gap(reason="no result was found to hold against the limit", **vars(limits[0].place))


def _why_unsettled(sheet: Worksheet, item: Item) -> str:
    if item.most > _ABSURD_SHARE:
        return f"the inputs of {item.name} make no sense as they were read; compare them with the page"
    if all(not member.radio.has_result for member in item.members):
        return (
            f"{item.name} has no result, and its inputs as they were read put it at {percent(item.most)} of its limit"
        )
    kinds = {one.kind for member in item.members for one in sheet.discrepancies if one.row is member.row}
    if "averaged by use" in kinds:
        return f"{item.name} is at {percent(item.most)} of its limit unless habits of use are counted"
    if "stated twice" in kinds:
        return f"{item.name} is at {percent(item.most)} of its limit by an input that is stated elsewhere in the report"
    return (
        f"from the inputs as they were read, {item.name} may be at {percent(item.most)} of its limit, which no"
        " printed figure bears out; compare its inputs with the page"
    )


def _best_routes(sheet: Worksheet, evaluations: list[Evaluation]) -> Iterator[Evaluation]:
    """A transmitter needs one route for each regulator. On it each row must pass, in each tier that is claimed."""
    routes: dict[object, dict[object, list[Evaluation]]] = defaultdict(lambda: defaultdict(list))
    for one in evaluations:
        # A row that is said to pass at a distance of its own must do so.
        distance = None if one.exemption or one.route.safe_mm else one.source.distance_mm
        transmitter = one.regime, one.radio.name, one.radio.frequency_mhz or one.radio.band
        routes[transmitter, distance if one.row.verdict == "pass" else None][one.method, distance].append(one)
    for options in routes.values():
        worst = [max(_claimed(sheet, rows), key=_badness) for rows in options.values()]
        yield min(worst, key=lambda one: (_badness(one)[0], _is_solved(one), one.ratio))


def _badness(one: Evaluation) -> tuple[int, bool, float, float]:
    return 2 if fails(one) else 0 if passes(one) else 1, not _is_solved(one), one.ratio, one.source.distance_mm


def _claimed(sheet: Worksheet, rows: list[Evaluation]) -> list[Evaluation]:
    """A report for workers or for limbs may show the stricter limit exceeded, and claim nothing by it."""
    claims = sheet.device.claims
    laxer = [
        one
        for one in rows
        if (one.route.rule.occupational and claims.tier == "occupational")
        or (one.route.rule.extremity and not claims.on_head_or_body)
    ]
    is_for_limbs = claims.extremity and any(one.route.rule.extremity for one in laxer)
    shown = [one for one in rows if (one.ratio if is_for_limbs else one.route.stated_ratio or 0) <= 1]
    return [one for one in rows if one in laxer or one in shown] if laxer else rows


def percent(ratio: float) -> str:
    return "under 0.01%" if ratio < 1e-4 else f"{number_text(float(f'{100 * ratio:.3g}'))}%"


def clause_of(item: Item) -> str:
    if isinstance(item, Combination):
        exempt = item.regime == "fcc" and item.members[0].method not in ("fcc-mpe", "fcc-d01")
        return sum_limit("fcc-exemption" if exempt else _SUM_RULES[item.regime]).clause
    return item.limit.citation


def assessment_of(item: Item) -> Assessment:
    shared = {
        "clause": clause_of(item),
        "ratio": item.ratio,
        "passes": within(item.ratio, 1),
        "exemption": item.exemption,
    }
    if isinstance(item, Combination):
        return Assessment(
            transmitter=item.names,
            method=f"{item.regime}-sum",
            value=item.ratio,
            limit=1,
            stated_ratio=item.stated_ratio,
            **shared,
        )
    radio = item.radio
    power = next((level.value for level in (radio.conducted, radio.eirp) if level and level.value), None)
    return Assessment(
        transmitter=radio.name,
        row=next((figure.id for figure in radio.row.figures), ""),
        method=item.method,
        frequency_mhz=item.frequency_mhz,
        power_dbm=10 * math.log10(power) if power else None,
        gain_dbi=radio.gain_dbi if radio.conducted else None,
        distance_mm=item.distance_mm,
        value=item.comparison.value,
        limit=item.limit.value,
        unit=item.limit.unit,
        stated_ratio=None if item.route.safe_mm else item.route.stated_ratio,
        **shared,
    )
