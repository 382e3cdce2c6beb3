"""Which files open as a scan database."""

import hashlib
import json
import re
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfcheck.archive import database, formats
from rfcheck.archive.exporter import FORMATS, export
from rfcheck.archive.packing import pack
from rfcheck.errors import RfcheckError, UsageError
from tests.archive.archives import PROJECT, everything, listing, report, rows, write
from tests.archive.stand_in import run_scan

# As their releases wrote them. Never edit one: a new schema gets a new file beside it, and a migration.
VERSION_1 = Path(__file__).with_name("scan_v1.sql")
REPORTS_IN_VERSION_1 = VERSION_1.with_name("scan_v1_reports.sql")
VERSION_2 = VERSION_1.with_name("scan_v2.sql")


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


def plainly(path, query):
    """As another program would ask, with none of rfcheck's code."""
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(query).fetchall()


def migrate(path):
    with database.writing(path):
        pass


@pytest.fixture
def released(db):
    create(db, REPORTS_IN_VERSION_1.read_text(encoding="utf-8"))
    return db


def test_a_migration_keeps_every_value_of_every_table_and_view(released):
    create(released, "CREATE VIEW mine AS SELECT path, report FROM reports JOIN result_json USING (result_id)")
    columns = """
        SELECT t.name, group_concat(c.name) FROM sqlite_master t, pragma_table_info(t.name) c
        WHERE t.type IN ('table', 'view') GROUP BY t.name"""
    queries = {name: f"SELECT {names} FROM {name}" for name, names in plainly(released, columns)}
    queries["meta"] += " WHERE name = 'salt'"
    before = {name: Counter(plainly(released, query)) for name, query in queries.items()}
    assert [name for name, found in before.items() if not found] == []
    migrate(released)
    assert plainly(released, "PRAGMA user_version") == [(2,)]
    assert {name: Counter(plainly(released, query)) for name, query in queries.items()} == before
    assert plainly(released, "PRAGMA foreign_key_check") == []


def test_sql_from_the_manual_of_version_1_runs_after_a_migration(released):
    query = """
        SELECT reports.path, json_extract(figure.value, '$.stated')
        FROM reports JOIN result_json USING (result_id), json_each(report, '$.checks') AS figure
        WHERE json_extract(figure.value, '$.status') = 'mismatch' ORDER BY 1"""
    migrate(released)
    assert plainly(released, query) == [("old/2019.zip!/copy.txt", "0.0697"), ("old/slip.txt", "0.0697")]
    create(released, "PRAGMA foreign_keys = ON; DELETE FROM results WHERE outcome <> 'fail'")
    assert plainly(released, "SELECT json_extract(report, '$.outcome') FROM result_json") == [("fail",)]


def test_a_migrated_database_has_the_columns_of_a_new_one(released):
    run_scan([write(Path("in"), {"a.txt": report()})], Path("new.db"))
    migrate(released)
    query = "SELECT t.type, t.name, c.* FROM sqlite_master t LEFT JOIN pragma_table_info(t.name) c ORDER BY 2, 3"
    assert plainly(released, query) == plainly(Path("new.db"), query)


def test_an_export_leaves_version_1_as_it_is_and_gives_what_it_will_give_after_a_migration(released):
    def exports():
        for kind in ("reports", "findings", "patterns"):
            for output_format in ("csv", "jsonl"):
                export(released, Path("out"), output_format, kind)
                yield Path("out").read_text(encoding="utf-8")

    stored, before = released.read_bytes(), list(exports())
    assert released.read_bytes() == stored
    migrate(released)
    assert list(exports()) == before
    assert listing(released, "safe_distance_mm")["old/distance.txt"] == pytest.approx(282.1)
    assert "= 0.0397 mW/cm²" in rows(released, "SELECT working FROM findings WHERE code = 'RF102'")[0][0]


def test_a_file_that_version_1_holds_is_checked_again_by_the_next_scan(released, scanned):
    letter = b"Dear Sir, please keep the schematics confidential.\n"
    assert listing(released, "sha256")["old/letter.txt"] == hashlib.sha256(letter).hexdigest()
    assert scanned({"letter.txt": letter}).checked == 1


def test_a_migration_that_is_cut_short_changes_nothing(released, monkeypatch):
    def dump():
        with closing(sqlite3.connect(released)) as connection:
            return list(connection.iterdump()), connection.execute("PRAGMA user_version").fetchone()

    def interrupt(name):
        raise KeyboardInterrupt

    before = dump()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(formats, "_script", interrupt)  # The last step, after the old table is dropped.
        migrate(released)
    assert dump() == before
    migrate(released)
    assert dump()[1] == (2,)


def test_a_version_2_database_gives_its_reports_and_its_filing(db):
    create(db, VERSION_2.read_text(encoding="utf-8"))
    objects = {found.get("file") or found["path"]: found for found in everything(db)[0]}
    assert objects["old/slip.txt"]["checks"][0]["stated"] == "0.0697"
    assert objects["filings/T1"]["findings"][0]["name"] == "distance-conflict"


@given(st.lists(st.text() | st.sampled_from(['","unit":"', "\x85Ā", "again and again"]), max_size=12))
def test_sql_unpacks_whatever_text_was_packed(texts):
    value = [{"page": None, "name": text, "unit": text} for text in texts * 3]
    packed = pack(json.dumps(value, separators=(",", ":"), ensure_ascii=False))
    with closing(sqlite3.connect(":memory:")) as connection:
        formats.create(connection)
        connection.execute("INSERT INTO result_packed VALUES (1, ?, ?)", (packed.text, packed.phrases))
        assert json.loads(connection.execute("SELECT report FROM result_json").fetchone()[0]) == value


def test_the_schema_does_not_change_without_its_version(db, scanned):
    frozen, query = Path("frozen.db"), "SELECT name, sql FROM sqlite_master ORDER BY name"
    create(frozen, VERSION_1.with_name(f"scan_v{database.SCHEMA_VERSION}.sql").read_text(encoding="utf-8"))
    scanned({"a.txt": report()})
    assert rows(db, query) == rows(frozen, query)
    query = "SELECT value FROM meta WHERE name = 'phrases'"
    assert rows(db, query) == rows(frozen, query)


def test_the_manual_names_every_column_of_the_views_and_its_queries_run(db):
    create(db, VERSION_2.read_text(encoding="utf-8"))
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
