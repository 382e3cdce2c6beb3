"""RF302 gain-below-filing."""

from collections.abc import Iterator

from rfcheck.checks.filing_rules import GAIN_BELOW_FILING as RULE
from rfcheck.filing.claim import Claim
from rfcheck.filing.conflict import cite_fact, conflict
from rfcheck.filing.join import Join, Pair

ROUNDING_DB = 0.055

_TRIVIAL_DB = 0.5


def find(join: Join) -> Iterator[Claim]:
    for joined in join.radios:
        above = [pair for pair in joined.gains if pair.excess > ROUNDING_DB]
        pair = max(
            above, key=lambda one: (one.excess > _TRIVIAL_DB, not _question(one, join), one.excess), default=None
        )
        if not pair or not pair.used:
            continue
        used, found, question = pair.used.place, cite_fact(pair.fact), _question(pair, join)
        is_trivial = pair.excess <= _TRIVIAL_DB
        at = f" at {pair.fact.band_text}" * (pair.fact in join.exhibits[pair.fact.file].sweep)
        message = (
            f"{joined.radio.name} is evaluated with {used.stated} in {used.source}, but {found.source} gives"
            f" {found.stated}{at}, which is {round(pair.excess, 2):g} dB more."
            f" {question or 'The difference is small: which is right?' * is_trivial}"
        )
        raised = conflict(
            RULE,
            message.strip(),
            [used, found],
            "Please evaluate with the highest-gain antenna in the filing, or correct the other document.",
            is_a_question=is_trivial or bool(question),
            understates=True,
        )
        yield Claim(raised, (joined.radio,), "likely" if question else "none", gain_db=pair.excess)


def _question(pair: Pair, join: Join) -> str:
    if join.is_second_hand(pair.fact):
        return "That figure is a module's own: does the product use that antenna?"
    others = [
        one for one in join.exhibits[pair.fact.file].stating("gain") if pair.used and one.level <= pair.used.level
    ]
    if not pair.fact.band_mhz and not pair.fact.technology and any(not one.band_mhz for one in others):
        return "That document gives several gains without their bands: which is this radio's?"
    return "Does the evaluation cover the antennas sending together?" * pair.fact.has_basis("directional")
