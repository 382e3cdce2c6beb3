"""Time filings beside PDFium's bare text of their pages, or weigh the memory of one long filing.

python benchmarks/filings.py FOLDER [--rounds 3]     each subfolder is a filing
python benchmarks/filings.py --pages 2000            a made-up filing; every page holds a table of powers
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pypdfium2
from reportlab.pdfgen.canvas import Canvas

CHECK = [sys.executable, "-m", "rfcheck", "check", "--no-ocr", "--format", "json", "--time-limit", "3600"]


def check_seconds(filings: list[Path]) -> float:
    """The whole command, with its start-up and its workers."""
    before = os.times()
    done = subprocess.run([*CHECK, *map(str, filings)], capture_output=True, text=True, check=False)
    after = os.times()
    if "fault in rfcheck" in done.stdout or len(json.loads(done.stdout)["filings"]) != len(filings):
        raise SystemExit("a filing was not checked")
    return after.children_user + after.children_system - before.children_user - before.children_system


def text_seconds(pdfs: list[Path]) -> tuple[float, int]:
    start, pages = time.process_time(), 0
    for path in pdfs:
        with pypdfium2.PdfDocument(path) as file:
            pages += len(file)
            for page in file:
                page.get_textpage().get_text_range()
                page.close()
    return time.process_time() - start, pages


def speed(filings: list[Path], rounds: int) -> None:
    pdfs = [path for filing in filings for path in filing.rglob("*") if path.suffix.lower() == ".pdf"]
    pairs = [(check_seconds(filings), *text_seconds(pdfs)) for _ in range(rounds)]
    check, floor, pages = map(min, zip(*pairs, strict=True))
    print(f"{len(filings)} filings, {len(pdfs)} PDFs, {pages} pages, CPU seconds")
    print(f"  rfcheck, in one call  {check:6.2f}")
    print(f"  PDFium, bare text     {floor:6.2f}   rfcheck takes {check / floor:.2f} times as long")


def write_long_report(path: Path, pages: int) -> None:
    canvas = Canvas(str(path))
    canvas.drawString(60, 780, "Radio Test Report")
    canvas.drawString(60, 760, "EUT test summary, ANSI C63.10: spurious emissions, band edges, output power, 15.247")
    canvas.showPage()
    for page in range(1, pages):
        rows = [["Mode", "Frequency (MHz)", "Output power (dBm)", "Limit (dBm)"]]
        rows += [
            ["802.11g", str(2412 + row % 11 * 5), f"{10 + (page + row) % 800 / 100:.2f}", "30"] for row in range(35)
        ]
        canvas.grid([60 + 120 * at for at in range(5)], [790 - 20 * at for at in range(len(rows) + 1)])
        for down, row in enumerate(rows):
            for across, cell in enumerate(row):
                canvas.drawString(64 + 120 * across, 776 - 20 * down, cell)
        canvas.showPage()
    canvas.save()


def memory(pages: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_long_report(Path(folder, "report.pdf"), pages)
        saved, peak = Path(folder, ".result.json"), 0
        command = psutil.Popen([*CHECK, folder, "-o", str(saved)])
        while command.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (command, *command.children(recursive=True))))
            time.sleep(0.05)
        (document,) = json.loads(saved.read_text())["filings"][0]["documents"]
    if document["problem"]:
        raise SystemExit(document["problem"])
    print(f"{pages} pages: a peak of {peak / 2**20:.0f} MB over all processes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--rounds", type=int, default=3, help="the best of this many")
    parser.add_argument("--pages", type=int)
    arguments = parser.parse_args()
    if arguments.pages:
        memory(arguments.pages)
    elif arguments.folder:
        speed(sorted(path for path in arguments.folder.iterdir() if path.is_dir()), arguments.rounds)
    else:
        parser.error("give a folder of filings, or --pages")


if __name__ == "__main__":
    main()
