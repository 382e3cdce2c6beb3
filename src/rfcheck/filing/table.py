"""A row for each radio: what the exposure report uses, the worst found elsewhere, and its share both ways."""

from collections.abc import Callable

from rfcheck.filing.conflict import cite_fact, radio_text
from rfcheck.filing.inputs import Used, used_distance, used_gain, used_power
from rfcheck.filing.join import Join, Joined, Pair
from rfcheck.filing.rules import distance_conflict, gain_below_filing, power_below_filing
from rfcheck.filing.verdict import Reworked
from rfcheck.model.filing import Compared, Fact, FilingRadio


def evaluated_row(joined: Joined, before: Reworked, worst: Reworked) -> FilingRadio:
    radio = joined.radio
    power = used_power(radio, radiated=False) or used_power(radio, radiated=True)
    row = FilingRadio(
        name=radio.name,
        band_mhz=radio.band,
        power=_compared(power, joined.powers, lambda pair: power_below_filing.is_above(pair, joined)),
        gain=_compared(used_gain(radio), joined.gains, lambda pair: pair.excess > gain_below_filing.ROUNDING_DB),
        distance=_compared(used_distance(radio), joined.distances, distance_conflict.is_nearer),
        ratio=before.share_of(radio),
        ratio_with_filing=worst.share_of(radio),
    )
    inputs = {"power": row.power, "gain": row.gain, "distance": row.distance}
    row.unconfirmed = [name for name, compared in inputs.items() if compared.used and not compared.found]
    return row


def _compared(used: Used | None, pairs: list[Pair], is_worse: Callable[[Pair], bool]) -> Compared:
    def badness(pair: Pair) -> tuple[bool, float, bool]:
        level = -pair.fact.level if pair.fact.quantity == "distance" else pair.fact.level
        return is_worse(pair), round(pair.excess if pair.used else level, 1), not pair.is_radiated

    worst = max(pairs, key=badness, default=None)
    if worst and worst.used and worst.excess < 0:  # Of figures that are covered, show the one most like the report's.
        worst = max((pair for pair in pairs if not pair.is_radiated), key=badness, default=worst)
    return Compared(
        used=used.place if used else None,
        found=cite_fact(worst.fact) if worst else None,
        is_worse=bool(worst and is_worse(worst)),
    )


def unevaluated_row(facts: list[Fact], join: Join) -> FilingRadio:
    first = facts[0]
    powers = [fact for fact in facts if fact.quantity == first.quantity != "frequency"]
    gains = [
        fact
        for file in dict.fromkeys(one.file for one in facts)
        for fact in join.exhibits[file].stating("gain")
        if (fact.technology, fact.band_mhz) in {(one.technology, one.band_mhz) for one in facts}
    ]
    power, gain = (max(found, key=lambda fact: fact.level, default=None) for found in (powers, gains))
    return FilingRadio(
        name=radio_text(first),
        band_mhz=first.band_mhz,
        evaluated=False,
        power=Compared(found=cite_fact(power) if power else None),
        gain=Compared(found=cite_fact(gain) if gain else None),
    )
