"""A PDF is read as a person sees it."""

import io

import pytest
from PIL import Image
from pypdf import Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    RectangleObject,
    TextStringObject,
)
from reportlab.lib.utils import ImageReader

from rfcheck.read.facsimile import copy_pdf, facsimile
from tests.read.reading import RESULTS, draw_table, find, lines, pdf, picture_of, read, rewritten, tables
from tests.read.unmapped_font import pdf_without_character_map

POWER_CELL = [152, 212, 248, 228]  # It holds 4.00.
WITH_36 = [RESULTS[0], ["BLE", "36.00", "-1.25"], RESULTS[2]]


def with_table(*more):
    return pdf(lambda canvas: [draw(canvas) for draw in (draw_table, *more)])


def old_words(canvas, x=50, y=100, mode=0):
    canvas.drawString(x, y, "Old figure 99.9", mode=mode)


def invisible(canvas):
    old_words(canvas, mode=3)


def white(canvas):
    canvas.setFillGray(1)
    old_words(canvas)


def clear(canvas):
    canvas.setFillAlpha(0)
    old_words(canvas)


def off_the_page(canvas):
    old_words(canvas, x=450)


def clipped(canvas):
    path = canvas.beginPath()
    path.rect(200, 50, 100, 100)
    canvas.clipPath(path, stroke=0)
    old_words(canvas)


def painted_over(canvas):
    old_words(canvas)
    canvas.setFillGray(1)
    canvas.rect(45, 95, 120, 20, stroke=0, fill=1)


def under_a_picture(canvas):
    old_words(canvas)
    canvas.drawImage(ImageReader(Image.new("L", (8, 8), 240)), 40, 80, 200, 50)


def black_on_black(canvas):
    canvas.rect(45, 95, 120, 20, stroke=0, fill=1)
    old_words(canvas)


def struck_out(canvas):
    old_words(canvas)
    canvas.line(50, 103, 118, 103)


@pytest.mark.parametrize(
    "hide",
    [invisible, white, clear, off_the_page, clipped, painted_over, under_a_picture, black_on_black, struck_out],
)
def test_text_that_is_unseen_or_struck_out_is_left_out(hide):
    document = read(with_table(hide))
    assert (tables(document), lines(document)) == ([RESULTS], [])
    assert "99.9" not in document.pages[0].text


def white_on_dark(canvas):
    canvas.rect(45, 95, 120, 20, stroke=0, fill=1)
    white(canvas)


def highlighted(canvas):
    old_words(canvas)
    canvas.setFillColorRGB(1, 1, 0, alpha=0.4)
    canvas.rect(45, 95, 120, 20, stroke=0, fill=1)


def underlined(canvas):
    old_words(canvas)
    canvas.line(50, 98.5, 118, 98.5)


def in_red(canvas):
    canvas.setFillColorRGB(1, 0, 0)
    old_words(canvas)


@pytest.mark.parametrize("show", [white_on_dark, highlighted, underlined, in_red])
def test_text_that_shows_is_kept(show):
    assert lines(read(with_table(show))) == ["Old figure 99.9"]


def ground(level):
    return lambda canvas: canvas.drawImage(ImageReader(Image.new("L", (8, 8), level)), 0, 0, 400, 300)


@pytest.mark.parametrize(("draw", "shown"), [(painted_over, []), (under_a_picture, []), (highlighted, ["99.9"])])
def test_stationery_changes_nothing_of_what_is_seen(draw, shown):
    document = read(pdf(lambda canvas: [step(canvas) for step in (ground(245), draw_table, draw)]))
    assert (tables(document), [line[-4:] for line in lines(document)]) == ([RESULTS], shown)


def test_white_type_shows_on_a_dark_picture_of_the_pages_size():
    assert lines(read(pdf(lambda canvas: [ground(20)(canvas), white(canvas)]))) == ["Old figure 99.9"]


def test_a_picture_of_the_pages_size_hides_what_was_typed_before_it():
    def draw(canvas):
        old_words(canvas)
        ground(245)(canvas)
        draw_table(canvas)

    document = read(pdf(draw))
    assert (tables(document), lines(document)) == ([RESULTS], [])


def test_looking_takes_unseen_words_out_of_a_pages_text():
    (page,) = read(with_table(invisible)).pages
    assert "99.9" in page.text
    page.look()
    assert "99.9" not in page.text


def test_text_outside_the_crop_is_left_out():
    def crop(writer):
        writer.pages[0].cropbox = RectangleObject([0, 150, 400, 300])

    assert lines(read(rewritten(with_table(old_words), crop))) == []


def test_only_the_struck_part_of_a_word_goes():
    def draw(canvas):
        canvas.drawString(50, 100, "Gain 2.503.25 dBi")
        start = 50 + canvas.stringWidth("Gain ")
        canvas.line(start, 103, start + canvas.stringWidth("2.50"), 103)

    assert lines(read(pdf(draw)))[0].split() == ["Gain", "3.25", "dBi"]


def test_the_text_layer_of_a_scan_is_read_and_marked_as_recognised():
    def draw(canvas):
        canvas.drawImage(ImageReader(picture_of(old_words)), 0, 0, 400, 300)
        invisible(canvas)

    document = read(pdf(draw))
    assert lines(document) == ["Old figure 99.9"]
    assert find(document, "99.9").confidence(0, 4) < 1
    assert document.pages[0].printed_pictures() == []


@pytest.mark.parametrize(
    ("words", "colour", "size", "tilt", "x", "y"),
    [
        ("RECEIVED 3 JAN 2025", (1, 0, 0), 10, 0, 160, 215),
        ("Checked by Quality", (0, 0, 1), 9, 0, 200, 222),
        ("Filed 2025-01-03", (0, 0, 0), 12, 0, 150, 214),
        ("Lab archive 17", (0.3, 0.3, 0.3), 14, 5, 120, 200),
        ("INTERNAL 2", (0.8, 0.8, 0.8), 48, 0, 60, 200),
        ("Lab archive 17", (1, 0, 0), 12, 90, 170, 180),
    ],
)
def test_a_stamp_and_its_border_stay_out_of_the_cells(words, colour, size, tilt, x, y):
    def stamp(canvas):
        canvas.translate(x, y)
        canvas.rotate(tilt)
        canvas.setFont("Helvetica-Bold", size)
        canvas.setFillColorRGB(*colour)
        canvas.setStrokeColorRGB(*colour)
        canvas.drawString(0, 0, words)
        if not tilt:
            canvas.rect(-4, -4, canvas.stringWidth(words) + 8, size + 6)

    document = read(with_table(stamp))
    assert (tables(document), lines(document)) == ([RESULTS], [])


def annotated(subtype, box=POWER_CELL, appearance=None, flags=4, **strings):
    def add(writer):
        entries = {"/Type": NameObject("/Annot"), "/Subtype": NameObject(subtype), "/F": NumberObject(flags)}
        entries |= {f"/{key}": TextStringObject(value) for key, value in strings.items()}
        entries["/Rect"] = RectangleObject(box)
        if subtype == "/StrikeOut":
            corners = box[0], box[3], box[2], box[3], box[0], box[1], box[2], box[1]
            entries["/QuadPoints"] = ArrayObject(map(FloatObject, corners))
        if appearance:
            stream = DecodedStreamObject()
            stream.set_data(appearance)
            stream[NameObject("/BBox")] = RectangleObject([0, 0, box[2] - box[0], box[3] - box[1]])
            entries["/AP"] = DictionaryObject({NameObject("/N"): writer._add_object(stream)})
        writer.add_annotation(0, DictionaryObject({NameObject(key): value for key, value in entries.items()}))

    return rewritten(pdf(draw_table), add)


COVERING = b"1 g 0 0 96 16 re f 0 g BT /Helv 10 Tf 3 4 Td (36.00) Tj ET"


def test_a_note_replaces_the_figure_that_it_covers():
    assert tables(read(annotated("/FreeText", appearance=COVERING))) == [WITH_36]


@pytest.mark.parametrize("flags", [2, 32])
def test_a_hidden_note_covers_nothing(flags):
    assert tables(read(annotated("/FreeText", appearance=COVERING, flags=flags))) == [RESULTS]


def test_a_note_that_is_stored_as_bare_text_is_read():
    assert lines(read(annotated("/FreeText", [50, 90, 250, 110], Contents="Gain is 9 dBi"))) == ["Gain is 9 dBi"]


def test_a_sticky_note_is_not_read():
    document = read(annotated("/Text", Contents="Is it 36.00?"))
    assert (tables(document), lines(document)) == ([RESULTS], [])


def test_a_strike_out_comment_removes_its_figure():
    assert tables(read(annotated("/StrikeOut", [155, 214, 175, 225])))[0][1] == ["BLE", "", "-1.25"]


def form(canvas):
    draw_table(canvas)
    canvas.acroForm.textfield("36.00", name="power", x=152, y=212, width=96, height=16, fontSize=10, borderWidth=0)
    for x, word in ((50, "Yes"), (150, "No")):
        canvas.acroForm.checkbox(word == "No", name=word, x=x, y=98, size=10)
        canvas.drawString(x + 14, 100, word)


def inherit_the_size(writer):
    writer.root_object["/Pages"][NameObject("/MediaBox")] = writer.pages[0].pop("/MediaBox")


@pytest.mark.parametrize("change", [lambda writer: None, inherit_the_size])
def test_form_fields_are_read_where_they_stand(change):
    document = read(rewritten(pdf(form), change))
    assert (tables(document), lines(document)) == ([WITH_36], ["☐ Yes\t☒ No"])
    assert find(document, "36.00").place().bbox[1] == pytest.approx(75, abs=4)


def test_a_field_that_the_viewer_must_typeset_is_read():
    def refill(writer):
        field = writer.pages[0]["/Annots"][0].get_object()
        field[NameObject("/V")] = TextStringObject("38.50")
        del field["/AP"]
        writer.set_need_appearances_writer(True)

    assert tables(read(rewritten(pdf(form), refill)))[0][1] == ["BLE", "38.50", "-1.25"]


def test_a_page_image_shows_form_fields():
    def draw(canvas):
        canvas.acroForm.textfield("8888", name="power", x=20, y=20, width=200, height=60, fontSize=40, borderWidth=0)

    (page,) = facsimile(pdf(draw), "report.pdf", None, [], 100_000).pages
    assert Image.open(io.BytesIO(page.webp)).convert("L").getextrema()[0] < 60


def test_a_page_that_is_drawn_upside_down_keeps_its_numbers_whole():
    def draw(canvas):
        draw_table(canvas)
        x = 50
        for piece in ("Power ", "is ", "12", ".", "75", " dBm"):
            canvas.drawString(x, 100, piece)
            x += canvas.stringWidth(piece)

    def turn(writer):
        writer.pages[0].add_transformation(Transformation().rotate(180).translate(400, 300))

    document = read(rewritten(pdf(draw), turn))
    assert "Power is 12.75 dBm" in document.pages[0].text
    assert (tables(document), lines(document)) == ([RESULTS], ["Power is 12.75 dBm"])


def in_tens(writer):
    writer.pages[0].scale_by(0.1)
    writer.pages[0][NameObject("/UserUnit")] = NumberObject(10)


def test_a_page_in_larger_units_is_read_shown_and_marked_in_points():
    data = rewritten(pdf(draw_table), in_tens)
    document = read(data)
    assert tables(document) == [RESULTS]
    assert find(document, "4.00").place().bbox == pytest.approx((155, 75, 174.5, 86), abs=2)
    (image,) = facsimile(data, "report.pdf", None, [], 100_000).pages
    assert (image.width, image.height) == (400, 300)
    assert copy_pdf(data, None, [1]).frames[1].on_page(155, 75) == pytest.approx((15.5, 22.5))


@pytest.mark.parametrize("change", [inherit_the_size, in_tens])
def test_garbled_text_is_placed_whatever_gives_the_page_its_size(change):
    data = rewritten(pdf_without_character_map("The power of the radio is 4.25 dBm", font_has_map=True), change)
    assert find(read(data), "The").place().bbox == pytest.approx((50, 91, 72, 103), abs=3)
