"""The result of checking one filing. Its JSON form is a contract: fields are added, never changed."""

import math
from typing import Literal

from pydantic import Field

from rfcheck.model.bands import Band
from rfcheck.model.base import Model, Place
from rfcheck.model.report import Closest, Finding, Occurrence, Origin, Outcome, Report, ReportStatus
from rfcheck.model.units import dimension, in_decibels, size
from rfcheck.model.wording import with_unit
from rfcheck.version import VERSION

Role = Literal["exposure", "test-report", "grant", "manual", "antenna", "tune-up", "other"]
Quantity = Literal["power", "field_strength", "gain", "distance", "frequency", "fcc_id", "model", "sar"]

UNRESTRICTED = "portable use without restriction"
"""The basis of a distance of 0 mm that a manual gives in these words."""


def band_text(band: Band | None) -> str:
    return f"{band[0]:g}{f'–{band[1]:g}' * (band[1] > band[0])} MHz" if band else ""


def decibels(stated: str, unit: str) -> float:
    """In dBm, dBi or dBµV/m. A length is in mm instead."""
    value = float(stated)
    if dimension(unit) == "length":
        return 10 * value * size(unit)
    if in_decibels(unit):
        return value + 10 * math.log10(size(unit))
    return 10 * math.log10(value * size(unit)) if value > 0 else -math.inf


class Fact(Place):
    """What one document says of the product."""

    file: str = ""
    quantity: Quantity
    stated: str
    unit: str = ""
    radio: str | None = None
    band_mhz: Band | None = None
    basis: str | None = Field(None, description="Such as 'peak conducted', 'burst conducted', 'erp' or 'directional'")
    origin: Origin = "printed"
    technology: str = Field("", description="Such as wifi or lte; empty where it is not known")
    implied: bool = Field(False, description="Whether the technology was taken from the band, and is not printed")

    @property
    def printed(self) -> str:
        return with_unit(self.stated, self.unit)

    @property
    def level(self) -> float:
        return decibels(self.stated, self.unit)

    @property
    def with_basis(self) -> str:
        """As in 17.3 dBm peak."""
        words = (word.upper() if word in ("eirp", "erp") else word for word in (self.basis or "").split())
        return UNRESTRICTED if self.basis == UNRESTRICTED else " ".join([self.printed, *words])

    @property
    def band_text(self) -> str:
        return band_text(self.band_mhz)

    @property
    def quantity_text(self) -> str:
        return {"fcc_id": "FCC ID", "sar": "SAR"}.get(self.quantity, self.quantity.replace("_", " "))

    def has_basis(self, *words: str) -> bool:
        return not set(words).isdisjoint((self.basis or "").split())


class FilingDocument(Model):
    file: str = Field(description="Relative to the filing, with /")
    role: Role = "other"
    pages: int | None = None
    evaluates: bool = Field(False, description="Whether it holds an exposure evaluation, which is among the reports")
    taken: str = Field("", description="What was taken from it, in words")
    problem: str = Field("", description="Why it, or a part of it, was not read")
    is_gap: bool = Field(False, description="Whether that makes the filing incomplete")
    sha256: str | None = None


class Citation(Occurrence):
    """A place in one of the filing's documents."""

    file: str

    @property
    def source(self) -> str:
        return ", ".join(filter(None, (self.file, self.where)))


class Conflict(Finding):
    """A finding between documents. The exposure report's place comes first, where it has one."""

    places: list[Citation] = Field(default_factory=list)  # type: ignore[assignment]


class Compared(Model):
    """One input of a radio."""

    used: Citation | None = Field(None, description="In the exposure report")
    found: Citation | None = Field(None, description="The worst in any other document")
    is_worse: bool = False


class FilingRadio(Model):
    name: str
    band_mhz: Band | None = None
    evaluated: bool = True
    power: Compared = Field(default_factory=Compared)
    gain: Compared = Field(default_factory=Compared)
    distance: Compared = Field(default_factory=Compared)
    ratio: float | None = Field(None, description="Its share of the limit by the exposure report's inputs")
    ratio_with_filing: float | None = Field(None, description="The same with the filing's worst values")
    unconfirmed: list[str] = Field(default_factory=list, description="The inputs that no other document gives")


class Filing(Model):
    path: str
    status: ReportStatus
    reason: str = Field("", description="Why the filing is unreadable, not applicable or incomplete")
    fcc_id: str | None = None
    product: str | None = None
    model: str | None = None
    outcome: Outcome = Field("unknown", description="With the filing's worst values")
    report_outcome: Outcome = Field("unknown", description="By the exposure reports' own inputs")
    verdict_stands: bool | None = Field(None, description="Null where that could not be worked out")
    verdict: str = Field("", description="The outcome, and whether it stands, in words")
    closest: Closest | None = None
    documents: list[FilingDocument] = Field(default_factory=list)
    facts: list[Fact] = Field(default_factory=list)
    radios: list[FilingRadio] = Field(default_factory=list)
    findings: list[Conflict] = Field(default_factory=list)
    ignored: list[Conflict] = Field(default_factory=list, description="Conflicts set aside by select or ignore")
    gaps: list[str] = Field(default_factory=list, description="Each reason why the filing is incomplete")
    entered: list[str] = Field(default_factory=list, description="What a reviewer entered on the page, in sentences")
    reports: list[Report] = Field(
        default_factory=list, exclude=True, description="One for each document that `evaluates`, in their order"
    )
    version: str = VERSION

    @property
    def evaluations(self) -> list[tuple[FilingDocument, Report]]:
        return list(zip((document for document in self.documents if document.evaluates), self.reports, strict=True))
