"""SAR reports and dish studies, which have words and tables of their own. Their readers load only when needed."""

from rfcheck.extract.facts.identity import identity_of
from rfcheck.extract.pages import Sheet, is_sar_measurement
from rfcheck.extract.study_signs import has_sar_results, is_dish_study, is_only_annexes
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device
from rfcheck.model.figure import Figure
from rfcheck.model.understanding import Extraction
from rfcheck.read.document import lines_of


def read_study(sheets: list[Sheet], words: Vocabulary) -> Extraction | None:
    """None for any other document."""
    extraction = _sar_report(sheets, words) or _dish_study(sheets, words)
    if extraction:
        cover = "\n".join(line.string for block in sheets[0].page.blocks() for line in lines_of(block))
        pages = [(sheets[0].page, cover), *((sheet.page, sheet.page.text) for sheet in sheets[1:])]
        extraction.device.identity = identity_of(pages, words)
    return extraction


def _dish_study(sheets: list[Sheet], words: Vocabulary) -> Extraction | None:
    if not is_dish_study(sheets, words):
        return None
    from rfcheck.extract.dish.reader import read_dish_study

    device = read_dish_study(sheets, words)
    return Extraction(device) if device else None


def _sar_report(sheets: list[Sheet], words: Vocabulary) -> Extraction | None:
    is_measured = is_sar_measurement(sheets, words) or _scales_measurements(sheets)
    if has_sar_results(sheets, words):
        from rfcheck.extract.sar.reader import as_seen, read_sar_report

        extraction = read_sar_report(sheets, words)
        device = extraction.device
        if any(_is_a_measurement(figure, words) for figure in device.figures()) or (
            is_measured and (device.rows or device.gaps)
        ):
            sheets[:] = as_seen(sheets)  # It was read as seen, so it need not be read again.
            return extraction
    return Extraction(Device(kind="other")) if is_measured and is_only_annexes(sheets, words) else None


def _scales_measurements(sheets: list[Sheet]) -> bool:
    """A page cut from a SAR report has few of its words. An exemption may quote these, and says what it is."""
    is_scaled = any("measured sar" in sheet.low and "reported sar" in sheet.low for sheet in sheets)
    return is_scaled and not any(word in sheet.low for sheet in sheets for word in ("exclu", "exempt", "density"))


def _is_a_measurement(figure: Figure, words: Vocabulary) -> bool:
    """An exclusion's table has columns of SAR and of power too."""
    return figure.kind == "drift" or (
        figure.kind == "measured_sar" and bool(words.sar_column["measured"].search(figure.label.lower()))
    )
