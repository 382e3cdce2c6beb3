"""The documents of a saved review."""

from rfcheck.present.documents import Kind, render
from rfcheck.present.letter import draft_letter
from rfcheck.present.letter_word import as_word
from rfcheck.present.revision_documents import render_comparison
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing


def document_of(reviews: Reviews, standing: Standing, kind: Kind, path: str | None) -> tuple[bytes, str]:
    """With the name of what it was made from."""
    reviewed = standing.reviewed(path)
    file = reviews.file_of(standing, reviewed)
    data, password = reviews.store.content(file.sha256), reviews.settings(file.review).password
    template = letterhead[1] if (letterhead := reviews.store.letterhead()) else None
    if standing.comparison and kind != "pdf":
        return reviews.run(render_comparison, kind, standing.comparison, data, password, template), file.name
    if kind == "docx":
        return reviews.run(as_word, draft_letter(reviewed.report), template), file.name
    return reviews.run(render, kind, reviewed.report, data, password), file.name
