-- The tables of the scan database, version 2. docs/database.md describes it for people who write their own SQL.

CREATE TABLE meta (name TEXT PRIMARY KEY, value NOT NULL);
INSERT INTO meta VALUES ('salt', randomblob(16));

-- Everything, apart from the file itself, that a result depends on.
CREATE TABLE profiles (
    id INTEGER PRIMARY KEY,
    version TEXT NOT NULL,
    settings TEXT NOT NULL,
    UNIQUE (version, settings)
);

CREATE TABLE scans (
    id INTEGER PRIMARY KEY,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    started TEXT NOT NULL DEFAULT (datetime('now')),
    finished TEXT
);

-- The paths that were given to a scan, each with the last scan that took it.
CREATE TABLE roots (key BLOB PRIMARY KEY, path TEXT NOT NULL, scan_id INTEGER NOT NULL REFERENCES scans);

-- Files and filings on disk. `key` is the absolute path; `stamp` is set once all of the file has been listed in `entries`.
CREATE TABLE sources (
    id INTEGER PRIMARY KEY,
    key BLOB NOT NULL UNIQUE,
    path TEXT NOT NULL,
    size INTEGER,
    stamp TEXT,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    scan_id INTEGER NOT NULL REFERENCES scans
);

-- One for a plain file or a filing, one for each member of a zip. It has either content or a problem.
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    source_id INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    member TEXT NOT NULL,
    sha256 TEXT,
    suffix TEXT,
    problem TEXT
);
CREATE INDEX entries_by_source ON entries (source_id);
CREATE INDEX entries_by_content ON entries (sha256);

-- One for each content that was checked. A failure holds only under the conditions in `failed_under`.
CREATE TABLE results (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL,
    suffix TEXT NOT NULL,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    failed_under TEXT,
    status TEXT NOT NULL,
    reason TEXT NOT NULL,
    kind TEXT,
    fcc_id TEXT,
    fcc_key TEXT,
    ic_id TEXT,
    product TEXT,
    model TEXT,
    lab TEXT,
    issued TEXT,
    outcome TEXT NOT NULL,
    stated_outcome TEXT NOT NULL,
    missed TEXT,
    worst_ratio REAL,
    errors INTEGER NOT NULL,
    warnings INTEGER NOT NULL,
    notes INTEGER NOT NULL,
    ignored INTEGER NOT NULL,
    figures INTEGER NOT NULL,
    unverified INTEGER NOT NULL,
    gaps INTEGER NOT NULL,
    rules TEXT NOT NULL,
    methods TEXT NOT NULL,
    verdict TEXT NOT NULL,
    table_hash TEXT,
    table_numbers INTEGER NOT NULL,
    safe_distance_mm REAL,
    UNIQUE (sha256, suffix, profile_id)
);

-- The view `result_json` unpacks it.
CREATE TABLE result_packed (
    result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    packed TEXT NOT NULL,
    phrases TEXT NOT NULL
);

CREATE TABLE result_findings (
    result_id INTEGER NOT NULL REFERENCES results ON DELETE CASCADE,
    position INTEGER NOT NULL,
    code TEXT NOT NULL,
    name TEXT NOT NULL,
    severity TEXT NOT NULL,
    message TEXT NOT NULL,
    understates INTEGER,
    verdict_moves INTEGER NOT NULL,
    places INTEGER NOT NULL,
    page INTEGER,
    line INTEGER,
    stated TEXT,
    expected TEXT,
    clause TEXT NOT NULL,
    correction TEXT NOT NULL,
    working TEXT,
    document TEXT,
    PRIMARY KEY (result_id, position)
);

CREATE TABLE result_assessments (
    result_id INTEGER NOT NULL REFERENCES results ON DELETE CASCADE,
    position INTEGER NOT NULL,
    transmitter TEXT NOT NULL,
    method TEXT NOT NULL,
    frequency_mhz REAL,
    power_dbm REAL,
    gain_dbi REAL,
    distance_mm REAL,
    ratio REAL NOT NULL,
    passes INTEGER NOT NULL,
    exemption INTEGER NOT NULL,
    PRIMARY KEY (result_id, position)
);
