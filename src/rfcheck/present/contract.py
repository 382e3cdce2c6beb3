"""The JSON that programs read."""

import json
from collections.abc import Iterable

from rfcheck.model.report import SCHEMA, Report


def report_json(report: Report) -> str:
    return report.model_dump_json()


def contract_json(reports: Iterable[Report]) -> str:
    """ASCII only, so that it survives any console or pipe."""
    return json.dumps({"schema": SCHEMA, "reports": [report.model_dump(mode="json") for report in reports]})
