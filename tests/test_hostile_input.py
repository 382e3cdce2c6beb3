"""Whatever goes in, a report comes out, with valid JSON. `--hypothesis-profile long` searches further."""

import json
import random
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rfcheck
from rfcheck import caps
from rfcheck.extract.notation.tokens import Notation, tokenize
from rfcheck.extract.vocabulary import load_vocabulary
from rfcheck.present.contract import contract_json
from tests.extract.test_shapes import SHAPES, printed
from tests.layouts import lay_out
from tests.reports import D01, MPE, SAMPLES, WIFI, check, mpe

ABSURD = ["1e999", "1e-999", "9999", "-9999", "0", "0.0", "-5", "9" * 50, "0.000000000000000000000001", "1e9999"]
SPELT = (
    "Power Gain Frequency Distance Limit Result Ratio Sum EIRP ERP density tune-up duty loss margin max "
    "dBm dBi dBd dB mW W MHz GHz cm mm m mW/cm2 W/m2 V/m A/m dBuV/m W/kg % ms numeric Wi-Fi LTE Band "
    "= = < ≤ + - * / ^ ( ) [ ] √ log π ± ~ : , . | | \t \t \n \n \n 1 2 3.0 5 20 0.5 2.48 2402 915 -3.5 1,5 100"
)
WORDS = [*SPELT.split(" "), *ABSURD]
soup = st.lists(st.sampled_from(WORDS), max_size=60).map(" ".join)
NUMBER = re.compile(r"(?<![\w.])-?\d+(?:[.,]\d+)?")
DEVICE = json.loads((Path(__file__).parent / "extract" / "device_v1_extracted.json").read_text(encoding="utf-8"))


def assert_sound(report):
    (written,) = json.loads(contract_json([report]), parse_constant=pytest.fail)["reports"]
    assert all((c["recomputed"] is None) == (c["status"] == "unverified") for c in written["checks"])
    if report.status == "clean":
        assert {figure.status for figure in report.checks} <= {"ok", "rounding"}
        assert report.checks
        assert report.outcome != "unknown"


@given(st.text(max_size=80) | soup, st.booleans())
def test_tokens_lie_in_order_inside_their_text(text, in_cell):
    end = 0
    for token in tokenize(text, Notation(load_vocabulary()), in_cell=in_cell):
        assert end <= token.start < token.end <= len(text)
        assert token.value.is_finite()
        end = token.end


@given(st.decimals(-9999, 9999, places=2), st.sampled_from(["dBm", "dBi", "dB"]), st.sampled_from(".,"))
def test_a_written_number_is_read_back(value, unit, mark):
    (token,) = tokenize(f"{value} {unit}".replace(".", mark), Notation(load_vocabulary()))
    assert (token.value, token.unit) == (value, unit)


@given(st.sampled_from([MPE, D01]), soup)
def test_any_words_numbers_and_signs(title, text):
    assert_sound(check(title + text))


@given(st.sampled_from(list(SHAPES.values())), st.data())
def test_any_shape_with_parts_replaced(marked, data):
    parts = re.split(r"(\s+)", printed(marked))
    for _ in range(data.draw(st.integers(1, 4))):
        parts[data.draw(st.integers(0, len(parts) - 1))] = data.draw(st.sampled_from(WORDS))
    assert_sound(check("".join(parts)))


@given(st.sampled_from(list(SHAPES.values())), st.sampled_from(ABSURD), st.data())
def test_any_shape_with_an_absurd_number(marked, absurd, data):
    text = printed(marked)
    number = data.draw(st.sampled_from(list(NUMBER.finditer(text))))
    assert_sound(check(text[: number.start()] + absurd + text[number.end() :]))


@pytest.mark.parametrize(
    "row",
    [
        "A | 2412 | 1e999 | 3 | 20 | 0.0397 | 1.0",
        "A | 2412 | 9999 | 3 | 20 | 0.0397 | 1.0",
        "A | 2412 | 20 | 3 | 0 | 0.0397 | 1.0",
        "A | 2412 | -5 mW | 3 | 20 | 0.0397 | 1.0",
        "A | 2412 | 20 | 3 | 20 | 1e999 | 1.0",
        "A | 0 | 20 | 3 | 20 | 0.0397 | 0",
    ],
)
def test_an_absurd_figure_is_a_finding_or_unverified(row):
    report = check(mpe(WIFI, row))
    assert_sound(report)
    assert report.status in ("findings", "incomplete")


FIELDS = {
    "kind": st.sampled_from(["power", "gain", "limit", "density", "sum", "term", "ratio", "exclusion", "frequency",
                             "distance", "duty", "emission", "min_distance", "margin", "loss", "tolerance", "sar"]),
    "unit": st.sampled_from(["", "mW", "dBm", "dBi", "dB", "%", "cm", "MHz", "V/m", "dBuV/m", "W/kg", "mW/cm2"]),
    "value": st.sampled_from([*ABSURD, "3", None, [], "x"]),
    "stage": st.sampled_from(["", "tune_up", "chain", "total", "higher", "average", "measured", "nominal"]),
    "tied": st.lists(st.sampled_from(["f1", "f2", "f3", "f4", "f5", "f6"]), max_size=3),
    "workings": st.sampled_from([[{"steps": steps}] for steps in ([], ["+"], [{"value": "0"}, "log"], ["pi", "pi"])]),
}  # fmt: skip


@given(st.data())
def test_any_edit_of_a_device_file(data):
    device = json.loads(json.dumps(DEVICE))
    figures = [figure for row in device["transmitters"] for figure in row["figures"]]
    for _ in range(data.draw(st.integers(1, 5))):
        field = data.draw(st.sampled_from(list(FIELDS)))
        figures[data.draw(st.integers(0, len(figures) - 1))][field] = data.draw(FIELDS[field])
    assert_sound(rfcheck.check_bytes(json.dumps(device).encode(), "device.json"))


@pytest.mark.parametrize("form", ["sample", "docx", "xlsx", "csv"])
@pytest.mark.parametrize("seed", range(6))
def test_truncated_and_byte_flipped_files(form, seed):
    rng = random.Random(seed)
    is_sample = form == "sample"
    data = sorted(SAMPLES.glob("*.pdf"))[seed].read_bytes() if is_sample else lay_out(seed, form).data
    flipped = bytearray(data)
    for _ in range(5):
        flipped[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
    for damaged in (data[: rng.randrange(len(data))], bytes(flipped)):
        assert_sound(rfcheck.check_bytes(damaged, "damaged.pdf" if is_sample else f"damaged.{form}"))


def test_a_limit_is_named():
    assert f"{caps.LINE_LENGTH:,} characters on a line" in check(MPE + "1" * (caps.LINE_LENGTH + 1)).reason


@pytest.mark.parametrize("absurd", ["1e-999", "1e999", "9999"])
@pytest.mark.parametrize(
    "text",
    [
        "Antenna gain: {} dBi\n\nf (MHz) | P (mW) | G (dBi) | R (cm) | S (mW/cm2)\n2412 | 100 | 3 | 20 | 0.0397",
        "Max. power: 90 mW\n\nf (MHz) | P (mW) | G (dBi) | R (cm) | S (mW/cm2)\n2412 | {} | 3 | 20 | 0.0397",
        "The limit is 1 mW/cm2.\n\nP (dBm) | G (dBi) | EIRP (dBm) | d (cm)\n20 | 24 | 44 | 44.7\n20 | 28 | 48 | {}",
    ],
)
def test_an_absurd_number_that_is_held_against_another(text, absurd):
    assert_sound(check(f"RF exposure, 47 CFR 1.1310\n\n{text.format(absurd)}\n"))
