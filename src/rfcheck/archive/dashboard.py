"""A scan as one HTML file that needs no network."""

import base64
import hashlib
import json
import sqlite3
from collections.abc import Iterator
from datetime import date
from importlib.resources import files
from itertools import groupby, islice
from typing import IO, Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rfcheck.archive.queries import Selected
from rfcheck.model.safe_text import printable
from rfcheck.version import VERSION

# The page parses the details of a batch only when one of its rows is opened.
REPORTS_IN_A_BATCH = 1000
CASES_OF_A_PATTERN = 500
REPORTS_IN_A_CASE = 20

# fmt: off
_FIELDS = (
    "path", "result_id", "status", "outcome", "missed", "stated_outcome", "fcc_id", "ic_id", "product", "lab",
    "issued", "worst_ratio", "errors", "warnings", "notes", "ignored", "figures", "unverified", "gaps", "rules",
)
# fmt: on


def write_dashboard(selected: Selected, file: IO[bytes]) -> None:
    script, style = _static("dashboard.js"), _static("dashboard.css")
    environment = Environment(loader=PackageLoader("rfcheck.archive"), autoescape=True, undefined=StrictUndefined)
    environment.filters["data"] = _data
    page = environment.get_template("dashboard.html").generate(
        script=script,
        style=style,
        policy=f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; img-src data:",
        version=VERSION,
        today=date.today(),
        selection=printable(selected.selection.describe()),
        unfinished=selected.unfinished(),
        layout={
            "fields": _FIELDS,
            "batch": REPORTS_IN_A_BATCH,
            "rules": {rule["code"]: rule["name"] for rule in selected.rules()},
        },
        patterns=_patterns(selected),
        batches=_batches(selected),
    )
    for piece in page:
        file.write(piece.encode())


def _batches(selected: Selected) -> Iterator[tuple[list[Any], list[Any]]]:
    reports = selected.reports()
    while batch := list(islice(reports, REPORTS_IN_A_BATCH)):
        yield [_values(report, *_FIELDS) for report in batch], [_details(selected, report) for report in batch]


def _details(selected: Selected, report: sqlite3.Row) -> list[Any]:
    findings = [_values(row, "code", "severity", "page", "line", "message") for row in selected.findings_of(report)]
    return [*_values(report, "verdict", "reason"), findings]


def _patterns(selected: Selected) -> dict[str, dict[str, Any]]:
    patterns: dict[str, dict[str, Any]] = {name: {"total": 0, "cases": []} for name in ("same-table", "disagreement")}
    for (name, _), rows in groupby(selected.patterns(), lambda row: (row["pattern"], row["case"])):
        pattern = patterns[name]
        pattern["total"] += 1
        if len(pattern["cases"]) < CASES_OF_A_PATTERN:
            shown = [_values(row, "about", "fcc_id", "value", "path") for row in islice(rows, REPORTS_IN_A_CASE)]
            case = {"about": shown[0][0], "reports": [row[1:] for row in shown], "more": sum(1 for _ in rows)}
            pattern["cases"].append(case)
    return patterns


def _values(row: sqlite3.Row, *columns: str) -> list[Any]:
    return [printable(value) if isinstance(value := row[column], str) else value for column in columns]


def _data(value: Any) -> Markup:
    """JSON that cannot end the script element that holds it."""
    return Markup(json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c"))


def _static(name: str) -> Markup:
    return Markup(files(__package__).joinpath("static", name).read_text(encoding="utf-8"))


def _digest(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
