"""`rfcheck check`: check reports and filings, and show what is wrong."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rfcheck.cli.checking import Checking, with_checking_options
from rfcheck.errors import UsageError
from rfcheck.model.safe_text import for_a_terminal

if TYPE_CHECKING:
    from rfcheck.batch import Result


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"
    PDF = "pdf"
    LETTER = "letter"


@with_checking_options
def check(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE...", help="PDF, Word, Excel, CSV, text or device files. A folder or zip is one filing."
        ),
    ],
    output_format: Annotated[
        Format, typer.Option("--format", "-f", help="html, pdf and letter take one file or filing, and -o.")
    ] = Format.TEXT,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")] = None,
    template: Annotated[Path | None, typer.Option(metavar="FILE", help="A Word letterhead for the letter.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List every figure.")] = False,
    *,
    checking: Checking,
) -> None:
    """Check reports and filings. Exits 0 with no error or warning, 1 with any, and 2 if one was not fully checked."""
    from rfcheck import batch
    from rfcheck.cli.output import document_kind, require_writable, write_file
    from rfcheck.cli.progress import show_progress
    from rfcheck.model.filing import Filing

    settings, fail_on = checking.configured()
    kind = document_kind(output_format.value, output, len(files))
    if template and kind != "docx":
        raise UsageError("--template needs --format letter and -o with a name that ends in .docx")
    if output:
        require_writable(output, [*files, *filter(None, [template])])
        _require_no_document(output, files)
    if kind and output:
        letterhead = template.read_bytes() if template else None
        result, document = batch.check_and_render(
            files[0], kind, settings, checking.time_limit, letterhead, show_progress
        )
        write_file(output, document)
        results = [result]
        typer.echo(for_a_terminal(_written(output, kind, result)), err=True)
    elif output_format is Format.JSON:
        from rfcheck.present.contract import contract_json

        results = list(batch.check_all(files, settings, checking.time_limit, show_progress))
        filings = [result for result in results if isinstance(result, Filing)]
        write_file(output, f"{contract_json(batch.reports_in(results), filings)}\n".encode())
    else:
        from rfcheck.present.terminal import print_reports

        checked = batch.check_all(files, settings, checking.time_limit, show_progress)
        results, text = print_reports(checked, verbose=verbose, capture=bool(output))
        if output:
            write_file(output, text.encode())
    reports = batch.reports_in(results)
    for name in ("frequency", "distance", "gain"):
        was_used = any(given.id == f"supplied-{name}" for report in reports for given in report.supplied)
        if getattr(settings, name) and not was_used and any(report.checks for report in reports):
            typer.echo(f"rfcheck: --{name} was not used: it fits no transmitter that lacks its own", err=True)
    raise typer.Exit(batch.exit_status(results, fail_on))


def _require_no_document(output: Path, files: list[str]) -> None:
    """Every file in a filing's folder is an input."""
    if output.is_file() and any(
        Path(name).is_dir() and Path(name).resolve() in output.resolve().parents for name in files
    ):
        raise UsageError(f"{output}: is a document of the filing, and inputs are never overwritten")


def _written(output: Path, kind: str, result: "Result") -> str:
    from rfcheck.model.filing import Filing
    from rfcheck.present import filing_phrases, phrases
    from rfcheck.present.documents import report_to_mark

    if not isinstance(result, Filing):
        return f"Wrote {output}. {phrases.headline(result)}. {phrases.sentence(result.reason)}".strip()
    marked = f", a marked copy of {report_to_mark(result)[0]}" if kind == "pdf" else ""
    return f"Wrote {output}{marked}. {filing_phrases.headline(result)}. {result.reason}".strip()
