import json

import pytest

from rfcheck.errors import UsageError
from tests.test_calc_command import lines, run

DISH = "--diameter 2.4m --power 40W --gain 49dBi --frequency 14250MHz"


def test_a_dish_gives_the_regions_of_a_study():
    document = json.loads(run(f"{DISH} --feed-diameter 12cm --distance 100m --format json").stdout)
    densities = {region["id"]: region["density_mw_cm2"] for region in document["regions"]}
    expected = {"feed": 1414.7, "surface": 3.537, "ground": 0.884, "near": 2.19, "far": 0.938, "at_distance": 1.498}
    assert {name: densities[name] for name in expected} == pytest.approx(expected, rel=0.002)
    assert document["safe_distances_m"] == pytest.approx({"general": 149.8, "occupational": 0}, rel=0.002)
    assert "near field, to 68.45 m 2.187 the general population limit" in lines(DISH)


@pytest.mark.parametrize("field", ["95.23dBuV/m", "57.74mV/m", "95.23dBµV/m"])
def test_a_field_strength_stands_for_its_eirp(field):
    arguments = f"--field {field} --field-distance 3m --frequency 915MHz --distance 5mm --format json"
    assert json.loads(run(arguments).stdout)["transmitter"]["eirp_mw"] == pytest.approx(1, rel=0.002)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--field 95dBuV/m --frequency 915MHz --distance 5mm", "missing --field-distance"),
        ("--field 95 --field-distance 3m --frequency 915MHz --distance 5mm", "Example: 95dBuV/m"),
        ("--power 1W --frequency 915MHz", "missing --gain and --distance"),
        (DISH.replace("2.4m", "0.4m"), "has at most 35.5 dBi"),
        (f"{DISH} --field 95dBuV/m", "not both"),
    ],
)
def test_what_is_missing_is_named(arguments, message):
    with pytest.raises(UsageError, match=message):
        run(arguments)
