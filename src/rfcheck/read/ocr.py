"""Optical character recognition, where the ocr extra is installed."""

from importlib.util import find_spec


def ocr_available() -> bool:
    return all(find_spec(package) is not None for package in ("rapidocr", "onnxruntime"))
