"""RF301 power-below-filing."""

from collections.abc import Iterator

from rfcheck.checks.filing_rules import POWER_BELOW_FILING as RULE
from rfcheck.filing.claim import Claim, Doubt
from rfcheck.filing.conflict import cite_fact, conflict
from rfcheck.filing.join import Join, Joined, Pair

ROUNDING_DB = 0.1

_TRIVIAL_DB = 0.5
_PEAK_OVER_AVERAGE_DB = 9.3  # OFDM, or one GSM slot in 8.3.
_NARROWBAND_PEAK_OVER_AVERAGE_DB = 4.5  # Bluetooth EDR's 3 dB, in packets that fill most of the time.
_NARROWBAND = ("bluetooth", "zigbee", "thread", "zwave", "lora")
_DOUBTS: tuple[Doubt, ...] = ("none", "possible", "likely")


def find(join: Join) -> Iterator[Claim]:
    for joined in join.radios:
        above = [(pair, *_doubt(pair, joined, join)) for pair in joined.powers if is_above(pair, joined)]
        if above:
            # The firmest conflict is the one to raise, and a trivial one only if there is no other.
            pair, doubt, question = min(
                above,
                key=lambda one: (
                    one[0].excess <= _TRIVIAL_DB,
                    _DOUBTS.index(one[1]),
                    -round(one[0].excess, 1),
                    one[0].is_radiated,
                ),
            )
            yield _claim(pair, joined, doubt, question)


def is_above(pair: Pair, joined: Joined) -> bool:
    """An average that the report declares, and the filing bears out, is not below a peak."""
    is_settled = pair.used and pair.used.basis == "average" and _is_peak(pair) and _covers_the_average(joined)
    return pair.excess > ROUNDING_DB and not is_settled


def _is_peak(pair: Pair) -> bool:
    return not pair.fact.has_basis("average", "frame", "tune-up") or pair.fact.has_basis("burst")


def _covers_the_average(joined: Joined) -> bool:
    averages = [pair for pair in joined.powers if pair.fact.has_basis("average", "frame") and pair.used]
    return bool(averages) and all(pair.excess <= ROUNDING_DB for pair in averages)


def _doubt(pair: Pair, joined: Joined, join: Join) -> tuple[Doubt, str]:
    """With what to ask."""
    fact, basis, technologies = pair.fact, pair.used.basis if pair.used else "", joined.radio.technologies
    if join.is_second_hand(fact):
        whose = "a module's own" if fact.file in join.module_files else "the manual's"
        return "likely", f"That figure is {whose}: does the product reach it?"
    if any(row.row.setup and row.row.setup.may_be_reduced for row in joined.radio.rows):
        return "likely", "The SAR report speaks of a power reduction: does it apply in every tested position?"
    conducted = [one for one in joined.powers if not one.is_radiated and one.used and not join.is_second_hand(one.fact)]
    if pair.is_radiated and conducted and all(one.excess <= ROUNDING_DB for one in conducted):
        return "likely", "The conducted power is covered: does the antenna or the test site explain the rest?"
    granted = [one for one in conducted if join.exhibits[one.fact.file].role == "grant"]
    is_tested = join.exhibits[fact.file].role == "test-report" and not fact.has_basis("tune-up")
    if is_tested and granted and all(one.excess <= ROUNDING_DB for one in granted):
        return "likely", "The grant's power is covered: why is this one higher?"
    is_slotted = "gsm" in (*technologies, fact.technology) and not fact.has_basis("frame")
    if is_slotted and pair.excess <= _PEAK_OVER_AVERAGE_DB:
        return "likely", "Is that the average over a frame, and of how many slots?"
    if basis == "average" and pair.excess <= _PEAK_OVER_AVERAGE_DB and not fact.has_basis("average", "frame"):
        return "likely", "The report's figure is an average: is the other a peak, or before a duty cycle?"
    if basis == "peak" or not _is_peak(pair):
        return "none", ""
    if _covers_the_average(joined):
        return "likely", "The measured average is covered: is the report's figure an average?"
    is_narrowband = fact.quantity == "power" and not set(_NARROWBAND).isdisjoint((*technologies, fact.technology))
    if pair.excess <= (_NARROWBAND_PEAK_OVER_AVERAGE_DB if is_narrowband else _PEAK_OVER_AVERAGE_DB):
        return "possible", "Is one an average and the other a peak?"
    return "none", ""


def _claim(pair: Pair, joined: Joined, doubt: Doubt, question: str) -> Claim:
    assert pair.used
    used, found = pair.used.place, cite_fact(pair.fact)
    is_trivial = pair.excess <= _TRIVIAL_DB
    at_3_m = " at 3 m" * (pair.fact.quantity == "field_strength")
    message = (
        f"{joined.radio.name} is evaluated at {used.stated} in {used.source}, but {found.source} gives"
        f" {found.stated}{at_3_m}, which is {pair.excess:.1f} dB more."
        f" {'The difference is small: is it within the tolerance?' if is_trivial else question}"
    )
    correction = "Please evaluate at the highest power in the filing, tolerance included, or explain the difference."
    raised = conflict(
        RULE, message.strip(), [used, found], correction, is_a_question=is_trivial or doubt != "none", understates=True
    )
    return Claim(raised, (joined.radio,), doubt, power_db=pair.excess)
