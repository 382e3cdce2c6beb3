"""The result of checking one file. Its JSON form is a contract: fields are added, never changed."""

from datetime import date
from typing import Literal

from pydantic import Field

from rfcheck.model.base import Model, Place
from rfcheck.version import VERSION

SCHEMA = 1
MARKED_COPY = "rfcheck summary"
"""The title of the pages that are added to a marked PDF."""

CheckStatus = Literal["ok", "rounding", "mismatch", "unverified"]
ReportStatus = Literal["clean", "findings", "incomplete", "not-applicable", "unreadable"]
Severity = Literal["error", "warning", "note"]
DocumentKind = Literal["calculation", "measurement", "other"]
Outcome = Literal["pass", "fail", "unknown"]
Origin = Literal["printed", "ocr", "supplied"]

SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


class Input(Place):
    """A number that fed a check. One with an `id` can be corrected through `Settings.corrections`."""

    id: str = ""
    name: str
    stated: str
    unit: str = ""
    origin: Origin = "printed"


class Check(Place):
    """One printed result beside its recomputed value."""

    id: str
    transmitter: str = ""
    quantity: str
    stated: str
    unit: str = ""
    recomputed: float | None = None
    corrected: float | None = Field(None, description="Its value once every slip before it is put right")
    status: CheckStatus
    formula: str = ""
    inputs: list[Input] = Field(default_factory=list)
    accepted: tuple[float, float] | None = Field(None, description="The range that the inputs' rounding allows")
    reason: str = Field("", description="Why the figure is unverified")
    diagnosis: str = Field("", description="The one common slip that gives the printed digits")
    understates: bool | None = Field(None, description="Whether the slip makes exposure look lower")
    clause: str = ""
    origin: Origin = "printed"


class Occurrence(Place):
    """One place where a finding shows."""

    check: str = Field("", description="The id of the check at this place, if there is one")
    transmitter: str = ""
    stated: str = Field("", description="What is printed, with its unit")
    expected: str = Field("", description="What it should be, with its unit")
    working: str = ""


class Finding(Model):
    """One cause, with every place where it shows."""

    code: str
    name: str
    severity: Severity
    message: str
    clause: str = ""
    correction: str = Field("", description="What to ask of the lab")
    understates: bool | None = None
    verdict_moves: bool = False
    places: list[Occurrence] = Field(default_factory=list)
    item: int | None = Field(None, description="Its number in the letter, where it keeps one across revisions")
    dismissal: str | None = Field(None, description="Why a reviewer set it aside")


class Assessment(Model):
    """A transmitter, or a sum of them, against one limit, recomputed from the primary inputs."""

    transmitter: str
    method: str
    clause: str = ""
    frequency_mhz: float | None = None
    power_dbm: float | None = None
    gain_dbi: float | None = None
    distance_mm: float | None = None
    value: float
    limit: float
    unit: str = ""
    ratio: float = Field(description="Share of the limit, in power terms; over 1 misses it")
    stated_ratio: float | None = Field(None, description="The same share from the printed results")
    passes: bool
    exemption: bool = Field(False, description="Missing an exemption means 'needs evaluation', not 'over the limit'")
    admitted: bool = Field(False, description="A region of a dish that is over the limit, as its study says")
    row: str = Field("", exclude=True, description="The id of its row's first figure, since rows may share a name")


class Gap(Place):
    """Something that was seen and not checked."""

    reason: str
    decisive: bool = Field(True, description="Whether it could hide a transmitter, and so change the outcome")


class Closest(Model):
    """The greatest share of a limit, over every transmitter and sum."""

    transmitter: str
    ratio: float


class Report(Model):
    file: str
    status: ReportStatus
    reason: str = Field("", description="Why the file is unreadable, not applicable or incomplete")
    kind: DocumentKind | None = None
    fcc_id: str | None = None
    ic_id: str | None = None
    product: str | None = None
    model: str | None = None
    lab: str | None = None
    issued: date | None = None
    outcome: Outcome = "unknown"
    stated_outcome: Outcome = "unknown"
    verdict: str = Field("", description="The outcome in one sentence")
    closest: Closest | None = Field(
        None, description="Null if it is not known, or the report only solves for a distance"
    )
    methods: list[str] = Field(default_factory=list)
    editions: list[str] = Field(default_factory=list, description="The rule editions used to recompute")
    assessments: list[Assessment] = Field(default_factory=list)
    checks: list[Check] = Field(default_factory=list)
    findings: list[Finding] = Field(default_factory=list)
    ignored: list[Finding] = Field(default_factory=list, description="Findings set aside by select or ignore")
    gaps: list[Gap] = Field(default_factory=list)
    supplied: list[Input] = Field(default_factory=list, description="Inputs that came from the user")
    entered: list[str] = Field(default_factory=list, description="What a reviewer entered on the page, in sentences")
    assumed: list[str] = Field(default_factory=list, description="Usual values, taken where the report prints none")
    as_of: date | None = None
    sha256: str | None = None
    version: str = VERSION
