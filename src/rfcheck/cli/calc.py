"""`rfcheck calc`: one transmitter against every regulator, or the regions of a dish, with no report."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from rfcheck.errors import UsageError

if TYPE_CHECKING:
    from rfcheck.calc.transmitter import Transmitter
    from rfcheck.option_values import Kind

_SOURCE, _USE, _FIELD, _DISH = "Transmitter", "Use", "Measured field, in place of --power", "Dish"
_Text = str | None


class CalcFormat(StrEnum):
    TEXT = "text"
    JSON = "json"


def calc(
    frequency: Annotated[str, typer.Option(help="Frequency or band: 915MHz, 2402-2480MHz.", rich_help_panel=_SOURCE)],
    power: Annotated[_Text, typer.Option(help="Conducted power: 6dBm, 4mW.", rich_help_panel=_SOURCE)] = None,
    gain: Annotated[_Text, typer.Option(help="Antenna gain: 2dBi, 0dBd.", rich_help_panel=_SOURCE)] = None,
    distance: Annotated[
        _Text, typer.Option(help="Least distance to a person: 5mm, 20cm.", rich_help_panel=_USE)
    ] = None,
    tolerance: Annotated[str, typer.Option(help="Tune-up tolerance, added to power.", rich_help_panel=_SOURCE)] = "0dB",
    duty: Annotated[str, typer.Option(help="Source-based duty cycle: 50%, -3dB.", rich_help_panel=_SOURCE)] = "100%",
    cable_loss: Annotated[str, typer.Option(help="Loss on the way to the antenna.", rich_help_panel=_SOURCE)] = "0dB",
    field: Annotated[_Text, typer.Option(help="Field strength: 95dBuV/m, 50mV/m.", rich_help_panel=_FIELD)] = None,
    field_distance: Annotated[_Text, typer.Option(help="Where it was measured: 3m.", rich_help_panel=_FIELD)] = None,
    diameter: Annotated[_Text, typer.Option(help="Give the regions of a dish: 2.4m.", rich_help_panel=_DISH)] = None,
    feed_diameter: Annotated[_Text, typer.Option(help="Of its feed or subreflector.", rich_help_panel=_DISH)] = None,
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
    """Compare one transmitter with every regulator's routes, or give the regions of a dish."""
    from rfcheck.calc.convert import db_to_ratio, dbm_to_mw, field_to_eirp_dbm
    from rfcheck.calc.limit import OutOfRange
    from rfcheck.calc.routes import assess
    from rfcheck.calc.transmitter import Transmitter
    from rfcheck.option_values import in_base_unit, parse_field_strength, parse_quantity
    from rfcheck.present.calc_routes import print_routes, routes_as_json

    if power and field:
        raise UsageError("give --power or --field, not both")
    needed = {"--field-distance": field_distance} if field else {"--power (or --field)": power}
    needed |= {"--gain": gain} if diameter or not field else {}
    needed |= {"--diameter": diameter} if feed_diameter or diameter else {"--distance": distance}
    needed |= {"--field": field} if field_distance else {}
    if missing := [option for option, value in needed.items() if not value]:
        raise UsageError(f"missing {' and '.join(missing)}")
    gain_dbi, loss_db = _number(gain or "0dBi", "gain"), _number(cable_loss, "loss")
    if field and field_distance:
        if not _number(field_distance, "distance"):
            raise UsageError("--field-distance must be above zero")
        eirp_dbm = field_to_eirp_dbm(parse_field_strength(field), _number(field_distance, "distance") / 1000)
        power_mw = dbm_to_mw(eirp_dbm) / db_to_ratio(gain_dbi - loss_db)
    else:
        power_mw = _number(power or "", "power")
    low_mhz, high_mhz = in_base_unit(parse_quantity(frequency, "frequency"), "frequency")
    source = Transmitter(
        power_mw=power_mw,
        gain_dbi=gain_dbi,
        low_mhz=low_mhz,
        high_mhz=high_mhz,
        distance_mm=_number(distance or "0mm", "distance"),
        duty=_number(duty, "duty"),
        cable_loss_db=loss_db,
        tolerance_db=_number(tolerance, "tolerance"),
        extremity=extremity,
        occupational=occupational,
    )
    if diameter:
        try:
            _dish(source, diameter, feed_diameter, output_format)
        except OutOfRange as refusal:
            raise UsageError(str(refusal)) from None
    elif output_format is CalcFormat.JSON:
        typer.echo(routes_as_json(source, assess(source, ised_issue)))
    else:
        print_routes(source, assess(source, ised_issue), verbose=verbose)


def _number(text: str, kind: "Kind") -> float:
    from rfcheck.option_values import in_base_unit, parse_quantity

    return in_base_unit(parse_quantity(text, kind), kind)[0]


def _dish(source: "Transmitter", diameter: str, feed_diameter: str | None, output_format: CalcFormat) -> None:
    from rfcheck.calc.aperture import Dish
    from rfcheck.calc.convert import db_to_ratio
    from rfcheck.present.dish_regions import print_regions, regions_as_json

    if source.low_mhz != source.high_mhz:
        raise UsageError("for a dish, give the one frequency at which it has that gain")
    dish = Dish(
        diameter_m=_number(diameter, "distance") / 1000,
        f_mhz=source.low_mhz,
        power_w=source.conducted_mw / 1000 / db_to_ratio(source.cable_loss_db),
        gain_dbi=source.gain_dbi,
        feed_diameter_m=_number(feed_diameter, "distance") / 1000 if feed_diameter else None,
    )
    distance_m = source.distance_mm / 1000 or None
    if output_format is CalcFormat.JSON:
        typer.echo(regions_as_json(dish, distance_m))
    else:
        print_regions(dish, distance_m)
