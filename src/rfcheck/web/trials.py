"""The fields of a Try button, which enters for a radio the value that another document gives."""

from rfcheck.filing.revisions.conflicts import fact_at
from rfcheck.model.base import Place
from rfcheck.model.decisions import RadioField, same_spot
from rfcheck.model.filing import Compared
from rfcheck.model.revision import ChangedInput, Submission

_FIELDS: dict[str, RadioField] = {
    **dict.fromkeys(("power", "eirp", "erp"), "power"),
    **{"frequency": "band", "gain": "gain", "duty": "duty", "distance": "distance"},
}


def earlier_value(change: ChangedInput, submission: Submission) -> dict[str, str] | None:
    """A measured or a target power is not the maximum, so it cannot be tried as one."""
    field = _FIELDS.get(change.quantity)
    if not (field and change.old and change.new) or change.stage in ("measured", "nominal", "chain", "average"):
        return None
    radiated = change.quantity if change.quantity in ("eirp", "erp") else ""
    text = f"{change.old} {change.old_unit or 'numeric' * (field == 'gain')} {radiated}"
    radio = _radio(submission, change.file, change.place, change.radio)
    return radio and {**radio, field: text, "source": "the earlier version"}


def found_value(compared: Compared, submission: Submission) -> dict[str, str] | None:
    fact = submission.filing and fact_at(submission.filing, compared.found)
    if not fact or not compared.used or not compared.found or fact.quantity not in _FIELDS:
        return None
    digits, unit = [*compared.used.stated.split(), ""][:2]
    if unit == fact.unit and float(digits) == float(fact.stated):
        return None
    radiated = next((basis for basis in ("eirp", "erp") if fact.has_basis(basis)), "")
    radio = _radio(submission, compared.used.file, compared.used, compared.used.transmitter)
    value = {_FIELDS[fact.quantity]: f"{fact.stated} {fact.unit} {radiated}", "source": compared.found.source}
    return radio and {**radio, **value}


def _radio(submission: Submission, path: str, place: Place, name: str) -> dict[str, str] | None:
    """Of the rows that the figure at `place` serves, the one nearest to its limit."""
    reviewed = next((each for each in submission.reports if each.path == path), None)
    if reviewed is None:
        return None
    checks = {check.id for check in reviewed.report.checks if same_spot(check, place)}
    assessed = [row for row in reviewed.radios if row.assessments]
    served = [row for row in assessed if checks & set(row.checks) or any(same_spot(each, place) for each in row.inputs)]
    rows = (
        [row for row in served if row.name.startswith(name)] or [row for row in assessed if row.name == name] or served
    )
    row = max(rows, key=lambda row: max(each.ratio for each in row.assessments), default=None)
    return {"file": path, "radio": row.anchor.model_dump_json()} if row else None
