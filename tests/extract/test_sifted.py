import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rfcheck.extract.sifted import SiftedPattern


@pytest.mark.parametrize(
    ("pattern", "needles"),
    [
        (r"limits?|\bmpe\b", {"limit", "mpe"}),
        (r"(?<![a-z])(?:safe|keep.?out)(?: \w+)? zone", {" zone"}),
        (r"(?:hazard|exposure) ?km", {"hazard", "exposure"}),
        (r"(?:maximum )?gain(?! margin)", {"gain"}),
        (r"[|(]ab{0,2}\.", {"a"}),
        (r"\b1\.1310\)?", {"1.1310"}),
        (r"gain|\d+", {"gain", ""}),
        (r"(?i)gain", {""}),
        (r"\x41bc", {""}),
    ],
)
def test_needles_are_what_every_match_holds(pattern, needles):
    assert set(SiftedPattern(pattern).needles) == needles


def test_text_without_a_needle_compiles_nothing():
    pattern = SiftedPattern(r"limits?")
    assert (pattern.search("gain"), pattern.findall("gain"), pattern.sub("", "gain")) == (None, [], "gain")
    assert "compiled" not in vars(pattern)
    assert pattern.sub("", "no limits") == "no "


def grown(parts):
    groups = st.builds("({}{}){}".format, st.sampled_from(["", "?:", "?=", "?!"]), parts, QUANTIFIERS)
    return groups | st.builds("{}{}{}".format, parts, st.sampled_from(["", "", "|"]), parts)


QUANTIFIERS = st.sampled_from(["", "", "?", "*", "+", "{0,2}", "{2}", "??"])
ATOMS = st.builds("{}{}".format, st.sampled_from(["a", "ab", "ba", ".", r"\.", "[a|(]", r"\w"]), QUANTIFIERS)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.recursive(ATOMS, grown, max_leaves=5), st.lists(st.text("ab.|", max_size=5), min_size=8, max_size=8))
def test_it_finds_what_re_finds(pattern, texts):
    assert [SiftedPattern(pattern).findall(text) for text in texts] == [re.findall(pattern, text) for text in texts]
