"""A picture of the lab's stationery under a whole page. Decoding it takes longer than reading the page."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rfcheck.read.pdf import calls
from rfcheck.read.pdf.drawings import Drawings, Run, brightness, pictures_on
from rfcheck.read.pdf.frame import area

_LEAST_COVER = 0.9  # Of the page.
_DARK = 100  # Levels of 255.
_LEAST_DARK_TYPE = 0.9  # Of the runs.


def is_on_stationery(drawings: Drawings) -> bool:
    """Whether the page's first picture lies under all of its type. Under dark type it is pale, and hides nothing."""
    if not drawings.pictures or not drawings.runs:
        return False
    box, picture = next(iter(drawings.pictures.items()))
    return (
        area(box) > _LEAST_COVER * area(drawings.frame.whole)
        and picture.order < drawings.runs[0].order
        and sum(map(is_dark, drawings.runs)) > _LEAST_DARK_TYPE * len(drawings.runs)
    )


def is_dark(run: Run) -> bool:
    return run.style.colour[3] == 255 and brightness(run.style.colour) < _DARK


@contextmanager
def without_stationery(page: Any) -> Iterator[None]:
    picture = next(pictures_on(page))
    calls.set_active(picture, False)
    try:
        yield
    finally:
        calls.set_active(picture, True)
