"""The wording that outputs share with findings."""

from rfcheck.model.wording import number_text, quantity_text, unit_text

__all__ = ["number_text", "quantity_text", "unit_text"]
