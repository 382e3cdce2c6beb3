"""Writing to a terminal or a pipe, where a report's text stays text whatever it holds."""

import io

from rich.console import Console
from rich.text import Text

from rfcheck.model.safe_text import for_a_terminal

_PIPE_WIDTH = 120
_ASCII = str.maketrans(
    {
        "×": "x",
        "√": "sqrt ",
        "²": "^2",
        "⁶": "^6",
        "λ": "lambda",
        "π": "pi",
        "−": "-",
        "–": "-",
        "·": "|",
        "≤": "<=",
        "µ": "u",
    }
)


def spelt_for(console: Console, words: str) -> str:
    return words if console.encoding.startswith("utf") else words.translate(_ASCII)


class Screen:
    """With `capture`, what is written is kept in `text` and not shown."""

    def __init__(self, capture: bool = False) -> None:
        self._buffer = io.StringIO() if capture else None
        self.console = Console(file=self._buffer, highlight=False, markup=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = _PIPE_WIDTH

    @property
    def text(self) -> str:
        return self._buffer.getvalue() if self._buffer else ""

    def line(self, *parts: str | tuple[str, str], indent: int = 0, hang: int = 0, wrap: bool = True) -> None:
        """Each part is words, or words and their style. A long line wraps under its own indent, and `hang` more."""
        styled = [(part, "") if isinstance(part, str) else part for part in parts]
        text = Text.assemble(*((spelt_for(self.console, for_a_terminal(words)), style) for words, style in styled))
        margin, rest = text[:hang], text[hang:]
        width = max(self.console.width - indent - hang, 20)
        for row in rest.wrap(self.console, width, overflow="fold") if wrap else [rest]:
            row.rstrip()
            self.console.print(Text(" " * indent if row else "") + margin + row, soft_wrap=True)
            margin = Text(" " * hang)
