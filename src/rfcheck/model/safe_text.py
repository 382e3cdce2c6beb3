"""Make names and report text safe to store and show."""

import re

# Controls, lone surrogates, the two characters that XML forbids, and the marks that reorder a line.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
_BREAKS = re.compile("[\n-\r\x85\u2028\u2029]")
_UNDECODED_BYTES = range(0xDC80, 0xDD00)


def printable(text: str) -> str:
    r"""Spells out what cannot be shown: an escape becomes `\x1b`, and a byte of a name that is not UTF-8 `\xff`."""
    return _UNPRINTABLE.sub(_spelt, text)


def one_line(text: str) -> str:
    """Text that any format can hold, character for character."""
    return _UNPRINTABLE.sub(lambda match: "\t" if match[0] == "\t" else "\ufffd", _BREAKS.sub(" ", text))


def for_a_terminal(text: str) -> str:
    """With a space for anything that could move the cursor or hide words."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _spelt(match: re.Match[str]) -> str:
    code = ord(match[0])
    return f"\\x{code & 0xFF:02x}" if code < 0x100 or code in _UNDECODED_BYTES else f"\\u{code:04x}"
