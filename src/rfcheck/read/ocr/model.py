"""The text recogniser that ships inside RapidOCR's wheel.

RapidOCR's own code is not run: it downloads a model whose file is missing or altered, and it gives one confidence
for a whole line, where a figure needs one for each digit.
"""

import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np

from rfcheck.errors import UnreadableError
from rfcheck.read.ocr.image import Pixels

_HEIGHT = 48  # Pixels, as the model was trained.
_WIDEST = 4_000
_ERRORS_ONLY = 3


class Character(NamedTuple):
    string: str
    x: float
    confidence: float


def recognise(line: Pixels, margin: float = 0.22, stretch: float = 1.0) -> list[Character]:
    """Read one line that is cropped to its ink. `margin` is the white added around it, as a share of its height."""
    session, alphabet = _model()
    pad = max(round(margin * line.shape[0]), 1)
    padded = np.pad(line, ((pad, pad), (2 * pad, 2 * pad)), constant_values=255)
    height, width = padded.shape
    columns = min(max(round(stretch * width * _HEIGHT / height / 8), 2) * 8, _WIDEST)
    scaled = cv2.resize(padded, (columns, _HEIGHT), interpolation=cv2.INTER_AREA).astype(np.float32) / 127.5 - 1
    scores = session.run(None, {session.get_inputs()[0].name: np.stack([scaled] * 3)[np.newaxis]})[0][0]
    characters: list[Character] = []
    before = 0
    # The model labels each narrow slice of the line: 0 parts two characters, and a repeated label is one.
    for step, label in enumerate(scores.argmax(axis=1)):
        confidence = float(scores[step, label])
        if label and label != before:
            characters.append(Character(alphabet[label], (step + 0.5) * width / len(scores) - 2 * pad, confidence))
        elif label and confidence > characters[-1].confidence:
            characters[-1] = characters[-1]._replace(confidence=confidence)
        before = label
    return characters


@cache
def _model() -> tuple[Any, list[str]]:
    # ONNX Runtime reports its use to Microsoft unless this is set before it loads.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime  # type: ignore[import-untyped]

    onnxruntime.disable_telemetry_events()
    onnxruntime.set_default_logger_severity(_ERRORS_ONLY)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # Files are read side by side, each in its own process.
    session = onnxruntime.InferenceSession(_model_file(), options, providers=["CPUExecutionProvider"])
    return session, ["", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]


def _model_file() -> Path:
    package = find_spec("rapidocr")
    files = sorted(Path(package.origin).parent.glob("models/*_rec_*.onnx")) if package and package.origin else []
    if not files:
        raise UnreadableError("the OCR model is missing: install the ocr extra again")
    return files[0]
