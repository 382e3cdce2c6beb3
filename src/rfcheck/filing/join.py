"""Each fact held against the radio that it is about. Of several that it could be about, the one that covers it best."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from rfcheck.calc.convert import dbd_to_dbi, field_to_eirp_dbm
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.filing.inputs import Used, used_distance, used_gain, used_power
from rfcheck.filing.radios import Evaluated, radios_for, share_a_band
from rfcheck.model.bands import Band
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Fact, decibels

_FIELD_MEASURED_AT_M = 3
_WIFI = 2412.0, 2462.0
_NEAREST_MM = 5  # KDB 447498 D01 evaluates anything nearer at 5 mm.


@dataclass(frozen=True)
class Pair:
    fact: Fact
    used: Used | None
    excess: float = 0
    """How much worse the fact is than what was used: in dB, or for a distance in mm."""
    is_radiated: bool = False


@dataclass
class Joined:
    radio: Evaluated
    powers: list[Pair] = field(default_factory=list)
    gains: list[Pair] = field(default_factory=list)
    distances: list[Pair] = field(default_factory=list)


@dataclass
class Join:
    radios: list[Joined]
    unevaluated: list[Fact]
    """Facts that show a radio which no report has."""
    exhibits: dict[str, Exhibit]
    module_files: frozenset[str]
    words: Vocabulary

    def is_second_hand(self, fact: Fact) -> bool:
        """A module's figure may be for another antenna or setting, and a manual's for another market."""
        return fact.file in self.module_files or (
            self.exhibits[fact.file].role == "manual" and fact.quantity == "power"
        )


def join(exhibits: list[Exhibit], radios: list[Evaluated], module_files: frozenset[str], words: Vocabulary) -> Join:
    joined = {radio: Joined(radio) for radio in radios}
    result = Join(list(joined.values()), [], {one.file: one for one in exhibits}, module_files, words)
    bands = _bands(radios, exhibits, words) if any(exhibit.sweep for exhibit in exhibits) else {}
    for exhibit in exhibits:
        stated = [fact for fact in exhibit.stating("gain") if fact not in exhibit.sweep]
        for fact, among in (
            *((fact, radios_for(fact, radios, words)) for fact in stated),
            *_in_band(exhibit, bands, words),
        ):
            _share({radio: _gain(fact, radio) for radio in among}, [joined[radio].gains for radio in among])
    for exhibit in exhibits:
        for fact in exhibit.stating("power", "field_strength", "frequency"):
            among = radios_for(fact, radios, words)
            if not among and exhibit.role in ("grant", "test-report"):
                result.unevaluated.append(fact)
            elif fact.quantity != "frequency":
                _share({radio: _power(fact, joined[radio]) for radio in among}, [joined[r].powers for r in among])
        for radio in radios:
            joined[radio].distances += _distances(exhibit, radio, radios)
    return result


def _share(pairs: dict[Evaluated, Pair], lists: list[list[Pair]]) -> None:
    """A fact that one radio covers is no conflict for another. One that names no radio confirms only its equal."""
    least = min((pair.excess for pair in pairs.values() if pair.used), default=0)
    for pair, found in zip(pairs.values(), lists, strict=True):
        is_loose = len(pairs) > 1 and not (pair.fact.technology or pair.fact.band_mhz)
        if pair.excess <= max(least, 0) + 0.005 and not (is_loose and (not pair.used or pair.excess < -0.1)):
            found.append(pair)


def _in_band(
    exhibit: Exhibit, bands: dict[Evaluated, Band], words: Vocabulary
) -> Iterator[tuple[Fact, list[Evaluated]]]:
    """A sweep's highest point in each radio's band, or beside its one channel, with the radios that share the band."""
    points = [(point.band_mhz[0], point) for point in exhibit.sweep if point.band_mhz]
    for band in dict.fromkeys(bands.values()) if points else ():
        near = [(mhz, point) for mhz, point in points if share_a_band((mhz, mhz), band, words)]
        below = max((mhz for mhz, _ in near if mhz <= band[0]), default=band[0])
        above = min((mhz for mhz, _ in near if mhz >= band[1]), default=band[1])
        inside = [point for mhz, point in near if band[0] <= mhz <= band[1]]
        if around := inside or [point for mhz, point in near if below <= mhz <= above]:
            sharing = [radio for radio, other in bands.items() if share_a_band(band, other, words)]
            yield max(around, key=lambda point: point.level), sharing


def _bands(radios: list[Evaluated], exhibits: list[Exhibit], words: Vocabulary) -> dict[Evaluated, Band]:
    """Each radio's channels. An exposure report may give only one of them, or none."""
    shown = [fact for exhibit in exhibits for fact in exhibit.stating("frequency", "power") if fact.band_mhz]
    filed = [(fact.band_mhz, radios_for(fact, radios, words)) for fact in shown]
    found = {}
    for radio in radios:
        bands = [band for band, among in filed if band and among == [radio]]
        first = radio.band or next(iter(bands), None) or (_WIFI if "wifi" in radio.technologies else None)
        if first:
            bands = [first, *(band for band in bands if share_a_band(first, band, words))]
            found[radio] = min(low for low, _ in bands), max(high for _, high in bands)
    return found


def _gain(fact: Fact, radio: Evaluated) -> Pair:
    used = used_gain(radio)
    return Pair(fact, used, fact.level - used.level if used else 0)


def _power(fact: Fact, joined: Joined) -> Pair:
    radio, level = joined.radio, _least_level(fact)
    conducted, eirp = used_power(radio, radiated=False), used_power(radio, radiated=True)
    gains = [pair.fact.level for pair in joined.gains]
    is_radiated = fact.quantity == "field_strength" or fact.has_basis("eirp", "erp")
    options = []
    # A licensed grant that does not say may list either.
    if is_radiated or (not fact.basis and fact.technology in ("gsm", "wcdma", "lte")):
        level_eirp = dbd_to_dbi(level) if fact.has_basis("erp") else level
        if eirp:  # What too low a gain explains is a conflict of its own.
            options.append(
                Pair(fact, eirp, level_eirp - eirp.level - max([0, *(p.excess for p in joined.gains)]), True)
            )
        if conducted:  # Many reports take a radiated level as the power.
            options.append(Pair(fact, conducted, level_eirp - conducted.level - max([0, *gains]) * (not eirp), True))
    if not is_radiated and conducted:
        options.append(Pair(fact, conducted, level - conducted.level))
    elif not is_radiated and eirp:
        gain = used_gain(radio)
        options.append(Pair(fact, eirp, level + (gain.level if gain else min(gains, default=0)) - eirp.level))
    least = min(options, key=lambda pair: pair.excess, default=Pair(fact, None))
    is_far_field = not any(route.rule.is_exemption for row in radio.rows for route in row.routes)
    return options[0] if is_radiated and is_far_field and least.excess > 0.1 else least


def _least_level(fact: Fact) -> float:
    """In dBm. A grant's 0.001 W may be the rounding of 0.0005 W."""
    if fact.quantity == "field_strength":
        return field_to_eirp_dbm(fact.level, _FIELD_MEASURED_AT_M)
    value = Decimal(fact.stated)
    if fact.unit == "dBm" or len(value.as_tuple().digits) > 2:
        return fact.level
    return decibels(str(value - Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)), fact.unit)


def _distances(exhibit: Exhibit, radio: Evaluated, radios: list[Evaluated]) -> list[Pair]:
    facts, used = exhibit.stating("distance"), used_distance(radio)
    if not facts or not used:
        return [Pair(fact, None) for fact in facts]
    pairs = [Pair(fact, used, used.level - max(fact.level, _NEAREST_MM)) for fact in facts]
    if len(pairs) > 1 and any((other := used_distance(one)) and other.level < used.level for one in radios):
        # Each document gives a distance for each radio or antenna, so only like can be held against like.
        return [min(pairs, key=lambda pair: (pair.excess > 0, abs(pair.excess)))]
    return pairs
