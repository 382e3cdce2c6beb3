"""What every model shares."""

from pydantic import BaseModel, ConfigDict, ValidationError


class Model(BaseModel):
    # Validators are built on first use, which keeps start-up short.
    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)


class Strict(Model):
    """For what people edit by hand: a misspelt field is an error, never silently dropped."""

    model_config = ConfigDict(extra="forbid")


class Place(Model):
    """Where something is printed: a page and box in a PDF, a line and columns in any other format.

    `bbox` is left, top, right, bottom in points from the top left of the page as it is shown, so after its
    rotation and crop. `line` counts from 1 and `columns` is a slice of that line of the document's listing.
    `address` says the same as Word or Excel would: "table 2, row 3", or "sheet MPE, cell C5".
    """

    page: int | None = None
    bbox: tuple[float, float, float, float] | None = None
    line: int | None = None
    columns: tuple[int, int] | None = None
    address: str | None = None

    @property
    def bare(self) -> "Place":
        """Without the fields of whatever stands there."""
        return Place(**{name: getattr(self, name) for name in Place.model_fields})

    @property
    def where(self) -> str:
        if self.page:
            return f"page {self.page}"
        if self.address:
            return self.address
        return f"line {self.line}" if self.line else ""


def first_problem(error: ValidationError) -> str:
    problem = error.errors()[0]
    field = ".".join(map(str, problem["loc"]))
    message = problem["msg"].removeprefix("Value error, ")
    return f"{field}: {message}" if field else message
