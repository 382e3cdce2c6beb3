"""RSS-102 Issues 3 to 6: the EIRP exemption and the field levels. `ised_sar` has the rest."""

from rfcheck.calc import icnirp, safety_code_6
from rfcheck.calc.editions import RSS_102
from rfcheck.calc.limit import Limit, OutOfRange
from rfcheck.calc.table import FrequencyTable, ReferenceLevels, Row, flat, unconfirmed

SAR_DISTANCE_MM = 200.0
"""SAR applies up to here and field levels beyond. Reports commonly use field levels at exactly this distance."""

_TWO_STEPS = (flat(0.003, 1500, 2.5), flat(1500, 300_000, 5))
_FIVE_STEPS = (
    flat(0.003, 20, 1),
    Row(20, 48, 4.49, -0.5, "4.49 / √f"),
    flat(48, 300, 0.6),
    Row(300, 6000, 0.0131, 0.6834, "0.0131 × f^0.6834"),
    flat(6000, 300_000, 5),
)

EIRP_EXEMPTION = {
    issue: FrequencyTable("W", f"RSS-102 {section}", RSS_102[issue].name, rows, edge="row-above")
    for issue, section, rows in (
        (3, "2.5.2", _TWO_STEPS),
        (4, "2.5.2", unconfirmed(*_TWO_STEPS)),
        (5, "2.5.2", _FIVE_STEPS),
        (6, "6.6", _FIVE_STEPS),
    )
}

LOCAL_PUBLIC, LOCAL_CONTROLLED = (
    FrequencyTable("W/m2", f"RSS-102 local power density ({tier})", "RSS-102 Issue 5 Amendment 1", unconfirmed(row))
    for tier, row in (("uncontrolled", icnirp.local_row(55)), ("controlled", icnirp.local_row(275)))
)


def require_issue(issue: int) -> None:
    if issue not in RSS_102:
        raise OutOfRange(f"RSS-102 is covered in Issues 3 to 6, not Issue {issue}")


def eirp_exemption_limit(f_mhz: float, issue: int = 6) -> Limit:
    """The highest exempt EIRP in W, time-averaged and with tune-up tolerance."""
    require_issue(issue)
    return EIRP_EXEMPTION[issue](f_mhz)


def levels(issue: int = 6, *, controlled: bool = False) -> ReferenceLevels:
    """The levels of the Safety Code 6 that an issue adopts. That Issue 6 keeps those of 2015 is not confirmed."""
    require_issue(issue)
    return safety_code_6.levels(2015 if issue >= 5 else 2009, controlled=controlled)


def local_power_density(issue: int = 6, *, controlled: bool = False) -> FrequencyTable:
    """The limits above 6 GHz for a device near the body."""
    require_issue(issue)
    if issue < 5:
        raise OutOfRange(f"the local limits came after RSS-102 Issue {issue}")
    return LOCAL_CONTROLLED if controlled else LOCAL_PUBLIC


def power_density_limit(f_mhz: float, issue: int = 6, *, controlled: bool = False) -> Limit:
    return levels(issue, controlled=controlled).power_density(f_mhz)
