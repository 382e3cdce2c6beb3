"""Many reports, and long ones, for benchmarks."""

from pathlib import Path

from .blocks import Heading, PageBreak
from .devices import invent_device
from .layout import lay_out
from .wording import FILLER

SLIP_EVERY = 5
PARAGRAPHS_PER_PAGE = 8


def many_reports(count, folder, rows=4, start=0):
    """Write PDFs about `count` different devices, every fifth with a slip, and return their paths.

    Calls whose ranges from `start` do not overlap can share a folder.
    """
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    return [
        lay_out(number, "pdf", (number + 1) % SLIP_EVERY == 0, device=invent_device(number, rows)).write(folder)
        for number in range(start, start + count)
    ]


def long_report(filler_pages=0, rows=4, seed=0, plant=False):
    """One FCC MPE report as a PDF layout, with pages of emissions prose before a ruled table of `rows` rows."""
    filler = [PageBreak()] if filler_pages else []
    for page in range(1, filler_pages + 1):
        filler += [Heading(f"Radiated Emissions, Setup {page}"), *[FILLER] * PARAGRAPHS_PER_PAGE, PageBreak()]
    fixed = {"method": "fcc-mpe", "shape": "rows", "rules": "grid", "gain_in": "results"}
    return lay_out(seed, "pdf", plant, device=invent_device(seed, rows), filler=filler, **fixed)
