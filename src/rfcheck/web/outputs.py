"""The documents of a saved review."""

from rfcheck.model.filing import Filing
from rfcheck.present import filing_phrases
from rfcheck.present.documents import Kind, render, render_filing, report_to_mark
from rfcheck.present.revision_documents import render_comparison
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing


def document_of(reviews: Reviews, standing: Standing, kind: Kind, path: str) -> tuple[bytes, str]:
    """With the name of what it was made from. One letter covers a filing, whichever of its reports `path` names."""
    whole, name = standing.submission.whole, standing.version.name
    password = reviews.settings(standing.review.id).password
    template = letterhead[1] if (letterhead := reviews.store.letterhead()) else None
    if isinstance(whole, Filing) and kind == "pdf":
        path = path or report_to_mark(whole)[0]
        report = filing_phrases.report_with_conflicts(whole, path, standing.reviewed(path).report)
        ((_, data),) = reviews.documents(standing, [path])
        return reviews.run(render, kind, report, data, password), path
    if isinstance(whole, Filing):
        cited = [place.file for item in filing_phrases.items(whole) for place in item.places]
        documents = reviews.documents(standing, cited if kind == "html" else ())
    else:
        documents = reviews.documents(standing, standing.version.files)
    if standing.comparison and kind != "pdf":
        return reviews.run(render_comparison, kind, standing.comparison, documents, password, template), name
    if isinstance(whole, Filing):
        return reviews.run(render_filing, kind, whole, documents, password, template), name
    return reviews.run(render, kind, whole, documents[0][1], password, template), name
