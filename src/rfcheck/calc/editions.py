"""When each edition of a rule applied, and what replaced it."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Edition:
    """Where only the month or year is known, a start is its first day and an end is the first day after it."""

    name: str
    start: date
    end: date | None = None
    """The first day on which it was no longer accepted. None if it still is, or if no such day is known."""
    replaced_by: str | None = None
    confirmed: bool = True

    def superseded_on(self, day: date) -> bool:
        return self.end is not None and day >= self.end

    def accepted_on(self, day: date) -> bool:
        return self.start <= day and not self.superseded_on(day)


FCC_EXEMPTIONS = Edition("FCC 19-126", date(2021, 5, 3))
KDB_D04_V01 = Edition("KDB 447498 D04 v01", date(2021, 11, 29))
# The announced end of v06 was put off with no new date, and labs still file under it.
KDB_D01_V06 = Edition("KDB 447498 D01 v06", date(2015, 10, 23), None, KDB_D04_V01.name)
KDB_D01_V05 = Edition("KDB 447498 D01 v05", date(2012, 10, 1), KDB_D01_V06.start, KDB_D01_V06.name, confirmed=False)

RSS_102_ISSUE_6 = Edition("RSS-102 Issue 6", date(2023, 12, 15))
RSS_102_ISSUE_5 = Edition("RSS-102 Issue 5", date(2015, 3, 1), date(2024, 12, 15), RSS_102_ISSUE_6.name)
# Equipment already certified had 180 days from a day in March 2015.
RSS_102_ISSUE_4 = Edition("RSS-102 Issue 4", date(2010, 3, 1), date(2015, 10, 1), RSS_102_ISSUE_5.name)
RSS_102_ISSUE_3 = Edition("RSS-102 Issue 3", date(2009, 6, 1), date(2010, 4, 1), RSS_102_ISSUE_4.name, confirmed=False)
RSS_102 = {3: RSS_102_ISSUE_3, 4: RSS_102_ISSUE_4, 5: RSS_102_ISSUE_5, 6: RSS_102_ISSUE_6}

SAFETY_CODE_6_2015 = Edition("Safety Code 6 (2015)", date(2015, 3, 1))
# Its levels lived on in RSS-102 Issue 4.
SAFETY_CODE_6_2009 = Edition("Safety Code 6 (2009)", date(2009, 1, 1), RSS_102_ISSUE_4.end, SAFETY_CODE_6_2015.name)

EN_62311_2020 = Edition("EN IEC 62311:2020", date(2020, 1, 1))
EN_62311_2008 = Edition("EN 62311:2008", date(2008, 1, 1), None, EN_62311_2020.name)
EN_62479 = Edition("EN 62479:2010", date(2010, 1, 1))
EN_50663 = Edition("EN 50663:2017", date(2017, 1, 1))
EN_50665 = Edition("EN 50665:2017", date(2017, 1, 1), confirmed=False)

RPS_S1 = Edition("ARPANSA RPS S-1", date(2021, 2, 1))
# The ACMA's equipment rules moved to RPS S-1 in November 2021.
RPS_3 = Edition("ARPANSA RPS 3", date(2002, 1, 1), date(2021, 12, 1), RPS_S1.name)

EDITIONS = {
    edition.name: edition
    for edition in (
        *(KDB_D01_V05, KDB_D01_V06, KDB_D04_V01, FCC_EXEMPTIONS),
        *(*RSS_102.values(), SAFETY_CODE_6_2009, SAFETY_CODE_6_2015),
        *(EN_62311_2008, EN_62311_2020, EN_62479, EN_50663, EN_50665),
        *(RPS_3, RPS_S1),
    )
}
