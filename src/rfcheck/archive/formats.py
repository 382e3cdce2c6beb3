"""The formats of the scan database: make the current one, and read or migrate format 1."""

import sqlite3
from contextlib import suppress
from importlib.resources import files

from rfcheck.archive.packing import SHARED_PHRASES, pack

SCHEMA_VERSION = 2
APPLICATION_ID = int.from_bytes(b"RFck")

# What format 2 added, as worked out from the tables of format 1.
_SAFE_DISTANCE = "CASE WHEN verdict LIKE 'Passes at % cm or more%' THEN 10 * CAST(substr(verdict, 11) AS REAL) END"
_WORKING = """(
    SELECT coalesce(json_extract(report, '$.findings[' || position || '].places[0].working'), '')
    FROM main.result_json j WHERE j.result_id = result_findings.result_id)"""


def create(database: sqlite3.Connection) -> None:
    database.execute("PRAGMA page_size = 2048")  # A result is about 3 kB, which leaves a larger page part empty.
    with database:
        _run(database, f"BEGIN; PRAGMA application_id = {APPLICATION_ID}; {_script('schema.sql')}")
        _complete(database)


def migrate(database: sqlite3.Connection) -> None:
    """From format 1, in one transaction."""
    with database:
        _run(
            database,
            f"""BEGIN IMMEDIATE;
            DROP VIEW disagreements; DROP VIEW shared_tables; DROP VIEW assessments; DROP VIEW findings;
            DROP VIEW reports;
            ALTER TABLE results ADD COLUMN safe_distance_mm REAL;
            ALTER TABLE result_findings ADD COLUMN working TEXT;
            ALTER TABLE result_findings ADD COLUMN document TEXT;
            UPDATE results SET safe_distance_mm = {_SAFE_DISTANCE};
            UPDATE result_findings SET working = {_WORKING};
            CREATE TABLE result_packed (
                result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
                packed TEXT NOT NULL,
                phrases TEXT NOT NULL
            );""",
        )
        for result_id, report in database.execute("SELECT result_id, report FROM result_json"):
            packed = pack(report)
            database.execute("INSERT INTO result_packed VALUES (?, ?, ?)", (result_id, packed.text, packed.phrases))
        database.execute("DROP TABLE result_json")
        _complete(database)
    with suppress(sqlite3.OperationalError):  # With no room for this, later results take up the freed pages.
        database.execute("VACUUM")


def show_as_current(database: sqlite3.Connection) -> None:
    """Gives one reading connection to a database of format 1 the columns of format 2. The file is not changed."""
    _run(
        database,
        f"""PRAGMA query_only = OFF;
        CREATE TEMP VIEW reports AS
        SELECT *, {_SAFE_DISTANCE} AS safe_distance_mm FROM main.reports;
        CREATE TEMP VIEW result_findings AS
        SELECT *, {_WORKING} AS working, NULL AS document FROM main.result_findings;
        PRAGMA query_only = ON;""",
    )


def _complete(database: sqlite3.Connection) -> None:
    database.execute("INSERT INTO meta VALUES ('phrases', ?)", (SHARED_PHRASES,))
    _run(database, f"{_script('views.sql')} PRAGMA user_version = {SCHEMA_VERSION};")


def _script(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _run(database: sqlite3.Connection, script: str) -> None:
    """`executescript` would commit the transaction that is open."""
    statement = ""
    for piece in script.split(";"):
        statement += f"{piece};"
        if sqlite3.complete_statement(statement):
            database.execute(statement)
            statement = ""
