"""Read rows out of a scan database, worst first, one at a time."""

import json
import sqlite3
from collections.abc import Iterator
from typing import Any

from rfcheck.archive.facets import FACETS, UNSTATED, lab_groups
from rfcheck.archive.results import FILING
from rfcheck.archive.selection import Selection
from rfcheck.model.report import Report
from rfcheck.present.contract import report_json

# fmt: off
REPORT_COLUMNS = (
    "path", "status", "outcome", "missed", "stated_outcome", "fcc_id", "ic_id", "product", "model", "lab",
    "issued", "worst_ratio", "errors", "warnings", "notes", "ignored", "figures", "unverified", "gaps", "rules",
    "methods", "kind", "verdict", "reason", "sha256", "safe_distance_mm", "lab_group",
)
FINDING_COLUMNS = (
    "path", "fcc_id", "lab", "issued", "code", "name", "severity", "message", "understates", "verdict_moves",
    "places", "page", "line", "stated", "expected", "clause", "correction", "working", "document", "lab_group",
)
# fmt: on
PATTERN_COLUMNS = ("pattern", "case", "about", "value", "fcc_id", "lab", "path")

WORST_FIRST = """
    outcome = 'fail' DESC, missed IS 'limit' DESC, outcome = 'fail' AND stated_outcome = 'pass' DESC,
    errors DESC, warnings DESC,
    CASE status WHEN 'incomplete' THEN 0 WHEN 'unreadable' THEN 1 WHEN 'findings' THEN 2 WHEN 'clean' THEN 3 ELSE 4 END,
    share DESC, path, sha256, entry_id"""

_PATTERNS = """
    SELECT 'same-table' AS pattern, dense_rank() OVER (ORDER BY table_numbers DESC, table_hash) AS "case",
        printf('%d numbers under %d FCC IDs', table_numbers, fcc_ids) AS about,
        '' AS value, fcc_id, lab, path, entry_id
    FROM shared_tables
    UNION ALL
    SELECT 'disagreement', dense_rank() OVER (ORDER BY quantity <> 'outcome', fcc_key, quantity, transmitter),
        quantity || CASE WHEN transmitter = '' OR transmitter LIKE ' at %' THEN '' ELSE ' of ' END || transmitter,
        value, fcc_id, lab, path, entry_id
    FROM disagreements"""


class Selected:
    """The part of a database that a selection leaves."""

    def __init__(self, database: sqlite3.Connection, selection: Selection) -> None:
        self._database = database
        self.selection = selection
        self._values: dict[str, Any] = {"scan_id": selection.scan_id}
        groups = lab_groups(database)
        database.create_function("lab_group_of", 1, lambda lab: groups.get(lab, UNSTATED), deterministic=True)
        self._finding = f"{self._one_of('code', selection.rules)} AND {self._one_of('severity', selection.severities)}"
        conditions = [self._one_of("status", selection.statuses)]
        if selection.labs:
            wanted = _groups_named(selection.labs, groups)
            database.create_function("is_wanted_lab", 1, wanted.__contains__)
            conditions.append("is_wanted_lab(lab_group)")
        if selection.scan_id:
            conditions.append("scan_id = :scan_id")
        if selection.rules or selection.severities:
            conditions.append(f"result_id IN (SELECT result_id FROM result_findings WHERE {self._finding})")
        self._reports = f"(SELECT *, {FACETS} FROM reports WHERE {' AND '.join(conditions)})"

    def reports(self, limit: int = -1) -> Iterator[sqlite3.Row]:
        return self._rows(f"SELECT * FROM {self._reports} ORDER BY {WORST_FIRST} LIMIT {limit}")

    def worst(self, limit: int) -> Iterator[sqlite3.Row]:
        """Reports that fail or have an error or a warning. Identical files come once, under their first path."""
        return self._rows(f"""
            SELECT *, min(path), count(*) - 1 AS copies FROM {self._reports}
            WHERE outcome = 'fail' OR errors OR warnings GROUP BY result_id ORDER BY {WORST_FIRST} LIMIT {limit}""")

    def findings(self) -> Iterator[sqlite3.Row]:
        return self._rows(f"""
            SELECT * FROM {self._reports} JOIN result_findings USING (result_id)
            WHERE {self._finding} ORDER BY {WORST_FIRST}, position""")

    def patterns(self) -> Iterator[sqlite3.Row]:
        """Every report of each case that touches the selection, since a case is a comparison."""
        return self._rows(f"""
            SELECT * FROM (
                SELECT *, max(entry_id IN (SELECT entry_id FROM {self._reports})) OVER (PARTITION BY pattern, "case")
                    AS wanted
                FROM ({_PATTERNS}))
            WHERE wanted ORDER BY pattern, "case", fcc_id, path""")

    def report_objects(self) -> Iterator[dict[str, Any]]:
        return map(self.object_of, self.reports())

    def object_of(self, row: sqlite3.Row) -> dict[str, Any]:
        """The report of the JSON contract, or the filing with its `reports`."""
        stored = self._database.execute("SELECT report FROM result_json WHERE result_id = ?", (row["result_id"],))
        text = stored.fetchone() or [report_json(Report(file="", status="unreadable", reason=row["reason"]))]
        found = json.loads(text[0])
        if row["kind"] != FILING:
            return {**found, "file": row["path"]}
        reports = [{**report, "file": row["path"] + report["file"].removeprefix(FILING)} for report in found["reports"]]
        return {**found, "path": row["path"], "reports": reports}

    def totals(self) -> dict[str, sqlite3.Row]:
        """By status."""
        sums = ", ".join(f"sum({name}) AS {name}" for name in ("errors", "warnings", "notes", "ignored"))
        query = f"SELECT status, count(*) AS files, sum(outcome = 'fail') AS failing, {sums} FROM {self._reports}"
        return {row["status"]: row for row in self._rows(f"{query} GROUP BY status")}

    def rules(self) -> list[sqlite3.Row]:
        """Each rule with the number of different reports that break it, commonest first."""
        return list(
            self._rows(f"""
            SELECT code, min(name) AS name, count(DISTINCT result_id) AS reports FROM result_findings
            WHERE result_id IN (SELECT result_id FROM {self._reports}) GROUP BY code ORDER BY reports DESC, code""")
        )

    def unfinished(self) -> list[str]:
        """The paths whose last scan has not ended, so that files of theirs may be missing or stale."""
        query = "SELECT path FROM roots JOIN scans ON scans.id = scan_id WHERE finished IS NULL ORDER BY path"
        return [row["path"] for row in self._rows(query)]

    def _one_of(self, column: str, values: tuple[str, ...]) -> str:
        named = {f"{column}{index}": value for index, value in enumerate(values)}
        self._values.update(named)
        return f"{column} IN ({', '.join(f':{name}' for name in named)})" if values else "1"

    def _rows(self, query: str) -> Iterator[sqlite3.Row]:
        return self._database.execute(query, self._values)


def _groups_named(parts: tuple[str, ...], groups: dict[str, str]) -> set[str]:
    """A part of any spelling names the whole group. SQLite's own LIKE would fold the case of ASCII only."""
    wanted = [part.casefold() for part in parts]
    named = {group for lab, group in groups.items() if any(part in lab.casefold() for part in wanted)}
    return named | ({UNSTATED} if UNSTATED.casefold() in wanted else set())
