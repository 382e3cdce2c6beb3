"""Options that several commands share, and the settings that they add up to."""

from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rfcheck import caps

TIME_LIMIT = caps.SECONDS_FOR_A_FILE

_READING, _RULES = "Reading", "Rules"


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


FailOn = Annotated[
    Severity | None,
    typer.Option(help="The mildest finding that gives exit status 1. Default: warning.", rich_help_panel=_RULES),
]
Password = Annotated[
    str | None,
    typer.Option(
        metavar="TEXT", help="Password of an encrypted PDF.", envvar="RFCHECK_PASSWORD", rich_help_panel=_READING
    ),
]
Frequency = Annotated[
    str | None,
    typer.Option(metavar="VALUE", help="Frequency where the report omits it: 2402-2480MHz.", rich_help_panel=_READING),
]
Distance = Annotated[
    str | None,
    typer.Option(metavar="VALUE", help="Distance where the report omits it: 20cm.", rich_help_panel=_READING),
]
Gain = Annotated[
    str | None,
    typer.Option(metavar="VALUE", help="Antenna gain where the report omits it: 2dBi.", rich_help_panel=_READING),
]
Vocabulary = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="A TOML file of extra words.", rich_help_panel=_READING)
]
Ocr = Annotated[bool, typer.Option(help="Read pictures of text (needs the ocr extra).", rich_help_panel=_READING)]
TimeLimit = Annotated[
    int, typer.Option(min=1, max=86_400, metavar="SECONDS", help="Time for one file.", rich_help_panel=_READING)
]
Select = Annotated[
    list[str] | None,
    typer.Option(metavar="RULES", help="Report only these rules: codes, prefixes or names.", rich_help_panel=_RULES),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(metavar="RULES", help="Set these rules aside; they are still counted.", rich_help_panel=_RULES),
]
AsOf = Annotated[
    datetime | None,
    typer.Option(
        formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="Judge by the rules of this day.", rich_help_panel=_RULES
    ),
]
Config = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Settings file. Default: the nearest rfcheck.toml.", rich_help_panel=_RULES),
]
