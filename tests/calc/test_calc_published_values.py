"""The regulators' own look-up tables, as reproduced in filed reports and public notes.

fcc-d01-a and -b: KDB 447498 D01 Appendices A and B. fcc-pth: FCC 19-126 Table 1. ised-sar-issue5 and -issue6:
RSS-102 Tables 1 and 11. au-rps3-e and -s: ARPANSA's look-up table for the public.
"""

import csv
from collections import Counter
from pathlib import Path

import pytest

from rfcheck.calc import australia, fcc_d01, fcc_exemptions, ised_sar

with Path(__file__).with_name("published_values.tsv").open(encoding="utf-8", newline="") as file:
    CELLS = list(csv.DictReader(file, delimiter="\t"))

RPS_3 = australia.RPS_3_PUBLIC
RULES = {
    "fcc-d01-a": fcc_d01.power_threshold,
    "fcc-d01-b": fcc_d01.power_threshold,
    "fcc-pth": fcc_exemptions.sar_based_threshold,
    "ised-sar-issue5": lambda f_mhz, distance_mm: ised_sar.exemption_limit(f_mhz, distance_mm, 5),
    "ised-sar-issue6": lambda f_mhz, distance_mm: ised_sar.exemption_limit(f_mhz, distance_mm, 6),
    "au-rps3-e": lambda f_mhz, _: RPS_3.electric_field(f_mhz),
    "au-rps3-s": lambda f_mhz, _: RPS_3.power_density(f_mhz),
}


def is_product_of_fields(cell):
    return cell["rule"] == "au-rps3-s" and 500 <= float(cell["frequency_mhz"]) <= 1800


def name(cell):
    return "-".join((cell["rule"], cell["frequency_mhz"], cell["distance_mm"]))


def test_every_published_cell_is_here():
    assert Counter(cell["rule"] for cell in CELLS) == dict(zip(RULES, (80, 15, 12, 70, 10, 13, 13), strict=True))
    assert sum(map(is_product_of_fields, CELLS)) == 8


@pytest.mark.parametrize("cell", [cell for cell in CELLS if not is_product_of_fields(cell)], ids=name)
def test_limit_rounds_to_the_published_cell(cell):
    limit = RULES[cell["rule"]](float(cell["frequency_mhz"]), float(cell["distance_mm"] or 0))
    places = len(cell["value"].partition(".")[2])
    assert (f"{limit.value:.{places}f}", limit.unit) == (cell["value"], cell["unit"])
    assert limit.confirmed is (cell["rule"] != "au-rps3-e")


@pytest.mark.parametrize("cell", list(filter(is_product_of_fields, CELLS)), ids=name)
def test_arpansa_prints_e_times_h_which_is_just_under_its_formula(cell):
    f_mhz = float(cell["frequency_mhz"])
    assert f"{RPS_3.electric_field(f_mhz).value * RPS_3.magnetic_field(f_mhz).value:.2f}" == cell["value"]
    assert 0.0009 < 1 - float(cell["value"]) / RPS_3.power_density(f_mhz).value < 0.0041
