"""Write one scan into the database. Any commit leaves a state that the same scan can carry on from."""

import hashlib
import json
import os
import sqlite3

from rfcheck.archive.formats import SCHEMA_VERSION
from rfcheck.archive.jobs import FileLimits
from rfcheck.archive.results import Columns, Result
from rfcheck.model.safe_text import printable
from rfcheck.model.settings import Settings
from rfcheck.read.walk import Root, Source
from rfcheck.version import VERSION

_STILL_HOLDS = "(r.failed_under IS NULL OR r.failed_under IN (:limits, :this_scan))"

_KEEP_UNCHANGED = f"""
    UPDATE sources SET scan_id = :scan, path = :path
    WHERE key = :key AND stamp = :stamp AND profile_id = :profile AND NOT EXISTS (
        SELECT 1 FROM entries e WHERE e.source_id = sources.id AND e.problem IS NULL AND NOT EXISTS (
            SELECT 1 FROM results r
            WHERE r.sha256 = e.sha256 AND r.suffix = e.suffix AND r.profile_id = :profile AND {_STILL_HOLDS}))
"""
_WITHIN = "(key = :key OR (key >= :first AND key < :beyond))"


class Store:
    """A path's key is its bytes, since not every name is valid text."""

    def __init__(
        self, database: sqlite3.Connection, roots: list[Root], settings: Settings, ocr: bool, file_limits: FileLimits
    ) -> None:
        self._database = database
        self._roots = roots
        profile = self._profile(settings, ocr)
        self.scan_id = self._insert("scans", {"profile_id": profile})
        self._scan = {
            "scan": self.scan_id,
            "profile": profile,
            "limits": f"limits of {file_limits.seconds:g} s and {file_limits.memory_bytes} bytes",
            "this_scan": f"scan {self.scan_id}",
        }
        for root in roots:
            row = {"key": os.fsencode(root.location), "path": printable(str(root.shown)), "scan_id": self.scan_id}
            self._insert("roots", row, "REPLACE")
        self.commit()

    def commit(self) -> None:
        self._database.commit()

    def keep_unchanged(self, source: Source) -> int:
        """Keeps a source that is as it was and fully checked, and gives the number of its entries; else 0."""
        facts = {
            **self._scan,
            "key": os.fsencode(source.location),
            "path": printable(source.shown),
            "stamp": source.stamp,
        }
        if not self._database.execute(_KEEP_UNCHANGED, facts).rowcount:
            return 0
        query = "SELECT count(*) FROM entries WHERE source_id = (SELECT id FROM sources WHERE key = :key)"
        return int(self._database.execute(query, facts).fetchone()[0])

    def begin_source(self, source: Source) -> int:
        key = os.fsencode(source.location)
        self._database.execute("DELETE FROM sources WHERE key = ?", (key,))
        row = {"key": key, "path": printable(source.shown), "size": source.size}
        return self._insert("sources", {**row, "profile_id": self._scan["profile"], "scan_id": self.scan_id})

    def add_entry(self, source_id: int, member: str, **content_or_problem: str) -> None:
        self._insert("entries", {"source_id": source_id, "member": member, **content_or_problem})

    def stamp_source(self, source_id: int, stamp: str | None) -> None:
        self._database.execute("UPDATE sources SET stamp = ? WHERE id = ?", (stamp, source_id))

    def has_result(self, sha256: str, suffix: str) -> bool:
        query = f"""
            SELECT 1 FROM results r WHERE sha256 = :sha256 AND suffix = :suffix AND profile_id = :profile
            AND {_STILL_HOLDS}"""
        return bool(self._database.execute(query, {**self._scan, "sha256": sha256, "suffix": suffix}).fetchone())

    def add_result(self, sha256: str, suffix: str, result: Result) -> None:
        # A crash can come from outside, such as the system ending a process, so it holds for this scan alone.
        failed_under = result.failure and self._scan["this_scan" if result.failure == "crash" else "limits"]
        key = {"sha256": sha256, "suffix": suffix, "profile_id": self._scan["profile"]}
        result_id = self._insert("results", {**key, "failed_under": failed_under, **result.summary}, "REPLACE")
        packed = {"packed": result.json.text, "phrases": result.json.phrases}
        self._insert("result_packed", {"result_id": result_id, **packed})
        for table, rows in (("result_findings", result.findings), ("result_assessments", result.assessments)):
            for position, row in enumerate(rows):
                self._insert(table, {"result_id": result_id, "position": position, **row})

    def finish(self) -> int:
        """Drops the files that are gone, and gives their number."""
        roots = [row["key"] for row in self._database.execute("SELECT key FROM roots")]
        vanished = [key for key in roots if not os.path.lexists(key)]
        dropped = 0
        for key in [*vanished, *(os.fsencode(root.location) for root in self._roots)]:
            separator = os.fsencode(os.sep)
            stem = key.removesuffix(separator)
            span = {"key": key, "first": stem + separator, "beyond": stem + bytes([separator[0] + 1]), **self._scan}
            dropped += self._database.execute(f"DELETE FROM sources WHERE {_WITHIN} AND scan_id < :scan", span).rowcount
            self._database.execute(f"DELETE FROM roots WHERE {_WITHIN} AND scan_id < :scan", span)
        self._database.execute("UPDATE scans SET finished = datetime('now') WHERE id = :scan", self._scan)
        self.commit()
        return dropped

    def _profile(self, settings: Settings, ocr: bool) -> int:
        fields = {**settings.model_dump(mode="json", exclude_defaults=True, exclude={"password"}), "ocr": ocr}
        fields["format"] = SCHEMA_VERSION  # A migrated result was made by an earlier checker, and lacks `closest`.
        if settings.password:
            # Results depend on the password, but it must not be cheap to guess from the database.
            salt = self._database.execute("SELECT value FROM meta WHERE name = 'salt'").fetchone()[0]
            secret = settings.password.encode(errors="surrogatepass")
            fields["password_scrypt"] = hashlib.scrypt(secret, salt=salt, n=2**14, r=8, p=5, dklen=16).hex()
        row = {"version": VERSION, "settings": json.dumps(fields, sort_keys=True)}
        self._insert("profiles", row, "IGNORE")
        query = "SELECT id FROM profiles WHERE version = :version AND settings = :settings"
        return int(self._database.execute(query, row).fetchone()[0])

    def _insert(self, table: str, row: Columns, on_conflict: str = "ABORT") -> int:
        statement = f"INSERT OR {on_conflict} INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return self._database.execute(statement, tuple(row.values())).lastrowid or 0
