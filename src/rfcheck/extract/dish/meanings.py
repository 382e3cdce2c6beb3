"""What a value in a dish study is, by its unit and the words before it."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import cast

from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.figure import Kind, Stage, Subject, Tier
from rfcheck.model.units import UNITS, dimension, size

_TIERS: tuple[Tier, ...] = ("general", "occupational")
_USUAL_LIMITS_MW_CM2 = (1, 5)
_EDGES_OF_THE_LIMITS_MHZ = (300, 1500, 100_000)
_LONGEST_LABEL_WORDS = 12


@dataclass(frozen=True, slots=True)
class Meaning:
    kind: Kind
    unit: str
    subject: Subject = ""
    stage: Stage = ""
    tier: Tier | None = None


def region_in(label: str, words: Vocabulary, section: Subject = "") -> Subject:
    region = words.dish_region.first(label) or ""
    if region != "off_axis" and not (section.endswith("off_axis") and region in ("near", "far")):
        return cast(Subject, region)
    if words.dish_region["far"].search(label):
        return "far_off_axis"
    is_near = words.dish_region["near"].search(label) or "diameter" in label
    return "far_off_axis" if section.startswith("far") and not is_near else "near_off_axis"


def tiers_in(text: str, words: Vocabulary) -> list[Tier]:
    """In the order printed."""
    found = {tier: match.start() for tier in _TIERS if (match := words.dish[tier].search(text))}
    return sorted(found, key=lambda tier: found[tier])


def tier_in(text: str, words: Vocabulary) -> Tier | None:
    tiers = tiers_in(text, words)
    return tiers[0] if len(tiers) == 1 else None


def meaning_of(number: Decimal, unit: str, label: str, section: Subject, words: Vocabulary) -> Meaning | None:
    def says(cue: str) -> bool:
        return bool(words.dish[cue].search(label))

    region = region_in(label, words, section)
    if unit not in UNITS:
        return Meaning("angle", "") if "elevation" not in label or region else None
    measures = dimension(unit)
    if measures == "density":
        is_usual = float(number) * size(unit) in _USUAL_LIMITS_MW_CM2 and len(number.as_tuple().digits) < 4
        is_usual = is_usual and (len(number.as_tuple().digits) < 3 or says("limit") or bool(tiers_in(label, words)))
        is_named = says("limit") and not region and len(label.split()) <= _LONGEST_LABEL_WORDS and "." not in label
        if is_usual or (is_named and number == round(number, 1)):
            return Meaning("limit", unit, tier=tier_in(label, words) if is_named else None)
        return Meaning("density", unit, region or section)
    if measures == "frequency":
        f_mhz = float(number) * size(unit)
        is_a_rules = f_mhz in _EDGES_OF_THE_LIMITS_MHZ or f_mhz < _EDGES_OF_THE_LIMITS_MHZ[0]
        return None if is_a_rules or "bandwidth" in label else Meaning("frequency", unit)
    part: Subject = region if region in ("feed", "subreflector") else ""
    if measures == "area" or (measures == "length" and says("area") and not says("diameter")):
        is_an_aperture = (says("area") or region or "a" in label.split()) and "effective" not in label
        return (
            Meaning("area", unit.rstrip("2") + "2", part)
            if is_an_aperture and unit[0] in "mc" and unit != "mm"
            else None
        )
    if measures == "length":
        return _length(unit, label, region, section, words)
    if unit in ("", "%") and says("efficiency") and not label.lstrip("g= ").startswith(("antenna gain", "gain")):
        return Meaning("efficiency", "%" if number >= 10 else unit) if number > 0 else None
    if unit == "dB" and says("loss"):
        return Meaning("loss", unit)
    if says("eirp") and (measures == "power" or unit == "dB"):
        return None if "density" in label else Meaning("eirp", unit.replace("dB", "dBW") if unit == "dB" else unit)
    if unit == "dBi" or (unit in ("", "dB") and says("gain")):
        off_axis: Subject = "far_off_axis" if (region or section).endswith("off_axis") else ""
        return Meaning("gain", "dBi" if unit or 20 < number < 80 else "numeric", off_axis)
    if (measures == "power" or (unit == "dB" and says("power"))) and "density" not in label:
        is_gross = says("amplifier") and (not says("at_the_feed") or "output of" in label)
        at_feed: Subject = "feed" if says("at_the_feed") and not is_gross else ""
        return Meaning("power", "dBW" if unit == "dB" else unit, at_feed, "nominal" if is_gross else "")
    return Meaning("carriers", "") if not unit and says("carriers") else None


def _length(unit: str, label: str, region: Subject, section: Subject, words: Vocabulary) -> Meaning | None:
    def says(cue: str) -> bool:
        return bool(words.dish[cue].search(label))

    if says("wavelength") and region not in ("near", "far"):
        return Meaning("wavelength", unit)
    if says("diameter") and region in ("", "surface", "feed", "subreflector"):
        return Meaning("diameter", unit, "" if region == "surface" else region)
    if says("other_length"):
        return None
    if says("safe_distance") and not (region or section).endswith("off_axis"):
        return Meaning("min_distance", unit, tier=tier_in(label, words))
    is_a_point = label.rstrip(" (=r").endswith(" at") and not any(verb in label for verb in ("begin", "start", "end"))
    if region in ("near", "far") and says("extent") and not is_a_point:
        return Meaning("extent", unit, region)
    if region == "transition" and (edge := re.search(r"\b(?:(begin|start|min)|end|max)", label)):
        return Meaning("extent", unit, "near" if edge[1] else "far")
    if not region and (tier := tier_in(label, words)):
        return Meaning("min_distance", unit, tier=tier)
    return Meaning("distance", unit, region or section) if region or section else None
