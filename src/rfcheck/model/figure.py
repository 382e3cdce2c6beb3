"""A printed number and what it means."""

import sys
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from rfcheck.model.base import Place, Strict
from rfcheck.model.report import Origin
from rfcheck.model.units import UNITS

Kind = Literal[
    "frequency", "distance", "test_distance", "power", "eirp", "erp", "tolerance", "gain", "loss", "duty",
    "duty_factor", "time", "antennas", "emission", "field", "density", "exclusion", "sar", "limit", "ratio", "margin",
    "min_distance", "near_field", "max_gain", "exponent", "root_frequency", "term", "sum", "other", "power_cap",
    # A dish study's
    "diameter", "area", "wavelength", "efficiency", "extent", "angle", "carriers",
    # A SAR report's
    "measured_sar", "tune_up_factor", "duty_scaling", "correction", "drift", "averaged_sar", "reported_sar",
    "repeat_ratio", "highest_sar", "sar_term", "sar_sum", "highest_sum", "coordinate", "peak_distance", "splsr",
    "target", "observed", "normalised_sar", "deviation", "bound", "allowance",
]  # fmt: skip
Subject = Literal[
    "", "1g", "10g", "permittivity", "conductivity",
    "feed", "subreflector", "surface", "ground", "near", "transition", "far", "near_off_axis", "far_off_axis",
]  # fmt: skip
Stage = Literal["", "measured", "nominal", "tune_up", "average", "chain", "total", "higher"]
Regime = Literal["fcc", "ised", "eu", "au", "jp"]
Tier = Literal["general", "occupational"]
Method = Literal[
    "fcc-mpe", "fcc-d01", "fcc-1mw", "fcc-sar-based", "fcc-mpe-based", "ised-sar", "ised-frl", "ised-limit",
    "eu-62311", "eu-62479", "au-nz", "jp-mic",
]  # fmt: skip
Prior = Literal["named", "hinted", "possible"]
Operator = Literal["+", "-", "*", "/", "^", "neg", "sqrt", "log", "pi"]

POWERS: tuple[Kind, ...] = ("power", "eirp", "erp")
SCALES: tuple[Kind, ...] = ("duty", "duty_factor", "loss", "tolerance", "antennas", "time")
EXPOSURES: tuple[Kind, ...] = ("density", "field", "exclusion", "sar", "min_distance", "max_gain")
"""What a calculation ends in."""
RESULTS: tuple[Kind, ...] = (
    *EXPOSURES, "limit", "ratio", "margin", "near_field", "exponent", "root_frequency", "term", "sum", "other",
    "extent", "tune_up_factor", "averaged_sar", "reported_sar", "repeat_ratio", "highest_sar", "sar_sum",
    "highest_sum", "splsr", "deviation",
)  # fmt: skip
"""Never an input: one that cannot be recomputed is unverified."""


def regime_of(method: str) -> Regime:
    regimes: dict[str, Regime] = {"fcc": "fcc", "ised": "ised", "eu": "eu", "au": "au", "jp": "jp"}
    return regimes[method.partition("-")[0]]


def _known_unit(unit: str) -> str:
    if unit not in UNITS:
        raise ValueError(f"{unit!r} is not one of {', '.join(filter(None, UNITS))}")
    return unit


def _sane(value: Decimal) -> Decimal:
    if len(value.as_tuple().digits) > 60 or abs(value.adjusted()) > 9999:
        raise ValueError("has too many digits")
    return value


Unit = Annotated[str, AfterValidator(_known_unit), Field(json_schema_extra={"enum": list(UNITS)})]
Digits = Annotated[Decimal, AfterValidator(_sane)]


class Stated(Strict):
    value: Digits = Field(description='The digits as printed. Write it as a string: "4.00" keeps its places')
    unit: Unit = ""
    place: Place = Field(default_factory=Place)


class Working(Strict):
    """Arithmetic that the report prints, in postfix order."""

    steps: list[Stated | Operator] = Field(max_length=200)


class Reading(Strict):
    kind: Kind
    unit: Unit = ""
    prior: Prior = Field("hinted", description="Whether its label hints at this reading, or only its unit allows it")


class Figure(Stated):
    id: str = Field("", description="Given on loading if left out")
    kind: Kind
    stage: Stage = ""
    subject: Subject = Field("", description="A mass of tissue, a property of a liquid, or a part or region of a dish")
    derived: bool = Field(False, description="Could be an input, but is printed with a formula")
    high: Digits | None = Field(None, description="The top of a frequency range")
    label: str = ""
    printed_unit: Unit = Field("", description="The unit that its label gives, where that could be wrong")
    column: str = Field("", description="Shared by the figures of one table column")
    radio: str = Field("", description="The name that stands with it, outside a table")
    regime: Regime | None = None
    tier: Tier | None = None
    at_most: bool = Field(False, description="Printed as an upper bound, such as <0.01")
    workings: list[Working] = Field(default_factory=list, description="Each way to read the arithmetic before it")
    tied: list[str] = Field(default_factory=list, description="The figures that it is printed as following from")
    readings: list[Reading] = Field(default_factory=list, description="What else its label could mean")
    operand: bool = Field(False, description="Stands inside an equation, so it repeats a figure or is an input")
    tentative: bool = Field(False, description="From a sentence, which may not be about this device")
    in_rule_text: bool = Field(False, description="From a sentence that quotes a rule")
    quoted: bool = Field(False, description="A rule's own constant: confirmed where it applies, never faulted")
    unsure: bool = Field(False, description="Its unit or its name is not printed, so it may be misunderstood")
    doubt: str = Field("", description="Why its digits may be misread. Remove this once they are confirmed")
    origin: Origin = "printed"

    @property
    def prior(self) -> Prior:
        """How far its label vouches for its kind and unit."""
        if self.origin == "supplied":
            return "named"
        return "possible" if self.unsure else "hinted" if self.tentative else "named"

    @property
    def order(self) -> int:
        """Its rank in the report. One that a user added comes last."""
        return int(self.id[1:]) if self.id[1:].isdecimal() else sys.maxsize

    @property
    def table(self) -> str:
        """Shared by the figures of one table; empty outside any."""
        return self.column.partition(".")[0]
