"""The routes that reach saved reviews. The guard lets none be called without the secret."""

from contextlib import suppress
from pathlib import PureWindowsPath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query, Response, UploadFile
from fastapi.responses import HTMLResponse
from pydantic import ValidationError

from rfcheck.errors import UsageError
from rfcheck.model.base import Place
from rfcheck.model.decisions import Decision
from rfcheck.model.settings import Settings
from rfcheck.present import phrases
from rfcheck.present.documents import Kind
from rfcheck.present.letter_word import open_template
from rfcheck.web import review_file, uploads, views
from rfcheck.web.acts import Fields, decisions_of
from rfcheck.web.carry_over import add_revision
from rfcheck.web.chosen_number import ChosenNumber, chosen_at
from rfcheck.web.downloads import attachment, download
from rfcheck.web.guard import PRIVATE
from rfcheck.web.outputs import document_of
from rfcheck.web.review_list import ReviewList
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing, last_letter, letter_of
from rfcheck.web.store import Outdated, Store, StoreError
from rfcheck.workers import Workers

Dialog = Literal["number", "radio", "together"]


def review_routes(store: Store, workers: Workers, defaults: Settings, upload_bytes: int) -> APIRouter:
    reviews = Reviews(store, workers, defaults)
    review_list = ReviewList(reviews)
    router = APIRouter(prefix=PRIVATE)
    _add_list_routes(router, reviews, review_list, upload_bytes)
    _add_review_routes(router, reviews, review_list, upload_bytes)
    return router


def _add_list_routes(router: APIRouter, reviews: Reviews, review_list: ReviewList, upload_bytes: int) -> None:
    store = reviews.store

    @router.get("/reviews")
    def lines() -> dict[str, Any]:
        found = review_list.lines()
        waiting = sum(line.summary is None for line in found)
        return {"html": views.render("list.html", lines=found), "count": len(found), "waiting": waiting}

    @router.post("/reviews")
    def add(files: list[UploadFile]) -> dict[str, str]:
        return {"id": store.create(uploads.versions_of(files, upload_bytes, reviews))}

    @router.delete("/reviews/{review}")
    def remove(review: str) -> None:
        store.remove(review)
        reviews.forget(review, password=True)

    @router.post("/reviews/{review}/retry")
    def retry(review: str) -> None:
        review_list.retry(review)

    @router.post("/reviews/{review}/split")
    def split(review: str) -> None:
        saved = store.review(review)
        for part in uploads.split(saved.version(None), store):
            store.create([part])
        if len(saved.versions) == 1 and not saved.versions[0].decisions:
            remove(review)

    @router.get("/reviews/{review}/export")
    def export(review: str) -> Response:
        saved = store.review(review)
        packed = review_file.packed(saved, store.content)
        return attachment(packed, saved.versions[-1].name, review_file.SUFFIX, "application/zip")

    @router.post("/letterhead")
    def set_letterhead(files: list[UploadFile]) -> None:
        data = uploads.content_of(files[0], upload_bytes)
        reviews.run(_require_template, data)
        store.set_letterhead((PureWindowsPath(files[0].filename or "letterhead").name, data))

    @router.delete("/letterhead")
    def remove_letterhead() -> None:
        store.set_letterhead(None)


def _require_template(data: bytes) -> None:
    open_template(data)


def _add_review_routes(router: APIRouter, reviews: Reviews, review_list: ReviewList, upload_bytes: int) -> None:
    store = reviews.store

    def standing_at(review: str, version: int | None = None) -> Standing:
        return reviews.standing(review, version)

    At = Annotated[Standing, Depends(standing_at)]

    def chosen_in(standing: Standing, fields: Fields) -> ChosenNumber:
        reviewed = standing.reviewed(fields.get("file", ""))
        with suppress(ValidationError):
            place = Place.model_validate_json(fields.get("place", ""))
            numbers = reviews.numbers(reviews.file_of(standing, reviewed), [place.page] if place.page else [])
            if chosen := chosen_at(place, standing.devices[reviewed.path], numbers):
                return chosen
        raise Outdated("There is no number at that place.")

    @router.get("/reviews/{review}")
    def view(standing: At, file: str = "", page: Annotated[list[int] | None, Query()] = None) -> dict[str, Any]:
        if standing.is_latest:
            review_list.note(standing)
        shown = standing.reviewed(file).report if file else standing.submission.whole
        return {
            "html": views.view_html(reviews, standing, file, page or []),
            "title": standing.version.name,
            "version": standing.version.number,
            "file": file,
            "changes": standing.review.changes,
            "news": shown.verdict or phrases.sentence(phrases.STATUS_TITLES[shown.status]),
        }

    @router.get("/reviews/{review}/changes")
    def changes(review: str) -> dict[str, int]:
        return {"changes": store.review(review).changes}

    @router.post("/reviews/{review}/dialogs/{dialog}")
    def dialog(standing: At, dialog: Dialog, fields: Fields) -> HTMLResponse:
        radios = standing.reviewed(fields.get("file", "")).radios
        row = next((row for row in radios if row.anchor.model_dump_json() == fields.get("radio")), None)
        chosen = chosen_in(standing, fields) if dialog == "number" else None
        return HTMLResponse(views.render(f"dialog_{dialog}.html", radios=radios, row=row, chosen=chosen))

    @router.post("/reviews/{review}/acts/{act}")
    def act(standing: At, act: str, fields: Fields) -> None:
        review, number = standing.review.id, standing.version.number
        if act == "password":
            reviews.unlock(review, fields.get("password", ""))
            return
        decisions = decisions_of(act, fields, standing, lambda: chosen_in(standing, fields))
        trial = reviews.trial(standing, decisions)
        problems = [problem for key, problem in trial.idle.items() if key < 0]
        if trial.submission.whole.status == "unreadable" != standing.submission.whole.status:
            problems.append(trial.submission.whole.reason)
        if problems:
            raise UsageError(phrases.sentence(f"Not entered: {problems[0]}"))
        store.decide(review, number, decisions)

    @router.delete("/reviews/{review}/decisions/{decision}")
    def undo(review: str, version: int, decision: int) -> None:
        store.undo(review, version, decision)

    @router.post("/reviews/{review}/versions")
    def revise(standing: At, files: list[UploadFile]) -> None:
        if (files[0].filename or "").lower().endswith(review_file.SUFFIX):
            raise UsageError("This is a whole review, not a revision. Add it to the list of reviews.")
        add_revision(reviews, standing, uploads.versions_of(files, upload_bytes, reviews)[0])

    @router.delete("/reviews/{review}/versions")
    def withdraw(review: str, version: int) -> None:
        store.remove_version(review, version)
        reviews.forget(review)

    @router.get("/reviews/{review}/documents/{kind}")
    def document(standing: At, kind: Kind, file: str = "") -> Response:
        content, name = document_of(reviews, standing, kind, file)
        letter = letter_of(standing)
        if kind in ("docx", "md") and letter != last_letter(standing.version):
            with suppress(StoreError, Outdated):  # The letter itself matters more than the record of its numbers.
                store.decide(standing.review.id, standing.version.number, [Decision(what=letter)])
        return download(content, name, kind)
