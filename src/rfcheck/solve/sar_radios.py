"""The radios of a SAR report, at the tune-up limits that its results are scaled to."""

from collections.abc import Iterator

from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Index, band_of
from rfcheck.solve.radio import Radio, Traced
from rfcheck.solve.term import leaf


def sar_radios(index: Index) -> Iterator[Radio]:
    for row in index.device.transmitters:
        figures = [*row.figures, *(index.by_id[name] for name in row.uses)]
        if not any(one.kind == "reported_sar" for one in row.figures):
            continue
        limits = [one for one in figures if one.kind == "power" and one.stage == "tune_up"]
        powers = [Traced.exactly(in_unit(leaf(one), "mW").value, (one,)) for one in limits]
        tested = next((band_of(one) for one in figures if one.kind == "frequency"), None)
        yield Radio(
            row=row,
            routes=(),
            conducted=max(powers, key=lambda power: power.value, default=None),
            eirp=None,
            gain_dbi=None,
            distance=None,
            distance_is_declared=False,
            frequency_mhz=tested[0] if tested else None,
            declared_band=row.band_mhz,
            band=row.band_mhz or tested,
            has_tolerance=True,
        )
