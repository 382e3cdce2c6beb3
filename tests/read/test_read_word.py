import docx
import pytest
from PIL import Image

from tests.read.reading import RESULTS, grids, lines, listed_at, read, saved, tables
from tests.read.word_files import cell, paragraph, row, run, table, word, word_with_picture

RAISED = '<w:vertAlign w:val="superscript"/>'


def field_mark(kind, data=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{data}</w:fldChar></w:r>'


def check_box(state):
    return field_mark("begin", f"<w:ffData><w:checkBox>{state}</w:checkBox></w:ffData>") + field_mark("end")


def math(tag, properties="", **parts):
    inside = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}><m:{tag}Pr>{properties}</m:{tag}Pr>{inside}</m:{tag}></m:oMath>"


def test_body_in_order_between_one_header_and_one_footer():
    source = docx.Document()
    source.add_paragraph("Before\nthe table")
    grid = source.add_table(3, 3)
    for down, texts in enumerate(RESULTS):
        for across, text in enumerate(texts):
            grid.cell(down, across).text = text
    source.add_section()
    source.add_paragraph("After")
    for section in source.sections:
        for margin, text in ((section.header, "Report 7"), (section.footer, "The lab")):
            margin.is_linked_to_previous = False
            margin.paragraphs[0].text = text
    document = read(saved(source))
    assert document.listing == ["Report 7", "Before", "the table", *map("\t".join, RESULTS), "After", "The lab"]
    assert tables(document) == [RESULTS]
    assert listed_at(document, "-1.25") == "-1.25"


@pytest.mark.parametrize(
    ("parts", "shown"),
    [
        (["P = ", f"<w:del>{run('3')}</w:del>", f"<w:ins>{run('4')}</w:ins>"], "P = 4"),
        ([f"<w:moveFrom>{run('a')}</w:moveFrom>", "b", f"<w:moveTo>{run('a')}</w:moveTo>"], "ba"),
        (["4", run("9", "<w:vanish/>"), run("1", '<w:vanish w:val="0"/>')], "41"),
        ([run("4", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>")], "4"),
        ([field_mark("begin"), "=A1*2", field_mark("separate"), "8.0", field_mark("end"), " mW"], "8.0 mW"),
        ([f'<w:fldSimple w:instr="REF gain">{run("2.1")}</w:fldSimple>'], "2.1"),
        ([f"<w:sdt><w:sdtPr/><w:sdtContent>{run('20 cm')}</w:sdtContent></w:sdt>"], "20 cm"),
        (["mW/cm", run("2", RAISED)], "mW/cm^2"),
        (["10", run("−", RAISED), run("3", RAISED), " W"], "10^-3 W"),
        (["10", run("G0/20", RAISED)], "10^(G0/20)"),
        (["4", '<w:r><w:sym w:font="Symbol" w:char="F070"/></w:r>'], "4π"),
        ([run("4p £ 13", '<w:rFonts w:ascii="Symbol"/>')], "4π ≤ 13"),
        (["<w:r><w:noBreakHyphen/><w:t>2.5</w:t></w:r>"], "-2.5"),
        ([check_box('<w:default w:val="0"/><w:checked/>'), "a", check_box('<w:default w:val="0"/>'), "b"], "☒a☐b"),
        (['<w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>', "Mobile"], "☒Mobile"),
        (["S = ", math("f", num="PG", den="4π")], "S = ((PG)/(4π))"),
        ([math("rad", deg="", e="2.48")], "√(2.48)"),
        ([math("rad", deg="3", e="8")], "(8)^(1/3)"),
        ([math("sSup", e="R", sup="2"), math("sSub", e="P", sub="th")], "R^2Pth"),
        ([math("d", '<m:begChr m:val="["/><m:endChr m:val="]"/>', e="a"), math("d", e="b")], "[a](b)"),
        ([math("func", fName="log", e="100")], "log(100)"),
    ],
)
def test_a_paragraph_reads_as_word_shows_it(parts, shown):
    assert lines(read(word(paragraph(*parts)))) == [shown]


def test_styles_hide_and_raise_text():
    styles = (
        f'<w:style w:styleId="up"><w:rPr>{RAISED}</w:rPr></w:style>'
        '<w:style w:styleId="hidden"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="hint"><w:basedOn w:val="hidden"/></w:style>'
    )
    body = paragraph("m", run("2", '<w:rStyle w:val="up"/>'), run("Fill in", '<w:rStyle w:val="hint"/>'))
    assert lines(read(word(body, styles=styles))) == ["m^2"]


def test_a_deleted_paragraph_mark_joins_two_paragraphs():
    body = paragraph("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", "Gain: 2") + paragraph(".5 dBi")
    assert lines(read(word(body))) == ["Gain: 2.5 dBi"]


def test_a_text_box_is_read_once_and_footnotes_follow_the_body():
    box = f"<w:pict><w:txbxContent>{paragraph('Boxed')}</w:txbxContent></w:pict>"
    both = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    data = word(paragraph("Body", f"<w:r>{both}</w:r>"), footnotes=f"<w:footnote>{paragraph('Note')}</w:footnote>")
    assert lines(read(data)) == ["Body", "Boxed", "Note"]


def test_merged_skipped_and_deleted_cells():
    body = table(
        row(cell("Mode", '<w:vMerge w:val="restart"/>'), cell("Power", '<w:gridSpan w:val="2"/>')),
        row(cell("", "<w:vMerge/>"), "dBm", "mW"),
        row("Old", "9", "7.9", formatting="<w:del/>"),
        row("3", "2.0", formatting='<w:gridBefore w:val="1"/>'),
    )
    document = read(word(body))
    (rows,) = grids(document)
    assert tables(document) == [[["Mode", "Power", "Power"], ["Mode", "dBm", "mW"], ["", "3", "2.0"]]]
    assert rows[0][0] is rows[1][0]
    assert rows[0][1] is rows[0][2]
    assert [listed_at(document, string) for string in ("mW", "2.0")] == ["mW", "2.0"]


def test_a_nested_table_is_a_table_of_its_own():
    inner = table(*(row(*texts) for texts in RESULTS))
    document = read(word(table(row("Results", paragraph("Measured") + inner))))
    assert (lines(document), tables(document)) == (["Results", "Measured"], [RESULTS])


def test_figures_stacked_in_cells_are_several_rows():
    stacks = [paragraph(first) + paragraph(second) for first, second in zip(*RESULTS[1:], strict=True)]
    assert tables(read(word(table(row(*RESULTS[0]), row(*stacks))))) == [RESULTS]


def test_paragraphs_aligned_by_tabs_are_a_table():
    body = paragraph("Distance:\t20 cm") + paragraph("\t".join(RESULTS[0]))
    document = read(word(body + "".join(paragraph("\t\t".join(texts)) for texts in RESULTS[1:])))
    assert (lines(document), tables(document)) == (["Distance:\t20 cm"], [RESULTS])


@pytest.mark.parametrize(("points", "where"), [(300, ["picture 1"]), (40, [])])
def test_only_a_large_picture_is_reported(points, where):
    document = read(word_with_picture(Image.new("L", (30, 10)), points))
    assert [place.where for place in document.pages[0].pictures()] == where
    assert lines(document) == ["Before", "After"]


def test_an_old_equation_is_an_unread_picture():
    (page,) = read(word(paragraph('<w:r><w:object><o:OLEObject ProgID="Equation.3"/></w:object></w:r>'))).pages
    assert [place.line for place in page.pictures()] == [page.place.line] == [1]
