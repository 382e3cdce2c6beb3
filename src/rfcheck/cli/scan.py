"""`rfcheck scan`: check an archive into a database."""

from pathlib import Path
from typing import Annotated

import typer

from rfcheck import caps
from rfcheck.cli.checking import Checking, with_checking_options

_WORK = "Workers"


@with_checking_options
def scan(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Folders, zips and files.", readable=False)],
    db: Annotated[Path, typer.Option(help="The SQLite file that keeps the results.")] = Path("scan.db"),
    filings: Annotated[
        bool, typer.Option("--filings", help="Check each folder or zip directly under PATH as one filing.")
    ] = False,
    reread: Annotated[
        bool, typer.Option("--reread", help="Read every file again, even if its size and times are unchanged.")
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs", "-j", min=1, help="Worker processes. Default: one for each core.", rich_help_panel=_WORK
        ),
    ] = None,
    memory_limit: Annotated[
        int, typer.Option(min=1, metavar="MB", help="Memory for one worker.", rich_help_panel=_WORK)
    ] = caps.WORKER_MEMORY_BYTES // caps.MEGABYTE,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run on a Dask cluster (needs the cluster extra).", rich_help_panel=_WORK),
    ] = None,
    *,
    checking: Checking,
) -> None:
    """Check every file in some folders and zips. Run it again to carry on, or to catch up with changes."""
    from rich.console import Console

    from rfcheck.archive import scanner
    from rfcheck.archive.jobs import FileLimits
    from rfcheck.archive.progress import progress_on
    from rfcheck.archive.summary import print_summary

    settings, fail_on = checking.configured()
    file_limits = FileLimits(checking.time_limit, memory_limit * caps.MEGABYTE)
    plan = scanner.Plan(paths, db, settings, jobs, scheduler, file_limits, reread, filings)
    tally = scanner.scan(plan, progress_on(Console(stderr=True)))
    raise typer.Exit(int(print_summary(db, tally, fail_on, Console())))
