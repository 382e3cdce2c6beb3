"""Arranges columns as a row table, a transposed table or key-value sheets."""

from itertools import groupby

from .blocks import Merge, Table
from .wording import LABELS, UNIT_STYLES


class Captions:
    """One report's words for its columns."""

    def __init__(self, choices):
        self.labels = {topic: choices.choice(labels) for topic, labels in LABELS.items()}
        self.unit_style = UNIT_STYLES[choices.pick("unit_style", ["round", "round", "square", "bare"])]
        self.squared = choices.pick("squared", ["²", "2", "^2"])

    def label(self, column):
        return self.labels[column.topic]

    def bare_unit(self, column):
        return column.unit.replace("2", self.squared)

    def unit(self, column):
        return self.unit_style.format(self.bare_unit(column)) if column.unit else ""

    def whole(self, column):
        return f"{self.label(column)} {self.unit(column)}".strip()


def reorder(columns, choices):
    """The mode stays first, and the columns of one topic stay together, as they do in real tables."""
    order = choices.pick("order", ["natural", "natural", "shuffled", "results first"])
    mode, *topics = [list(group) for _, group in groupby(columns, lambda column: column.topic)]
    if order == "shuffled":
        choices.shuffle(topics)
        for topic in topics:
            choices.shuffle(topic)
    if order != "natural":
        topics.sort(key=lambda topic: (topic[0].section == "Evaluation") != (order == "results first"))
    return mode + [column for topic in topics for column in topic]


def results_tables(columns, captions, choices):
    shape = choices.pick("shape", ["rows", "rows", "rows", "transposed", "key-value"])
    if shape == "rows":
        return [_row_table(columns, captions, choices.pick("header_rows", [1, 2, 3]))]
    if shape == "transposed":
        return [_transposed(columns, captions, choices.flip("unit_column"))]
    unit_place = choices.pick("unit_place", ["label", "value", "column"])
    return [_sheet(columns, index, captions, unit_place) for index in range(len(columns[0].cells))]


def _row_table(columns, captions, header_rows):
    body = [list(row) for row in zip(*(column.cells for column in columns), strict=True)]
    if header_rows == 1:
        return Table([[captions.whole(column) for column in columns], *body], 1)
    header = [[""] * len(columns) for _ in range(header_rows)]
    label_row, unit_row = header_rows - 2, header_rows - 1
    header[unit_row] = [captions.unit(column) for column in columns]
    merges = []
    for left, right, label in _runs([captions.label(column) for column in columns]):
        top = label_row if columns[left].section else 0
        header[top][left] = label
        merges.append(Merge(top, left, label_row if columns[left].unit else unit_row, right))
    if header_rows == 3:
        for left, right, section in _runs([column.section for column in columns]):
            if section:
                header[0][left] = section
                merges.append(Merge(0, left, 0, right))
    return Table(header + body, header_rows, [m for m in merges if (m.top, m.left) != (m.bottom, m.right)])


def _runs(values):
    for value, group in groupby(enumerate(values), lambda pair: pair[1]):
        positions = [position for position, _ in group]
        yield positions[0], positions[-1], value


def _transposed(columns, captions, unit_column):
    if not unit_column:
        return Table([[captions.whole(column), *column.cells] for column in columns], 1)
    rows = [[captions.label(column), captions.bare_unit(column) or "-", *column.cells] for column in columns]
    rows[0][1] = "Unit"
    return Table(rows, 1)


def _sheet(columns, index, captions, unit_place):
    def row(column):
        label, value, unit = captions.label(column), column.cells[index], captions.bare_unit(column)
        if unit_place == "label":
            return [f"{captions.whole(column)}:", value]
        return [f"{label}:", f"{value} {unit}".strip()] if unit_place == "value" else [label, value, unit]

    return Table([row(column) for column in columns])
