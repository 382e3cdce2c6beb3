"""The served page's HTML: the review of `present`, with the controls that only the desk has."""

import json
from collections.abc import Sequence
from functools import cache, partial
from typing import Any, get_args

from jinja2 import Environment, PackageLoader, StrictUndefined

from rfcheck.extract.typed import ROLES, role_of
from rfcheck.model import wording
from rfcheck.model.base import Place
from rfcheck.model.decisions import (
    REMARK,
    Dismissal,
    HandCheck,
    NumberEntry,
    RadioRoute,
    RadioValue,
    Ruling,
    cell_at,
    same_spot,
)
from rfcheck.model.device import Device
from rfcheck.model.figure import Method
from rfcheck.model.radio_rows import FIELD_QUANTITIES, RadioRow, is_sum
from rfcheck.model.report import Gap
from rfcheck.model.revision import ChangedInput, Reviewed
from rfcheck.model.safe_text import one_line
from rfcheck.present import phrases
from rfcheck.present.decision_text import entry_text, meaning_text
from rfcheck.present.dismissal import finding_key
from rfcheck.present.marks import Marks
from rfcheck.present.review import review_fragment
from rfcheck.submission import lacks_only_results
from rfcheck.web.acts import shown_as
from rfcheck.web.reviews import Reviews
from rfcheck.web.standing import Standing

_FIELD_OF = {quantity: field for field, quantities in FIELD_QUANTITIES.items() for quantity in quantities[:3]}


def render(template: str, **context: Any) -> str:
    return _environment().get_template(template).render(context)


def review_html(reviews: Reviews, standing: Standing, reviewed: Reviewed, also: Sequence[int]) -> str:
    file, report, entries = reviews.file_of(standing, reviewed), reviewed.report, standing.entries(reviewed.path)
    entered = [cell for each in entries.values() if isinstance(each, NumberEntry) for cell in each.cells]
    entered += [each.cell for each in entries.values() if isinstance(each, HandCheck)]
    source = reviews.source(file, reviewed, [*also, *sorted({cell.page for cell in entered if cell.page})])
    marks = Marks(report)
    if standing.is_latest:
        figures = [figure.place for figure in standing.devices[reviewed.path].figures() if figure.place.where]
        numbers = [number.place for number in reviews.numbers(file, [page.number for page in source.pages])]
        marks.add_numbers([*figures, *numbers], entered)
    context = {
        "standing": standing,
        "reviewed": reviewed,
        "is_pdf": bool(source.pages),
        "locked": report.status == "unreadable" and reviews.is_locked(file),
        "letterhead": (reviews.store.letterhead() or [""])[0],
        "changes": _changes(standing, reviewed.path),
        "unassessed": partial(_unassessed, reviewed, standing.devices[reviewed.path]),
        "is_number": lambda place: any(mark.is_number and _place(mark.place) == _place(place) for mark in marks),
    }
    controls = _environment().get_template("controls.html").make_module(context)
    return review_fragment(report, source, controls, marks=marks, comparison=standing.comparison)


def _unassessed(reviewed: Reviewed, device: Device, gap: Gap) -> RadioRow | None:
    """The radio that a gap is about, if that radio is why the outcome is not known."""
    if not gap.decisive or gap in device.gaps or reviewed.report.outcome != "unknown":
        return None
    for row, read in zip(reviewed.radios, device.transmitters, strict=True):
        is_here = any(same_spot(figure.place, gap) for figure in read.figures)
        if is_here and (gap.where or row.name in gap.reason):
            return row
    return None


def _changes(standing: Standing, path: str) -> dict[int, str]:
    """What can be undone, but for what has its own button where it shows."""
    told = {key: entry_text(entry) for key, entry in standing.entries(path).items()}
    unassessed = [row.anchor for row in standing.reviewed(path).radios if not row.assessments]
    for key, entry in standing.entries(path).items():
        if isinstance(entry, RadioValue | RadioRoute) and entry.radio in unassessed:
            told[key] += ". It does not count yet: this radio lacks an input or a route, or lies outside its route"
    for key, decision in standing.version.decisions.items():
        if isinstance(decision.what, Dismissal) and key in standing.idle:
            told[key] = f"dismissal of “{decision.what.title}”"
        elif isinstance(decision.what, Ruling):
            told[key] = f"item {decision.what.item} found {'fixed' if decision.what.state == 'fixed' else 'still open'}"
    return told


def _earlier_value(change: ChangedInput, reviewed: Reviewed) -> dict[str, str] | None:
    """The fields that put the earlier version's value back, to see what it does to the verdict."""
    rows = [row for row in reviewed.radios if row.name == change.radio]
    row = next((row for row in rows if any(_place(each) == _place(change.place) for each in row.inputs)), None)
    field = _FIELD_OF.get(change.quantity)  # type: ignore[call-overload]
    if not (row and field and change.old and change.new) or change.stage in ("measured", "nominal", "chain"):
        return None
    radiated = f" {change.quantity}" if change.quantity in ("eirp", "erp") else ""
    unit = change.old_unit or ("numeric" if field == "gain" else "")
    text = f"{change.old} {unit}{radiated}"
    return {"radio": row.anchor.model_dump_json(), field: text, "source": "the earlier version"}


def _place(place: Place) -> str:
    return json.dumps(place.model_dump(include=set(Place.model_fields), exclude_none=True), separators=(",", ":"))


def _shown(rows: list[RadioRow]) -> list[RadioRow]:
    """A row that only lends its inputs to assessed radios shows under those."""
    lent = {_place(each) for row in rows if row.assessments for each in row.inputs}
    others = [row for row in rows if not row.assessments]
    return [row for row in rows if row.assessments] + [
        row for row in others if not row.anchor.cell or not row.inputs or any(_place(e) not in lent for e in row.inputs)
    ]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("rfcheck.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: one_line(value) if type(value) is str else value,
    )
    environment.globals.update(say=phrases, wording=wording, finding_key=finding_key, REMARK=REMARK, ROLES=ROLES)
    environment.globals.update(role_of=role_of, meaning_text=meaning_text, shown_as=shown_as, cell_at=cell_at)
    environment.globals.update(
        lacks_only_results=lacks_only_results, METHODS=get_args(Method), earlier_value_fields=_earlier_value
    )
    environment.filters.update(place=_place, json=json.dumps, shown=_shown)
    environment.tests.update(sum=is_sum)
    return environment
