"""The commands, and the one place where an error becomes a line and an exit status."""

import io
import os
import sys
from typing import Annotated

import typer

from rfcheck.cli.calc import calc
from rfcheck.cli.check import check
from rfcheck.cli.command import Command, Group
from rfcheck.cli.compare import compare
from rfcheck.cli.export import export
from rfcheck.cli.extract import extract
from rfcheck.cli.rules import explain, rules
from rfcheck.cli.scan import scan
from rfcheck.cli.serve import serve
from rfcheck.errors import RfcheckError
from rfcheck.model.safe_text import for_a_terminal
from rfcheck.version import VERSION

app = typer.Typer(
    cls=Group,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (check, compare, serve, scan, export, calc, extract, rules, explain):
    app.command(cls=Command)(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"rfcheck {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Recompute every figure in an RF exposure report, and show what is wrong, where and why."""


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        # On Windows, Typer would rewrite brackets, $ and % in every argument, a password too.
        app(prog_name="rfcheck", windows_expand_args=False)
    except RfcheckError as error:
        print(f"rfcheck: {for_a_terminal(str(error))}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        if not isinstance(error, BrokenPipeError):  # Then the reader has only gone, as `head` does.
            print(f"rfcheck: {error.filename or 'the output cannot be written'}: {error.strerror}", file=sys.stderr)
        # Python would otherwise complain again on exit, of what is still unwritten.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(2)
