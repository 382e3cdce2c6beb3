"""The review: a report's pages with every figure marked, beside the verdict and the findings."""

import base64
from collections.abc import Sequence
from functools import cache
from typing import Any

from jinja2 import Environment
from markupsafe import Markup

from rfcheck.model import wording
from rfcheck.model.report import Report
from rfcheck.model.revision import Comparison
from rfcheck.present import evidence, phrases, revision_phrases
from rfcheck.present.dismissal import finding_key
from rfcheck.present.html_pages import asset, environment_of, policy_for
from rfcheck.present.marks import Marks
from rfcheck.present.review_badges import BADGE_SIZE
from rfcheck.present.review_chart import share_axis
from rfcheck.present.review_source import marked_listing, marked_page
from rfcheck.read.facsimile import SHOWN_WHOLE, Facsimile, facsimile

_BYTES_FOR_TEN_PAGES = 1_850_000  # 2 MB, less the style, the script and the device.
_BYTES_FOR_AN_ENTRY = 2_000
_LEGIBLE_PAGE_BYTES = 60_000


def source_of(report: Report, data: bytes, password: str | None, also: Sequence[int] = ()) -> Facsimile:
    """`also` are pages to show besides those with marks, even of a file whose text could not be read."""
    if report.status == "unreadable" and not also:
        return Facsimile()
    if report.file.lower().endswith(".json"):  # Its places point into the report that it was made from.
        return Facsimile(problem="a device file holds the figures without their pages")
    return facsimile(data, report.file, password, [*also, *Marks(report).pages()], _page_bytes(report))


def _page_bytes(report: Report) -> int:
    """Ten page images, in base64, share what the entries leave of the review's size."""
    entries = len(report.checks) + sum(len(finding.places) for finding in report.findings)
    left = _BYTES_FOR_TEN_PAGES - entries * _BYTES_FOR_AN_ENTRY
    return max(left * 3 // 4 // SHOWN_WHOLE, _LEGIBLE_PAGE_BYTES)


def review_page(report: Report, source: Facsimile, comparison: Comparison | None = None) -> str:
    return whole_page(phrases.file_name(report), review_fragment(report, source, comparison=comparison))


def whole_page(name: str, fragment: str, script_name: str = "review.js", *more_styles: str) -> str:
    script = asset("rfcheck.present", script_name)
    style = "".join(asset("rfcheck.present", name) for name in ("review.css", *more_styles))
    return render_template(
        "review_page.html",
        name=name,
        policy=policy_for(script, style),
        script=Markup(script),
        style=Markup(style),
        review=Markup(fragment),
    )


def review_fragment(
    report: Report,
    source: Facsimile,
    controls: object = None,
    *,
    marks: Marks | None = None,
    comparison: Comparison | None = None,
) -> str:
    """`controls` are the served page's macros, which add its buttons."""
    marks = marks or Marks(report)
    shown = {image.number for image in source.pages}
    return render_template(
        "review.html",
        report=report,
        source=source,
        controls=controls,
        comparison=comparison,
        marks=marks,
        pages=[marked_page(image, marks) for image in source.pages],
        omitted=[number for number in range(1, source.page_count + 1) if number not in shown],
        omitted_with_marks=sorted(set(marks.pages()) - shown),
        passages=marked_listing(source, marks),
        axis=share_axis(report.assessments),
    )


def render_template(template: str, **context: Any) -> str:
    return _environment().get_template(template).render(context)


@cache
def _environment() -> Environment:
    environment = environment_of("rfcheck.present")
    environment.globals.update(say=phrases, wording=wording, evidence=evidence, revision=revision_phrases)
    environment.globals.update(finding_key=finding_key, badge_size=BADGE_SIZE, comparison=None)
    environment.filters["base64"] = lambda data: Markup(base64.b64encode(data).decode())
    return environment
