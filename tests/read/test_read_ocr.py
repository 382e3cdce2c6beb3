import os
import socket

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from rfcheck.read.ocr.reader import ocr_available
from tests.read.reading import (
    RESULTS,
    draw_exponent,
    draw_fraction,
    draw_merged_table,
    draw_table,
    find,
    grids,
    lines,
    pdf,
    picture_of,
    read,
    tables,
)
from tests.read.unmapped_font import pdf_without_character_map
from tests.read.word_files import paragraph, word, word_with_picture

pytestmark = pytest.mark.skipif(not ocr_available(), reason="the ocr extra is not installed")

SURE = 0.9


def scan(image, strips=1):
    width, height = (side * 72 / 200 for side in image.size)

    def draw(canvas):
        for strip in range(strips):
            top, bottom = (image.height * edge // strips for edge in (strip, strip + 1))
            part = ImageReader(image.crop((0, top, image.width, bottom)))
            canvas.drawImage(part, 0, height - bottom * 72 / 200, width, (bottom - top) * 72 / 200)

    return pdf(draw, size=(width, height))


def recognised(data):
    document = read(data)
    for page in document.pages:
        page.read_pictures()
    return document


def confidence(document, string):
    return find(document, string).confidence(0, len(string))


def centre(document, string):
    left, top, right, bottom = find(document, string).place().bbox
    return (left + right) / 2, (top + bottom) / 2


@pytest.mark.parametrize(("ruled", "strips"), [(True, 1), (False, 1), (True, 150)])
def test_a_scan_gives_the_table_of_its_original(ruled, strips):
    document = recognised(scan(picture_of(lambda canvas: draw_table(canvas, ruled=ruled)), strips))
    assert tables(document) == [RESULTS]
    assert confidence(document, "-1.25") > SURE
    assert centre(document, "4.00") == pytest.approx((165, 81), abs=2)
    assert "17.50" in document.pages[0].text
    assert document.pages[0].pictures() == []


@pytest.mark.parametrize(("turn", "where"), [(1.5, (163, 82)), (90, (81, 235)), (180, (235, 219)), (270, (219, 165))])
def test_a_skewed_or_sideways_scan_is_read_and_placed(turn, where):
    image = picture_of(draw_table).rotate(turn, Image.Resampling.BICUBIC, expand=turn % 90 == 0, fillcolor=255)
    document = recognised(scan(image))
    assert tables(document) == [RESULTS]
    assert centre(document, "4.00") == pytest.approx(where, abs=2)


def test_merged_cells_exponents_and_fractions_survive():
    document = recognised(
        scan(picture_of(lambda canvas: [draw(canvas) for draw in (draw_merged_table, draw_exponent, draw_fraction)]))
    )
    (rows,) = grids(document)
    assert rows[0][0] is rows[1][0]
    assert rows[0][1] is rows[0][2]
    assert lines(document) == ["Density is 8.9*10^-5", "Ratio = ((4)/(5))"]


def test_light_headings_on_a_dark_fill_and_lone_signs():
    rows = [*RESULTS[:2], ["NFC", "/", "-"]]

    def draw(canvas):
        draw_table(canvas, rows)
        canvas.setFillGray(0.25)
        canvas.rect(50, 230, 300, 20, fill=1)
        canvas.setFillGray(1)
        draw_table(canvas, rows[:1])

    assert tables(recognised(scan(picture_of(draw)))) == [rows]


def test_signs_that_stand_high_are_no_exponents():
    document = recognised(
        scan(picture_of(lambda canvas: canvas.drawString(50, 200, 'Area 4*pi*400 and limit "1" at 30.35%')))
    )
    assert lines(document) == ['Area 4*pi*400 and limit "1" at 30.35%']


def test_the_bars_of_large_letters_are_not_taken_for_rules():
    def draw(canvas):
        canvas.setFont("Helvetica-Bold", 24)
        canvas.drawString(50, 200, "TEST REPORT 2ZZW6")

    assert lines(recognised(scan(picture_of(draw)))) == ["TEST REPORT 2ZZW6"]


def test_words_of_the_text_layer_are_not_doubled():
    def draw(canvas):
        canvas.drawImage(ImageReader(picture_of(draw_table)), 0, 0, 400, 300)
        draw_table(canvas, RESULTS[:2], ruled=False)

    document = recognised(pdf(draw))
    assert tables(document) == [RESULTS]
    assert confidence(document, "4.00") is None
    assert confidence(document, "17.50") > SURE


@pytest.mark.parametrize(
    ("printed", "misread", "given"),
    [("-1.25", "1.25", "1.25"), ("1.25", "125", "125"), ("110", "10", "10"), ("10.5", "1O.5", "10.5")],
)
def test_a_confident_misreading_is_doubted(monkeypatch, printed, misread, given):
    from rfcheck.read.ocr import words as ocr_words

    def misreading(line, **_):
        return [ocr_words.Character(string, 8.0 * at, 1.0) for at, string in enumerate(misread)]

    monkeypatch.setattr(ocr_words, "recognise", misreading)
    document = recognised(scan(picture_of(lambda canvas: canvas.drawString(50, 200, printed))))
    assert confidence(document, given) < SURE


def test_a_figure_that_reads_otherwise_a_second_time_is_doubted(monkeypatch):
    from rfcheck.read.ocr import words as ocr_words

    def wavering(line, **second):
        return [ocr_words.Character("3" if second else "8", 8.0, 1.0)]

    monkeypatch.setattr(ocr_words, "recognise", wavering)
    assert confidence(recognised(scan(picture_of(lambda canvas: canvas.drawString(50, 200, "8")))), "8") < SURE


def test_a_garbled_page_is_read_from_its_picture():
    sentence = "The power of the radio is 4.25 dBm"
    assert lines(recognised(pdf_without_character_map(sentence, font_has_map=False))) == [sentence]


def test_a_picture_in_a_word_file_is_read_in_its_place():
    document = recognised(word_with_picture(picture_of(draw_table), 400))
    assert document.pages[0].text.splitlines() == ["Before", *map("\t".join, RESULTS), "After"]
    assert find(document, "4.00").place().line == 2
    assert document.pages[0].pictures() == []


def test_an_old_equation_stays_unread():
    data = word(paragraph('<w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r>'))
    assert len(recognised(data).pages[0].pictures()) == 1


def test_a_blank_scan_has_no_words():
    assert recognised(scan(Image.new("L", (600, 400), 255))).pages[0].text == ""


def test_loading_the_model_is_silent_and_offline(monkeypatch, capfd):
    from rfcheck.read.ocr import model as ocr_model

    monkeypatch.setattr(socket, "socket", None)
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    ocr_model._model.cache_clear()
    assert tables(recognised(scan(picture_of(draw_table)))) == [RESULTS]
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(("digits", "is_sure"), [("25", True), ("11", True), ("2 5", False)])
def test_the_space_of_a_faded_point_casts_doubt(digits, is_sure):
    document = recognised(scan(picture_of(lambda canvas: canvas.drawString(50, 200, digits))))
    texts = [block.text for block in document.pages[0].blocks()]
    assert any(text.string == digits.replace(" ", "") and text.confidence(0, 2) > SURE for text in texts) is is_sure


def test_a_doubtful_number_is_settled_by_reading_it_larger(monkeypatch):
    from rfcheck.read.ocr import words as ocr_words

    def clearer_when_larger(line, stretch=1.0, **_):
        return [ocr_words.Character(one, 8.0 * at, 1.0 if stretch > 1.4 else 0.7) for at, one in enumerate("2.5")]

    monkeypatch.setattr(ocr_words, "recognise", clearer_when_larger)
    assert confidence(recognised(scan(picture_of(lambda canvas: canvas.drawString(50, 200, "2.5")))), "2.5") > SURE


def test_an_exponent_that_is_set_high_is_no_number():
    def draw(canvas):
        draw_table(canvas, [["Mode", "Density", "mW/cm"], ["BLE", "0.01", "1.0"]])
        canvas.setFont("Helvetica", 7)
        canvas.drawString(289, 242, "2")

    assert tables(recognised(scan(picture_of(draw))))[0][0][2] == "mW/cm^2"


def test_a_rule_that_has_fallen_into_pieces_still_parts_its_cells():
    def draw(canvas):
        draw_table(canvas)
        canvas.setFillGray(1)
        for y in (216, 223):
            canvas.rect(248, y, 4, 1.2, stroke=0, fill=1)

    assert tables(recognised(scan(picture_of(draw)))) == [RESULTS]
