"""Figures that belong to no row as they are read, and find their place once the whole report is."""

import re

from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure
from rfcheck.model.units import dimension, size

_MOST_CHAINS = 8


def gather_loose_power(device: Device, all_text: str, words: Vocabulary) -> None:
    """Some reports give a power and cite an exemption, and leave the comparison to the reader."""
    powers = [figure for figure in device.facts if figure.kind in POWERS]
    cites_an_exemption = bool(set(words.method.matching(all_text)) - {"fcc-mpe"})
    if has_results(device) or not powers or not (cites_an_exemption or any(f.kind == "limit" for f in device.facts)):
        return
    named = [figure.radio for figure in powers if figure.radio]
    device.transmitters.append(Row(name=named[0] if named else "", figures=device.facts))
    device.facts = []


def has_results(device: Device) -> bool:
    return any(figure.kind in RESULTS for row in device.transmitters for figure in row.figures)


def hold_to_the_closing_limit(device: Device, words: Vocabulary) -> None:
    """Where the only limit is in "the results are below the limit of 1 mW/cm²", it is meant for every row."""
    rows = [row for row in device.transmitters if any(figure.kind in EXPOSURES for figure in row.figures)]
    limits = [figure for figure in device.figures() if figure.kind == "limit"]
    tuned = [(_megahertz(f), at) for at, row in enumerate(rows) for f in row.figures if f.kind == "frequency"]
    if not tuned or not all(limit.quoted or (limit.tentative and limit in device.facts) for limit in limits):
        return
    for limit in (fact for fact in device.facts if fact.kind == "limit" and dimension(fact.unit) == "density"):
        if limit.order > rows[-1].figures[-1].order and words.label["below"].search(limit.label):
            device.facts.remove(limit)
            limit.quoted = False
            rows[min(tuned)[1]].figures.append(limit)
            return


def _megahertz(frequency: Figure) -> float:
    return float(frequency.value) * size(frequency.unit)


def name_the_chains(device: Device) -> None:
    """A directional gain that is given by its formula combines the antennas in the list above it."""
    antennas = [row.figures[0] for row in device.transmitters if [f.kind for f in row.figures] == ["gain"]]
    for total in device.facts:
        if (
            (total.kind, total.stage) == ("gain", "total")
            and not total.tied
            and re.search(r"10 ?\*? ?log", total.label)
        ):
            above = [gain for gain in antennas if gain.order < total.order]
            chains = [gain for gain in above if gain.column == above[-1].column and gain.unit == total.unit]
            if 1 < len(chains) <= _MOST_CHAINS and chains[-1].order == total.order - 1:
                for chain in chains:
                    chain.stage = "chain"
                total.tied = [chain.id for chain in chains]
