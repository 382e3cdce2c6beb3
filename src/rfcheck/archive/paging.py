"""The questions that a served dashboard asks, answered in SQL so that only a page of rows leaves the database."""

import sqlite3
from typing import Any, Literal

from pydantic import Field

from rfcheck.archive.facets import FACETS, FAULTS, SEARCHED
from rfcheck.archive.queries import WORST_FIRST, Selected
from rfcheck.archive.selection import Selection
from rfcheck.errors import UsageError
from rfcheck.model.base import Model

_ROWS = f"(SELECT *, {FACETS} FROM reports)"
_SEARCH = f"has_words({', '.join(SEARCHED)})"
_FILTERS = {
    "status": "status = :status",
    "rule": "instr(' ' || rules || ' ', ' ' || :rule || ' ')",
    "lab": "lab_group = :lab",
    "year": "year = :year",
    "margin": "margin = :margin",
    "text": _SEARCH,
}
_CHARTED = "status, outcome, missed, rules, lab_group, year, margin"
_MOST_ROWS = 2**31


class View(Model):
    """As view.js has it. A `size` of -1 is every row."""

    text: str = ""
    status: str = ""
    fault: Literal["", "fail", "limit", "exemption", "errors", "warnings", "notes"] = ""
    rule: str = ""
    lab: str = ""
    year: str = ""
    margin: str = ""
    sort: Literal[
        "rank", "path", "identifier", "lab", "issued", "status", "outcome", "share", "errors", "warnings", "unverified"
    ] = "rank"
    order: Literal["up", "down"] = "up"
    start: int = Field(0, ge=0, le=_MOST_ROWS)
    size: int = Field(10, ge=-1, le=_MOST_ROWS)


class Pager:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self.everything = Selected(database, Selection())

    def rows(self, view: View) -> list[sqlite3.Row]:
        """Each with its `rank` in the whole scan. Only what is filtered and sorted by goes through the sorting."""
        self._search_for(view.text)
        self._database.create_function("folded", 1, lambda value: value.lower() if isinstance(value, str) else value)
        conditions = [FAULTS.get(view.fault, "1"), *(sql for name, sql in _FILTERS.items() if getattr(view, name))]
        key = "NULL" if view.sort == "rank" else f"folded({view.sort})"
        direction = "ASC" if view.order == "up" else "DESC"
        order = f"rank {direction}" if view.sort == "rank" else f"key IS NULL, key {direction}, rank"
        query = f"""
            SELECT * FROM (
                SELECT * FROM (
                    SELECT entry_id, {key} AS key, {" AND ".join(conditions)} AS wanted,
                        row_number() OVER (ORDER BY {WORST_FIRST}) - 1 AS rank
                    FROM {_ROWS})
                WHERE wanted ORDER BY {order} LIMIT :size OFFSET :start)
            CROSS JOIN {_ROWS} USING (entry_id) ORDER BY {order}"""
        return self._database.execute(query, view.model_dump()).fetchall()

    def groups(self, text: str) -> list[dict[str, Any]]:
        """The rows that a search leaves, gathered by all that the charts and filters tell apart."""
        self._search_for(text)
        sums = ", ".join(f"sum({name}) AS {name}" for name in ("figures", "unverified", "gaps", "ignored"))
        query = f"""
            SELECT {_CHARTED}, errors > 0 AS errors, warnings > 0 AS warnings, notes > 0 AS notes,
                sum(files) AS files, count(*) AS reports, {sums}
            FROM (
                SELECT {_CHARTED}, errors, warnings, notes, figures, unverified, gaps, ignored, count(*) AS files
                FROM {_ROWS} WHERE {_SEARCH if text else "1"} GROUP BY coalesce(result_id, -entry_id))
            GROUP BY {_CHARTED}, errors > 0, warnings > 0, notes > 0"""
        return [dict(row) for row in self._database.execute(query)]

    def row(self, entry_id: int, path: str) -> sqlite3.Row:
        """With where it lies on disk. A later scan may have given its id to another file."""
        query = """
            SELECT r.*, s.key, s.path AS source, e.member FROM reports r
            JOIN entries e ON e.id = r.entry_id JOIN sources s ON s.id = e.source_id
            WHERE r.entry_id = ? AND r.path = ?"""
        row: sqlite3.Row | None = self._database.execute(query, (entry_id, path)).fetchone()
        if not row:
            raise UsageError("the scan has changed since this page was drawn; reload it")
        return row

    def _search_for(self, text: str) -> None:
        words = text.lower().split()

        def has_words(*values: str | None) -> bool:
            searched = "\n".join(filter(None, values)).lower()
            return all(word in searched for word in words)

        self._database.create_function("has_words", len(SEARCHED), has_words)
