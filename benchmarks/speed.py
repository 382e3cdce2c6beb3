"""Time the whole check beside two ways of only reading the same PDFs, on one core.

python benchmarks/speed.py FILE_OR_FOLDER... [--calculations] [--rounds 3] [--files]
"""

import argparse
import logging
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pdfplumber
import pypdfium2
import selection

import rfcheck
from rfcheck.extract.vocabulary import load_vocabulary

# Reading a picture is the OCR model's time, and neither of the others reads pictures.
SETTINGS = rfcheck.Settings(ocr=False)


def whole_check(path: Path) -> None:
    report = rfcheck.check(path, SETTINGS)
    if "fault in rfcheck" in report.reason:
        raise SystemExit(f"{path}: {report.reason}")


def pdfplumber_read(path: Path) -> None:
    with pdfplumber.open(path) as file:
        for page in file.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def pdfium_text(path: Path) -> None:
    with pypdfium2.PdfDocument(path) as file:
        for page in file:
            page.get_textpage().get_text_range()
            page.close()


def best_time(read: Callable[[Path], None], path: Path, rounds: int) -> float:
    times = []
    for _ in range(rounds):
        forget_the_last_file()
        start = time.process_time()
        read(path)
        times.append(time.process_time() - start)
    return min(times)


def forget_the_last_file() -> None:
    """Else a repeat would find the file's words already classified, and its limits already looked up."""
    for name, module in list(sys.modules.items()):
        if name.startswith("rfcheck."):
            for cached in vars(module).values():
                if hasattr(cached, "cache_clear") and cached.__module__ == name and cached is not load_vocabulary:
                    cached.cache_clear()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    selection.add_arguments(parser)
    parser.add_argument("--rounds", type=int, default=3, help="each file's best of this many; pdfplumber gets one")
    parser.add_argument("--files", action="store_true", help="list each file's times")
    arguments = parser.parse_args()
    paths = selection.selected(arguments)
    logging.disable(logging.WARNING)

    check = plumber = floor = pages = 0.0
    for path in paths:
        times = (
            best_time(whole_check, path, arguments.rounds),
            best_time(pdfplumber_read, path, 1),
            best_time(pdfium_text, path, arguments.rounds),
        )
        check, plumber, floor = check + times[0], plumber + times[1], floor + times[2]
        pages += selection.count_pages(path)
        if arguments.files:
            print("  ".join(f"{seconds * 1000:7.0f} ms" for seconds in times), path.name)

    print(f"{len(paths)} files, {pages:.0f} pages, CPU seconds")
    print(f"  rfcheck, the whole check     {check:7.2f}")
    print(f"  pdfplumber, text and tables  {plumber:7.2f}   rfcheck is {plumber / check:.1f} times as fast")
    print(f"  PDFium, bare text            {floor:7.2f}   rfcheck takes {check / floor:.2f} times as long")


if __name__ == "__main__":
    main()
