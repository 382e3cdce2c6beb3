"""Loading the checker takes longer than checking a report, so a worker starts on it before the options are read."""

import gc
from functools import partial
from importlib import import_module

from rfcheck.worker_process import start_early, usable_cores


def give_a_head_start(arguments: list[str]) -> None:
    if usable_cores() > 1:  # Both processes load pydantic, which on one core takes twice as long.
        start_early(partial(_load, any(argument.lower().endswith(".pdf") for argument in arguments)))


def _load(for_a_pdf: bool) -> None:
    gc.disable()  # Loading makes no garbage.
    try:
        import_module("rfcheck.api")
        if for_a_pdf:
            import_module("rfcheck.read.pdf.reader")
    finally:
        gc.freeze()
        gc.enable()
