PRAGMA application_id = 1380344683;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    source_id INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    member TEXT NOT NULL,
    sha256 TEXT,
    suffix TEXT,
    problem TEXT
);
INSERT INTO "entries" VALUES(1,1,'!/a.txt','8a1fa61305f064860fca8100da120dfd05329624713bfaf32141cb2979256124','.txt',NULL);
INSERT INTO "entries" VALUES(2,2,'',NULL,NULL,'a damaged zip: File is not a zip file');
INSERT INTO "entries" VALUES(3,3,'','8a1fa61305f064860fca8100da120dfd05329624713bfaf32141cb2979256124','.txt',NULL);
CREATE TABLE meta (name TEXT PRIMARY KEY, value NOT NULL);
INSERT INTO "meta" VALUES('salt',X'C15C25AA5FF808B8E021FBFBD00245AF');
CREATE TABLE profiles (
    id INTEGER PRIMARY KEY,
    version TEXT NOT NULL,
    settings TEXT NOT NULL,
    UNIQUE (version, settings)
);
INSERT INTO "profiles" VALUES(1,'0.1.0','{"ocr": false}');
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
INSERT INTO "result_assessments" VALUES(1,0,'BLE','fcc-mpe',2402.0,NULL,NULL,NULL,0.5,1,0);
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
    PRIMARY KEY (result_id, position)
);
INSERT INTO "result_findings" VALUES(1,0,'RF101','rule-RF101','error','wrong',NULL,0,1,2,NULL,'4.5 mW','3.98 mW','','');
CREATE TABLE result_json (
    result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    report TEXT NOT NULL
);
INSERT INTO "result_json" VALUES(1,'{"file":"report.txt","status":"findings","reason":"","kind":null,"fcc_id":"2AAAA-OLD","ic_id":null,"product":null,"model":null,"lab":"Example Lab","issued":"2021-03-04","outcome":"pass","stated_outcome":"unknown","verdict":"","methods":[],"editions":[],"assessments":[{"transmitter":"BLE","method":"fcc-mpe","clause":"","frequency_mhz":2402.0,"power_dbm":null,"gain_dbi":null,"distance_mm":null,"value":0.5,"limit":1.0,"unit":"","ratio":0.5,"stated_ratio":null,"passes":true,"exemption":false}],"checks":[],"findings":[{"code":"RF101","name":"rule-RF101","severity":"error","message":"wrong","clause":"","correction":"","understates":null,"verdict_moves":false,"places":[{"page":2,"bbox":null,"line":null,"columns":null,"check":"","transmitter":"","stated":"4.5 mW","expected":"3.98 mW","working":""}]}],"ignored":[],"gaps":[],"supplied":[],"as_of":null,"sha256":"8a1fa61305f064860fca8100da120dfd05329624713bfaf32141cb2979256124","version":"0.1.0"}');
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
    UNIQUE (sha256, suffix, profile_id)
);
INSERT INTO "results" VALUES(1,'8a1fa61305f064860fca8100da120dfd05329624713bfaf32141cb2979256124','.txt',1,NULL,'findings','',NULL,'2AAAA-OLD','2AAAAOLD',NULL,NULL,NULL,'Example Lab','2021-03-04','pass','unknown',NULL,0.5,1,0,0,0,0,0,0,'RF101','','',NULL,0);
CREATE TABLE roots (key BLOB PRIMARY KEY, path TEXT NOT NULL, scan_id INTEGER NOT NULL REFERENCES scans);
INSERT INTO "roots" VALUES(X'2F617263686976652F6F6C64','old',1);
CREATE TABLE scans (
    id INTEGER PRIMARY KEY,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    started TEXT NOT NULL DEFAULT (datetime('now')),
    finished TEXT
);
INSERT INTO "scans" VALUES(1,1,'2026-12-21 12:45:30','2026-12-21 12:45:30');
CREATE TABLE sources (
    id INTEGER PRIMARY KEY,
    key BLOB NOT NULL UNIQUE,
    path TEXT NOT NULL,
    size INTEGER,
    stamp TEXT,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    scan_id INTEGER NOT NULL REFERENCES scans
);
INSERT INTO "sources" VALUES(1,X'2F617263686976652F6F6C642F622E7A6970','old/b.zip',368,'368:1000000000000000000:1797857130123127201',1,1);
INSERT INTO "sources" VALUES(2,X'2F617263686976652F6F6C642F632E7A6970','old/c.zip',2,'2:1000000000000000000:1797857130123197476',1,1);
INSERT INTO "sources" VALUES(3,X'2F617263686976652F6F6C642F612E747874','old/a.txt',415,'415:1000000000000000000:1797857130122975625',1,1);
CREATE INDEX entries_by_source ON entries (source_id);
CREATE INDEX entries_by_content ON entries (sha256);
CREATE VIEW reports AS
SELECT
    e.id AS entry_id, r.id AS result_id, s.scan_id, s.path || e.member AS path,
    coalesce(r.status, 'unreadable') AS status, coalesce(r.reason, e.problem) AS reason,
    coalesce(r.outcome, 'unknown') AS outcome, coalesce(r.stated_outcome, 'unknown') AS stated_outcome,
    r.kind, r.fcc_id, r.fcc_key, r.ic_id, r.product, r.model, r.lab, r.issued, r.missed, r.worst_ratio,
    coalesce(r.errors, 0) AS errors, coalesce(r.warnings, 0) AS warnings, coalesce(r.notes, 0) AS notes,
    coalesce(r.ignored, 0) AS ignored, coalesce(r.figures, 0) AS figures,
    coalesce(r.unverified, 0) AS unverified, coalesce(r.gaps, 0) AS gaps,
    r.rules, r.methods, r.verdict, r.table_hash, r.table_numbers, e.sha256
FROM sources s
JOIN entries e ON e.source_id = s.id
LEFT JOIN results r ON r.sha256 = e.sha256 AND r.suffix = e.suffix AND r.profile_id = s.profile_id
WHERE r.id IS NOT NULL OR e.problem IS NOT NULL;
CREATE VIEW findings AS
SELECT r.entry_id, r.path, r.fcc_id, r.lab, r.issued, f.*
FROM reports r JOIN result_findings f USING (result_id);
CREATE VIEW assessments AS
SELECT r.entry_id, r.path, r.fcc_id, r.fcc_key, r.lab, r.issued, a.*
FROM reports r JOIN result_assessments a USING (result_id);
CREATE VIEW shared_tables AS
SELECT r.table_hash, r.table_numbers, shared.fcc_ids, r.fcc_id, r.lab, r.path, r.entry_id
FROM reports r
JOIN (
    SELECT table_hash, count(DISTINCT fcc_key) AS fcc_ids FROM reports
    WHERE table_hash IS NOT NULL GROUP BY table_hash HAVING fcc_ids > 1
) shared USING (table_hash)
WHERE r.fcc_key IS NOT NULL;
CREATE VIEW disagreements AS
WITH
repeated AS (
    SELECT fcc_key FROM reports WHERE fcc_key IS NOT NULL GROUP BY fcc_key HAVING count(DISTINCT result_id) > 1
),
rivals AS (
    SELECT entry_id, result_id, fcc_key, fcc_id, lab, path, outcome FROM reports WHERE fcc_key IN repeated
),
figures AS (
    SELECT r.*, lower(a.transmitter) || printf(' %.0f ', a.frequency_mhz) || a.method AS topic,
        a.transmitter || printf(' at %.0f MHz', a.frequency_mhz) AS label,
        max(a.power_dbm) AS power, max(a.gain_dbi) AS gain, min(a.distance_mm) AS distance
    FROM rivals r JOIN result_assessments a USING (result_id)
    WHERE a.frequency_mhz IS NOT NULL GROUP BY r.entry_id, topic
),
claims AS (
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'outcome' AS quantity, '' AS topic, '' AS label,
        outcome = 'pass' AS number, outcome AS value
    FROM rivals WHERE outcome <> 'unknown'
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'power', topic, label, power, printf('%.2f dBm', power)
    FROM figures WHERE power IS NOT NULL
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'gain', topic, label, gain, printf('%.2f dBi', gain)
    FROM figures WHERE gain IS NOT NULL
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'distance', topic, label, distance, printf('%g mm', distance)
    FROM figures WHERE distance IS NOT NULL
)
SELECT fcc_key, quantity, transmitter, value, fcc_id, lab, path, entry_id
FROM (
    SELECT *, min(label) OVER same AS transmitter, max(number) OVER same - min(number) OVER same AS spread
    FROM claims WINDOW same AS (PARTITION BY fcc_key, quantity, topic)
)
WHERE spread > 0.1;
COMMIT;
