"""Writes a report as text or CSV."""

import csv
import io
import textwrap

from .blocks import Heading, PageBreak, Table

COLUMN_GAP = 3


def write_text(blocks, choices):
    style = choices.pick("text_style", TABLE_STYLES)
    parts = []
    for block in blocks:
        match block:
            case Heading(text):
                parts.append(f"## {text}" if style == "pipe" else text)
            case Table():
                parts.append("\n".join(line.rstrip(" ") for line in TABLE_STYLES[style](block)))
            case str():
                parts.append(textwrap.fill(block, 100, break_on_hyphens=False) if style == "spaces" else block)
    return ("\n\n".join(parts) + "\n").encode()


def write_csv(blocks, choices):
    output = io.StringIO()
    writer = csv.writer(output, delimiter=choices.pick("delimiter", ",,;"))
    for block in blocks:
        if isinstance(block, Table):
            writer.writerows([*block.rows, []])
        elif not isinstance(block, PageBreak):
            writer.writerows([[block.text if isinstance(block, Heading) else block], []])
    return output.getvalue().encode()


def _with_tabs(table):
    return ["\t".join(row) for row in table.rows]


def _with_pipes(table):
    lines = [f"| {' | '.join(row)} |" for row in table.rows]
    if table.header_rows:
        lines.insert(1, "|" + "---|" * len(table.rows[0]))
    return lines


def _with_spaces(table):
    widths = table.column_widths(lambda text, _: len(text), COLUMN_GAP)
    align = str.center if table.header_rows else str.ljust
    for index, row in enumerate(table.rows):
        line, left = "", 0
        while left < len(row):
            end = table.last_column_of(index, left) + 1
            line += align(row[left], sum(widths[left:end]))
            left = end
        yield line


TABLE_STYLES = {"tab": _with_tabs, "pipe": _with_pipes, "spaces": _with_spaces}
