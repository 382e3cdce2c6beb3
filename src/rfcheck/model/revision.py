"""Two submissions of a report or a filing, and what became of each finding between them."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from rfcheck.model.base import Model, Place
from rfcheck.model.filing import Filing
from rfcheck.model.radio_rows import RadioRow
from rfcheck.model.report import Finding, Report

State = Literal["fixed", "open", "new", "unverified"]


class Reviewed(Model):
    """One exposure report."""

    path: str = Field("", description="Within its filing. Empty for a report on its own")
    report: Report
    radios: list[RadioRow] = Field(default_factory=list)


class Item(Model):
    """A finding under the number that the letters give it."""

    state: State
    finding: Finding = Field(description="From the revision, if it still shows there")
    path: str = ""
    remark: str = Field("", description="Why it has this state, where that is not plain")
    shown: bool = Field(description="Whether it is one of the revision's own findings")

    @property
    def number(self) -> int:
        return self.finding.item or 0


class Submission(Model):
    """What a lab sent at one time. It is saved with a review when the revision comes, so only add to it."""

    reports: list[Reviewed]
    filing: Filing | None = None
    unsettled: list[Item] = Field(
        default_factory=list, description="Earlier items that none of its findings stands for"
    )
    last_item: int = Field(0, description="The highest number that an earlier letter has used")
    left_behind: list[str] = Field(
        default_factory=list, description="Decisions that did not carry over to the revision"
    )

    @property
    def whole(self) -> Filing | Report:
        """The filing with its reports, or the one report."""
        if self.filing is None:
            return self.reports[0].report
        self.filing.reports = [each.report for each in self.reports]
        return self.filing

    def findings(self) -> Iterator[tuple[Reviewed | None, Finding]]:
        """Each with its report; a conflict between documents has none."""
        yield from ((None, finding) for finding in (self.filing.findings if self.filing else ()))
        yield from ((each, finding) for each in self.reports for finding in each.report.findings)

    def dismissed(self) -> Iterator[tuple[Reviewed | None, Finding]]:
        yield from ((None, finding) for finding in (self.filing.ignored if self.filing else ()))
        yield from ((each, finding) for each in self.reports for finding in each.report.ignored)


class ChangedInput(Model):
    """`old` is None for what the revision adds, and `new` for what it leaves out."""

    radio: str
    quantity: str
    old: str | None
    new: str | None
    unit: str = ""
    old_unit: str = Field("", description="It differs from `unit` where the lab changed units too")
    stage: str = ""
    file: str = Field("", description="Within a filing, the document that states it")
    place: Place = Field(default_factory=Place, description="In the revision")
    lowers_exposure: bool = False
    turns_verdict: bool = Field(
        False, description="It lowers exposure in a radio that missed its limit and now does not"
    )


class Comparison(Model):
    old: Submission
    new: Submission
    items: list[Item]
    inputs: list[ChangedInput]
