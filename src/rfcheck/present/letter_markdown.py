"""A letter as Markdown."""

import re

from rfcheck.model.safe_text import one_line
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table

# Signs that are markup anywhere, and what a viewer would turn into a link.
_MARKUP = re.compile(r"[\\`*_\[\]<>|&#~$@]|:(?=//)|(?<=www)\.")
_BLOCK_START = re.compile(r"^(\d*)([-+]|[.)](?= |$))")


def as_markdown(letter: list[Block]) -> str:
    return "\n\n".join(map(_block, letter)) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {_inline(text)}"
        case Paragraph(text, label):
            return f"**{label}:** {_inline(text)}" if label else _opening_a_line(text)
        case Bullets(items):
            return "\n".join(f"- {_opening_a_line(item)}" for item in items)
        case Facts(pairs):
            return "\n".join(f"- **{label}:** {_inline(value)}" for label, value in pairs)
        case Table(header, rows):
            lines = [header, ["---"] * len(header), *([_inline(cell) for cell in row] for row in rows)]
            return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _inline(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", one_line(text).strip())


def _opening_a_line(text: str) -> str:
    return _BLOCK_START.sub(r"\1\\\2", _inline(text))
