"""What a reviewer sends from a form, as decisions to save. Whatever cannot be used is refused with its reason."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import get_args

from pydantic import ValidationError

from rfcheck.errors import UsageError
from rfcheck.extract.typed import ROLES, Role, meaning_of, require_possible, typed_field, typed_figure
from rfcheck.model.base import first_problem
from rfcheck.model.decisions import (
    Cell,
    Decision,
    HandCheck,
    NewRadio,
    NumberEntry,
    RadioAnchor,
    RadioField,
    RadioRemoval,
    RadioRoute,
    RadioValue,
    Remark,
    Ruling,
    Together,
    Typed,
)
from rfcheck.model.figure import Method
from rfcheck.model.radio_rows import FIELD_QUANTITIES, RadioRow
from rfcheck.option_values import parse_digits
from rfcheck.present.dismissal import finding_key
from rfcheck.web.chosen_number import ChosenNumber
from rfcheck.web.standing import Standing, anchor_of
from rfcheck.web.store import Outdated

Fields = dict[str, str]

_NEEDS_NO_DISTANCE: tuple[Method, ...] = ("fcc-1mw", "ised-frl", "eu-62479")


def decisions_of(act: str, fields: Fields, standing: Standing, chosen: Callable[[], ChosenNumber]) -> list[Decision]:
    """`chosen` finds the number that the fields name."""
    path = fields.get("file", "")
    try:
        if act == "dismiss":
            return [_dismissal(fields, standing)]
        if act == "number":
            return [Decision(file=path, what=_number(fields, chosen()))]
        if act == "radio":
            return [Decision(file=path, what=each) for each in _radio(fields, standing.reviewed(path).radios)]
        return [Decision(file=path, what=_SIMPLE[act](fields))]
    except ValidationError as error:
        raise UsageError(first_problem(error)) from error
    except (KeyError, ValueError) as error:
        raise UsageError("The page sent something that rfcheck does not understand. Reload it.") from error


@contextmanager
def _about(field: str) -> Iterator[None]:
    """The page shows a refusal beside the field that the note names."""
    try:
        yield
    except UsageError as error:
        error.add_note(field)
        raise


def _required(fields: Fields, field: str, request: str) -> str:
    with _about(field):
        if not (text := fields.get(field, "").strip()):
            raise UsageError(request)
    return text


def _dismissal(fields: Fields, standing: Standing) -> Decision:
    for home, finding in standing.submission.findings():
        if finding_key(finding) == fields["key"]:
            what = anchor_of(home, finding, fields.get("reason", "").strip())
            return Decision(file=home.path if home else "", what=what)
    raise Outdated("This finding has changed or been dismissed meanwhile, perhaps in another tab.")


def _number(fields: Fields, chosen: ChosenNumber) -> NumberEntry:
    cells = chosen.column if fields.get("scope") == "column" and chosen.column else [chosen.cell]
    name = _required(fields, "role", "Say what this number is.")
    if name == "none":
        return NumberEntry(cells=cells, meaning=None)
    read, anchor = chosen.figure, fields.get("radio", "")
    role = Role("This figure", read.kind, (read.unit,), read.stage) if read and name == "as-read" else ROLES[name]
    radio = "all" if anchor == "all" else RadioAnchor.model_validate_json(anchor) if anchor else None
    with _about("value"):
        typed = typed_figure(_required(fields, "value", "Give its value."), role, fields.get("unit", role.units[0]))
        meaning = meaning_of(role, typed.unit)
        if len(cells) == 1:
            return NumberEntry(cells=cells, meaning=meaning, value=typed.value, high=typed.high, radio=radio)
        if fields["value"].strip() != fields.get("shown") and typed.value != parse_digits(chosen.cell.digits):
            raise UsageError("A new value is for one cell. Change it there, apart from its column.")
        for cell in cells:
            require_possible(meaning, parse_digits(cell.digits), f"“{cell.digits}” in this column")
    if isinstance(radio, RadioAnchor):
        raise UsageError("A column's numbers belong to their own rows. Leave the choice of radio as it is.")
    return NumberEntry(cells=cells, meaning=meaning)


def _radio(fields: Fields, rows: list[RadioRow]) -> list[NewRadio | RadioValue | RadioRoute]:
    anchor = RadioAnchor.model_validate_json(fields["radio"]) if fields.get("radio") else None
    row = next((each for each in rows if each.anchor == anchor), None)
    if anchor and not row:
        raise Outdated("This radio has been removed meanwhile, perhaps in another tab.")
    values: dict[RadioField, Typed] = {}
    for field in get_args(RadioField):
        if text := fields.get(field, "").strip():
            shown = row.given(*FIELD_QUANTITIES[field][:1]) if row else []
            with _about(field):
                values[field] = typed_field(text, field, shown[0].unit if shown else None)
    route = {"tier": "occupational" if fields.get("occupational") else "general", "extremity": "extremity" in fields}
    if not row:
        return [_new_radio(fields, values, route)]
    _require_antenna(values, row)
    source = fields.get("source", "")
    entries: list[NewRadio | RadioValue | RadioRoute] = [
        RadioValue(radio=row.anchor, field=field, figure=figure, was=shown_as(row, field), source=source)
        for field, figure in values.items()
    ]
    if fields.get("method") or fields.get("occupational") or "extremity" in fields:
        method = _required(fields, "method", "Choose the route that this limit belongs to.")
        entries.append(RadioRoute.model_validate({"radio": row.anchor, "method": method, **route}))
    if not entries:
        raise UsageError("Nothing was changed. Fill in what should differ.")
    return entries


def _require_antenna(values: dict[RadioField, Typed], row: RadioRow) -> None:
    """Beside a radiated power, a gain alone would change nothing, and a conducted power alone would mislead."""
    if row.given("power", "gain") or not row.given("eirp", "erp", "field_strength"):
        return
    is_conducted = "power" in values and values["power"].kind == "power"
    if is_conducted != ("gain" in values):
        with _about("gain" if is_conducted else "power"):
            raise UsageError(
                "The report gives only a radiated power. Give both the conducted power and the gain, or a power such"
                " as 20 dBm EIRP."
            )


def shown_as(row: RadioRow, field: RadioField) -> str:
    """A value that is printed twice is shown once."""
    given = row.given(*FIELD_QUANTITIES[field])
    distinct = {(each.quantity, each.span): each.text for each in given}
    return ", ".join(distinct.values()).replace(", ±", " ±")


def _new_radio(fields: Fields, values: dict[RadioField, Typed], route: Mapping[str, object]) -> NewRadio:
    name = _required(fields, "name", "Give the radio a name.")
    _required(fields, "band", "Give its frequency or band.")
    _required(fields, "power", "Give its power.")
    method = _required(fields, "method", "Choose the route by which it is judged.")
    if method not in _NEEDS_NO_DISTANCE:
        _required(fields, "distance", "This route needs the separation distance.")
    if method not in ("fcc-1mw", "fcc-d01", "eu-62479") and values["power"].kind == "power":
        _required(fields, "gain", "This route needs the antenna gain, or a power such as 20 dBm EIRP.")
    return NewRadio.model_validate({"name": name, "figures": list(values.values()), "method": method, **route})


def _together(fields: Fields) -> Together:
    radios = [RadioAnchor.model_validate_json(value) for name, value in fields.items() if name.startswith("member")]
    if fields.get("none"):
        return Together(radios=[])
    if len(radios) < 2:
        raise UsageError("Tick two radios or more.")
    return Together(radios=radios)


_SIMPLE: dict[str, Callable[[Fields], Remark | Ruling | HandCheck | NumberEntry | RadioRemoval | Together]] = {
    "remark": lambda fields: Remark(text=_required(fields, "text", "Write the item first."), minor="minor" in fields),
    "ruling": lambda fields: Ruling.model_validate({"item": fields["item"], "state": fields["state"]}),
    "hand-check": lambda fields: HandCheck.model_validate(
        {"of": fields["of"], "cell": Cell.model_validate_json(fields.get("cell", "{}")), "what": fields["what"]}
    ),
    "ignore-fact": lambda fields: NumberEntry(cells=[Cell.model_validate_json(fields["cell"])], meaning=None),
    "remove-radio": lambda fields: RadioRemoval(radio=RadioAnchor.model_validate_json(fields["radio"])),
    "together": _together,
}
