"""Which files open as a scan database."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from rfcheck.archive import database
from rfcheck.archive.exporter import FORMATS, export
from rfcheck.errors import RfcheckError, UsageError
from tests.archive.archives import PROJECT, everything, listing, report, rows, write
from tests.archive.stand_in import run_scan

# As release 0.1 wrote it. Never edit it: a new schema gets a new file beside it, and a migration.
VERSION_1 = Path(__file__).with_name("scan_v1.sql")


def create(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def assert_refused_untouched(db, scanned, message):
    before = db.read_bytes()
    with pytest.raises(RfcheckError, match=message):
        scanned({"a.txt": report()})
    with pytest.raises(RfcheckError, match=message):
        export(db, Path("out.csv"))
    assert db.read_bytes() == before
    assert sorted(path.name for path in Path().iterdir()) == ["in", db.name]


def test_another_programs_database_is_refused(db, scanned):
    create(db, "PRAGMA journal_mode = WAL; CREATE TABLE results (x)")
    assert_refused_untouched(db, scanned, "not an rfcheck database")


def test_a_file_that_is_no_database_is_refused(db, scanned):
    db.write_text("notes")
    assert_refused_untouched(db, scanned, "not an rfcheck database")


def test_a_newer_database_is_refused(db, scanned):
    scanned({"a.txt": report()})
    create(db, f"PRAGMA user_version = {database.SCHEMA_VERSION + 1}")
    assert_refused_untouched(db, scanned, "made by a newer rfcheck")


def test_a_damaged_database_is_named(db, scanned):
    scanned({"a.txt": report()})
    db.write_bytes(db.read_bytes()[:5000])
    assert_refused_untouched(db, scanned, r"scan\.db: .*malformed")


def test_export_creates_no_database(db):
    with pytest.raises(UsageError, match="no such database"):
        export(db, Path("out.csv"))
    assert not db.exists()


def test_a_name_with_url_characters_is_taken_as_it_is():
    odd = Path("50% of #1 é.db")
    run_scan([write(Path("in"), {"a.txt": report()})], odd)
    assert odd.stat().st_size
    assert listing(odd) == {"in/a.txt": "clean"}


def test_a_version_1_database_exports_and_takes_new_scans(db, scanned):
    create(db, VERSION_1.read_text(encoding="utf-8"))
    assert listing(db) == {"old/a.txt": "findings", "old/b.zip!/a.txt": "findings", "old/c.zip": "unreadable"}
    reports, findings = everything(db)
    assert (reports[0]["fcc_id"], findings[0]) == ("2AAAA-OLD", ("old/a.txt", "RF101"))
    for output_format in FORMATS:
        export(db, Path(f"out.{output_format}"))
    assert "2AAAA-OLD" in Path("out.html").read_text(encoding="utf-8")
    scanned({"a.txt": report()})
    assert listing(db)["in/a.txt"] == "clean"


def test_the_schema_does_not_change_without_its_version(db, scanned):
    frozen, query = Path("frozen.db"), "SELECT name, sql FROM sqlite_master ORDER BY name"
    create(frozen, VERSION_1.with_name(f"scan_v{database.SCHEMA_VERSION}.sql").read_text(encoding="utf-8"))
    scanned({"a.txt": report()})
    assert rows(db, query) == rows(frozen, query)


def test_the_manual_names_every_column_of_the_views_and_its_queries_run(db):
    create(db, VERSION_1.read_text(encoding="utf-8"))
    manual = (PROJECT / "docs" / "database.md").read_text(encoding="utf-8")
    columns = rows(db, "SELECT c.name FROM sqlite_master v, pragma_table_info(v.name) c WHERE v.type = 'view'")
    assert [column for (column,) in columns if f"`{column}`" not in manual] == []
    before = listing(db)
    create(db, "\n".join(re.findall(r"```sql\n(.*?)```", manual, re.DOTALL)))
    assert listing(db) == before


def test_a_reader_with_an_open_transaction_does_not_stop_a_scan(db, scanned):
    scanned({"a.txt": report()})
    with closing(sqlite3.connect(db)) as reader:
        reader.execute("BEGIN")
        assert reader.execute("SELECT count(*) FROM reports").fetchone() == (1,)
        assert scanned({"b.txt": report()}).files == 2
        reader.rollback()
        assert reader.execute("SELECT count(*) FROM reports").fetchone() == (2,)


def test_a_reader_of_a_database_with_no_log_is_named(db, scanned, monkeypatch):
    monkeypatch.setattr(database, "_READER_WAIT_SECONDS", 0)
    create(db, VERSION_1.read_text(encoding="utf-8"))
    with closing(sqlite3.connect(db)) as reader:
        reader.executescript("BEGIN; SELECT count(*) FROM reports")
        with pytest.raises(RfcheckError, match="another program is reading it"):
            scanned({"a.txt": report()})
