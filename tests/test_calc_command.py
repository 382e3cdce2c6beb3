import io
import json

import pytest
import typer
from rich.console import Console
from typer.testing import CliRunner

from rfcheck.calc.routes import assess
from rfcheck.calc.transmitter import Transmitter
from rfcheck.cli.calc import calc
from rfcheck.errors import UsageError
from rfcheck.present.calc_routes import print_routes

EARBUD = "--power 6dBm --gain 2dBi --frequency 2402-2480MHz --distance 5mm"
GATEWAY = Transmitter(power_mw=1000, gain_dbi=2, low_mhz=902, high_mhz=928, distance_mm=200)


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    for name in ("NO_COLOR", "FORCE_COLOR", "TTY_COMPATIBLE", "COLUMNS"):
        monkeypatch.delenv(name, raising=False)


def run(arguments):
    app = typer.Typer()
    app.command()(calc)
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def lines(arguments):
    result = run(arguments)
    assert result.exit_code == 0
    return [" ".join(line.split()) for line in result.stdout.splitlines()]


def as_json(arguments):
    document = json.loads(run(f"{arguments} --format json").stdout)
    return document, {route["id"]: route for each in document["jurisdictions"] for route in each["routes"]}


def printed(encoding="utf-8", **options):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    print_routes(GATEWAY, assess(GATEWAY), verbose=True, console=Console(file=stream, **options))
    stream.seek(0)
    return stream.read()


def test_routes_stand_side_by_side():
    output = lines(EARBUD)
    assert output[:10] == [
        "2402-2480 MHz at 5 mm, general population, head and body",
        "Time-averaged maximum: conducted 3.981 mW, EIRP 6.31 mW, ERP 3.846 mW",
        "",
        "Route MHz Value Limit Margin Verdict",
        "FCC exempt",
        "1 mW exemption 2402 3.981 mW 1 mW -6.00 dB not exempt: needs evaluation",
        "SAR-based exemption 2480 3.981 mW 2.717 mW -1.66 dB not exempt: needs evaluation",
        "D01 SAR test exclusion 2480 1.3 3.0 +3.63 dB exempt",
        "ISED not exempt: needs evaluation",
        "SAR exemption 2480 6.31 mW 2.971 mW* -3.27 dB not exempt: needs evaluation",
    ]
    assert "* Rests on a fact not confirmed against the regulator's text." in output
    assert "- FCC MPE evaluation: nearer than 20 cm and up to 6 GHz, exposure is judged by SAR." in output
    assert "over the limit" not in " ".join(output)


def test_verbose_shows_the_basis_the_working_and_the_clause():
    working = "higher of conducted power and ERP = 3.981 mW; limit 3060 × (0.5 / 20)^1.9048 = 2.717 mW (47 CFR"
    assert working in " ".join(lines(f"{EARBUD} --verbose"))
    assert "Working" not in lines(EARBUD)


def test_a_narrow_miss_does_not_look_like_a_tie():
    assert "1 mW exemption 2402 1.00001 mW 1 mW -0.00 dB not exempt: needs evaluation" in lines(
        f"{EARBUD} --power 1.00001mW"
    )


def test_a_value_rounded_to_zero_has_no_margin():
    assert "D01 SAR test exclusion 2480 0.0 3.0 n/a exempt" in lines(f"{EARBUD} --power -10dBm")


def test_json():
    document, routes = as_json(EARBUD)
    assert document["schema"] == 1
    assert [each["outcome"] for each in document["jurisdictions"]] == ["pass", "fail", "pass", "pass", "pass"]
    route = routes["fcc-sar-based"]
    assert (route["applies"], route["frequency_mhz"], route["unit"], route["outcome"]) == (True, 2480, "mW", "fail")
    assert (route["value"], route["limit"]["value"], route["margin_db"]) == pytest.approx(
        (3.981, 2.717, -1.659), abs=1e-3
    )
    assert routes["ised-eirp"]["applies"] is False
    assert "20 cm" in routes["ised-eirp"]["reason"]


def test_every_option_reaches_the_calculation():
    options = "--tolerance 4dB --duty 50% --cable-loss 2dB --extremity --occupational --ised-issue 5"
    document, routes = as_json(f"{EARBUD} {options}")
    assert (document["transmitter"]["conducted_mw"], document["transmitter"]["eirp_mw"]) == pytest.approx((5, 5))
    assert routes["eu-low-power"]["limit"]["value"] == 200
    assert routes["ised-sar"]["limit"]["edition"] == "RSS-102 Issue 5"


@pytest.mark.parametrize("option", ["--power 6", "--gain 2mW", "--frequency 2,402MHz", "--distance 5kg", "--duty 150%"])
def test_a_missing_or_impossible_unit_gets_an_example(option):
    with pytest.raises(UsageError, match=f"The {option.split()[0][2:]} .* Example: "):
        run(f"{EARBUD} {option}")


@pytest.mark.parametrize(
    "options",
    [
        "--power 1e20W --gain 200dBi --tolerance 200dB --distance 1e-20mm",
        "--power 1e-20uW --gain -200dBi --duty -200dB --cable-loss 200dB --distance 1e20ft",
        "--frequency 1e-20-1e20GHz --distance 0mm",
    ],
)
def test_extreme_input_still_gets_a_verdict(options):
    assert any(line.startswith("Australia ") for line in lines(f"{EARBUD} {options}"))


def test_a_pipe_gets_no_colour_and_no_padding():
    output = run(EARBUD).stdout
    assert "\x1b" not in output
    assert " \n" not in output


def test_no_color_is_honoured(monkeypatch):
    red = "\x1b[31mover the limit"
    assert red in printed(force_terminal=True, color_system="standard", width=120)
    monkeypatch.setenv("NO_COLOR", "1")
    assert red not in printed(force_terminal=True, color_system="standard", width=120)


@pytest.mark.parametrize("width", [30, 60, 78, 80])
def test_a_narrow_console_loses_no_figure(width):
    output = printed(width=width)
    assert max(map(len, output.splitlines())) <= width
    assert all(figure in output.partition("Working")[0] for figure in ("0.3153", "0.6013", "+2.80", "-30.00"))
    assert "…" not in output


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_without_unicode_gets_ascii(encoding):
    output = printed(encoding, width=120)
    assert output.isascii()
    assert "0.3153 mW/cm^2" in output
