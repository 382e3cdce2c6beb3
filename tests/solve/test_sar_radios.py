"""The radios of a SAR report, which a filing holds against its other documents."""

import pytest

from rfcheck import Device
from rfcheck.solve.pipeline import solve
from tests.solve.devices import device, tabled

RESULT = "power 24 dBm measured, power 20 dBm tune_up, power 23 dBm tune_up, reported_sar 0.5 W/kg"


def radios(*rows):
    return solve(Device.model_validate_json(device(*rows, study="sar"))).radios


def test_each_row_of_results_is_a_radio_at_its_highest_tune_up_limit():
    (radio,) = radios(tabled(f"frequency 1860..1900 MHz, {RESULT}"), tabled("frequency 782 MHz, measured_sar 0.4 W/kg"))
    assert radio.conducted.value == pytest.approx(199.5, abs=0.1)
    assert (radio.frequency_mhz, radio.band) == (1860, (1860, 1900))


def test_the_band_in_its_name_comes_before_the_channel_that_was_tested():
    (radio,) = radios(tabled(f"frequency 1880 MHz, {RESULT}", band_mhz=(1850, 1910)))
    assert (radio.frequency_mhz, radio.band) == (1880, (1850, 1910))
