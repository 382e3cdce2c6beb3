"""Which PDFs a benchmark runs on."""

import argparse
from pathlib import Path

import pypdfium2

import rfcheck

MOST_PAGES = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", type=Path, nargs="+", metavar="FILE_OR_FOLDER")
    parser.add_argument(
        "--calculations", action="store_true", help=f"only the calculation reports of up to {MOST_PAGES} pages"
    )


def selected(arguments: argparse.Namespace) -> list[Path]:
    paths = [pdf for given in arguments.paths for pdf in (sorted(given.rglob("*.pdf")) if given.is_dir() else [given])]
    if arguments.calculations:
        paths = [path for path in paths if count_pages(path) <= MOST_PAGES and is_a_calculation(path)]
    if not paths:
        raise SystemExit("no PDFs to time")
    return paths


def count_pages(path: Path) -> int:
    with pypdfium2.PdfDocument(path) as file:
        return len(file)


def is_a_calculation(path: Path) -> bool:
    device = rfcheck.read_device(path, rfcheck.Settings(ocr=False))
    return device.kind == "calculation" and bool(device.rows)
