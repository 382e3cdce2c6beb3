"""What a SAR report or a dish study holds besides its figures."""

from typing import Literal

from pydantic import Field

from rfcheck.model.base import Place, Strict
from rfcheck.model.figure import Subject, Tier

Study = Literal["", "sar", "dish"]
Condition = Literal["head", "body", "hotspot", "extremity"]


class Setup(Strict):
    """How a SAR was measured."""

    conditions: list[Condition] = Field(default_factory=list)
    position: str = ""
    antenna: str = ""
    bandwidth_mhz: float | None = None
    is_repeat: bool = False
    may_be_reduced: bool = Field(False, description="The report speaks of a power reduction, as by a proximity sensor")
    refers_on: bool = Field(False, description="Of a sum: the report points to a further analysis of it")


class Assertion(Strict):
    """A dish study's own verdict on a region."""

    figure: str = Field(description="The id of the region's power density")
    tier: Tier | None = None
    complies: bool
    text: str = ""
    place: Place = Field(default_factory=Place)


REGIONS: dict[Subject, str] = {
    "feed": "feed",
    "subreflector": "subreflector",
    "surface": "reflector surface",
    "ground": "ground below the reflector",
    "near": "near field",
    "transition": "transition region",
    "far": "far field",
    "near_off_axis": "near field off axis",
    "far_off_axis": "far field off axis",
}
HALF_SURFACE = "surface density as 2P/A"
"""The name of a relation that confirms a figure and still draws a note."""
