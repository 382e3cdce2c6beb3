"""How far the reading of a filing has come, on a terminal. A pipe gets nothing."""

import sys

from rfcheck.model.safe_text import for_a_terminal

_BAR = 20
_NAME = 30
_WIDTH = 79


def show_progress(path: str, done: int, total: int) -> None:
    if not sys.stderr.isatty():
        return
    filled = _BAR * done // max(total, 1)
    line = f"[{'#' * filled:<{_BAR}}] {done} of {total} documents  {for_a_terminal(path)[-_NAME:]}"
    sys.stderr.write(f"\r{line if done < total else '':<{_WIDTH}}\r")
    sys.stderr.flush()
