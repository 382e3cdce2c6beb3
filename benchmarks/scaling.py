"""Peak memory for a 300-page report and a 10 MB text file, and the cost of ten times the input.

python benchmarks/scaling.py
"""

import io
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from reportlab.pdfgen.canvas import Canvas

import rfcheck

sys.path.insert(0, str(Path(__file__).parents[1]))
from speed import forget_the_last_file

from tests.extract.test_long_files import CALCULATION, ROWS, SWEEP, drawing
from tests.layouts import long_report
from tests.layouts.wording import FILLER

ROUNDS = 3


def seconds(filler_pages: int, rows: int) -> float:
    layout, times = long_report(filler_pages, rows), []
    for _ in range(ROUNDS):
        forget_the_last_file()
        start = time.process_time()
        report = rfcheck.check_bytes(layout.data, layout.name)
        times.append(time.process_time() - start)
    if len(report.checks) < len(layout.results):
        raise SystemExit(f"only {len(report.checks)} of {len(layout.results)} figures were checked")
    return min(times)


def with_emissions(pages: int) -> bytes:
    canvas = Canvas(io.BytesIO(), pagesize=(842, 842))
    for page in [f"RF Exposure Report\n{CALCULATION}", *[SWEEP + 2 * ROWS] * pages]:
        drawing(page)(canvas)
        canvas.showPage()
    return canvas.getpdfdata()


def long_text(size: int) -> bytes:
    return f"{CALCULATION}\n\n{f'{FILLER}{chr(10) * 2}' * (size // (len(FILLER) + 2))}".encode()


def seconds_for(data: bytes) -> float:
    forget_the_last_file()
    start = time.process_time()
    if rfcheck.check_bytes(data, "report").outcome != "pass":
        raise SystemExit("the calculation was not read")
    return time.process_time() - start


def peak_megabytes(path: Path) -> float:
    """Of the command and its worker together. Pages that they share count twice."""
    command = psutil.Popen([sys.executable, "-m", "rfcheck", "check", str(path)], stdout=subprocess.DEVNULL)
    peak = 0
    while command.poll() is None:
        try:
            peak = max(peak, sum(one.memory_info().rss for one in (command, *command.children(recursive=True))))
        except psutil.Error:
            continue
        time.sleep(0.005)
    return peak / 2**20


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        print(f"300 pages peak at {peak_megabytes(long_report(300).write(Path(folder))):.0f} MB")
        text = Path(folder, "long.txt")
        text.write_bytes(long_text(10_000_000))
        print(f"10 MB of text peaks at {peak_megabytes(text):.0f} MB")
    for what, make, size in (
        ("50 to 500 pages of emissions", with_emissions, 50),
        ("1 to 10 MB of text", long_text, 10**6),
    ):
        before, after = min(seconds_for(make(size)) for _ in range(2)), seconds_for(make(10 * size))
        print(f"{what}: {before:.2f} s to {after:.2f} s, {after / before:.1f} times")
    for what, small, large in (("30 to 300 pages", (30, 4), (300, 4)), ("100 to 1,000 rows", (0, 100), (0, 1000))):
        before, after = seconds(*small), seconds(*large)
        print(f"{what}: {before:.2f} s to {after:.2f} s, {after / before:.1f} times")


if __name__ == "__main__":
    main()
