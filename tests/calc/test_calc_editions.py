from datetime import date, timedelta

import pytest

from rfcheck.calc.editions import EDITIONS

DAY = timedelta(days=1)
HISTORY = [
    ("KDB 447498 D01 v05", "2012-10-01", "2015-10-23", False),
    ("KDB 447498 D01 v06", "2015-10-23", None, True),
    ("KDB 447498 D04 v01", "2021-11-29", None, True),
    ("FCC 19-126", "2021-05-03", None, True),
    ("RSS-102 Issue 3", "2009-06-01", "2010-04-01", False),
    ("RSS-102 Issue 4", "2010-03-01", "2015-10-01", True),
    ("RSS-102 Issue 5", "2015-03-01", "2024-12-15", True),
    ("RSS-102 Issue 6", "2023-12-15", None, True),
    ("Safety Code 6 (2009)", "2009-01-01", "2015-10-01", True),
    ("Safety Code 6 (2015)", "2015-03-01", None, True),
    ("EN 62311:2008", "2008-01-01", None, True),
    ("EN IEC 62311:2020", "2020-01-01", None, True),
    ("EN 62479:2010", "2010-01-01", None, True),
    ("EN 50663:2017", "2017-01-01", None, True),
    ("EN 50665:2017", "2017-01-01", None, False),
    ("ARPANSA RPS 3", "2002-01-01", "2021-12-01", True),
    ("ARPANSA RPS S-1", "2021-02-01", None, True),
]


@pytest.mark.parametrize(("name", "start", "end", "confirmed"), HISTORY)
def test_an_edition_is_accepted_from_its_start_until_the_day_before_its_end(name, start, end, confirmed):
    edition, first = EDITIONS[name], date.fromisoformat(start)
    assert edition.confirmed is confirmed
    assert (edition.accepted_on(first - DAY), edition.accepted_on(first)) == (False, True)
    if end is None:
        assert edition.accepted_on(date.max)
    else:
        day = date.fromisoformat(end)
        assert (edition.accepted_on(day - DAY), edition.accepted_on(day)) == (True, False)


def test_a_successor_is_in_force_when_an_edition_ends():
    ended = [edition for edition in EDITIONS.values() if edition.end]
    assert len(ended) == 6
    assert all(EDITIONS[edition.replaced_by].accepted_on(edition.end) for edition in ended)
