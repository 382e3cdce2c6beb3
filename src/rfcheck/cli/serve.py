"""`rfcheck serve`: review reports in a browser."""

from contextlib import closing, suppress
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
    from rfcheck.web.desk import Desk
    from rfcheck.web.private_folder import usual_folder
    from rfcheck.web.server import address_of, create_server, listen
    from rfcheck.web.store import Store
    from rfcheck.workers import Workers, usable_cores

    configuration = load_configuration(config)
    settings = configuration.settings(select=select, ignore=ignore, as_of=as_of, vocabulary=vocabulary, ocr=ocr)
    # The workers come first, so that they inherit neither the socket nor the store.
    with (
        Workers(min(usable_cores(), _MOST_WORKERS), time_limit) as workers,
        listen(port) as listener,
        closing(Store((data_dir or usual_folder()) if keep else None)) as store,
    ):
        access, address = Access(), address_of(listener)
        server = create_server(create_app(Desk(workers), settings, upload_limit * caps.MEGABYTE, store, access))
        kept = f"Reviews are kept in {store.path}" if store.path else "Nothing is kept: reviews end with this server"
        typer.echo(
            f"rfcheck is at {address} (press Ctrl+C to stop)\n"
            f"Open your reviews with this link, and keep it to yourself: {address}#key={access.secret}\n{kept}"
        )
        if browser:
            threading.Thread(target=webbrowser.open, args=[f"{address}#ticket={access.ticket()}"], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run([listener])
