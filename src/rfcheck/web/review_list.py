"""The list of reviews, the worst first. Each is checked in the background, and its summary saved."""

import hashlib
import queue
import threading
from collections import Counter
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from pydantic import ValidationError

from rfcheck.model.base import Model
from rfcheck.present import phrases, revision_phrases
from rfcheck.version import VERSION
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing
from rfcheck.web.store import Gone, Listed, StoreError

Grade = Literal["fails", "unread", "partial", "findings", "notes", "other", "clean"]
_WORST_FIRST: tuple[Grade, ...] = ("fails", "unread", "partial", "findings", "notes", "other", "clean")


class Summary(Model):
    made_by: str
    """The release and settings, since another's result may differ."""
    grade: Grade
    outcome: str
    about: str = ""
    tally: str = ""
    share: float | None = None
    errors: int = 0
    warnings: int = 0


@dataclass(frozen=True)
class ReviewLine:
    review: Listed
    summary: Summary | None
    """None until it has been checked."""


class ReviewList:
    def __init__(self, reviews: Reviews) -> None:
        self._reviews = reviews
        self._made_by = hashlib.sha256(f"{VERSION} {reviews.defaults.model_dump_json()}".encode()).hexdigest()[:12]
        self._waiting: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._queued: set[str] = set()
        self._unsaved: dict[str, Summary] = {}
        self._lock = threading.Lock()
        self._threads: list[threading.Thread] = []

    def lines(self) -> list[ReviewLine]:
        lines = [ReviewLine(review, self._summary(review)) for review in self._reviews.store.listed()]
        for line in lines:
            if line.summary is None:
                self._enqueue(line.review.id)
        return sorted(lines, key=_badness)

    def note(self, standing: Standing) -> None:
        summary = _summary_of(standing, self._made_by)
        try:
            self._reviews.store.summarise(standing.review, summary.model_dump_json())
            self._unsaved.pop(standing.review.id, None)
        except StoreError:  # The list still works on a full disk.
            self._unsaved[standing.review.id] = summary

    def retry(self, review: str) -> None:
        self._reviews.forget(review)
        self._unsaved.pop(review, None)
        self._reviews.store.summarise(self._reviews.store.review(review), None)

    def _summary(self, review: Listed) -> Summary | None:
        with suppress(ValidationError):
            if review.summary and (summary := Summary.model_validate_json(review.summary)).made_by == self._made_by:
                return summary
        return self._unsaved.get(review.id)

    def _enqueue(self, review: str) -> None:
        with self._lock:
            if review not in self._queued:
                self._queued.add(review)
                self._waiting.put(review)
            # One worker is left for the review that is open.
            if len(self._threads) < max(self._reviews.workers.jobs - 1, 1):
                self._threads.append(threading.Thread(target=self._work, daemon=True))
                self._threads[-1].start()

    def _work(self) -> None:
        while review := self._waiting.get():
            try:
                self.note(self._reviews.standing(review))
            except (Gone, CancelledError):
                pass
            except Exception as error:  # One review must not stop the list.
                self._unsaved[review] = Summary(made_by="", grade="unread", outcome="Not checked", tally=str(error))
            with self._lock:
                self._queued.discard(review)


def _badness(line: ReviewLine) -> tuple[float, ...]:
    if (summary := line.summary) is None:
        return (len(_WORST_FIRST),)
    share = -(summary.share or 0)
    return (
        _WORST_FIRST.index(summary.grade),
        share * (summary.grade == "fails"),
        -summary.errors,
        -summary.warnings,
        share,
    )


def _summary_of(standing: Standing, made_by: str) -> Summary:
    submission = standing.submission
    reports, whole = [each.report for each in submission.reports], submission.whole
    severities = Counter(finding.severity for _, finding in submission.findings())
    told = phrases.severity_counts(finding for _, finding in submission.findings())
    if dismissed := len(list(submission.dismissed())):
        told.append(f"{dismissed} dismissed")
    tally = ", ".join(told)
    if standing.comparison:
        tally = revision_phrases.tally(standing.comparison)
    grade: Grade
    if whole.outcome == "fail":
        grade, outcome = "fails", "Not exempt" if "not exempt" in whole.verdict.lower() else "Over the limit"
    elif whole.status in ("unreadable", "not-applicable"):
        grade, outcome = "unread" if whole.status == "unreadable" else "other", phrases.STATUS_TITLES[whole.status]
        tally = phrases.capital(phrases.without_options(whole.reason))
    elif whole.status == "incomplete":
        grade, outcome = "partial", "Not fully checked"
        tally = tally or phrases.capital(phrases.for_the_lab(whole.reason))
    else:
        grade, outcome = (
            "findings" if severities["error"] + severities["warning"] else "notes" if told else "clean",
            "Passes" if whole.outcome == "pass" else "Checked",
        )
    return Summary(
        made_by=made_by,
        grade=grade,
        outcome=outcome,
        about=" · ".join(value for label, value in phrases.identity(reports[0]) if label != "Issued")
        if reports
        else "",
        tally=tally or ("Clean" if grade == "clean" else ""),
        share=whole.closest.ratio if whole.closest else None,
        errors=severities["error"],
        warnings=severities["warning"],
    )
