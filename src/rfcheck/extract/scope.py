"""Which figures stated elsewhere belong to a row: sibling tables, the product table and earlier calculations."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice, pairwise

from rfcheck.extract.facts.radios import Name, name_of, same_radio
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.bands import Band, overlap
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Kind
from rfcheck.model.units import size

# Figures of one family are borrowed together, from one source.
_FAMILIES: dict[Kind, str] = {
    **dict.fromkeys((*POWERS, "tolerance", "emission"), "power"),
    **dict.fromkeys(("density", "field", "exclusion", "sar", "ratio", "limit", "other"), "result"),
    **dict.fromkeys(("duty", "duty_factor"), "duty"),
    **{kind: kind for kind in ("frequency", "distance", "test_distance", "gain", "loss", "antennas")},
}
_MOST_GUESSES = 12
_ROWS_OF_A_FULL_PAGE = 15
_MOST_SOURCES = 60  # For each row. It keeps a huge table's cost linear.
_CHANNEL_OF_A_MODE = re.compile(r"(?: \((?:peak|av\w*)\))? ch(?:annel)? ?\d+$", re.I)
_RANGE_IN_A_NAME = re.compile(r"(\d+(?:\.\d+)?) ?(?:[mg]hz)?(?: ?(?:~|-|to) ?(\d+(?:\.\d+)?))? ?([mg])hz")


@dataclass
class _Source:
    """A row, or one figure that stands alone."""

    name: Name
    band: Band | None
    figures: list[Figure]
    table: str
    order: int
    position: int = -1
    is_row: bool = False
    headings: tuple[str, ...] = ()

    @property
    def tentative(self) -> bool:
        return all(figure.tentative for figure in self.figures)


@dataclass
class _Offer:
    """The sources of one family of figures in one table, or outside any."""

    sources: list[_Source] = field(default_factory=list)
    by_name: dict[frozenset[str], list[_Source]] = field(default_factory=lambda: defaultdict(list))

    def add(self, source: _Source) -> None:
        self.sources.append(source)
        self.by_name[source.name.words].append(source)

    def worth_weighing(self, own: _Source) -> list[_Source]:
        """Of very many, those with the row's own name, or else those at its position."""
        if len(self.sources) <= _MOST_SOURCES:
            return self.sources
        start = min(max(own.position - _MOST_SOURCES // 2, 0), len(self.sources) - _MOST_SOURCES)
        namesakes = self.by_name.get(own.name.words, []) if own.name.words else []
        return namesakes if 0 < len(namesakes) <= _MOST_SOURCES else self.sources[start : start + _MOST_SOURCES]


def link(device: Device, words: Vocabulary) -> None:
    by_id = {figure.id: figure for figure in device.figures()}
    rows = [_row_source(row, by_id, words) for row in device.transmitters]
    _join_long_tables(device.transmitters, rows)
    sizes: dict[str, int] = defaultdict(int)
    for source in rows:
        source.position, sizes[source.table] = sizes[source.table], sizes[source.table] + 1
    offers: dict[str, dict[str, _Offer]] = defaultdict(lambda: defaultdict(_Offer))
    for source in [*rows, *_fact_sources(device.facts, words)]:
        for family in {_FAMILIES[figure.kind] for figure in source.figures if figure.kind in _FAMILIES}:
            offers[family][source.table].add(source)
    for row, own in zip(device.transmitters, rows, strict=True):
        for family, tables in offers.items():
            sources = [
                source
                for table, offer in tables.items()
                if table != own.table or not table
                for source in offer.worth_weighing(own)
                if source is not own
            ]
            _borrow(row, own, family, sources, sizes)
        _name_from_sources(row, own, by_id, words)
    _lend_other_channels(device.transmitters)
    for row in device.sums:
        _tie_to_named_radios(row, device.transmitters, words)
    chained = [
        source for source in rows if _lists_chains([figure for figure in source.figures if figure.kind == "gain"])
    ]
    for fact in _fact_sources(
        [figure for figure in device.facts if (figure.kind, figure.stage) == ("gain", "total")], words
    ):
        holder = Row()
        _borrow(holder, fact, "gain", chained[:_MOST_SOURCES], sizes)
        fact.figures[0].tied += holder.uses


def _lists_chains(gains: list[Figure]) -> bool:
    named = sum(gain.stage == "chain" for gain in gains)
    return named > 0 and named + sum(gain.prior == "possible" for gain in gains) > 1


def forget_dropped_figures(device: Device) -> None:
    """A figure may be tied to one that was not kept, such as a power on a page of inputs."""
    kept = {figure.id for figure in device.figures()}
    for figure in device.figures():
        figure.tied = [name for name in figure.tied if name in kept]
    for row in device.rows:
        row.uses = [name for name in dict.fromkeys(row.uses) if name in kept]
        row.may_use = [name for name in dict.fromkeys(row.may_use) if name in kept]


def _lend_other_channels(rows: list[Row]) -> None:
    """A mode that is worked at one channel stands for the powers that were measured at its others."""
    by_name: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_name[_CHANNEL_OF_A_MODE.sub("", row.name)].append(row)
    for name, alike in by_name.items():
        worked = [row for row in alike if any(figure.kind in RESULTS for figure in row.figures)]
        declared = [row for row in alike if any(figure.stage == "nominal" for figure in row.figures)]
        if declared and all({figure.kind for figure in row.figures} == {"power", "tolerance"} for row in declared):
            declared = [max(declared, key=lambda row: row.figures[0].value)]
        if name and len(declared) == 1 and not any(row is declared[0] for row in worked):
            others = (
                row for row in alike if row is not declared[0] and not any(f.kind in RESULTS for f in row.figures)
            )
            plain = (f for row in others for f in row.figures if f.kind == "power" and f.stage in ("", "measured"))
            declared[0].uses += [figure.id for figure in islice(plain, _MOST_GUESSES)]
        if name and len(worked) == 1:
            rest = [figure for row in alike if row is not worked[0] for figure in row.figures]
            measured = [figure.id for figure in rest if figure.stage == "measured" and figure.kind in POWERS]
            worked[0].uses = list(dict.fromkeys([*worked[0].uses, *measured[:_MOST_GUESSES]]))


def _tie_to_named_radios(total: Row, rows: list[Row], words: Vocabulary) -> None:
    """A bare sum under "LoRa + Wi-Fi" or "all radios" adds up those radios."""
    radios = name_of(total.name, words).radios
    sums = [figure for figure in total.figures if figure.kind == "sum"]
    if len(sums) != 1 or sums[0].tied or sums[0].workings or sums[0].column:
        return
    if 1 < len(radios) == total.name.count("+") + 1:
        named = [[row for row in rows if row.radio == radio] for radio in radios]
    elif not radios and words.label["every_radio"].search(lowered(total.name)):
        named = [rows]
    else:
        return
    shares = [[f.id for row in alike for f in row.figures if f.kind == "ratio"] for alike in named]
    if all(shares):
        sums[0].tied = [name for of_one_radio in shares for name in of_one_radio]


def _join_long_tables(rows: list[Row], sources: list[_Source]) -> None:
    """A table that fills its page and goes on under the same headings is one table."""
    parts: dict[str, list[tuple[Row, _Source]]] = defaultdict(list)
    for row, source in zip(rows, sources, strict=True):
        if source.table:
            parts[source.table].append((row, source))
    for before, after in pairwise(parts.values()):
        (last, first_part), (first, next_part) = before[-1], after[0]
        is_alike = first_part.headings == next_part.headings
        next_page = (last.figures[0].place.page or 0) + 1 == first.figures[0].place.page
        if next_page and is_alike and max(len(before), len(after)) >= _ROWS_OF_A_FULL_PAGE:
            for _, source in after:
                source.table = first_part.table


def _order(figures: list[Figure]) -> int:
    return figures[0].order if figures else 0


def _row_source(row: Row, by_id: dict[str, Figure], words: Vocabulary) -> _Source:
    name = name_of(row.name, words)
    row.radio, row.band_mhz = name.radios[0] if name.radios else "", name.band
    figures = row.figures + [by_id[shared] for shared in row.uses]
    table = next((figure.table for figure in row.figures if figure.column), "")
    band, headings = tuned_band(figures) or name.band, tuple(figure.label for figure in row.figures)
    return _Source(name, band, figures, table, _order(row.figures), is_row=True, headings=headings)


def _fact_sources(facts: list[Figure], words: Vocabulary) -> list[_Source]:
    sources: dict[str, _Source] = {}
    for figure in facts:
        # A conversion or a tolerance goes wherever the figure before it goes.
        earlier = next((sources[tied] for tied in figure.tied if tied in sources and not figure.workings), None)
        if earlier:
            earlier.figures.append(figure)
        elif (not figure.operand or figure.stage) and not (figure.in_rule_text and figure.unsure):
            name = name_of(figure.radio, words)
            band = tuned_band([figure]) or _band_in(figure.radio) or name.band
            sources[figure.id] = _Source(name, band, [figure], "", _order([figure]))
    return list(sources.values())


def tuned_band(figures: list[Figure]) -> Band | None:
    edges = [
        float(edge) * size(figure.unit)
        for figure in figures
        if figure.kind == "frequency"
        for edge in (figure.value, figure.high or figure.value)
    ]
    return (min(edges), max(edges)) if edges else None


def _band_in(name: str) -> Band | None:
    match = _RANGE_IN_A_NAME.search(lowered(name))
    if not match or not (match[2] or len(match[1]) > 3 or match[3] == "m"):
        return None
    scale = 1000 if match[3] == "g" else 1
    return float(match[1]) * scale, float(match[2] or match[1]) * scale


def _borrow(row: Row, own: _Source, family: str, sources: list[_Source], sizes: dict[str, int]) -> None:
    if family == "gain" and not own.table and _gain_units(row.figures) == {"numeric"}:
        # A sheet's numeric gain comes from one in decibels, and not from the next sheet's.
        sources = [source for source in sources if source.table or _gain_units(source.figures) != {"numeric"}]
    if family == "power" and own.table:
        # A table with the same headings is the same calculation for other modes.
        sources = [source for source in sources if source.headings != own.headings]
    scored = []
    for source in sources:
        score = _likeness(own, source, family)
        if family == "power" and own.table and {f.operand for f in source.figures if f.kind in POWERS} == {True}:
            continue  # An equation's operand may be rounded from the table's own figure.
        if score is None or (
            source.order > _order(own.figures[-1:] if not own.table else row.figures)
            and source.is_row
            and family in ("power", "result")
        ):
            continue
        if source.table and sizes[source.table] == sizes[own.table] and source.position == own.position:
            score += 1.5
        scored.append((round(score, 3), source))
    scored.sort(key=lambda pair: (-pair[0], pair[1].order > own.order, abs(pair[1].order - own.order)))
    offered = [[f for f in source.figures if _FAMILIES.get(f.kind) == family] for _, source in scored]
    best = [figures for (score, _), figures in zip(scored, offered, strict=True) if score == scored[0][0]]
    agree = len({(figures[0].value * _size_of(figures[0]), figures[0].high) for figures in best}) == 1
    # One source may give the target power and another the measured one.
    sure = agree or (family == "power" and len({(figures[0].kind, figures[0].stage) for figures in best}) == len(best))
    if scored and sure:
        row.uses += [figure.id for figures in best[:_MOST_GUESSES] for figure in figures]
        offered = offered[len(best) :]
        if family in ("power", "result") and scored[0][0] >= 2:
            # Of the rest, only the best of each other table.
            tables = {source.table for _, source in scored[: len(best)]}
            offered = [
                f
                for (_, s), f in zip(scored[len(best) :], offered, strict=True)
                if s.table not in tables or not s.table
            ]
    row.may_use += [figure.id for figures in offered[:_MOST_GUESSES] for figure in figures]


def _gain_units(figures: list[Figure]) -> set[str]:
    return {figure.unit for figure in figures if figure.kind == "gain"}


def _size_of(figure: Figure) -> int:
    return round(size(figure.unit) * 1000)


def _likeness(own: _Source, source: _Source, family: str) -> float | None:
    """How surely a source is about the same transmitter; None if it cannot be."""
    first, second = own.name, source.name
    if family in ("distance", "test_distance") and not source.table:
        return -1 if all(figure.tentative for figure in source.figures if figure.kind == family) else 0
    if first.radios and second.radios and not same_radio(first.radios, second.radios):
        return None
    if first.band_number and second.band_number and first.band_number != second.band_number:
        return None
    if own.band and source.band and not overlap(own.band, source.band):
        return None
    score = -0.5 if source.tentative else 0.0
    if first.words and second.words:
        shared = len(first.words & second.words) / len(first.words | second.words)
        score += 5 * shared + 3 * (shared == 1) if source.is_row else shared + (shared == 1)
    score += bool(first.radios and second.radios) + bool(first.band_number and second.band_number)
    if own.band and source.band and family != "frequency":
        score += 2 if own.band == source.band else 1
    if family == "frequency" and source.band and source.band[0] < source.band[1]:
        score += 0.25
    return score


def _name_from_sources(row: Row, own: _Source, by_id: dict[str, Figure], words: Vocabulary) -> None:
    """A row called only "GFSK" is Bluetooth if the one band that fits it is."""
    if row.radio:
        return
    names = [name_of(by_id[used].radio, words) for used in row.uses if by_id[used].kind == "frequency"]
    radios = {name.radios[0] for name in names if name.radios}
    if len(radios) == 1 and own.band:
        row.radio = radios.pop()
