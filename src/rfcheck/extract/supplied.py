"""What the user adds to a device: an input that the report omits, or the right digits for one that was misread."""

from rfcheck.errors import UsageError
from rfcheck.extract.scope import forget_dropped_figures
from rfcheck.model.bands import overlap
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure, Stated
from rfcheck.model.settings import Settings
from rfcheck.model.units import dimension, size
from rfcheck.option_values import parse_digits, parse_quantity

_WIFI_MHZ = 2400, 7125


def supplied_inputs(settings: Settings) -> list[Figure]:
    figures = []
    for kind in ("frequency", "distance", "gain"):
        if text := getattr(settings, kind):
            typed = parse_quantity(text, kind)
            figures.append(
                Figure(
                    id=f"supplied-{kind}",
                    kind=kind,
                    value=typed.value,
                    high=typed.high,
                    unit=typed.unit,
                    origin="supplied",
                )
            )
    return figures


def supply(device: Device, settings: Settings) -> None:
    _correct(device, settings.corrections)
    by_id = {figure.id: figure for figure in device.figures()}
    for figure in supplied_inputs(settings):
        lacking = [
            row
            for row in device.transmitters
            if not any(
                other and other.kind == figure.kind and not other.tentative
                for other in (*row.figures, *map(by_id.get, row.uses))
            )
            and _may_be_for(row, figure)
        ]
        for row in lacking:
            row.uses = [figure.id, *(name for name in row.uses if name not in by_id or by_id[name].kind != figure.kind)]
            row.may_use = [name for name in row.may_use if name not in by_id or by_id[name].kind != figure.kind]
            row.figures = [other for other in row.figures if other.kind != figure.kind]
        if lacking:
            device.facts = [*(other for other in device.facts if other.id != figure.id), figure]
            forget_dropped_figures(device)


def _may_be_for(row: Row, figure: Figure) -> bool:
    """A frequency that is given for one radio is not another's, if that one's name rules it out."""
    band = row.band_mhz or (_WIFI_MHZ if row.radio == "wifi" else None)
    if band is None or figure.kind != "frequency":
        return True
    low, high = (float(edge) * size(figure.unit) for edge in (figure.value, figure.high or figure.value))
    return overlap(band, (low, high))


def _correct(device: Device, corrections: dict[str, str]) -> None:
    figures = {figure.id: figure for figure in device.figures()}
    for name, text in corrections.items():
        if name.startswith("supplied-") and name not in figures:
            continue
        if name not in figures:
            raise UsageError(f"the report has no figure {name!r} to correct")
        figure = figures[name]
        try:
            value = Stated(value=parse_digits(text.strip().replace("−", "-"))).value
        except ValueError as error:
            raise UsageError(f"{text!r} has too many digits") from error
        if value < 0 and dimension(figure.unit) == "length":
            raise UsageError(f"{text!r}: a distance cannot be negative")
        figure.value, figure.origin, figure.doubt = value, "supplied", ""
        if figure.high is not None and figure.high <= value:
            figure.high = None
