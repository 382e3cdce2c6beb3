"""Which radio each figure belongs to, and the highest figure of each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from rfcheck.extract.exhibits.mention import Mention, Whose, whose
from rfcheck.extract.facts.radios import CELLULAR, name_of
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.bands import Band
from rfcheck.model.filing import Fact

_TITLES = {"wifi": "Wi-Fi", "bluetooth": "Bluetooth", "lora": "LoRa", "zigbee": "Zigbee", "zwave": "Z-Wave"}
_FUNDAMENTAL_LIMITS = (114, 94, 128, 108)  # 47 CFR 15.249, peak and average.
_SPURIOUS_LIMITS = (40, 43.5, 46, 54, 68.2, 74)  # 15.209.
_CLEAR_MAJORITY = 3
_WIFI_FROM_MHZ = 5150
_FIRST_WIFI_CHANNEL_MHZ = 2412


def allocation_of(band: Band, words: Vocabulary) -> Band | None:
    middle = sum(band) / 2
    fitting = ((low, high) for low, high in words.allocation.values() if low <= middle <= high)
    return next((one for one in fitting if band[1] - band[0] <= 1.3 * (one[1] - one[0])), None)


def implied_by(band: Band) -> str:
    """The technology whose outer channels these are."""
    low, high = band
    if low in (2412, 2422) or high in (2452, 2462, 2472) or _WIFI_FROM_MHZ <= low <= high <= 7125:
        return "wifi"
    return "bluetooth" if low == 2402 and high in (2402, 2480) else ""


def can_use(technology: str, band: Band | None) -> bool:
    if not band:
        return True
    is_ism = band[0] <= 2483.5 and band[1] >= 2400
    if technology in ("bluetooth", "thread", "ant"):
        return is_ism
    if technology in CELLULAR:
        return (
            band[1] >= 600
            and not (band[0] >= 2400 and band[1] <= 2484)
            and not 902 <= band[0] <= 928
            and band[0] < 5000
        )
    if technology == "wifi":
        return is_ism or band[1] >= _WIFI_FROM_MHZ
    return {"nfc": band[0] < 30, "zwave": 800 < band[0] < 1000, "uwb": band[0] > 3000}.get(technology, band[0] < 2500)


def title_of(technology: str) -> str:
    return _TITLES.get(technology) or (technology.upper() if len(technology) <= 5 else technology.capitalize())


class Attribution:
    """What one document says of its radios as a whole fills in what a figure's own words leave out."""

    def __init__(self, mentions: list[Mention], low: str, words: Vocabulary) -> None:
        self._mentions, self._low, self._words = mentions, low, words
        self._counts: dict[str, int] = {}
        self._bands = [one for one in mentions if one.quantity == "frequency"]

    def facts(self) -> list[Fact]:
        """For each radio, band and basis, the highest figure."""
        groups: dict[tuple[object, ...], list[tuple[Mention, Whose, bool]]] = defaultdict(list)
        for mention in self._kept():
            for radio, implied in self._radios(mention):
                band = radio.band and (allocation_of(radio.band, self._words) or radio.band)
                kind = self._name(radio) if radio.technologies == ("bluetooth",) else radio.technologies
                number = name_of(radio.name, self._words).band_number
                groups[mention.quantity, mention.basis, kind, number, band].append((mention, radio, implied))
        return _with_a_shared_antenna([fact for group in groups.values() for fact in self._highest(group)])

    def _highest(self, group: list[tuple[Mention, Whose, bool]]) -> Iterator[Fact]:
        bands = [radio.band for _, radio, _ in group if radio.band]
        band = (min(low for low, _ in bands), max(high for _, high in bands)) if bands else None
        quantity = group[0][0].quantity
        ranked = group[:1] if quantity == "frequency" else sorted(group, key=lambda one: -one[0].rank)
        # A document that gives two gains for one antenna contradicts itself, and both are worth seeing.
        shown = list({one[0].level: one for one in reversed(ranked)}.values())[::-1] if quantity == "gain" else ranked
        for mention, radio, implied in shown[: 3 if quantity == "gain" else 1]:
            yield mention.fact(
                radio=self._name(radio) or None,
                band_mhz=band and self._declared_around(band, radio),
                technology=next(iter(radio.technologies), ""),
                implied=implied,
            )

    def _name(self, radio: Whose) -> str:
        technology = next(iter(radio.technologies), "")
        if technology == "bluetooth":
            return radio.name or self._variant
        return radio.name if technology in CELLULAR and radio.name else title_of(technology)

    @cached_property
    def _variant(self) -> str:
        counts = {name: len(self._words.variant[name].findall(self._low)) for name in self._words.variant.entries}
        return _majority(counts) or "BT"

    def _declared_around(self, band: Band, radio: Whose) -> Band:
        """The narrowest operating band that holds the channels measured."""
        allocation = allocation_of(band, self._words)
        around = [
            one.band
            for one in self._declared
            if one.band and one.band[0] <= band[0] and band[1] <= one.band[1] and _agree(one, radio)
            if allocation_of(one.band, self._words) == allocation and (allocation or one.band[1] < 1.05 * one.band[0])
        ]
        return min(around, key=lambda one: one[1] - one[0], default=band)

    @cached_property
    def _declared(self) -> list[Whose]:
        return [self._with_technology(mention.whose)[0] for mention in self._bands]

    def _kept(self) -> Iterator[Mention]:
        has_power = any(one.quantity == "power" and one.is_tabulated for one in self._mentions)
        for mention in self._mentions:
            if mention.quantity == "power" and self._is_astray(mention.whose.band):
                continue
            if mention.quantity != "field_strength" or not mention.is_tabulated:
                yield mention
            elif self._is_fundamental(mention, has_power):
                by_limit = {114: "peak", 128: "peak"}.get(round(mention.limit or 0), "")
                yield replace(mention, basis=mention.basis.partition(" ")[0] or by_limit)

    def _is_astray(self, band: Band | None) -> bool:
        """A misprinted channel or a harmonic, which would pass for a radio of its own."""
        if not band or not self._declared or allocation_of(band, self._words):
            return False
        return not any(_overlap(one.band, (band[0] * 0.99, band[1] * 1.01)) for one in self._declared)

    def _is_fundamental(self, mention: Mention, has_power: bool) -> bool:
        """Most rows of an emissions table are not. Beside a conducted power, a marker on the carrier says little."""
        band, limit = mention.whose.band, mention.limit
        if limit is not None and round(limit) in _FUNDAMENTAL_LIMITS and band and band[0] > 900:
            return True
        if has_power or not band or (limit is not None and any(abs(limit - one) < 0.15 for one in _SPURIOUS_LIMITS)):
            return False
        return any(
            one.band[0] * 0.999 <= band[0] <= one.band[1] * 1.001 for one in self._declared if one.band is not None
        )

    def _radios(self, mention: Mention) -> Iterator[tuple[Whose, bool]]:
        """With whether the technology is only implied. One antenna may serve several radios; one power does not."""
        radio = mention.whose
        fitting = tuple(name for name in radio.technologies if can_use(name, radio.band))
        if len(fitting) > 1 and mention.quantity in ("gain", "frequency"):
            each = [Whose(technologies=(name,), band=radio.band) for name in fitting]
        elif len(fitting) == 1:
            each = [replace(radio, technologies=fitting, name=radio.name if fitting == radio.technologies else "")]
        else:
            each = [Whose(band=radio.band, named_band=None if radio.technologies else radio.named_band)]
        for one in each:
            is_open = not mention.is_tabulated and mention.quantity != "frequency"
            one, implied = self._with_technology(one, among_several=not is_open)
            yield self._with_band(one), implied

    def _with_technology(self, radio: Whose, among_several: bool = True) -> tuple[Whose, bool]:
        if radio.technologies:
            return radio, False
        band = radio.band or radio.named_band
        named = [one.whose for one in self._bands if one.whose.technologies and _overlap(one.whose.band, band)]
        names = {name for one in named for name in one.technologies}
        if len(names) > 1 and not among_several:
            return radio, False
        bands = [band] if band else [one.whose.band for one in self._bands]
        candidates = names or {
            name for name in self._words.radio.entries if any(can_use(name, one) for one in bands or [None])
        }
        if radio.band and 2400 < radio.band[0] < _FIRST_WIFI_CHANNEL_MHZ:
            candidates = candidates - {"wifi"}
        by_band = implied_by(radio.band) if radio.band else ""
        counts = {name: self._count(name) for name in candidates}
        technology = by_band if counts.get(by_band) else _majority(counts)
        return replace(radio, technologies=(technology,) if technology else ()), not names

    def _count(self, technology: str) -> int:
        if technology not in self._counts:
            self._counts[technology] = len(self._words.radio[technology].findall(self._low))
        return self._counts[technology]

    def _with_band(self, radio: Whose) -> Whose:
        named = radio.named_band or whose(radio.name, self._words).named_band
        if radio.band:
            return radio
        if (
            radio.technologies == ("wifi",)
            and self._declared
            and not any(_overlap(one.band, named) for one in self._declared)
        ):
            named = None  # Modes such as 802.11ac are run at 2.4 GHz too.
        number = name_of(radio.name, self._words).band_number
        declared = [
            one.band
            for one in self._declared
            if one.band and _agree(one, radio) and _overlap(one.band, named)
            if name_of(one.name, self._words).band_number in (number, "") or not number
        ]
        low, high = min((one[0] for one in declared), default=0), max((one[1] for one in declared), default=0)
        is_one = declared and high < 1.2 * low and not (number and named and high > named[1] + 1)
        return replace(radio, band=(low, high) if is_one else named)


def _with_a_shared_antenna(facts: list[Fact]) -> list[Fact]:
    """A report that measures several radios in a band and gives one gain gives it for them all."""
    gains = [fact for fact in facts if fact.quantity == "gain"]
    if len({gain.level for gain in gains}) != 1:
        return facts
    measured = {
        (fact.technology, fact.radio): fact
        for fact in facts
        if fact.quantity in ("power", "field_strength") and fact.technology and fact.band_mhz
        if _overlap(fact.band_mhz, gains[0].band_mhz) and fact.technology not in {gain.technology for gain in gains}
    }
    about = {"radio", "band_mhz", "technology", "implied"}
    shared = [gains[0].model_copy(update=fact.model_dump(include=about)) for fact in measured.values()]
    return [fact for fact in facts if fact.quantity != "gain" or fact.technology or not shared] + shared


def _agree(one: Whose, other: Whose) -> bool:
    return not (one.technologies and other.technologies) or not set(one.technologies).isdisjoint(other.technologies)


def _overlap(one: Band | None, other: Band | None) -> bool:
    return not one or not other or (one[0] <= other[1] and other[0] <= one[1])


def _majority(counts: dict[str, int]) -> str:
    (first, most), (_, next_most), *_ = [*sorted(counts.items(), key=lambda pair: -pair[1]), ("", 0), ("", 0)]
    return first if most and most >= _CLEAR_MAJORITY * next_most else ""


def sweep_of(mentions: list[Mention]) -> tuple[list[Mention], list[Fact]]:
    """Parts an antenna sheet's gains at single frequencies from its other figures."""

    def is_a_point(one: Mention) -> bool:
        return one.quantity == "gain" and bool(one.whose.band and one.whose.band[0] == one.whose.band[1])

    points = [one for one in mentions if is_a_point(one)]
    if len({one.whose.band for one in points}) < 3:
        return mentions, []
    points = [one for one in points if one.unit != "dBd"] or points
    return [one for one in mentions if not is_a_point(one)], [one.fact(band_mhz=one.whose.band) for one in points]


def peaks_of(sweep: list[Fact], words: Vocabulary) -> list[Fact]:
    """The highest point in each band that the sweep crosses."""
    peaks: dict[Band | None, Fact] = {}
    for point in sorted(sweep, key=lambda point: point.level):
        peaks[allocation_of(point.band_mhz, words) if point.band_mhz else None] = point
    outside = peaks.pop(None, None)
    return sorted(peaks.values(), key=lambda point: point.band_mhz or ()) or ([outside] if outside else [])
