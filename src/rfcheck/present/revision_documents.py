"""A comparison as JSON, or as a file to keep or send."""

import json
from typing import Any, Literal

from rfcheck.model.report import SCHEMA
from rfcheck.model.revision import Comparison, Submission


def comparison_json(comparison: Comparison) -> str:
    """ASCII only, so that it survives any console or pipe."""
    findings = [
        {"state": item.state, **item.finding.model_dump(mode="json"), "remark": item.remark}
        for item in comparison.items
    ]
    inputs = [change.model_dump(mode="json") for change in comparison.inputs]
    sides = {"old": _side(comparison.old), "new": _side(comparison.new)}
    return json.dumps({"schema": SCHEMA, **sides, "findings": findings, "inputs": inputs})


def _side(submission: Submission) -> dict[str, Any]:
    return submission.reports[0].report.model_dump(mode="json")


def render_comparison(
    kind: Literal["html", "docx", "md"],
    comparison: Comparison,
    data: bytes,
    password: str | None = None,
    template: bytes | None = None,
) -> bytes:
    """`data` is the revised report."""
    if kind == "html":
        from rfcheck.present.review import review_page, source_of

        report = comparison.new.reports[0].report
        return review_page(report, source_of(report, data, password), comparison).encode()

    from rfcheck.present.revision_letter import draft_follow_up

    if kind == "docx":
        from rfcheck.present.letter_word import as_word

        return as_word(draft_follow_up(comparison), template)

    from rfcheck.present.letter_markdown import as_markdown

    return as_markdown(draft_follow_up(comparison)).encode()
