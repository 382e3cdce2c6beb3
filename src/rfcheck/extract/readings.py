"""What a number means, from its label and its unit."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

from rfcheck.extract.notation.tokens import Token
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.figure import POWERS, Kind, Regime, Stage, Tier
from rfcheck.model.units import Dimension, dimension

# For each dimension, the kinds that its label can name, in order of precedence, and then what it is if none is named.
_KINDS: dict[Dimension, tuple[tuple[Kind, ...], Kind | None]] = {
    "frequency": ((), "frequency"),
    "length": (("near_field", "min_distance", "test_distance"), "distance"),
    "density": (("margin", "ratio", "limit", "sum"), "density"),
    "field": (("margin", "limit", "sum"), "field"),
    "magnetic": (("margin", "limit"), "field"),
    "emission": (("limit",), "emission"),
    "power": (("margin", "limit", "erp", "eirp"), "power"),
    "gain": (("max_gain", "ratio", "duty", "loss", "limit"), "gain"),
    "db": (("margin", "loss", "max_gain", "gain", "duty_factor", "tolerance", "erp", "eirp", "power"), None),
    "share": (("duty", "tolerance", "margin", "sum", "ratio", "limit", "density"), None),
    "sar": (("sum", "sar", "limit"), "sar"),
    "time": ((), "time"),
    "": (
        (
            *("antennas", "exponent", "near_field", "margin", "sum", "exclusion", "ratio", "sar", "max_gain", "limit"),
            *("density", "duty", "loss", "gain", "erp", "eirp", "power", "tolerance", "min_distance", "distance"),
            *("field", "frequency"),
        ),
        None,
    ),
}
# The units to try, in order, for a number whose label gives none.
_LIKELY_UNITS: dict[Kind, tuple[str, ...]] = {
    **dict.fromkeys(POWERS, ("dBm", "mW", "W")),
    **dict.fromkeys(("gain", "max_gain"), ("dBi", "numeric")),
    **dict.fromkeys(("distance", "min_distance", "near_field"), ("cm", "mm", "m")),
    "density": ("mW/cm2", "W/m2"),
    "field": ("V/m",),
    "frequency": ("MHz",),
    "loss": ("dB",),
    "tolerance": ("dB",),
    "sar": ("W/kg",),
    "ratio": ("", "%"),
    "sum": ("", "%"),
}
_ANY_RESULT: tuple[tuple[Kind, str], ...] = (
    *(("exclusion", ""), ("density", "mW/cm2"), ("ratio", ""), ("density", "W/m2"), ("field", "V/m")),
    *(("sar", "W/kg"), ("power", "mW")),
)
# The rules' own flat limits. A figure that equals one is far likelier to be that limit than a result.
_FLAT_LIMITS: dict[str, tuple[float, ...]] = {
    "mW/cm2": (0.2, 1, 5, 100),
    "W/m2": (2, 10, 50),
    "V/m": (27.5, 28, 61, 61.4, 87, 614),
    "W/kg": (1.6, 2, 4, 8, 20),
    "": (3, 7.5, 18.75),
}
_LOW_POWER_LEVELS = {"mW": (20, 40, 100, 200), "dBm": (13.01,)}  # EN 62479's.
_BRACKETS = re.compile(r"[(\[]\s*")
_WORD_START = re.compile(r"(?<![a-z0-9.])(?<!\d )(?=[a-z%])")
_FORMULA = re.compile(r"[(\[][^()\[\]]*[a-z](?: ?[+*/=] ?| - |-(?=\d))[a-z\d][^()\[\]]*[)\]]|=.*")
_FOOTNOTE = re.compile(r"\^\((?:note|\*)[^)]*\)|(?<=[a-z)]{3})\^\d\b(?<!cm\^2)|\*+$")
_TUNE_UP_LIMIT = re.compile(r"tune[- ]*up (?:\w+ ){0,2}limit|upper (?:power |tolerance |production )?limit")
_TIMES_A_ROOT = re.compile(r"/[^*=]{1,24}[*x] ?\[?(?:√|sqrt)[^/=≤<]*$")
_ROOT_OF_F = re.compile(r"(?:√|sqrt)[ (\[]*f(?:req\w*)?(?:[ ,()\[\]]|in|ghz)*")
_SHORT_UNITS = ("m", "W", "s", "us", "uT", "in")


@dataclass(frozen=True, slots=True)
class Meaning:
    kind: Kind
    unit: str = ""
    stage: Stage = ""
    regime: Regime | None = None
    tier: Tier | None = None
    readings: tuple[tuple[Kind, str], ...] = ()
    named: bool = True
    """False if only the unit says what it is."""


def is_flat_limit(token: Token, unit: str) -> bool:
    return float(token.value) in _FLAT_LIMITS.get(unit, ())


def is_low_power_level(token: Token, unit: str) -> bool:
    return float(token.value) in _LOW_POWER_LEVELS.get(unit, ())


def tidy_label(label: str) -> str:
    return _FOOTNOTE.sub("", " ".join(label.split())).strip(" :.")


@lru_cache(maxsize=4096)
def unit_in(label: str, words: Vocabulary) -> str:
    """The unit that a label gives for its numbers. One in brackets wins, and one after a number is that number's."""
    bracketed = [words.any_unit.match(label, bracket.end()) for bracket in _BRACKETS.finditer(label)]
    units = [words.unit_of(match) for match in bracketed if match]
    if not units:
        loose = [words.any_unit.match(label, start.start()) for start in _WORD_START.finditer(label)]
        units = [
            unit
            for match in loose
            if match
            and label[match.start() - 1 : match.start()] != "/"
            and ((unit := words.unit_of(match)) not in _SHORT_UNITS or len(match[0]) > 3 or match.end() == len(label))
        ]
        units = units or [
            words.unit_of(match) for match in loose if match and match.end() == len(label) > len(match[0])
        ]
    if "numeric" in units and "dBi" in units:
        return "numeric"
    # "Power (dBm) at distance (cm)" is rare; "Density at R (cm) (mW/cm2)" is not.
    return next((unit for unit in reversed(units) if dimension(unit) != "length"), units[-1] if units else "")


@lru_cache(maxsize=8192)
def meaning_of(label: str, unit: str, words: Vocabulary) -> Meaning | None:
    """`label` is tidy and in lower case. `unit` is the one beside the number, if any."""
    if _TIMES_A_ROOT.search(label) and not unit:
        return Meaning("exclusion")
    if _ROOT_OF_F.fullmatch(label) and not unit:
        return Meaning("root_frequency")
    unit = unit or unit_in(label, words)
    if unit == "mW" and re.search(r"gain \(mw", label) and not words.quantity["eirp"].search(label):
        unit = "numeric"  # "Gain (mW eq.)"
    if not unit and re.search(r"gain \(?ratio\)?$", label):
        return Meaning("gain", "numeric")
    kinds, unnamed = _KINDS[dimension(unit)]
    bare = _FORMULA.sub(" ", label).strip() or label
    kind = _named(kinds, bare, words) or _named(kinds, label, words)
    is_plain = dimension(unit) == "gain" or (dimension(unit) == "frequency" and bare in ("channel", "ch"))
    if (
        is_ignored(bare, words)
        and not is_plain
        and (not unit or dimension(unit) in ("frequency", "length") or not kind)
    ):
        own_word = _named(("power", "gain", "density", "limit", "duty", "loss"), bare, words)
        if kind not in ("near_field", "antennas") and (
            not own_word or (is_ignored(bare.split()[-1], words) and not unit)
        ):
            return None
    if kind in (None, "distance") and not unit and words.quantity["result"].search(label):
        return Meaning("other", readings=_ANY_RESULT)
    if kind is None and unit == "%" and words.quantity["result"].search(label):
        kind = "ratio"
    if not (found := kind or unnamed):
        return None
    named = bool(kind) or (found in words.quantity.entries and bool(words.quantity[found].search(label)))
    return _refined(
        Meaning(found, unit, regime=regime_in(label, words), tier=tier_in(label, words), named=named), bare, words
    )


def is_ignored(label: str, words: Vocabulary) -> bool:
    return bool(words.quantity["ignored"].search(label))


def regime_in(text: str, words: Vocabulary) -> Regime | None:
    named = list(words.regime.matching(text))
    return cast(Regime, named[0]) if len(named) == 1 else None


def tier_in(text: str, words: Vocabulary) -> Tier | None:
    general, occupational = words.label["general"].search(text), words.label["occupational"].search(text)
    return None if bool(general) == bool(occupational) else "general" if general else "occupational"


def _named(kinds: tuple[Kind, ...], label: str, words: Vocabulary) -> Kind | None:
    return next((kind for kind in kinds if words.quantity[kind].search(label)), None)


def _refined(meaning: Meaning, label: str, words: Vocabulary) -> Meaning:
    """Settle the unit and stage, and list what else the label could mean."""
    kind, unit = meaning.kind, meaning.unit
    if kind == "limit" and unit == "dBuV/m" and words.quantity["tolerance"].search(label):
        kind = "emission"  # "The maximum allowed field strength with tolerance" is the device's own.
    elif kind == "limit" and unit == "dBuV/m":
        return replace(meaning, kind="other", named=False)
    if kind in ("sum", "ratio") and _is_limit_of_a_ratio(label, words):
        kind = "limit"
    if (
        kind == "density"
        and meaning.tier
        and not words.quantity["density"].search(label)
        and not re.search("result|calc|value", label)
    ):
        kind = "limit"  # A column headed only "General population".
    if kind == "limit" and dimension(unit) == "power" and _TUNE_UP_LIMIT.search(label):
        kind = "power"
    if kind == "tolerance" and unit != "%" and words.label["highest"].search(label):
        kind = "power"
    if kind == "density" and unit == "%":
        kind = "ratio"
    if unit == "dB" and kind in (*POWERS, "gain", "max_gain"):
        unit = "dBm" if kind in POWERS else "dBi"
    if (
        kind in ("loss", "limit", "duty")
        and dimension(unit) == "gain"
        and (unit != "numeric" or words.quantity["gain"].search(label))
    ):
        kind = "gain"
    if unit == "numeric" and kind in ("ratio", "duty", "loss", "limit"):
        unit = ""
    readings: list[tuple[Kind, str]] = []
    if not unit and kind in _LIKELY_UNITS and not (kind == "loss" and meaning.unit):
        unit, *others = _LIKELY_UNITS[kind]
        readings += [(kind, other) for other in others] + [("ratio", "")] * (kind == "density")
    readings += _other_kinds(kind, unit, label, words)
    stage = _stage(kind, label, words) if kind in (*POWERS, "gain", "emission") else ""
    return replace(meaning, kind=kind, unit=unit, stage=stage, readings=tuple(readings))


def _is_limit_of_a_ratio(label: str, words: Vocabulary) -> bool:
    rest = words.quantity["sum"].sub(" ", words.quantity["ratio"].sub(" ", label))
    return "/" not in label and " to " not in label and bool(re.search(r"^\s*limit|^(?!\s*of ).*limits?\W*$", rest))


def _other_kinds(kind: Kind, unit: str, label: str, words: Vocabulary) -> list[tuple[Kind, str]]:
    if kind == "gain" and unit == "numeric":
        return [("gain", "dBi")]
    if kind == "min_distance":
        return [("distance", unit)]
    if kind == "distance" and (words.label["least"].search(label) or tier_in(label, words)):
        return [("min_distance", unit)]
    if kind == "limit" and not unit:
        return [("exclusion", "")] if "limit" not in label else []
    if kind == "exclusion":
        return [("limit", ""), ("limit", "mW"), ("ratio", "")]
    if kind == "ratio" and not unit:
        return [("exclusion", "")]
    if kind == "sar":
        return [("exclusion", "")]
    if kind == "density" and words.label["allowed"].search(label):
        return [("limit", unit), ("ratio", "")]
    if kind == "power" and not words.quantity["power"].search(label) and words.quantity["result"].search(label):
        return [("eirp", unit), ("erp", unit), ("exclusion", ""), ("limit", unit)]
    if kind == "power" and "conducted" not in label:
        return [("eirp", unit)]
    if kind == "erp" and words.quantity["eirp"].search(label) and "radiated" not in label:
        return [("eirp", unit)]
    return []


def _stage(kind: Kind, label: str, words: Vocabulary) -> Stage:
    stages = cast(list[Stage], list(words.stage.matching(label)))
    if kind == "gain":
        stages = [stage for stage in stages if stage in ("chain", "total")]
    if "nominal" in stages and "tune_up" in stages and not words.label["highest"].search(label):
        stages.remove("tune_up")
    if "chain" in stages and "total" not in stages:
        return "chain"
    return stages[0] if stages else ""
