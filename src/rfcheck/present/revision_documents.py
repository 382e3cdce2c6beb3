"""A comparison as JSON, or as a file to keep or send."""

import json
from collections.abc import Iterable
from typing import Any

from rfcheck.model.filing import Filing
from rfcheck.model.report import SCHEMA
from rfcheck.model.revision import Comparison, Submission
from rfcheck.present.documents import Kind, written


def comparison_json(comparison: Comparison) -> str:
    """ASCII only, so that it survives any console or pipe."""
    findings = [
        {"state": item.state, **item.finding.model_dump(mode="json"), "file": item.path, "remark": item.remark}
        for item in comparison.items
    ]
    inputs = [change.model_dump(mode="json") for change in comparison.inputs]
    sides = {"old": _side(comparison.old), "new": _side(comparison.new)}
    return json.dumps({"schema": SCHEMA, **sides, "findings": findings, "inputs": inputs})


def _side(submission: Submission) -> dict[str, Any]:
    reports = [each.report.model_dump(mode="json") for each in submission.reports]
    return {**submission.filing.model_dump(mode="json"), "reports": reports} if submission.filing else reports[0]


def render_comparison(
    kind: Kind,
    comparison: Comparison,
    documents: Iterable[tuple[str, bytes]],
    password: str | None = None,
    template: bytes | None = None,
) -> bytes:
    """The review, or else the letter. `documents` are the names and contents of the revision's files."""
    if kind == "html":
        from rfcheck.present.filing_review import excerpts_of, filing_page
        from rfcheck.present.review import review_page, source_of

        whole = comparison.new.whole
        if isinstance(whole, Filing):
            return filing_page(whole, excerpts_of(whole, documents, password), comparison).encode()
        data = next((data for _, data in documents), b"")
        return review_page(whole, source_of(whole, data, password), comparison).encode()

    from rfcheck.present.revision_letter import draft_follow_up

    return written(kind, draft_follow_up(comparison), template)
