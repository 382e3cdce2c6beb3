"""The JSON that programs read."""

import json
from collections.abc import Iterable

from rfcheck.model.filing import Filing
from rfcheck.model.report import SCHEMA, Report


def report_json(report: Report) -> str:
    return report.model_dump_json()


def contract_json(reports: Iterable[Report], filings: Iterable[Filing] = ()) -> str:
    """ASCII only, so that it survives any console or pipe."""
    contract = {"schema": SCHEMA, "reports": [report.model_dump(mode="json") for report in reports]}
    dumped = [filing.model_dump(mode="json") for filing in filings]
    return json.dumps(contract | ({"filings": dumped} if dumped else {}))
