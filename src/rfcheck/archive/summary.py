"""What a scan found, for the terminal."""

import sqlite3
from collections import Counter
from pathlib import Path

from rich.console import Console
from rich.text import Text

from rfcheck.archive import database
from rfcheck.archive.queries import Selected
from rfcheck.archive.scanner import Tally
from rfcheck.archive.selection import Selection
from rfcheck.model.report import SEVERITIES, Severity
from rfcheck.model.safe_text import printable
from rfcheck.model.wording import counted

LISTED = 10

_STATUSES = {
    "findings": ("with findings", "red"),
    "clean": ("clean", "green"),
    "incomplete": ("not fully checked", "yellow"),
    "not-applicable": ("with no exposure calculation", "dim"),
    "unreadable": ("unreadable", "yellow"),
}
_MISSED = {"limit": "over the limit", "exemption": "not exempt: needs evaluation", None: "fails"}
_PATTERNS = {
    "same-table": "of the same results table under different FCC IDs",
    "disagreement": "of reports that disagree under one FCC ID",
}


def print_summary(database_path: Path, tally: Tally, fail_on: Severity, console: Console) -> bool:
    """Returns whether any finding is as grave as `fail_on`."""
    name = f'"{database_path}"' if " " in str(database_path) else database_path
    with database.reading(database_path) as connection:
        summary = _Summary(connection, tally, console, f"--db {name}")
        summary.print()
        return any(summary.total(f"{severity}s") for severity in SEVERITIES[: SEVERITIES.index(fail_on) + 1])


class _Summary:
    def __init__(self, connection: sqlite3.Connection, tally: Tally, console: Console, db_option: str) -> None:
        self._connection = connection
        self._tally = tally
        self._console = console
        self._db_option = db_option
        self._export = f"rfcheck export {db_option}"
        self._scanned = Selected(connection, Selection(scan_id=tally.scan_id))
        self._totals = self._scanned.totals()
        self._noun = "filing" if tally.filings == tally.files else "file"

    def total(self, column: str) -> int:
        return sum(row[column] for row in self._totals.values())

    def print(self) -> None:
        for status in ("not-applicable", "unreadable", "incomplete"):
            self._list(status)
        self._commonest_rules()
        self._patterns()
        self._worst()
        self._counts()

    def _list(self, status: str) -> None:
        if status not in self._totals:
            return
        files = self._totals[status]["files"]
        self._heading(f"{counted(files, self._noun)} {_STATUSES[status][0]}")
        selected = Selected(self._connection, Selection(statuses=(status,), scan_id=self._tally.scan_id))
        for report in selected.reports(LISTED):
            self._line(f"  {report['path']}", (f"  {report['reason']}", "dim"))
        if files > LISTED:
            self._line(f"  and {files - LISTED:,} more: {self._export} --status {status}")

    def _commonest_rules(self) -> None:
        if rules := self._scanned.rules()[:LISTED]:
            self._heading("Commonest findings")
            for rule in rules:
                self._line(f"{rule['reports']:>9,}  {rule['code']} {rule['name']}")

    def _patterns(self) -> None:
        cases = Counter(pattern for pattern, _ in {(row["pattern"], row["case"]) for row in self._scanned.patterns()})
        if cases:
            self._heading("Across reports")
            for pattern, count in sorted(cases.items()):
                self._line(f"  {counted(count, 'case')} {_PATTERNS[pattern]}")
            self._line(f"  To list them: {self._export} --patterns")

    def _worst(self) -> None:
        worst = list(self._scanned.worst(LISTED))
        if worst:
            self._heading("Worst filings" if self._noun == "filing" else "Worst reports")
        for report in worst:
            copies = f"  and {counted(report['copies'], f'identical {self._noun}')}" if report["copies"] else ""
            identifier = report["fcc_id"] or report["ic_id"]
            self._line(f"  {report['path']}", (f"  {identifier}" if identifier else "", "dim"), copies)
            self._line((f"    {_faults(report)}", "red"), f"  {report['rules']}")
            if report["outcome"] == "fail" and report["verdict"]:
                self._line(f"    {report['verdict']}")

    def _counts(self) -> None:
        tally = self._tally
        numbers = {"filing": tally.filings, "file": tally.files - tally.filings}
        scanned = " and ".join(counted(number, noun) for noun, number in numbers.items() if number)
        self._heading(f"{scanned} in {tally.seconds:,.1f} s ({tally.checked:,} newly checked)")
        for status, (words, style) in _STATUSES.items():
            if status in self._totals:
                self._line((f"{self._totals[status]['files']:>9,}", style), f"  {words}")
        findings = ", ".join(counted(self.total(f"{severity}s"), severity) for severity in SEVERITIES)
        self._line(findings, f", {self.total('ignored'):,} set aside" if self.total("ignored") else "")
        if self.total("failing"):
            self._line((f"A limit or an exemption is missed in {counted(self.total('failing'), 'report')}", "red"))
        if tally.dropped:
            self._line(f"Dropped {counted(tally.dropped, 'row')} of an earlier scan that this one did not find")
        self._line(f"Dashboard: rfcheck serve {self._db_option}, or {self._export} -o dashboard.html")

    def _heading(self, text: str) -> None:
        self._console.line()
        self._line((text, "bold"))

    def _line(self, *parts: str | tuple[str, str]) -> None:
        # As `Text`, a name cannot carry markup; and it must survive a console that is not UTF-8.
        line, encoding = Text(), self._console.encoding
        for part in parts:
            text, style = (part, "") if isinstance(part, str) else part
            line.append(printable(text).encode(encoding, "backslashreplace").decode(encoding), style)
        line.rstrip()
        self._console.print(line, soft_wrap=True)


def _faults(report: sqlite3.Row) -> str:
    counts = [counted(report[f"{severity}s"], severity) for severity in ("error", "warning") if report[f"{severity}s"]]
    return ", ".join([_MISSED[report["missed"]], *counts] if report["outcome"] == "fail" else counts)
