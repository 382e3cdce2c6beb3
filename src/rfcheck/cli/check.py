"""`rfcheck check`: check reports and show what is wrong."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rfcheck.cli import options
from rfcheck.model.safe_text import for_a_terminal


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"
    PDF = "pdf"
    LETTER = "letter"


def check(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="PDF, Word, Excel, CSV, text or device files.")],
    output_format: Annotated[
        Format, typer.Option("--format", "-f", help="html, pdf and letter take one file and -o.")
    ] = Format.TEXT,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List every figure.")] = False,
    fail_on: options.FailOn = None,
    time_limit: options.TimeLimit = options.TIME_LIMIT,
    password: options.Password = None,
    frequency: options.Frequency = None,
    distance: options.Distance = None,
    gain: options.Gain = None,
    vocabulary: options.Vocabulary = None,
    ocr: options.Ocr = True,
    select: options.Select = None,
    ignore: options.Ignore = None,
    as_of: options.AsOf = None,
    config: options.Config = None,
) -> None:
    """Check reports. Exits 0 with no error or warning, 1 with any, and 2 if a file was not fully checked."""
    from rfcheck import batch
    from rfcheck.cli.config import load_configuration
    from rfcheck.cli.output import document_kind, require_writable, write_file

    configuration = load_configuration(config)
    reading = {"password": password, "frequency": frequency, "distance": distance, "gain": gain, "ocr": ocr}
    settings = configuration.settings(select=select, ignore=ignore, as_of=as_of, vocabulary=vocabulary, **reading)
    kind = document_kind(output_format.value, output, len(files))
    if output:
        require_writable(output, files)
    if kind and output:
        from rfcheck.present.phrases import headline, sentence

        report, document = batch.check_and_render(files[0], kind, settings, time_limit)
        write_file(output, document)
        reports = [report]
        typer.echo(for_a_terminal(f"Wrote {output}. {headline(report)}. {sentence(report.reason)}".strip()), err=True)
    elif output_format is Format.JSON:
        from rfcheck.present.contract import contract_json

        reports = list(batch.check_all(files, settings, time_limit))
        write_file(output, f"{contract_json(reports)}\n".encode())
    else:
        from rfcheck.present.terminal import print_reports

        reports, text = print_reports(
            batch.check_all(files, settings, time_limit), verbose=verbose, capture=bool(output)
        )
        if output:
            write_file(output, text.encode())
    for name in ("frequency", "distance", "gain"):
        was_used = any(given.id == f"supplied-{name}" for report in reports for given in report.supplied)
        if reading[name] and not was_used and any(report.checks for report in reports):
            typer.echo(f"rfcheck: --{name} was not used: it fits no transmitter that lacks its own", err=True)
    raise typer.Exit(batch.exit_status(reports, fail_on.value if fail_on else configuration.fail_on))
