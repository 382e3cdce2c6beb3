"""The highest reported SAR values that a grant repeats."""

import re
from collections.abc import Iterator, Sequence

from rfcheck.model.filing import Fact
from rfcheck.read.document import Page, lines_of
from rfcheck.read.text import Text

# A list may give its unit once, at the end.
_SAR = re.compile(
    r"(?<![\d.<])(?<!< )(\d\.\d{2,3})(?=(?:(?:,| and|, and) \d\.\d{2,3})* ?(?:W ?/ ?kg|mW/g))", re.IGNORECASE
)


def granted_sars(pages: Sequence[Page]) -> Iterator[Fact]:
    for page in (page for page in pages if "SAR" in page.text):
        text = Text.join(" ", (line for block in page.blocks() for line in lines_of(block)))
        for found in _SAR.finditer(text.string.replace("\n", " ")):
            yield Fact(quantity="sar", stated=found[1], unit="W/kg", **vars(text.place(*found.span(1))))
