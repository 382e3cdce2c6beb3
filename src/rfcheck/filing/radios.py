"""The exposure reports' radios, each with its modes and channels, and which of them a fact can be about."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from rfcheck.checks.rule import Case
from rfcheck.extract.exhibits.attribution import allocation_of, can_use, implied_by, title_of
from rfcheck.extract.facts.radios import CELLULAR, name_of, same_radio
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band
from rfcheck.model.filing import Fact, band_text
from rfcheck.solve.radio import Radio

_FIVE_GIGAHERTZ = 5150, 5895
_NEARBY = 0.02  # Outside the known allocations, frequencies this close are one band.
_ONE_CHIP = {"zigbee": "thread", "thread": "zigbee", "lte": "nr", "nr": "lte", "nfc": "rfid", "rfid": "nfc"}


@dataclass(frozen=True, eq=False)
class Evaluated:
    """The rows of one exposure report that are one radio in one band."""

    file: str
    case: Case
    rows: tuple[Radio, ...]
    technologies: tuple[str, ...]
    variant: str
    number: str
    words: Vocabulary

    @cached_property
    def band(self) -> Band | None:
        bands = [band for row in self.rows if (band := row.declared_band or row.band)]
        return (min(low for low, _ in bands), max(high for _, high in bands)) if bands else None

    @cached_property
    def name(self) -> str:
        names = list(dict.fromkeys(row.name for row in self.rows if row.name))
        if len(names) == 1:
            return names[0]
        title = self.variant or title_of(next(iter(self.technologies), ""))
        return f"{title} {f'band {self.number}' if self.number else band_text(self.band)}".strip() or "the transmitter"

    @cached_property
    def named_bands(self) -> list[Band]:
        return [band for row in self.rows if (band := name_of(row.name, self.words).band)]

    def is_in(self, band: Band) -> bool:
        own = [_widened(self.band, self.words)] if self.band else []
        # A name such as 802.11a spans bands that the frequencies printed beside it leave out.
        own += [named for named in self.named_bands if not self.band or self.number]
        return not own or any(_overlap(one, _widened(band, self.words)) for one in own)

    def stands_for(self, band: Band) -> bool:
        """A worst channel of 5 GHz Wi-Fi stands for the other sub-bands, unless the report names its own."""
        is_narrowed = any(high - low < 400 for low, high in self.named_bands) or any(
            row.declared_band and row.declared_band != row.row.band_mhz for row in self.rows
        )
        return not is_narrowed and all(_overlap(one, _FIVE_GIGAHERTZ) for one in (band, self.band or band))


def _overlap(one: Band, other: Band) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def share_a_band(one: Band, other: Band, words: Vocabulary) -> bool:
    return _overlap(_widened(one, words), _widened(other, words))


def _widened(band: Band, words: Vocabulary) -> Band:
    """Just inside the allocation, since neighbours share an edge."""
    low, high = allocation_of(band, words) or (band[0] * (1 - _NEARBY), band[1] * (1 + _NEARBY))
    is_a_range = band[1] > 1.04 * band[0] and not allocation_of(band, words)
    return (band[0] + 0.01, band[1] - 0.01) if is_a_range else (low + 0.01, high - 0.01)


def variant_of(name: str, words: Vocabulary) -> str:
    """BLE or classic Bluetooth, where a name says which."""
    variants = list(words.variant.matching(lowered(name)))
    return variants[0] if len(variants) == 1 else ""


def evaluated_in(file: str, case: Case, words: Vocabulary) -> list[Evaluated]:
    groups: dict[tuple[tuple[str, ...], str, str, object], list[Radio]] = defaultdict(list)
    for radio in case.sheet.radios:
        name, band = name_of(radio.name, words), radio.declared_band or radio.band
        technologies = name.radios or tuple(filter(None, [radio.technology]))
        if not technologies and band and (band[0] < band[1] or implied_by(band) == "wifi"):
            technologies = tuple(filter(None, [implied_by(band)])) if not radio.name else ()
        variant = variant_of(radio.name, words) if technologies == ("bluetooth",) else ""
        place = name.band_number or (band and (allocation_of(band, words) or round(band[0], -1)))
        groups[technologies, variant, name.band_number, place].append(radio)
    return [Evaluated(file, case, tuple(rows), *key[:3], words) for key, rows in groups.items()]


def without_repeats(radios: list[Evaluated], dedicated: set[str]) -> list[Evaluated]:
    """A test report may repeat the calculation of an exposure report, whose files are `dedicated`."""
    kept = [radio for radio in radios if radio.file in dedicated]

    def is_repeated(radio: Evaluated) -> bool:
        alike = (one for one in kept if (one.technologies, one.variant) == (radio.technologies, radio.variant))
        return any(not radio.band or one.is_in(radio.band) for one in alike)

    return [radio for radio in radios if radio.file in dedicated or not is_repeated(radio)]


def radios_for(fact: Fact, radios: list[Evaluated], words: Vocabulary) -> list[Evaluated]:
    """Those that it can be about. None means that its radio has no evaluation."""
    fitting = [radio for radio in radios if _is_its_kind(fact, radio)]
    band, number = fact.band_mhz, name_of(fact.radio or "", words).band_number
    if band:
        fitting = [one for one in fitting if one.is_in(band)] or [one for one in fitting if one.stands_for(band)]
    if number:
        same = [one for one in fitting if one.number == number]
        fitting = same or [one for one in fitting if not one.number or _holds(one.named_bands, band)]
    if fact.technology:
        fitting = _preferring(fitting, lambda one: fact.technology in one.technologies)
    if fact.technology == "bluetooth" and fact.radio in words.variant.entries:
        fitting = _preferring(fitting, lambda one: one.variant in (fact.radio, ""))
        fitting = _preferring(fitting, lambda one: one.variant == fact.radio)
    return fitting


def _holds(bands: Iterable[Band], band: Band | None) -> bool:
    return not band or any(low - 1 <= band[0] and band[1] <= high + 1 for low, high in bands)


def _preferring(radios: list[Evaluated], is_better: Callable[[Evaluated], bool]) -> list[Evaluated]:
    return list(filter(is_better, radios)) or radios


def _is_its_kind(fact: Fact, radio: Evaluated) -> bool:
    if radio.technologies and not radio.band and not any(can_use(one, fact.band_mhz) for one in radio.technologies):
        return False
    if not fact.technology or not radio.technologies:
        return True
    if same_radio((fact.technology, _ONE_CHIP.get(fact.technology, "")), radio.technologies):
        return True
    # A band alone tells Wi-Fi and cellular from the rest, but not Bluetooth from Zigbee.
    distinct = {"wifi", *CELLULAR}
    return fact.implied and distinct.isdisjoint((fact.technology, *radio.technologies))
