"""Small reports to check, and short ways to say what came of them."""

import re
from pathlib import Path

import rfcheck

SAMPLES = Path(__file__).parents[1] / "sample_reports"
MPE = "RF exposure calculation to 47 CFR 1.1310, FCC ID: 2ZZZZ-T1\n"
D01 = "SAR test exclusion to KDB 447498 D01 v06, FCC ID: 2ZZZZ-T1\n"
D04 = "RF exposure exemption to 47 CFR 1.1307(b)(3), KDB 447498 D04, FCC ID: 2ZZZZ-T1\n"
RSS = "RF exposure exemption to RSS-102 Issue 5, IC: 29999-T1\n"
EU = "EMF exposure assessment to EN 62311\tModel: T1\n"
UNNAMED = "RF exposure calculation to 47 CFR 1.1310\n"
PASSES = "\nThe device complies.\n"

MPE_HEADING = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
D01_HEADING = "Mode | Frequency (MHz) | Power (mW) | Distance (mm) | Result | Limit"
WIFI = "Wi-Fi | 2412 | 20 | 3 | 20 | 0.0397 | 1.0"
ZIGBEE = "Zigbee | 2405 | 10 | 3 | 20 | 0.0040 | 1.0"


def table(*rows):
    return "\n" + "\n".join(f"| {row} |" for row in rows) + "\n\n"


def mpe(*rows, before="", after=PASSES, title=MPE):
    return title + before + table(MPE_HEADING, *rows) + after


def d01(*rows, before="", after=PASSES):
    return D01 + before + table(D01_HEADING, *rows) + after


def check(text, **settings):
    return rfcheck.check_bytes(text.encode(), "report.txt", rfcheck.Settings(**settings))


def figures(report, status="ok"):
    return [check.stated for check in report.checks if check.status == status]


def not_ok(report):
    return [(check.stated, check.status) for check in report.checks if check.status != "ok"]


def names(report):
    return [finding.name for finding in report.findings]


def finding(report, name):
    (found,) = [finding for finding in report.findings if finding.name == name]
    return found


def with_a_slip(number):
    """Its first digit other than 0 is changed."""
    return re.sub("[1-9]", lambda digit: str((int(digit[0]) + 3) % 9 + 1), number, count=1)
