-- Saved reviews, format 1. A change to this file needs a new format and a migration in store.py.

CREATE TABLE review (
    id TEXT PRIMARY KEY,
    added TEXT NOT NULL,
    changes INTEGER NOT NULL DEFAULT 0,
    summary TEXT  -- For the list. It can always be made again.
);

-- What the lab sent: the first submission, then each revision.
CREATE TABLE version (
    review TEXT NOT NULL REFERENCES review ON DELETE CASCADE,
    number INTEGER NOT NULL,
    name TEXT NOT NULL,
    is_filing INTEGER NOT NULL,
    earlier TEXT,  -- JSON: the version before, as it stood when this one came.
    PRIMARY KEY (review, number)
);

CREATE TABLE content (
    sha256 TEXT PRIMARY KEY,
    data BLOB NOT NULL
);

CREATE TABLE file (
    review TEXT NOT NULL,
    version INTEGER NOT NULL,
    path TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES content,
    problem TEXT,  -- Why it could not be taken out of its zip. It then has no content.
    PRIMARY KEY (review, version, path),
    FOREIGN KEY (review, version) REFERENCES version ON DELETE CASCADE
);
CREATE INDEX file_by_content ON file (sha256);

-- One row each, so that two tabs never write over one another. An id is never used twice.
CREATE TABLE decision (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    review TEXT NOT NULL,
    version INTEGER NOT NULL,
    body TEXT NOT NULL,  -- JSON
    FOREIGN KEY (review, version) REFERENCES version ON DELETE CASCADE
);
CREATE INDEX decision_by_version ON decision (review, version);

CREATE TABLE letterhead (
    name TEXT NOT NULL,
    data BLOB NOT NULL
);
