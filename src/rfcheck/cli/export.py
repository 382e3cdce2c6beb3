"""`rfcheck export`: a scan database as a table or a dashboard."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

_FILTERS = "Filters (each may be repeated)"


class ExportFormat(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"
    JSONL = "jsonl"
    HTML = "html"


def export(
    db: Annotated[Path, typer.Option(help="The SQLite file that a scan wrote.")] = Path("scan.db"),
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file to write. Default: standard output.")
    ] = None,
    output_format: Annotated[
        ExportFormat | None, typer.Option("--format", "-f", help="Default: by the file's suffix, or csv.")
    ] = None,
    findings: Annotated[bool, typer.Option("--findings", help="A row for each finding.")] = False,
    patterns: Annotated[
        bool, typer.Option("--patterns", help="List shared results tables, and reports that disagree.")
    ] = False,
    rule: Annotated[list[str] | None, typer.Option(help="A code, prefix or name.", rich_help_panel=_FILTERS)] = None,
    severity: Annotated[
        list[str] | None, typer.Option(help="error, warning or note.", rich_help_panel=_FILTERS)
    ] = None,
    lab: Annotated[
        list[str] | None, typer.Option(help="Part of a lab's name, or 'Not stated'.", rich_help_panel=_FILTERS)
    ] = None,
    status: Annotated[
        list[str] | None,
        typer.Option(help="clean, findings, incomplete, not-applicable or unreadable.", rich_help_panel=_FILTERS),
    ] = None,
) -> None:
    """Write a scan's results as CSV, Excel, JSON lines or an HTML dashboard, worst first."""
    from rfcheck.archive import exporter
    from rfcheck.archive.selection import select

    selection = select(rule or [], severity or [], lab or [], status or [])
    for warning in exporter.export(db, output, output_format, exporter.row_kind(findings, patterns), selection):
        typer.echo(f"rfcheck: {warning}", err=True)
