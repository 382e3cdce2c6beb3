"""`rfcheck calc`: one transmitter against every regulator, with no report."""

from enum import StrEnum
from typing import Annotated

import typer

_SOURCE, _USE = "Transmitter", "Use"


class CalcFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def calc(
    power: Annotated[str, typer.Option(help="Conducted power: 6dBm, 4mW.", rich_help_panel=_SOURCE)],
    gain: Annotated[str, typer.Option(help="Antenna gain: 2dBi, 0dBd.", rich_help_panel=_SOURCE)],
    frequency: Annotated[str, typer.Option(help="Frequency or band: 915MHz, 2402-2480MHz.", rich_help_panel=_SOURCE)],
    distance: Annotated[str, typer.Option(help="Least distance to a person: 5mm, 20cm.", rich_help_panel=_USE)],
    tolerance: Annotated[str, typer.Option(help="Tune-up tolerance, added to power.", rich_help_panel=_SOURCE)] = "0dB",
    duty: Annotated[str, typer.Option(help="Source-based duty cycle: 50%, -3dB.", rich_help_panel=_SOURCE)] = "100%",
    cable_loss: Annotated[str, typer.Option(help="Loss on the way to the antenna.", rich_help_panel=_SOURCE)] = "0dB",
    extremity: Annotated[
        bool, typer.Option("--extremity", help="Near limbs only: use 10-g SAR.", rich_help_panel=_USE)
    ] = False,
    occupational: Annotated[
        bool, typer.Option("--occupational", help="Use the limits for workers.", rich_help_panel=_USE)
    ] = False,
    ised_issue: Annotated[int, typer.Option(min=3, max=6, help="Issue of RSS-102.")] = 6,
    output_format: Annotated[CalcFormat, typer.Option("--format", "-f", help="What to print.")] = CalcFormat.TEXT,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show each route's arithmetic and clause.")] = False,
) -> None:
    """Compare one transmitter with every FCC, ISED, EU and Australian route."""
    from rfcheck.calc.routes import assess
    from rfcheck.calc.transmitter import Transmitter
    from rfcheck.option_values import Kind, in_base_unit, parse_quantity
    from rfcheck.present.routes import print_routes, routes_as_json

    def number(text: str, kind: Kind) -> float:
        return in_base_unit(parse_quantity(text, kind), kind)[0]

    low_mhz, high_mhz = in_base_unit(parse_quantity(frequency, "frequency"), "frequency")
    source = Transmitter(
        power_mw=number(power, "power"),
        gain_dbi=number(gain, "gain"),
        low_mhz=low_mhz,
        high_mhz=high_mhz,
        distance_mm=number(distance, "distance"),
        duty=number(duty, "duty"),
        cable_loss_db=number(cable_loss, "loss"),
        tolerance_db=number(tolerance, "tolerance"),
        extremity=extremity,
        occupational=occupational,
    )
    jurisdictions = assess(source, ised_issue)
    if output_format is CalcFormat.JSON:
        typer.echo(routes_as_json(source, jurisdictions))
    else:
        print_routes(source, jurisdictions, verbose=verbose)
