"""The dashboard of a scan: one HTML file that needs no network, or the same page for a server to fill."""

import json
import os
import sqlite3
from collections.abc import Iterator
from datetime import date
from itertools import groupby, islice
from typing import IO, Any

from jinja2 import Template
from markupsafe import Markup

from rfcheck.archive.facets import MARGINS, SEARCHED, SOLVED, UNSTATED
from rfcheck.archive.queries import REPORT_COLUMNS, Selected
from rfcheck.model.base import Place
from rfcheck.model.report import SEVERITIES
from rfcheck.model.safe_text import printable
from rfcheck.present.html_pages import asset, environment_of, policy_for
from rfcheck.version import VERSION

# The page parses the details of a batch only when one of its rows is opened.
REPORTS_IN_A_BATCH = 1000
CASES_OF_A_PATTERN = 500
REPORTS_IN_A_CASE = 20
PLACES_OF_A_FINDING = 20

ROW_FIELDS = (*REPORT_COLUMNS, "entry_id", "result_id", "fcc_key", "identifier", "year", "share", "margin")

_SCRIPTS = ("parts.js", "sources.js", "details.js", "table.js", "charts.js", "view.js")


def write_dashboard(selected: Selected, file: IO[bytes]) -> None:
    code, sheet = script(), style()
    only = f" · only {printable(described)}" if (described := selected.selection.describe()) else ""
    page = _template().generate(
        served=False,
        script=code,
        style=sheet,
        policy=policy_for(code, sheet),
        layout=layout_of(selected, f"Exported on {date.today()} by rfcheck {VERSION}{only}"),
        patterns=patterns_of(selected),
        batches=_batches(selected),
    )
    for piece in page:
        file.write(piece.encode())


def served_page() -> str:
    """It holds nothing of the scan, which comes later, with the secret."""
    return _template().render(served=True)


def script() -> Markup:
    return Markup("\n".join(asset("rfcheck.archive", name) for name in _SCRIPTS))


def style() -> Markup:
    return Markup(asset("rfcheck.archive", "dashboard.css"))


def layout_of(selected: Selected, origin: str) -> dict[str, Any]:
    return {
        "origin": origin,
        "unfinished": selected.unfinished(),
        "fields": ROW_FIELDS,
        "exported": REPORT_COLUMNS,
        "searched": SEARCHED,
        "batch": REPORTS_IN_A_BATCH,
        "margins": list(MARGINS.items()),
        "solved": SOLVED,
        "unstated": UNSTATED,
        "windows": os.name == "nt",
        "rules": {rule["code"]: rule["name"] for rule in selected.rules()},
    }


def findings_of(selected: Selected, row: sqlite3.Row) -> list[dict[str, Any]]:
    """With the evidence at each place, the gravest first."""
    if not row["rules"]:
        return []
    stored = selected.object_of(row)
    findings = [_finding(finding, "") for finding in stored["findings"]]
    for report in stored.get("reports", []):
        document = report["file"].removeprefix(f"{row['path']}/")
        findings += [_finding(finding, document) for finding in report["findings"]]
    return sorted(findings, key=lambda finding: SEVERITIES.index(finding["severity"]))


def _finding(finding: dict[str, Any], document: str) -> dict[str, Any]:
    places = [
        {
            "file": printable(place.get("file", document)),
            # A conflict is shown on the page of the whole filing.
            "link": {} if "file" in place else {"file": document, "page": place["page"]},
            "where": printable(Place.model_validate(place).where),
            **_texts(place, "transmitter", "stated", "expected", "working"),
        }
        for place in finding["places"][:PLACES_OF_A_FINDING]
    ]
    more = len(finding["places"]) - len(places)
    return {**_texts(finding, "code", "severity", "message", "clause"), "places": places, "more": more}


def _texts(fields: dict[str, Any], *names: str) -> dict[str, str]:
    return {name: printable(fields[name]) for name in names}


def _batches(selected: Selected) -> Iterator[tuple[list[Any], list[Any]]]:
    reports = selected.reports()
    while batch := list(islice(reports, REPORTS_IN_A_BATCH)):
        yield [values_of(row, *ROW_FIELDS) for row in batch], [findings_of(selected, row) for row in batch]


def _template() -> Template:
    environment = environment_of("rfcheck.archive")
    environment.filters["data"] = _data
    return environment.get_template("dashboard.html")


def patterns_of(selected: Selected) -> dict[str, dict[str, Any]]:
    patterns: dict[str, dict[str, Any]] = {name: {"total": 0, "cases": []} for name in ("same-table", "disagreement")}
    for (name, _), rows in groupby(selected.patterns(), lambda row: (row["pattern"], row["case"])):
        pattern = patterns[name]
        pattern["total"] += 1
        if len(pattern["cases"]) < CASES_OF_A_PATTERN:
            shown = [values_of(row, "about", "fcc_id", "value", "path") for row in islice(rows, REPORTS_IN_A_CASE)]
            case = {"about": shown[0][0], "reports": [row[1:] for row in shown], "more": sum(1 for _ in rows)}
            pattern["cases"].append(case)
    return patterns


def values_of(row: sqlite3.Row, *columns: str) -> list[Any]:
    return [printable(value) if isinstance(value := row[column], str) else value for column in columns]


def _data(value: Any) -> Markup:
    """JSON that cannot end the script element that holds it."""
    return Markup(json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c"))
