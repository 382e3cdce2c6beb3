"""A report, normalised. Saved as JSON it is the device file, a stored format."""

from collections.abc import Iterator
from datetime import date
from itertools import count
from typing import Literal, Self

from pydantic import Field, model_validator

from rfcheck.model.base import Place, Strict
from rfcheck.model.figure import Figure, Method, Regime, Tier, Unit
from rfcheck.model.report import DocumentKind, Gap, Outcome
from rfcheck.model.study import Assertion, Setup, Study

FORMAT = 1


class Said(Strict):
    """Words in the report that a rule may point to."""

    text: str
    place: Place = Field(default_factory=Place)


class Scaling(Said):
    """A number in the prose that a result may have been multiplied by."""

    value: float
    ratios: list[float] = Field(description="What it could multiply a power by")


class Row(Strict):
    """One transmitter in one mode, or one sum of transmitters."""

    name: str = ""
    radio: str = Field("", description="The technology, such as wifi or lte")
    band_mhz: tuple[float, float] | None = Field(None, description="The band that its name implies")
    methods: list[Method] = Field(default_factory=list, description="The methods named nearest to it, nearest first")
    regime: Regime | None = None
    extremity: bool = False
    route: Method | None = Field(None, description="A reviewer's word: it is assessed by this method alone")
    tier: Tier | None = Field(None, description="A reviewer's word, with `route`")
    entered: list[str] = Field(default_factory=list, description="A reviewer's word: inputs that decide its outcome")
    setup: Setup | None = Field(None, description="In a SAR report")
    verdict: Outcome = "unknown"
    figures: list[Figure] = Field(default_factory=list, description="In the order printed")
    uses: list[str] = Field(default_factory=list, description="Figures stated elsewhere for this transmitter")
    may_use: list[str] = Field(default_factory=list, description="Figures stated elsewhere, perhaps for it")
    unread: list[str] = Field(default_factory=list, description="Headings of its numbers that were not understood")


class QuotedLimit(Strict):
    """One cell of a rule's table as the report prints it: coefficient × f^exponent."""

    table: int
    low_mhz: float
    high_mhz: float
    distance_mm: float | None = None
    unit: Unit = ""
    coefficient: float
    exponent: float = 0
    symbols_lost: bool = False
    said: Said


class Identity(Strict):
    fcc_ids: list[Said] = Field(default_factory=list, description="Each one that is given as the product's own")
    ic_ids: list[Said] = Field(default_factory=list)
    models: list[Said] = Field(default_factory=list)
    product: str | None = None
    lab: str | None = None
    issued: date | None = None


class Claims(Strict):
    """What the report says in words."""

    methods: list[Method] = Field(default_factory=list, description="Every method that it cites")
    editions: list[Said] = Field(default_factory=list)
    verdict: Outcome = "unknown"
    tier: Tier | None = None
    worn: Said | None = Field(None, description="Where it says that the device is used within 20 cm of the body")
    on_head_or_body: Said | None = None
    consumer: Said | None = None
    averaged_by_use: Said | None = Field(None, description="Where it takes a duty cycle from how people use the device")
    extremity: bool = False
    together: list[Said] = Field(default_factory=list, description="Where it says that radios transmit together")
    radios_together: list[str] = Field(default_factory=list)
    bands_together: bool = Field(False, description="Whether bands of one technology transmit together")
    apart: Said | None = Field(None, description="Where it says that radios cannot transmit together")
    tolerance: bool = Field(False, description="Whether it says that its powers include a tolerance")
    correlated: bool | None = Field(None, description="Whether its MIMO chains are correlated")
    reflection: bool = Field(False, description="Whether it mentions a ground reflection factor")
    reflection_applied: float | None = Field(None, gt=0, description="The factor, where it says that one is included")


class BoundReport(Strict):
    """A further report in the same PDF. What stands from its first page on is checked by itself."""

    first_page: int = Field(ge=1)
    identity: Identity = Field(default_factory=Identity)
    claims: Claims = Field(default_factory=Claims)
    caution: str = ""


class Device(Strict):
    format: Literal[1] = 1
    kind: DocumentKind = "calculation"
    study: Study = Field("", description="A SAR report or a dish study, each of which has its own formulas")
    source: str = Field("", description="The name of the report that it came from")
    identity: Identity = Field(default_factory=Identity)
    claims: Claims = Field(default_factory=Claims)
    facts: list[Figure] = Field(default_factory=list, description="Figures that belong to no one row")
    transmitters: list[Row] = Field(default_factory=list)
    sums: list[Row] = Field(default_factory=list)
    support: list[Row] = Field(default_factory=list, description="A SAR report's summary, sums and bench checks")
    assertions: list[Assertion] = Field(default_factory=list)
    together: list[list[str]] | None = Field(
        None, description="A reviewer's word: groups of row names that transmit together. It replaces the report's"
    )
    spares: list[Figure] = Field(
        default_factory=list, description="Numbers that count only if the arithmetic confirms them"
    )
    quoted_limits: list[QuotedLimit] = Field(default_factory=list)
    scalings: list[Scaling] = Field(default_factory=list, description="A result that one explains is unverified")
    hidden_rows: list[Said] = Field(default_factory=list, description="Rows that a workbook hides, like a transmitter")
    gaps: list[Gap] = Field(default_factory=list, description="What was seen and not read")
    headings: dict[str, str] = Field(default_factory=dict, description="As printed, for each label not understood")
    caution: str = Field("", description="Why figures outside tables may be misread. Remove it once they are confirmed")
    bound_reports: list[BoundReport] = Field(default_factory=list, description="In the order of their pages")

    @property
    def rows(self) -> list[Row]:
        return self.transmitters + self.sums + self.support

    def figures(self) -> Iterator[Figure]:
        yield from self.facts
        for row in self.rows:
            yield from row.figures

    @model_validator(mode="after")
    def _identify_figures(self) -> Self:
        known: set[str] = set()
        for figure in self.figures():
            if figure.id and figure.id in known:
                raise ValueError(f"two figures have the id {figure.id!r}")
            known.add(figure.id)
        named = [name for row in self.rows for name in (*row.uses, *row.may_use)]
        for name in (*named, *(name for figure in self.figures() for name in figure.tied)):
            if name not in known:
                raise ValueError(f"no figure has the id {name!r}")
        unused = (name for number in count(1) if (name := f"added{number}") not in known)
        for figure in self.figures():
            figure.id = figure.id or next(unused)
        return self
