"""What releases 0.1 and 0.2 offered and wrote still works. The files here are their output, and none is rewritten."""

import json
from pathlib import Path

import pytest

import rfcheck
from tests.released.surface import surface
from tests.reports import WIFI, mpe

HERE = Path(__file__).parent
FIGURES = json.loads((HERE / "figures.json").read_text(encoding="utf-8"))


def lines_of(name):
    return (HERE / name).read_text(encoding="utf-8").splitlines()


def test_every_released_name_argument_option_field_and_rule_is_still_offered():
    assert sorted(set(lines_of("surface.txt")) - set(surface())) == []


@pytest.mark.parametrize("name", FIGURES)
def test_a_released_device_file_gives_the_same_figures(name):
    checks = rfcheck.check(HERE / "devices" / name).checks
    found = [[check.stated, check.status, check.recomputed] for check in checks]
    assert found == [[stated, status, pytest.approx(value, rel=0.01)] for stated, status, value in FIGURES[name]]


def test_a_vocabulary_may_add_to_every_released_list():
    names = [line.split(".", 1) for line in lines_of("word_lists.txt")]
    lists = (f'{group}."{name}".words = ["wort{"x" * at}"]' for at, (group, name) in enumerate(names))
    settings = rfcheck.Settings(vocabularies=("format = 1\n" + "\n".join(lists),))
    assert rfcheck.check_bytes(mpe(WIFI).encode(), "report.txt", settings).status == "clean"
