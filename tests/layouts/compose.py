"""Puts the words and tables of a whole report in order."""

from .blocks import Heading, PageBreak, Table
from .columns import Column
from .tables import Captions, reorder, results_tables
from .wording import DISTANCE_SENTENCES, GAIN_SENTENCES, RESULT_HEADINGS, TITLES


def compose(device, method, columns, choices, filler=()):
    captions = Captions(choices)
    columns, stated_apart = _move_inputs_out(columns, choices)
    columns = reorder(columns, choices)
    if choices.flip("verdict_column"):
        columns.append(Column("verdict", "", ["Pass"] * len(device.radios)))
    identity = [
        ["Applicant:", device.applicant],
        ["Product:", device.product],
        ["FCC ID:", device.fcc_id],
        ["Standard:", method.standard],
        ["Test laboratory:", device.lab],
        ["Date of issue:", f"March 14, {device.year}"],
    ]
    return [
        Heading(choices.choice(TITLES)),
        Table(identity),
        *filler,
        Heading("1 Product Description"),
        f"The {device.product} is a fictional product. Its transmitters cannot operate simultaneously.",
        *stated_apart,
        Heading("2 Requirement"),
        method.rule,
        *([PageBreak()] if choices.flip("results_on_new_page") else []),
        Heading(f"3 {choices.choice(RESULT_HEADINGS)}"),
        *results_tables(columns, captions, choices),
        Heading("4 Conclusion"),
        method.conclusion,
    ]


def _move_inputs_out(columns, choices):
    """Return the columns left for the results table, and the blocks that state the others."""
    places = ["results", "results", "product table", "sentence"]
    modes, blocks, moved = columns[0].cells, [], []
    distance = next(column for column in columns if column.topic == "distance")
    if (place := choices.pick("distance_in", places)) != "results":
        text = f"{distance.cells[0]} {distance.unit}"
        sentence = choices.choice(DISTANCE_SENTENCES).format(text)
        blocks.append(sentence if place == "sentence" else Table([["Separation distance:", text]]))
        moved.append(distance)
    gain = next((column for column in columns if column.unit == "dBi"), None)
    if gain and (place := choices.pick("gain_in", places)) != "results":
        gains = dict(zip(modes, gain.cells, strict=True))
        if place == "sentence":
            sentence = choices.choice(GAIN_SENTENCES)
            blocks.append(" ".join(sentence.format(mode=mode, gain=f"{dbi} dBi") for mode, dbi in gains.items()))
        else:
            rows = [[mode, "PCB", dbi] for mode, dbi in gains.items()]
            blocks.append(Table([["Mode", "Antenna Type", "Antenna Gain (dBi)"], *rows], 1))
        moved.append(gain)
    return [column for column in columns if column not in moved], blocks
