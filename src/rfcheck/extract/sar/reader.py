"""The order of the steps from a SAR report's pages to its device."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import compress

from rfcheck.extract.pages import Sheet
from rfcheck.extract.sar import ties
from rfcheck.extract.sar.cells import DIGITS, Maker
from rfcheck.extract.sar.columns import Column, shape_of
from rfcheck.extract.sar.grids import Grid, grids_in
from rfcheck.extract.sar.tables import TableReader
from rfcheck.extract.study_signs import is_annex
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure, Kind, Regime, Subject
from rfcheck.model.report import Gap
from rfcheck.model.study_names import study_name
from rfcheck.model.understanding import Extraction, TableNote
from rfcheck.read.document import Block, Line
from rfcheck.read.text import Text

_DECIMALS = re.compile(r"(?<![\w.])\d{1,2}[.,]\d{2,4}(?![\w.])")
_ROW_OF_NUMBERS = re.compile(r"\d[.,]\d+\s+-?\d+[.,]\d+\s+-?\d+[.,]\d")
_TABLED_NUMBER = re.compile(r"\d[.,]\d+%?(?:\s+[-<]?\d+[.,]\d|\s*$|\s+(?:pass|n/a|-|/)|\s?\(\d)", re.MULTILINE)
_SUBSECTION = re.compile(r"\d{1,2}(?:\.\d+)*\.? +[A-Z][^.]{2,50}")
_NOTES: tuple[tuple[Kind, str, re.Pattern[str]], ...] = (
    ("duty", "", re.compile(rf"duty[^.%]{{0,40}}?(?<![\d.])({DIGITS}) ?(%)")),
    ("duty", "", re.compile(rf"(?<![\d.])({DIGITS}) ?(%) (?:\w+ )?duty")),
    ("allowance", "drift", re.compile(rf"drift[^.]{{0,60}}?(?:±|\+/-|within|less than) ?({DIGITS}) ?(%|db)")),
    ("allowance", "", re.compile(rf"(?:within|tolerance|limit|specification)[^.%]{{0,30}}?(?<![\d.])({DIGITS}) ?(%)")),
    (
        "power",
        "",
        re.compile(rf"(?:input|forward|fed|signal|dipole)[^.]{{0,40}}?(?<![\d.])({DIGITS}) ?(mw|dbm)\b(?! ?/)"),
    ),
    ("limit", "", re.compile(rf"limits? ?(?:of|is|\() ?({DIGITS}) ?(w/kg)")),
)
_UNITS = {"%": "%", "db": "dB", "mw": "mW", "dbm": "dBm", "w/kg": "W/kg"}
_REGIMES: tuple[Regime, ...] = ("fcc", "ised", "eu")
_FRONT_PAGES = 8
_SHORT_PAGE = 2500  # Characters. On a longer one, a number or two at the end of a line is prose.


def _with_tables(sheets: list[Sheet], words: Vocabulary) -> Iterator[bool]:
    """Laying a page out is slow, and most hold conducted powers, procedures or plots."""
    is_read = False
    for sheet in sheets:
        least = 1 if words.sar["summary"].search(sheet.low[:600]) or len(sheet.low) < _SHORT_PAGE else 3
        is_cued = words.sar["tables"].search(sheet.low) and len(_TABLED_NUMBER.findall(sheet.low)) >= least
        runs_on = is_read and _ROW_OF_NUMBERS.search(sheet.low) and "dbm" not in sheet.low
        is_read = not sheet.page.place.page or (bool(is_cued or runs_on) and not is_annex(sheet, words))
        yield is_read


def _headings(sheet: Sheet) -> list[Block]:
    """Of a page that is not laid out: its section may go on into the next page's tables."""
    lines = (line.strip() for line in sheet.page.text.splitlines())
    return [Line(Text.unplaced(line)) for line in lines if _SUBSECTION.fullmatch(line)]


def read_sar_report(sheets: list[Sheet], words: Vocabulary) -> Extraction:
    chosen = list(_with_tables(sheets, words))
    pages = [
        (is_read, sheet.page.blocks() if is_read else _headings(sheet))
        for is_read, sheet in zip(chosen, sheets, strict=True)
    ]
    sheets = as_seen(sheets)
    device, maker = Device(kind="measurement", study="sar"), Maker()
    extraction = Extraction(device)
    tables: dict[str, list[ties.Table]] = {"sums": [], "summary": []}
    notes: dict[int, list[Figure]] = {}
    for number, grid in enumerate(grids_in(pages)):
        shape, columns = shape_of(grid, words)
        if not shape or not grid.rows:
            device.gaps += _unread(grid, words)
            continue
        reader = TableReader(grid, shape, columns, f"t{number}", maker, words)
        entries = reader.entries()
        if grid.page not in notes:
            notes[grid.page] = list(_notes(sheets[grid.page], maker))
        for entry in entries:
            entry.row.may_use = [figure.id for figure in notes[grid.page] if figure.kind != "limit"]
            is_a_result = shape == "results" and any(
                one.kind in ("measured_sar", "reported_sar") for one in entry.row.figures
            )
            (device.transmitters if is_a_result else device.support).append(entry.row)
        device.facts += reader.heading_figures
        device.gaps += reader.gaps
        tables.setdefault(shape, []).append(ties.Table(grid.headings, entries))
        place = next(cell for cell in grid.rows[0].cells if cell).place()
        extraction.tables.append(
            TableNote(place, f"SAR {shape}", list(zip(grid.printed_headings, map(_meaning, columns), strict=True)))
        )
    device.facts += [figure for figures in notes.values() for figure in figures]
    _add_claims(device, sheets, words)
    _tie(device, tables, words)
    device.gaps += _pages_without_rows(device, list(compress(sheets, chosen)), words)
    return extraction


def as_seen(sheets: list[Sheet]) -> list[Sheet]:
    """Laying a page out drops the words that nobody sees."""
    return [Sheet(one.page, lowered(one.page.text)) if one.is_outdated else one for one in sheets]


def _meaning(column: Column) -> str:
    if not column.kind:
        return column.label or "not understood"
    figure = Figure(kind=column.kind, value=Decimal(0))
    return " ".join(filter(None, (column.subject, column.stage.replace("_", "-"), study_name(figure) or column.kind)))


def _notes(sheet: Sheet, maker: Maker) -> Iterator[Figure]:
    """What the lines around a page's tables say of duty cycles, tolerances, the dipole's power and the limit."""
    for text in (block.text for block in sheet.page.blocks() if isinstance(block, Line)):
        seen: set[int] = set()
        for kind, label, pattern in _NOTES:
            for found in pattern.finditer(lowered(text.string)):
                if found.start(1) not in seen:
                    seen.add(found.start(1))
                    yield maker.figure(
                        text, found.span(1), kind, unit=_UNITS[found[2]], label=label, quoted=kind == "limit"
                    )


def _add_claims(device: Device, sheets: list[Sheet], words: Vocabulary) -> None:
    front = "\n".join(sheet.low for sheet in sheets[:_FRONT_PAGES])
    counts = {regime: len(words.sar[regime].findall(front)) for regime in _REGIMES}
    regime: Regime = "eu" if counts["eu"] > counts["fcc"] + counts["ised"] else "fcc"
    regime = "ised" if counts["ised"] and not counts["fcc"] and regime != "eu" else regime
    limits = {float(figure.value) for row in device.rows for figure in row.figures if figure.kind == "limit"}
    if not any(counts.values()) and 2 in limits | {float(one.value) for one in device.facts if one.kind == "limit"}:
        regime = "eu"
    is_for_workers = limits & {8, 10, 20} or (words.sar["occupational"].search(front) and not limits & {1.6, 2})
    device.claims.tier = "occupational" if is_for_workers else None
    has_failed = words.cue["concludes_failure"].search(front.replace("\n", "\0"))
    device.claims.verdict = "fail" if has_failed else "pass" if words.cue["passes"].search(front) else "unknown"
    has_further = any(words.sar["further_analysis"].search(sheet.low) for sheet in sheets)
    has_column = any("splsr" in sheet.low and "n/a" in sheet.low for sheet in sheets)
    is_reduced = any(words.sar["power_reduction"].search(sheet.low) for sheet in sheets)
    for row in device.rows:
        row.regime = regime
        if row.setup:
            row.setup.may_be_reduced = is_reduced
        if row.setup and has_further and not has_column:
            row.setup.refers_on = row.setup.refers_on or any(one.kind == "sar_sum" for one in row.figures)
        _settle_masses(row)


def _settle_masses(row: Row) -> None:
    """A SAR whose mass is not printed is of its row's, or else of the one that its limit is for."""
    sars = [
        one for one in row.figures if one.unit == "W/kg" and one.kind not in ("target", "observed", "normalised_sar")
    ]
    is_limb = bool(row.setup and row.setup.conditions == ["extremity"])
    mass: Subject = next((one.subject for one in sars if one.subject), "")
    for figure in sars:
        if figure.kind in ("highest_sar", "highest_sum", "limit") and not figure.subject:
            continue
        mass = figure.subject = figure.subject or mass or ("10g" if is_limb or row.regime == "eu" else "1g")


def _tie(device: Device, tables: dict[str, list[ties.Table]], words: Vocabulary) -> None:
    results = ties.Results(device.transmitters, words)
    for table in tables["sums"]:
        ties.tie_sums(table, words)
        ties.tie_terms(table, results)
    for table in tables["summary"]:
        ties.tie_summary(table, results, tables["sums"])


def _unread(grid: Grid, words: Vocabulary) -> list[Gap]:
    heading = " ".join(grid.headings)
    if not grid.rows or not words.sar["results"].search(heading) or words.sar["annex"].search(heading):
        return []
    place = next(cell for cell in grid.rows[0].cells if cell).place()
    return [Gap(reason="a table of SAR values was not understood", **vars(place))]


def _pages_without_rows(device: Device, sheets: list[Sheet], words: Vocabulary) -> Iterator[Gap]:
    read = {figure.place.page for row in device.rows for figure in row.figures} | {gap.page for gap in device.gaps}
    for sheet in sheets:
        is_tabled = words.sar["results"].search(sheet.low) and _ROW_OF_NUMBERS.search(sheet.low)
        if is_tabled and sheet.page.place.page not in read and len(_DECIMALS.findall(sheet.low)) > 5:
            yield Gap(
                reason="SAR results are printed here, but not as a table that could be read", **vars(sheet.page.place)
            )
