"""`rfcheck compare`: what a revision has fixed, left open and changed."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from rfcheck.cli.checking import Checking, with_checking_options
from rfcheck.errors import UsageError
from rfcheck.model.safe_text import for_a_terminal


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"
    LETTER = "letter"


@with_checking_options
def compare(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier report, or a filing as a folder or zip.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Its revision.")],
    output_format: Annotated[Format, typer.Option("--format", "-f", help="html and letter need -o.")] = Format.TEXT,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")] = None,
    template: Annotated[Path | None, typer.Option(metavar="FILE", help="A Word letterhead for the letter.")] = None,
    *,
    checking: Checking,
) -> None:
    """Compare a revision with what the lab sent before. Exits as `check NEW` would."""
    from rfcheck import batch
    from rfcheck.cli import comparing
    from rfcheck.cli.output import document_kind, require_writable, write_file
    from rfcheck.present import revision_documents, revision_phrases, revision_terminal

    settings, fail_on = checking.configured()
    kind = document_kind(output_format.value, output, 1)
    if template and kind != "docx":
        raise UsageError("--template needs --format letter and -o with a name that ends in .docx")
    if output:
        require_writable(output, [old, new, *filter(None, [template])])
    letterhead = template.read_bytes() if template else None
    comparison, document = comparing.compare_paths(old, new, settings, checking.time_limit, kind, letterhead)
    if kind:
        write_file(output, document)
        typer.echo(for_a_terminal(f"Wrote {output}: {revision_phrases.tally(comparison)}."), err=True)
    elif output_format is Format.JSON:
        write_file(output, f"{revision_documents.comparison_json(comparison)}\n".encode())
    else:
        text = revision_terminal.print_comparison(comparison, capture=bool(output))
        if output:
            write_file(output, text.encode())
    raise typer.Exit(batch.exit_status([comparison.new.whole], fail_on))
