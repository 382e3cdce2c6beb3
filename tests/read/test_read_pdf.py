import pypdf
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from rfcheck.errors import UnreadableError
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
    read,
    rewritten,
    tables,
)
from tests.read.unmapped_font import pdf_without_character_map


def encrypted(password, **options):
    return rewritten(pdf(draw_table), lambda writer: writer.encrypt(password, "owner", **options))


@pytest.mark.parametrize("ruled", [True, False])
def test_a_table_is_read_with_or_without_rules(ruled):
    assert tables(read(pdf(lambda canvas: draw_table(canvas, ruled=ruled)))) == [RESULTS]


def test_a_merged_cell_is_one_text_repeated():
    (rows,) = grids(read(pdf(draw_merged_table)))
    assert rows[0][0] is rows[1][0]
    assert rows[0][1] is rows[0][2]
    assert [cell.string for cell in rows[1]] == ["Mode", "dBm", "mW"]


def test_figures_stacked_in_one_ruled_row_are_several_rows():
    def draw(canvas):
        draw_table(canvas, ruled=False)
        canvas.grid([50, 150, 250, 350], [250, 230, 190])

    assert tables(read(pdf(draw))) == [RESULTS]


@pytest.mark.parametrize(("turn", "centre"), [(0, (165, 81)), (90, (219, 165)), (180, (235, 219)), (270, (81, 235))])
def test_a_box_is_on_the_page_as_it_is_shown(turn, centre):
    document = read(rewritten(pdf(draw_table), lambda writer: writer.pages[0].rotate(turn)))
    left, top, right, bottom = find(document, "4.00").place().bbox
    assert tables(document) == [RESULTS]
    assert ((left + right) / 2, (top + bottom) / 2) == pytest.approx(centre, abs=2)


def test_a_box_counts_from_the_corner_of_a_cropped_page():
    def crop(writer):
        writer.pages[0].cropbox = pypdf.generic.RectangleObject([30, 10, 400, 280])

    place = find(read(rewritten(pdf(draw_table), crop)), "4.00").place()
    assert place.page == 1
    assert place.bbox == pytest.approx((125, 55, 144.5, 66), abs=2)


def test_a_superscript_follows_a_caret():
    assert lines(read(pdf(draw_exponent))) == ["Density is 8.9*10^-5"]


def test_a_stacked_fraction_is_written_on_one_line():
    assert lines(read(pdf(draw_fraction))) == ["Ratio = ((4)/(5))"]


def test_a_slanted_watermark_is_left_out():
    def draw(canvas):
        draw_table(canvas)
        canvas.rotate(40)
        canvas.setFont("Helvetica", 40)
        canvas.drawString(200, 20, "DRAFT 1")

    document = read(pdf(draw))
    assert (tables(document), lines(document)) == ([RESULTS], [])


def test_pages_of_a_long_file_can_be_laid_out_after_they_were_closed():
    document = read(pdf(*[draw_table] * 20))
    assert tables(document) == [RESULTS] * 20


@pytest.mark.parametrize("options", [{"algorithm": "RC4-128"}, {"algorithm": "AES-128", "permissions_flag": 0}])
@pytest.mark.parametrize("given", [None, "meant for another file"])
def test_an_empty_password_and_a_copy_lock_are_no_obstacle(options, given):
    assert tables(read(encrypted("", **options), password=given)) == [RESULTS]


def test_a_password_opens_the_file():
    assert tables(read(encrypted("secret"), password="secret")) == [RESULTS]


@pytest.mark.parametrize(("given", "cause"), [(None, "--password"), ("guess", "password is wrong")])
def test_a_missing_or_wrong_password_is_named(given, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(encrypted("secret"), password=given)


def test_a_truncated_file_is_named():
    with pytest.raises(UnreadableError, match="truncated"):
        read(pdf(draw_table)[:600])


def test_strips_are_one_picture_and_a_logo_is_none():
    def draw(canvas):
        grey = ImageReader(Image.new("L", (8, 8), 128))
        canvas.drawImage(grey, 10, 270, 60, 20)
        for strip in range(10):
            canvas.drawImage(grey, 50, 100 + 10 * strip, 500, 10)

    assert [place.bbox for place in read(pdf(draw)).pages[0].pictures()] == [(50, 100, 400, 200)]


def test_borders_drawn_as_thin_pictures_are_rules_and_no_picture():
    def draw(canvas):
        black = ImageReader(Image.new("L", (1, 1)))
        draw_table(canvas, ruled=False)
        for at in range(4):
            canvas.drawImage(black, 50, 190 + 20 * at, 300, 0.5)
            canvas.drawImage(black, 50 + 100 * at, 190, 0.5, 60)

    document = read(pdf(draw))
    assert (tables(document), document.pages[0].pictures()) == ([RESULTS], [])


def test_an_embedded_fonts_own_map_recovers_garbled_text():
    document = read(pdf_without_character_map("The power of the radio is 4.25 dBm", font_has_map=True))
    assert lines(document) == [document.pages[0].text] == ["The power of the radio is 4.25 dBm"]
    assert find(document, "The").place().bbox == pytest.approx((50, 91, 72, 103), abs=3)
    assert document.pages[0].pictures() == []


def test_a_page_that_stays_garbled_is_a_picture():
    (page,) = read(pdf_without_character_map("The power of the radio is 4.25 dBm", font_has_map=False)).pages
    assert (page.text, page.blocks()) == ("", [])
    assert [place.bbox for place in page.pictures()] == [(0, 0, 400, 300)]


def test_a_first_heading_on_a_line_of_its_own_does_not_hide_the_headings_above_it():
    def draw(canvas):
        draw_table(canvas, [["", "Power", "Gain"], [], ["", "(dBm)", "(dBi)"], *RESULTS[1:]], ruled=False)
        canvas.drawString(55, 212, "Mode")

    (table,) = tables(read(pdf(draw)))
    assert [" ".join(filter(None, heading)) for heading in zip(*table[:-2], strict=True)] == RESULTS[0]


@pytest.mark.parametrize("word", ["peak", "max."])
def test_a_heading_that_wraps_alone_does_not_hide_the_headings_above_it(word):
    rows = [["Mode", "Power", "Gain"], ["", word, ""], ["", "(dBm)", "(dBi)"], *RESULTS[1:]]
    (table,) = tables(read(pdf(lambda canvas: draw_table(canvas, rows, ruled=False))))
    assert table == rows


def test_a_value_set_a_little_high_stays_on_the_line_of_its_label():
    def draw(canvas):
        draw_exponent(canvas)
        canvas.drawString(300, 102, "0.0205")

    assert lines(read(pdf(draw))) == ["Density is 8.9*10^-5\t0.0205"]


def test_a_tall_staggered_heading_and_a_centred_cell_of_two_lines_keep_their_table():
    def draw(canvas):
        headings = [
            ["Mode"],
            ["Highest", "peak", "output", "power", "level", "(dBm)"],
            ["Gain", "of", "the", "whip", "(dBi)"],
            ["Distance", "(cm)"],
        ]
        for across, (heading, cell) in enumerate(
            zip(headings, (["BLE"], ["4.00"], ["1.26", "(1dBi)"], ["20.0"]), strict=True)
        ):
            for middle, words in ((200, heading), (140, cell)):
                for at, word in enumerate(words):
                    canvas.drawCentredString(60 + 90 * across, middle + 6 * (len(words) - 1) - 12 * at, word)

    (table,) = tables(read(pdf(draw)))
    assert " ".join(row[1] for row in table[:-1] if row[1]) == "Highest peak output power level (dBm)"
    assert table[-1] == ["BLE", "4.00", "1.26 (1dBi)", "20.0"]
