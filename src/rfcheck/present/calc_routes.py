"""The routes of `rfcheck calc`, for a terminal and as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal

from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from rfcheck.calc.routes import Comparison, Jurisdiction, Route, Verdict
from rfcheck.calc.transmitter import Transmitter
from rfcheck.model.report import SCHEMA
from rfcheck.model.wording import unit_text
from rfcheck.present.console import Screen, spelt_for

_TABLE_MIN_WIDTH = 78
_STYLES = {
    Verdict.EXEMPT: "green",
    Verdict.WITHIN_LIMIT: "green",
    Verdict.NOT_EXEMPT: "yellow",
    Verdict.NO_ROUTE: "yellow",
    Verdict.OVER_LIMIT: "red",
}


def routes_as_json(source: Transmitter, jurisdictions: Sequence[Jurisdiction]) -> str:
    powers = {"conducted_mw": source.conducted_mw, "eirp_mw": source.eirp_mw, "erp_mw": source.erp_mw}
    document = {
        "schema": SCHEMA,
        "transmitter": asdict(source) | powers,
        "jurisdictions": [
            {"name": each.name, **_verdict_fields(each.verdict), "routes": list(map(_route_fields, each.routes))}
            for each in jurisdictions
        ],
    }
    return json.dumps(document, indent=2)


def print_routes(
    source: Transmitter, jurisdictions: Sequence[Jurisdiction], *, verbose: bool = False, console: Console | None = None
) -> None:
    """Print the routes that apply side by side, then why the others do not. `verbose` adds the working."""
    console = console or Screen().console
    for line in console.render_lines(Group(*_Page(console).blocks(source, jurisdictions, verbose)), pad=False):
        # Rich pads each cell, and the padding would wrap when a saved copy is read in a narrower window.
        text = Text.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        console.print(text)


def _verdict_fields(verdict: Verdict) -> dict[str, object]:
    return {"outcome": "pass" if verdict.passes else "fail", "verdict": verdict.value}


def _route_fields(route: Route) -> dict[str, object]:
    fields: dict[str, object] = {"id": route.key, "name": route.name, "applies": route.comparison is not None}
    if not (comparison := route.comparison):
        return fields | {"reason": route.reason}
    return fields | {
        **_verdict_fields(comparison.verdict),
        "basis": comparison.basis,
        "frequency_mhz": comparison.f_mhz,
        "value": comparison.value,
        "unit": comparison.limit.unit,
        "limit": asdict(comparison.limit),
        "margin_db": comparison.margin_db,
        "notes": comparison.notes,
    }


class _Page:
    """Lays the routes out for one console's width and encoding."""

    def __init__(self, console: Console) -> None:
        self._narrow = console.width < _TABLE_MIN_WIDTH
        self._console = console

    def blocks(
        self, source: Transmitter, jurisdictions: Sequence[Jurisdiction], verbose: bool
    ) -> Iterator[RenderableType]:
        routes = [(f"{each.name} {route.name}", route) for each in jurisdictions for route in each.routes]
        compared = [(name, route.comparison) for name, route in routes if route.comparison]
        yield from map(self._text, _describe(source))
        yield ""
        if self._narrow:
            for each in jurisdictions:
                yield from self._list(each)
        else:
            yield self._table(jurisdictions)
        if not all(comparison.limit.confirmed for _, comparison in compared):
            yield self._text("* Rests on a fact not confirmed against the regulator's text.", "dim")
        if verbose:
            yield from self._section("Working", [f"{name}: {_working(each)}" for name, each in compared])
        yield from self._section("Notes", [f"{name}: {note}" for name, each in compared for note in each.notes])
        yield from self._section("Does not apply", [f"{name}: {each.reason}." for name, each in routes if each.reason])

    def _table(self, jurisdictions: Sequence[Jurisdiction]) -> Table:
        table = Table(box=None, pad_edge=False, padding=(0, 1), header_style="dim")
        table.add_column("Route", overflow="fold")
        for heading in ("MHz", "Value", "Limit", "Margin"):
            table.add_column(heading, justify="right", overflow="fold")
        table.add_column("Verdict", overflow="fold")
        for each in jurisdictions:
            table.add_row(self._text(each.name, "bold"), "", "", "", "", self._verdict(each.verdict, "bold"))
            for route in each.routes:
                if route.comparison:
                    cells = map(self._text, _figures(route.comparison))
                    table.add_row(_indented(self._text(route.name), 2), *cells, self._verdict(route.comparison.verdict))
        return table

    def _list(self, jurisdiction: Jurisdiction) -> Iterator[RenderableType]:
        yield self._text(f"{jurisdiction.name}: ", "bold") + self._verdict(jurisdiction.verdict, "bold")
        for route in jurisdiction.routes:
            if route.comparison:
                f_mhz, value, limit, margin = _figures(route.comparison)
                yield _indented(self._text(f"{route.name}: ") + self._verdict(route.comparison.verdict), 2)
                yield _indented(self._text(f"{value} against {limit} at {f_mhz} MHz, margin {margin}"), 4)

    def _section(self, title: str, lines: Sequence[str]) -> Iterator[RenderableType]:
        if lines:
            yield self._text(f"\n{title}", "bold")
            bullets = Table.grid(padding=(0, 1))
            bullets.add_column()
            bullets.add_column(overflow="fold")
            for line in lines:
                bullets.add_row("-", self._text(line))
            yield bullets

    def _verdict(self, verdict: Verdict, weight: str = "") -> Text:
        return self._text(verdict.value, f"{weight} {_STYLES[verdict]}")

    def _text(self, words: str, style: str = "") -> Text:
        return Text(spelt_for(self._console, words), style)


def _indented(text: Text, columns: int) -> Padding:
    return Padding(text, (0, 0, 0, columns), expand=False)


def _describe(source: Transmitter) -> tuple[str, str]:
    band = "-".join(dict.fromkeys(_number(f_mhz, 7) for f_mhz in (source.low_mhz, source.high_mhz)))
    tier = "occupational" if source.occupational else "general population"
    part = "extremity" if source.extremity else "head and body"
    return (
        f"{band} MHz at {_number(source.distance_mm, 7)} mm, {tier}, {part}",
        f"Time-averaged maximum: conducted {_number(source.conducted_mw)} mW, "
        f"EIRP {_number(source.eirp_mw)} mW, ERP {_number(source.erp_mw)} mW",
    )


def _figures(comparison: Comparison) -> tuple[str, str, str, str]:
    """The frequency, value, limit and margin."""
    value, limit = _value_and_limit(comparison)
    margin = "n/a" if comparison.margin_db is None else f"{comparison.margin_db:+.2f} dB"
    return _number(comparison.f_mhz, 7), value, limit + ("" if comparison.limit.confirmed else "*"), margin


def _value_and_limit(comparison: Comparison) -> tuple[str, str]:
    value, limit, unit = comparison.value, comparison.limit.value, unit_text(comparison.limit.unit)
    if not unit:
        return f"{value:.1f}", f"{limit:.1f}"
    digits = 4
    # A miss must not look like a tie.
    while not comparison.verdict.passes and _number(value, digits) == _number(limit, digits):
        digits += 1
    return f"{_number(value, digits)} {unit}", f"{_number(limit, digits)} {unit}"


def _working(comparison: Comparison) -> str:
    limit = comparison.limit
    value, result = _value_and_limit(comparison)
    worked = f"{limit.formula} = {result}" if " " in limit.formula else result
    return f"{comparison.basis} = {value}; limit {worked} ({limit.clause}; {limit.edition})."


def _number(value: float, digits: int = 4) -> str:
    """To so many significant digits, with an exponent only where the zeros would be hard to count."""
    rounded = f"{value:.{digits}g}"
    return f"{Decimal(rounded):f}" if 1e-6 <= value < 1e9 else rounded
