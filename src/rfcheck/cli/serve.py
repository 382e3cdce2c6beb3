"""`rfcheck serve`: review reports in a browser."""

from contextlib import closing, suppress
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from rfcheck import caps
from rfcheck.cli import options
from rfcheck.errors import UsageError

_LIMITS = "Limits"
_MOST_MEGABYTES = caps.FILE_BYTES // caps.MEGABYTE
_MOST_WORKERS = 4


def serve(
    port: Annotated[
        int | None, typer.Option(min=0, max=65_535, help="Default: 8731, or a free one if that is taken.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
    db: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Browse this scan, and open the review of any of its rows.")
    ] = None,
    data_dir: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Where reviews are kept. Default: your own data folder.")
    ] = None,
    keep: Annotated[bool, typer.Option(help="Keep reviews on disk. Without, they end when the server stops.")] = True,
    upload_limit: Annotated[
        int, typer.Option(min=1, max=_MOST_MEGABYTES, metavar="MB", help="Size of one file.", rich_help_panel=_LIMITS)
    ] = _MOST_MEGABYTES,
    time_limit: Annotated[
        int, typer.Option(min=1, max=86_400, metavar="SECONDS", help="Time for one file.", rich_help_panel=_LIMITS)
    ] = caps.SECONDS_FOR_A_FILE,
    vocabulary: options.Vocabulary = None,
    ocr: options.Ocr = True,
    select: options.Select = None,
    ignore: options.Ignore = None,
    as_of: options.AsOf = None,
    config: options.Config = None,
) -> None:
    """Review reports in a browser. The page is served to this computer only."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart", "platformdirs"))):
        raise UsageError('serve needs the web extra: in rfcheck\'s folder and environment, run pip install ".[web]"')
    if data_dir and not keep:
        raise UsageError("--no-keep keeps nothing, so it cannot go with --data-dir")

    import threading
    import webbrowser

    from rfcheck.cli.config import load_configuration
    from rfcheck.web.access import Access
    from rfcheck.web.app import create_app
    from rfcheck.web.private_folder import usual_folder
    from rfcheck.web.server import address_of, create_server, listen
    from rfcheck.web.store import Store
    from rfcheck.workers import Workers, usable_cores

    configuration = load_configuration(config)
    settings = configuration.settings(select=select, ignore=ignore, as_of=as_of, vocabulary=vocabulary, ocr=ocr)
    if db:
        from rfcheck.archive.database import reading

        with reading(db):
            pass
    # The workers come first, so that they inherit neither the socket nor the store.
    with (
        Workers(min(usable_cores(), _MOST_WORKERS), time_limit) as workers,
        listen(port) as listener,
        closing(Store((data_dir or usual_folder()) if keep else None)) as store,
    ):
        access, address = Access(), address_of(listener)
        app = create_app(workers, settings, upload_limit * caps.MEGABYTE, store, access)
        page, subject = (f"{address}scan", "the scan") if db else (address, "your reviews")
        if db:
            from rfcheck.archive.dashboard_routes import dashboard_routes
            from rfcheck.web.guard import PRIVATE
            from rfcheck.web.scanned import review_of

            routes = dashboard_routes(db, PRIVATE, workers, partial(review_of, store))
            app.include_router(routes, include_in_schema=False)
        server = create_server(app)
        kept = f"Reviews are kept in {store.path}" if store.path else "Nothing is kept: reviews end with this server"
        typer.echo(
            f"rfcheck is at {address} (press Ctrl+C to stop)\n"
            f"Open {subject} with this link, and keep it to yourself: {page}#key={access.secret}\n{kept}"
        )
        if browser:
            threading.Thread(target=webbrowser.open, args=[f"{page}#ticket={access.ticket()}"], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run([listener])
