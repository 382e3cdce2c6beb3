"""What the API takes and gives."""

from typing import Annotated, Literal

from fastapi import UploadFile
from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from rfcheck.api import validate
from rfcheck.errors import UsageError
from rfcheck.model.report import Report
from rfcheck.model.settings import Settings
from rfcheck.web.guard import too_large
from rfcheck.web.one_off import Upload

_CORRECTIONS = TypeAdapter(dict[str, str])
_OMITTED = "Used where the report omits it, such as"


class CheckForm(BaseModel):
    file: Annotated[UploadFile, Field(description="A PDF, Word, Excel or text report")]
    password: str = Field("", description="Opens an encrypted PDF")
    frequency: str = Field("", description=f"{_OMITTED} 2402-2480MHz")
    distance: str = Field("", description=f"{_OMITTED} 20cm")
    gain: str = Field("", description=f"{_OMITTED} 2dBi")
    corrections: str = Field("", description="A JSON object, from the id of a figure to the number it should read")

    def upload(self, defaults: Settings, upload_bytes: int) -> Upload:
        if (self.file.size or 0) > upload_bytes:
            raise too_large(upload_bytes)
        try:
            corrections = _CORRECTIONS.validate_json(self.corrections or "{}")
        except ValidationError as error:
            raise UsageError('corrections: give a JSON object of strings, such as {"ID": "2.5"}') from error
        given = {"password": self.password, "frequency": self.frequency, "distance": self.distance, "gain": self.gain}
        changes = {name: value for name, value in given.items() if value}
        settings = defaults.model_copy(update={**changes, "corrections": corrections})
        validate(settings)
        return Upload(self.file.file.read(), self.file.filename or "report", settings)


class ReviewForm(CheckForm):
    dismissed: list[str] = Field(default_factory=list, description="The keys of findings dismissed on the page")


class Contract(BaseModel):
    """The same object as `rfcheck check --format json` prints."""

    schema_version: Literal[1] = Field(alias="schema")
    reports: list[Report]


class Problem(BaseModel):
    detail: str
