"""From the chosen pages to the device that they describe."""

import re
from collections.abc import Iterator

from rfcheck.extract import leftovers, loose_ends
from rfcheck.extract.blocks import Body
from rfcheck.extract.facts.claims import claims_of
from rfcheck.extract.facts.identity import identity_of
from rfcheck.extract.facts.kind import PRINTS_A_POWER, kind_of
from rfcheck.extract.figures import FigureMaker
from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.pages import Sheet, is_sar_measurement
from rfcheck.extract.power_caps import set_power_caps_apart
from rfcheck.extract.scope import forget_dropped_figures, link
from rfcheck.extract.studies import read_study
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device
from rfcheck.model.report import Gap
from rfcheck.model.understanding import Extraction
from rfcheck.read.document import lines_of


def transcribe(sheets: list[Sheet], words: Vocabulary) -> Extraction:
    if study := read_study(sheets, words):
        return study
    measured = is_sar_measurement(sheets, words)
    chosen = [sheet for sheet in sheets if not measured and (sheet.about_exposure or sheet.holds_inputs)]
    if not any(
        PRINTS_A_POWER.search(sheet.low) or "/cm" in sheet.low or "/m" in sheet.low
        for sheet in chosen
        if sheet.about_exposure
    ):
        chosen = [
            sheet
            for sheet in chosen
            if len(sheets) <= 3 or (re.search(r"\d ?w\b|watt|\(w\)|dbm|mw", sheet.low) and sheet.about_exposure)
        ]
    exposure = [sheet for sheet in chosen if sheet.about_exposure]
    body = Body(FigureMaker(Notation.of("\n".join(sheet.page.text for sheet in chosen), words)))
    for sheet in chosen:
        body.read(sheet)
    device = body.finish()
    laid_out = {id(sheet) for sheet in (*chosen, *sheets[: bool(chosen)])}  # With the cover, for its table.
    device.identity = identity_of([(sheet.page, _text(sheet, id(sheet) in laid_out)) for sheet in sheets], words)
    all_text = "\n".join(sheet.low for sheet in (sheets if len(sheets) < 20 else exposure))
    loose_ends.gather_loose_power(device, all_text, words)
    loose_ends.hold_to_the_closing_limit(device, words)
    loose_ends.name_the_chains(device)
    set_power_caps_apart(device, words)
    if device.rows:
        device.claims = claims_of(body.statements, all_text, device.rows, words)
        link(device, words)
    forget_dropped_figures(device)
    uncovered = list(_uncovered_methods(exposure, words))
    if uncovered:
        device.caution = "it may follow a method that rfcheck does not cover"
    elif leftovers.lost_its_layout(body.printed_lines):
        device.caution = "the text around it has lost its layout"
    device.gaps += [*uncovered, *leftovers.unplaced_numbers(body.statements, device, body.maker.notation)]
    device.kind = "measurement" if measured else kind_of(device, sheets, all_text, words)
    if device.kind == "calculation":
        device.scalings = leftovers.scalings_in(body.statements, device)
    else:
        device = Device(kind=device.kind, identity=device.identity)
    return Extraction(device, body.notes)


def _uncovered_methods(sheets: list[Sheet], words: Vocabulary) -> Iterator[Gap]:
    places = {name: sheet.page.place for sheet in reversed(sheets) for name in words.uncovered.matching(sheet.low)}
    return (
        Gap(reason=f"{name} is a method that rfcheck does not cover", **vars(place)) for name, place in places.items()
    )


def _text(sheet: Sheet, laid_out: bool) -> str:
    if not laid_out:
        return sheet.page.text
    return "\n".join(_unwrapped(line.string) for block in sheet.page.blocks() for line in lines_of(block))


def _unwrapped(row: str) -> str:
    """A label and one value that is too long for its cell."""
    label, _, value = row.rpartition("\t")
    return label + "\t" + value.replace("-\n", "-").replace("\n", " ") if label and ":" not in value else row
