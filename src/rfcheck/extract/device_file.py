"""The device file: a `Device` as JSON that people edit."""

import json
from decimal import Decimal

from pydantic import ValidationError

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.base import first_problem
from rfcheck.model.device import FORMAT, Device
from rfcheck.read.plain.decoding import decode


def is_device_file(data: bytes, name: str) -> bool:
    return name.lower().endswith(".json")


def load_device(data: bytes) -> Device:
    caps.require_within(len(data), caps.TEXT_BYTES, "bytes in a device file")
    text = decode(data)
    if not text.strip():
        raise UnreadableError("the file is empty")
    try:
        # As decimals, so that a typed 4.00 keeps its places.
        fields = json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"not valid JSON: {error}") from error
    if not isinstance(fields, dict) or not fields.keys() & {"format", "transmitters", "facts"}:
        return Device(kind="other")
    if "format" not in fields:
        raise UnreadableError('a device file needs "format": 1, as `rfcheck extract` writes it')
    if isinstance(fields["format"], str):
        raise UnreadableError('"format" must be a number, without quotation marks')
    if fields["format"] != FORMAT:
        raise UnreadableError(f"a device file of format {fields['format']!r}; this release reads format {FORMAT}")
    try:
        return Device.model_validate(fields)
    except ValidationError as error:
        raise UnreadableError(f"not a valid device file: {first_problem(error)}") from error


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        repeated = next(key for at, (key, _) in enumerate(pairs) if key in dict(pairs[:at]))
        raise ValueError(f"{repeated!r} is given twice in one object")
    return fields
