"""The order of the solving steps."""

from dataclasses import replace

from rfcheck.model.device import Device
from rfcheck.solve.accounting import account_for
from rfcheck.solve.declared import discrepancies_of
from rfcheck.solve.entered import as_entered
from rfcheck.solve.inputs import Index
from rfcheck.solve.printed_sums import printed_sum
from rfcheck.solve.radios import radios_of
from rfcheck.solve.readings import choose_readings
from rfcheck.solve.sar_radios import sar_radios
from rfcheck.solve.search import Search, search_by_column
from rfcheck.solve.spares import place_spares
from rfcheck.solve.worksheet import Worksheet
from rfcheck.solve.worse_inputs import with_worse_inputs


def solve(device: Device) -> Worksheet:
    """A figure that the arithmetic shows to be of another kind or unit is changed in the device."""
    if device.study:
        search = search_by_column(Search(Index(device)))
        return Worksheet(search.index, account_for(search), {}, tuple(sar_radios(search.index)))
    search, relabelled = choose_readings(Index(device))
    search = search_by_column(place_spares(search))
    index = search.index
    sheet = Worksheet(index, account_for(search), relabelled)
    sums = (printed_sum(sheet, figure) for row in device.sums for figure in row.figures if figure.kind == "sum")
    radios = radios_of(sheet, search)
    discrepancies = discrepancies_of(sheet, search, radios)
    radios = [as_entered(radio, index) for radio in with_worse_inputs(discrepancies, radios)]
    return replace(sheet, radios=tuple(radios), sums=tuple(sums), discrepancies=tuple(discrepancies))
