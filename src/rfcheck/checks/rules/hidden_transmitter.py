"""RF215 hidden-transmitter."""

from collections.abc import Iterator

from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.model.report import Finding


def find(case: Case) -> Iterator[Finding]:
    if rows := case.device.hidden_rows:
        yield RULE.finding(
            f"A hidden row looks like a transmitter, and was not checked: {rows[0].text}",
            list(map(where_said, rows)),
            "Please show the row if it belongs to the device, and delete it if not.",
        )


RULE = Rule(
    code="RF215",
    name="hidden-transmitter",
    severity="note",
    summary="A workbook hides a row that looks like a transmitter.",
    checks="The hidden rows of an Excel file. They play no part in the outcome, since a reader does not see them.",
    why="It may be left from another product, or it may be a radio that was hidden because it fails.",
    clause="",
    example="Row 9 is hidden, and holds LTE band 13 with a power and a density.",
    find=find,
)
