"""What a sample report holds. Text may carry ReportLab's inline markup."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lab:
    name: str
    address: str
    colour: str
    font: str = "Helvetica"


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Equation:
    text: str


@dataclass(frozen=True)
class Facts:
    """A label and a value on each row."""

    rows: dict[str, str]


@dataclass(frozen=True)
class Grid:
    """A table under one header row. A row of one cell spans the table."""

    header: list[str]
    rows: list[list[str]]
    first_column_weight: float = 1.3


@dataclass(frozen=True)
class NewPage:
    pass


Block = str | Heading | Equation | Facts | Grid | NewPage


@dataclass(frozen=True)
class Sample:
    file_name: str
    lab: Lab
    title: str
    number: str
    issued: str
    cover: dict[str, str]
    body: list[Block]
    full_page_cover: bool = True


EXEMPLAR = Lab("Exemplar Compliance Laboratories", "1 Placeholder Way, Sampleton", "#17406d")
NOWHERE = Lab("Nowhere Radio Test Centre", "Unit 0, Imaginary Science Park, Mockford", "#1d5c4a", "Times-Roman")
FIGMENT = Lab("Figment EMC Services", "404 Notional Road, Fableville", "#7a2430")
