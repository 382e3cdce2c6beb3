import pytest
from PIL import Image
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader

import rfcheck
from tests.read.reading import pdf


@pytest.mark.parametrize(("top", "gaps"), [(400, 1), (680, 1), (722, 0)])
def test_a_picture_that_reaches_into_the_footer_stands_for_no_result(top, gaps):
    def draw(canvas):
        for at, line in enumerate(("RF Exposure Evaluation", "Output power: 10.00 dBm", "Calculation results")):
            canvas.drawString(60, 700 - 20 * at, line)
        canvas.drawImage(ImageReader(Image.new("L", (8, 8), 90)), 60, A4[1] - top - 78, 400, 78)

    report = rfcheck.check_bytes(pdf(draw, size=A4), "report.pdf", rfcheck.Settings(ocr=False))
    assert sum("may hold results" in gap.reason for gap in report.gaps) == gaps
