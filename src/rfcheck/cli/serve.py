"""`rfcheck serve`: review reports in a browser."""

from contextlib import suppress
from importlib.util import find_spec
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
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise UsageError('serve needs the web extra: in rfcheck\'s folder and environment, run pip install ".[web]"')

    import threading
    import webbrowser

    from rfcheck.cli.config import load_configuration
    from rfcheck.web.app import create_app
    from rfcheck.web.desk import Desk
    from rfcheck.web.server import address_of, create_server, listen
    from rfcheck.workers import Workers, usable_cores

    configuration = load_configuration(config)
    settings = configuration.settings(select=select, ignore=ignore, as_of=as_of, vocabulary=vocabulary, ocr=ocr)
    # The workers come first, so that they do not inherit the socket.
    with Workers(min(usable_cores(), _MOST_WORKERS), time_limit) as workers, listen(port) as listener:
        server = create_server(create_app(Desk(workers), settings, upload_limit * caps.MEGABYTE))
        typer.echo(f"rfcheck is at {address_of(listener)} (press Ctrl+C to stop)")
        if browser:
            threading.Thread(target=webbrowser.open, args=[address_of(listener)], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run([listener])
