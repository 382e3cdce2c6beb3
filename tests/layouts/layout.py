"""From a seed to a file and the figures printed in it."""

import random
import re
from dataclasses import dataclass
from decimal import Decimal

from .choices import Choices
from .columns import Figure, figures_in
from .compose import compose
from .devices import KNOWN_DEVICE
from .methods import METHODS, Calculation
from .office_files import write_excel, write_word
from .pdf_files import write_pdf
from .text_files import write_csv, write_text

WRITERS = {"txt": write_text, "csv": write_csv, "pdf": write_pdf, "docx": write_word, "xlsx": write_excel}
FORMATS = tuple(WRITERS)


@dataclass(frozen=True)
class Layout:
    name: str
    data: bytes
    results: list[Figure]  # As printed, so the planted figure is among them
    planted: Figure | None
    fcc_id: str
    description: str

    def write(self, folder):
        path = folder / self.name
        path.write_bytes(self.data)
        return path


def lay_out(seed, file_format=None, plant=False, *, device=KNOWN_DEVICE, filler=(), **fixed):
    """Lay the device out in the way that the seed chooses.

    A seed gives the same tables in each of FORMATS, and `plant` changes one figure and nothing else.
    Any choice named in a description can be fixed: `lay_out(3, method="fcc-d01", shape="transposed")`.
    """
    choices = Choices(seed, file_format=file_format, **fixed)
    file_format = choices.pick("file_format", ["txt", "txt", "pdf", "pdf", "csv", "docx", "xlsx"])
    method = METHODS[choices.pick("method", METHODS)]
    columns = method.columns(Calculation(device.radios, choices.pick("distance_cm", method.distances_cm), choices))
    planted = _plant_slip(columns, device.radios, random.Random(f"slip {seed}")) if plant else None
    data = WRITERS[file_format](compose(device, method, columns, choices, filler), choices)
    name = f"layout-{seed}{'-planted' if plant else ''}.{file_format}"
    return Layout(name, data, figures_in(columns, device.radios), planted, device.fcc_id, choices.describe())


def _plant_slip(columns, radios, rng):
    """Move one figure's first significant digit by 2 or more, which no rounding explains."""
    # The exclusion limit is left alone: a different number there reads as a claim to another limit.
    column = rng.choice([column for column in columns if column.quantity and column.topic != "exclusion_limit"])
    row = rng.randrange(len(radios))
    right = column.cells[row]
    first = re.search("[1-9]", right)
    at = first.start() if first else right.index("0")
    options = [f"{right[:at]}{digit}{right[at + 1 :]}" for digit in range(1, 10) if abs(digit - int(right[at])) >= 2]
    printed = {Decimal(figure.stated) for figure in figures_in(columns, radios)}
    column.cells[row] = rng.choice([option for option in options if Decimal(option) not in printed] or options)
    return Figure(column.quantity, column.cells[row], column.unit, radios[row].mode)
