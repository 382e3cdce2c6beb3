"""How to check a file. Plain data, so that it travels to workers and can key stored results."""

from datetime import date

from pydantic import Field

from rfcheck.model.base import Strict


class Settings(Strict):
    password: str | None = Field(None, repr=False)
    frequency: str | None = Field(None, description="Used where the report omits it, such as '2402-2480MHz'")
    distance: str | None = Field(None, description="Used where the report omits it, such as '20cm'")
    gain: str | None = Field(None, description="Used where the report omits it, such as '2dBi'")
    vocabularies: tuple[str, ...] = Field((), description="The TOML text of each extra vocabulary")
    select: tuple[str, ...] = Field((), description="Rule codes, code prefixes or names; empty means all")
    ignore: tuple[str, ...] = ()
    as_of: date | None = Field(None, description="Judge by the rules in force on this day")
    corrections: dict[str, str] = Field(default_factory=dict, description="Figure id to the number it should read")
    ocr: bool = Field(True, description="Read pictures of text, if the ocr extra is installed")
