"""The generator keeps its own promises, so a failure on one of its layouts is the checker's."""

import pypdfium2
import pytest

from tests.layouts import FORMATS, lay_out, long_report, many_reports


@pytest.mark.parametrize("file_format", FORMATS)
def test_a_seed_gives_the_same_bytes_and_the_same_figures_in_every_format(file_format):
    layout = lay_out(7, file_format)
    assert layout.data == lay_out(7, file_format).data
    assert layout.results == lay_out(7, "txt").results


@pytest.mark.parametrize("seed", range(20))
def test_planting_changes_one_printed_figure(seed):
    right, wrong = lay_out(seed, "txt"), lay_out(seed, "txt", plant=True)
    assert [figure for figure in wrong.results if figure not in right.results] == [wrong.planted]
    assert sum(a != b for a, b in zip(right.data, wrong.data, strict=True)) == 1
    assert all(figure.stated in wrong.data.decode() for figure in wrong.results)


def test_many_reports_differ(tmp_path):
    assert len({path.read_bytes() for path in many_reports(6, tmp_path)}) == 6


def test_a_long_report_has_its_filler_pages():
    assert len(pypdfium2.PdfDocument(long_report(filler_pages=10).data)) > 10
