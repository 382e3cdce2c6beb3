"""Pictures of text, where the ocr extra is installed."""
