"""Whether the device meets its limits, and the sentence that says so."""

import math
from collections import defaultdict
from dataclasses import dataclass

from rfcheck.calc.simultaneous import Regime as SumRule
from rfcheck.calc.simultaneous import sum_limit
from rfcheck.checks.combination import Combination, combine
from rfcheck.checks.evaluation import Evaluation, evaluate
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.subjects import Subject
from rfcheck.checks.trust import is_in_doubt, is_unfounded
from rfcheck.model.figure import Regime, regime_of
from rfcheck.model.report import Assessment, Outcome
from rfcheck.model.wording import number_text

_AT_THE_LIMIT = 0.99
_SUM_RULES: dict[Regime, SumRule] = {"fcc": "fcc-mpe", "ised": "ised", "eu": "europe", "au": "australia"}


@dataclass
class Verdict:
    evaluations: list[Evaluation]
    combinations: list[Combination]
    deciding: list[Evaluation | Combination]
    """For each transmitter its best route, and each sum."""
    doubtful: bool = False
    """Whether a row that may be misread would fail. It is left out, so a pass is not sure."""

    @property
    def failing(self) -> list[Evaluation | Combination]:
        return sorted((item for item in self.deciding if not item.passes), key=lambda item: -item.ratio)

    @property
    def outcome(self) -> Outcome:
        return "fail" if self.failing else "pass" if self.deciding and not self.doubtful else "unknown"

    @property
    def sentence(self) -> str:
        if self.outcome == "unknown":
            return "The outcome could not be recomputed."
        worst = max(self.failing or self.deciding, key=lambda item: item.ratio)
        bound = "exemption threshold" if is_exemption(worst) else "limit"
        share = f"{subject(worst)} is at {percent(worst.ratio)} of its {bound}"
        if (
            isinstance(worst, Evaluation)
            and worst.passes
            and worst.ratio > _AT_THE_LIMIT
            and worst.source.distance_mm
            and not worst.exemption
        ):
            return (
                f"Passes at {number_text(worst.source.distance_mm / 10)} cm or more, where {subject(worst)}"
                " reaches its limit."
            )
        if worst.passes:
            return f"Passes: {share}" + (", the closest of any." if len(self.deciding) > 1 else ".")
        result = "Not exempt: needs evaluation" if is_exemption(worst) else "Over the limit"
        return f"{result}. {share[0].upper()}{share[1:]}."


def verdict_of(ledger: Ledger, subjects: list[Subject], issue: int | None = None) -> Verdict:
    evaluations = evaluate(ledger, subjects, issue)
    trusted = [
        one for one in evaluations if not is_unfounded(ledger, one.row) and (one.passes or not is_in_doubt(ledger, one))
    ]
    combinations = combine(ledger, trusted)
    return Verdict(trusted, combinations, [*_best_routes(trusted), *combinations], len(trusted) < len(evaluations))


def _best_routes(evaluations: list[Evaluation]) -> list[Evaluation]:
    """A transmitter needs one route for each regulator. On that route, every row of it must pass."""
    routes: dict[object, dict[object, Evaluation]] = defaultdict(dict)
    for evaluation in sorted(evaluations, key=lambda evaluation: evaluation.ratio):
        route, source = evaluation.route, evaluation.source
        # A row that is said to pass at a distance of its own must do so.
        claimed_at = source.distance_mm if evaluation.row.verdict == "pass" and not evaluation.exemption else None
        transmitter = regime_of(route.method), evaluation.row.name, source.frequency_mhz or source.band, claimed_at
        routes[transmitter][
            route.method, route.tier, route.extremity, None if evaluation.exemption else source.distance_mm
        ] = evaluation
    return [min(options.values(), key=lambda evaluation: evaluation.ratio) for options in routes.values()]


def is_exemption(item: Evaluation | Combination) -> bool:
    return any(member.exemption for member in members_of(item))


def members_of(item: Evaluation | Combination) -> tuple[Evaluation, ...]:
    return item.members if isinstance(item, Combination) else (item,)


def subject(item: Evaluation | Combination) -> str:
    return f"the sum of {item.name}" if isinstance(item, Combination) else item.row.name or "the transmitter"


def percent(ratio: float) -> str:
    return "under 0.01%" if ratio < 1e-4 else f"{number_text(float(f'{100 * ratio:.3g}'))}%"


def clause_of(item: Evaluation | Combination) -> str:
    if isinstance(item, Combination):
        exempt = item.regime == "fcc" and item.members[0].route.method not in ("fcc-mpe", "fcc-d01")
        return sum_limit("fcc-exemption" if exempt else _SUM_RULES[item.regime]).clause
    return item.limit.citation


def assessment_of(item: Evaluation | Combination) -> Assessment:
    shared = {
        "clause": clause_of(item),
        "ratio": item.ratio,
        "stated_ratio": item.stated_ratio,
        "passes": item.passes,
        "exemption": is_exemption(item),
    }
    if isinstance(item, Combination):
        return Assessment(transmitter=item.name, method=f"{item.regime}-sum", value=item.ratio, limit=1, **shared)
    source = item.source
    power = source.conducted_mw or source.eirp_mw
    return Assessment(
        transmitter=item.row.name,
        method=item.route.method,
        frequency_mhz=item.frequency_mhz,
        power_dbm=10 * math.log10(power) if power and power > 0 else None,
        gain_dbi=source.gain_dbi if source.conducted_mw else None,
        distance_mm=source.distance_mm,
        value=item.value,
        limit=item.limit.value,
        unit=item.limit.unit,
        **shared,
    )
