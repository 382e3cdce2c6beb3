"""What the dashboard groups and filters reports by, as SQL over the view `reports`."""

import sqlite3
from collections import Counter, defaultdict

from rfcheck.model.company import company_key

UNSTATED = "Not stated"
SOLVED = "Distance only"
# Each with the greatest share that it takes.
MARGINS = {
    **{"≤0.1%": 0.001, "0.1–1%": 0.01, "1–10%": 0.1, "10–25%": 0.25, "25–50%": 0.5, "50–80%": 0.8},
    **{"80–100%": 1, "100–200%": 2, ">200%": 1e308},
}
FAULTS = {
    "fail": "outcome = 'fail'",
    "limit": "missed IS 'limit'",
    "exemption": "missed IS 'exemption'",
    "errors": "errors > 0",
    "warnings": "warnings > 0",
    "notes": "notes > 0",
}
SEARCHED = ("path", "fcc_id", "fcc_key", "ic_id", "product", "model", "lab", "lab_group")

_MARGIN = " ".join(f"WHEN worst_ratio <= {top} THEN '{name}'" for name, top in MARGINS.items())
# Release 0.1 stored a share of 1 for a report that solves for a distance.
FACETS = f"""
    lab_group_of(lab) AS lab_group,
    coalesce(fcc_id, ic_id) AS identifier,
    coalesce(substr(issued, 1, 4), '{UNSTATED}') AS year,
    CASE WHEN safe_distance_mm IS NULL THEN worst_ratio END AS share,
    CASE WHEN safe_distance_mm IS NOT NULL THEN '{SOLVED}' {_MARGIN} END AS margin"""


def lab_groups(database: sqlite3.Connection) -> dict[str, str]:
    """For each spelling of a lab's name, the commonest one."""
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    for lab, reports in database.execute("SELECT lab, count(*) FROM reports WHERE lab <> '' GROUP BY lab"):
        spellings[company_key(lab) or lab][lab] = reports
    groups: dict[str, str] = {}
    for own in spellings.values():
        groups |= dict.fromkeys(own, max(own, key=lambda lab: (own[lab], not lab.isupper(), -len(lab))))
    return groups
