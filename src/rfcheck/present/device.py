"""A device as its file, the file's schema, and an account of how the report was understood."""

import json
import re

from rfcheck.model.device import FORMAT, Device
from rfcheck.model.figure import Figure
from rfcheck.model.understanding import Extraction
from rfcheck.model.wording import with_unit
from rfcheck.present.console import Screen

# A string is matched first, so that nothing inside one is taken for a list or a place.
_SMALL_PARTS = re.compile(r'("(?:[^"\\]|\\.)*")|\[[\s\d.,e+-]*\]|\{\s+"(?:page|line)"[^{}]*\}')


def device_json(device: Device) -> str:
    """Fields that hold their defaults are left out, and places kept to one line, so that it is short to edit."""
    fields = {"format": FORMAT, **device.model_dump(mode="json", exclude_defaults=True)}
    text = json.dumps(fields, indent=2)
    return _SMALL_PARTS.sub(lambda match: match[1] or json.dumps(json.loads(match[0])), text) + "\n"


def device_schema() -> str:
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **Device.model_json_schema(),
        "required": ["format"],
    }
    return json.dumps(schema, indent=2) + "\n"


def print_explanation(extraction: Extraction) -> None:
    screen, device = Screen(), extraction.device
    for table in extraction.tables:
        screen.line((f"Table, {table.place.where}: ", "bold"), table.shape)
        for heading, meaning in table.columns:
            screen.line(f'"{heading}": ', (meaning, "bold yellow" if meaning == "not understood" else "cyan"), indent=2)
    by_id = {figure.id: figure for figure in device.figures()}
    for title, rows in (("Transmitter", device.transmitters), ("Sum or repeated result", device.sums)):
        for row in rows:
            screen.line((f"{title}: ", "bold"), row.name or "unnamed")
            screen.line("; ".join(map(_described, row.figures)), indent=2)
            if used := [by_id[name] for name in row.uses if name in by_id]:
                screen.line(
                    (
                        "from elsewhere: "
                        + "; ".join(f"{_described(figure)} ({figure.place.where})" for figure in used),
                        "dim",
                    ),
                    indent=2,
                )
    for gap in device.gaps:
        screen.line((f"Not read, {gap.where}: ", "bold yellow"), gap.reason)


def _described(figure: Figure) -> str:
    name = f"{figure.stage} {figure.kind}".strip().replace("_", " ")
    return f"{name} {with_unit(f'{figure.value}-{figure.high}' if figure.high else str(figure.value), figure.unit)}"
