"""What kind of document it is, whose it is, and how its numbers are spelt."""

from datetime import date
from decimal import Decimal

import pytest

import rfcheck
from rfcheck.extract.notation.tokens import Notation, tokenize
from rfcheck.extract.vocabulary import load_vocabulary
from tests.layouts import lay_out, long_report
from tests.layouts.devices import invent_device
from tests.reports import D01, D01_HEADING, MPE, UNNAMED, WIFI, check, figures, mpe, not_ok, table

KINDS = [
    ("calculation", mpe(WIFI)),
    ("calculation", D01 + table("Frequency (MHz) | Power (dBm) | Spare (mW)", "2480 | 4.5 | 2.82")),
    ("measurement", "SAR report to IEEE 1528. The phantom was filled and the drift noted.\nCheek: 23 dBm, 0.61 W/kg"),
    ("measurement", "RF exposure of a wireless charger, KDB 680106. A probe read 0.31 A/m at each test position."),
    ("other", "User manual. Output: 20 dBm. This device meets RF exposure limits. Keep 20 cm from your body."),
    ("other", "Exposure to EN 62479. With no radio, its radiated power is lower than Pmax (low-power level): 20 mW."),
]


@pytest.mark.parametrize(("kind", "text"), KINDS)
def test_kind(kind, text):
    report = check(text)
    assert report.kind == kind
    assert (report.status == "not-applicable") == (kind != "calculation")


def test_an_exposure_section_inside_a_long_report():
    layout = long_report(filler_pages=30)
    report = rfcheck.check_bytes(layout.data, layout.name)
    assert report.status == "clean"
    assert len(report.checks) >= len(layout.results)
    assert min(check.page for check in report.checks) > 30


def test_a_table_that_runs_on_for_pages_after_the_last_word_on_exposure():
    rows = "".join(f"Mode {n}\t2480\t3.16\t5\t0.995\t3.0\n" for n in range(3))
    heading = D01_HEADING.replace(" | ", "\t") + "\n"
    pages = ["Radio test report", *["The cables were dressed."] * 20, D01 + heading + rows, rows, rows, rows]
    pages[-1] = pages[-1].replace("0.995", "0.595", 1)
    report = check("\f".join(pages))
    assert figures(report).count("0.995") == 11
    assert figures(report, "mismatch") == ["0.595"]


def test_every_page_is_read_under_an_exposure_title():
    results = table(D01_HEADING, "BLE | 2480 | 3.16 | 5 | 0.595 | 3.0")
    report = check("\f".join([D01, *["Photograph of the sample"] * 20, results]))
    assert figures(report, "mismatch") == ["0.595"]


@pytest.mark.parametrize(("seed", "form"), [(3, "pdf"), (4, "csv"), (8, "txt"), (10, "txt")])
def test_a_very_long_table_finds_its_gains_and_is_clean(seed, form):
    layout = lay_out(seed, form, device=invent_device(seed, 200), shape="rows")
    report = rfcheck.check_bytes(layout.data, layout.name)
    assert (report.status, not_ok(report)) == ("clean", [])
    assert len(report.checks) >= len(layout.results)


def test_a_method_that_is_not_covered_is_named():
    report = check(MPE + "The main reflector is fed with 40 W.\nOn its surface S = 1.92 mW/cm2.")
    assert report.status == "incomplete"
    assert "dish antenna's near field" in report.gaps[0].reason


@pytest.mark.parametrize(
    ("line", "fcc_id"),
    [
        ("FCC ID: 2ZZAB-ONE", "2ZZAB-ONE"),
        ("FCC-ID\tZZA1234", "ZZA1234"),
        ("FCC ID：2ZZAB - ONE", "2ZZAB-ONE"),
        ("Contains FCC ID: 2ZZCD-MOD\nFCC ID: 2ZZAB-ONE", "2ZZAB-ONE"),
        ("FCC ID: N/A", None),
    ],
)
def test_fcc_id(line, fcc_id):
    assert check(mpe(WIFI, before=f"{line}\n", title=UNNAMED)).fcc_id == fcc_id


@pytest.mark.parametrize("printed", ["2024-03-14", "March 14, 2024", "14 Mar. 2024", "14.03.2024", "03/14/2024"])
def test_date(printed):
    assert check(mpe(WIFI, before=f"Date of issue: {printed}\n")).issued == date(2024, 3, 14)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("4.00mW", "4.00", "mW"),
        ("8.9*10^-5 mW/cm^2.", "8.9E-5", "mW/cm2"),
        ("1,25E-06", "1.25E-6", ""),
        ("1,234.5 W", "1234.5", "W"),
        ("2 402 MHz", "2402", "MHz"),
        ("gain: -2,5 dBi", "-2.5", "dBi"),
        ("802.11b at 20 (cm)", "20", "cm"),
        ("on 2024-03-14, 78.1 dB(uV/m)", "78.1", "dBuV/m"),
    ],
)
def test_a_number_keeps_its_digits(text, value, unit):
    (token,) = [token for token in tokenize(text, Notation(load_vocabulary())) if token.kind == "number"]
    assert (token.value.as_tuple(), token.unit) == (Decimal(value).as_tuple(), unit)
