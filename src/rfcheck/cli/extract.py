"""`rfcheck extract`: the device model of a report, to correct by hand and check again."""

from pathlib import Path
from typing import Annotated

import typer

from rfcheck.cli import options
from rfcheck.errors import UsageError


def extract(
    file: Annotated[str | None, typer.Argument(help="The report.", show_default=False)] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write the device file here.")] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show how each table and column was understood.")] = False,
    schema: Annotated[bool, typer.Option("--schema", help="Give the device file's JSON schema instead.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists, with any edits in it.")] = False,
    time_limit: options.TimeLimit = options.TIME_LIMIT,
    password: options.Password = None,
    frequency: options.Frequency = None,
    distance: options.Distance = None,
    gain: options.Gain = None,
    vocabulary: options.Vocabulary = None,
    ocr: options.Ocr = True,
    config: options.Config = None,
) -> None:
    """Write what was read from a report as a device file, which `rfcheck check` also takes."""
    from rfcheck.batch import extract_one
    from rfcheck.cli.config import load_configuration
    from rfcheck.cli.output import require_writable, write_file
    from rfcheck.present.device import device_json, device_schema, print_explanation

    if output:
        require_writable(output, [file] if file else [])
        if output.is_file() and not force:
            raise UsageError(f"{output}: exists and may hold your edits; add --force to replace it")
    if schema:
        return write_file(output, device_schema().encode())
    if file is None:
        raise UsageError("name the report to extract, as in: rfcheck extract report.pdf -o device.json")
    settings = load_configuration(config).settings(
        vocabulary=vocabulary, password=password, frequency=frequency, distance=distance, gain=gain, ocr=ocr
    )
    extraction = extract_one(file, settings, time_limit)
    if explain:
        print_explanation(extraction)
    if output or not explain:
        write_file(output, device_json(extraction.device).encode())
    if extraction.device.kind != "calculation" and not extraction.device.study:
        raise UsageError(f"{file}: no RF exposure calculation was found in it, so the device has no transmitters")
    return None
