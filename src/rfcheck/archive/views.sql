-- The views of the scan database. Their columns are added, never changed.

-- Puts back the phrases that packing.py took out, one in each step.
CREATE VIEW result_json AS
SELECT p.result_id, (
    WITH RECURSIVE steps (json, rest) AS (
        SELECT p.packed, p.phrases || (SELECT value FROM meta WHERE name = 'phrases')
        UNION ALL
        SELECT replace(json, substr(rest, 1, 1), substr(rest, 2, instr(rest, char(10)) - 2)),
            substr(rest, instr(rest, char(10)) + 1)
        FROM steps WHERE instr(rest, char(10))
    )
    SELECT json FROM steps WHERE rest = ''
) AS report
FROM result_packed p;

CREATE VIEW reports AS
SELECT
    e.id AS entry_id, r.id AS result_id, s.scan_id, s.path || e.member AS path,
    coalesce(r.status, 'unreadable') AS status, coalesce(r.reason, e.problem) AS reason,
    coalesce(r.outcome, 'unknown') AS outcome, coalesce(r.stated_outcome, 'unknown') AS stated_outcome,
    r.kind, r.fcc_id, r.fcc_key, r.ic_id, r.product, r.model, r.lab, r.issued, r.missed, r.worst_ratio,
    coalesce(r.errors, 0) AS errors, coalesce(r.warnings, 0) AS warnings, coalesce(r.notes, 0) AS notes,
    coalesce(r.ignored, 0) AS ignored, coalesce(r.figures, 0) AS figures,
    coalesce(r.unverified, 0) AS unverified, coalesce(r.gaps, 0) AS gaps,
    r.rules, r.methods, r.verdict, r.table_hash, r.table_numbers, e.sha256, r.safe_distance_mm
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

-- The same results table under different FCC IDs.
CREATE VIEW shared_tables AS
SELECT r.table_hash, r.table_numbers, shared.fcc_ids, r.fcc_id, r.lab, r.path, r.entry_id
FROM reports r
JOIN (
    SELECT table_hash, count(DISTINCT fcc_key) AS fcc_ids FROM reports
    WHERE table_hash IS NOT NULL GROUP BY table_hash HAVING fcc_ids > 1
) shared USING (table_hash)
WHERE r.fcc_key IS NOT NULL;

-- One FCC ID whose reports disagree. A device often has a report for each radio, so figures are compared only for
-- a transmitter of the same name, frequency and method, and each report speaks with its worst case.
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
