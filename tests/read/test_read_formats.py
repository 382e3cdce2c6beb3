import random
import struct
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from rfcheck import caps
from rfcheck.errors import UnreadableError
from tests.read.reading import RESULTS, blocks, draw_table, pdf, read, saved, tables, unzipped, zipped
from tests.read.word_files import cell, paragraph, row, table, word

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
TABBED = "\n".join(map("\t".join, RESULTS)).encode()


def ole(stream):
    return OLE + f"{stream}\0".encode("utf-16-le")


def excel():
    book = openpyxl.Workbook()
    for texts in RESULTS:
        book.active.append(texts)
    return saved(book)


FILES = {"pdf": pdf(draw_table), "docx": word(table(*(row(*texts) for texts in RESULTS))), "xlsx": excel()}
FILES |= {"txt": TABBED, "csv": TABBED}


@pytest.mark.parametrize("kind", ["pdf", "docx", "xlsx"])
@pytest.mark.parametrize("name", ["a.txt", "a.pdf", "a.doc", "a"])
def test_content_outranks_the_name(kind, name):
    assert tables(read(FILES[kind], name)) == [RESULTS]


@pytest.mark.parametrize(
    ("data", "name", "advice"),
    [
        (b" \n", "a.txt", "empty"),
        (ole("WordDocument"), "a.docx", r"old Word file .* \.docx"),
        (ole("Workbook"), "a", r"old Excel file .* \.xlsx"),
        (ole("WordDocument") + ole("Workbook"), "a.xls", "old Excel file"),
        (ole("EncryptedPackage"), "a.docx", "without the password"),
        (OLE, "a.ppt", "old Office file"),
        (rb"{\rtf1 text}", "a.doc", "RTF"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}, zipfile.ZIP_STORED), "a", r"\.odt"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}, zipfile.ZIP_STORED), "a", r"\.ods"),
        (zipped({"a.pdf": FILES["pdf"]}, zipfile.ZIP_STORED), "a.zip", "zip archive"),
        (zipped(unzipped(FILES["docx"]), zipfile.ZIP_BZIP2), "a.docx", "save it again"),
        (b"\x89PNG\r\n\x1a\n", "a.png", "picture"),
        (b"\xff\xd8\xff\xe0", "a.pdf", "picture"),
        (b"<html>Not found</html>", "a.pdf", "not a PDF"),
        (b"words", "a.xlsx", "not an Excel file"),
        (bytes(range(256)), "a.bin", "not a PDF, Word, Excel or text file"),
        (FILES["docx"][:-40], "a.docx", "damaged or truncated"),
        (word("<w:p>"), "a.docx", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_read_gets_one_line_of_advice(data, name, advice):
    with pytest.raises(UnreadableError, match=advice) as refusal:
        read(data, name)
    assert "\n" not in str(refusal.value)


def damaged(data, chance):
    flipped = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        flipped[chance.randrange(len(data))] = chance.choice(b'019-A"<\0\xff')
    return chance.choice([bytes(flipped), bytes(flipped), data[: chance.randrange(len(data))]])


@pytest.mark.parametrize("kind", FILES)
def test_damage_gives_a_document_or_a_refusal_and_nothing_else(kind):
    chance, outcomes = random.Random(kind), set()
    for _ in range(120):
        data = damaged(FILES[kind], chance)
        if kind in ("docx", "xlsx") and chance.random() < 0.7:
            parts = unzipped(FILES[kind])
            name = chance.choice(sorted(parts))
            data = zipped(parts | {name: damaged(parts[name], chance)})
        try:
            blocks(read(data, f"a.{kind}"))
            outcomes.add("read")
        except UnreadableError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


@pytest.mark.parametrize(
    ("limit", "kinds", "named"),
    [
        ("FILE_BYTES", FILES, "bytes in a file"),
        ("TEXT_BYTES", ["txt", "csv"], "bytes in a text file"),
        ("UNPACKED_OFFICE_BYTES", ["docx", "xlsx"], "unpacked bytes"),
        ("PAGES", ["pdf"], "pages"),
        ("GLYPHS_ON_A_PAGE", ["pdf"], "glyphs on a page"),
        ("RULING_LINES_ON_A_PAGE", ["pdf"], "ruling lines"),
        ("TABLE_CELLS", FILES, "cells"),
        ("LINE_LENGTH", ["txt", "csv", "docx", "xlsx"], "characters on a line"),
    ],
)
def test_each_limit_is_named(monkeypatch, limit, kinds, named):
    monkeypatch.setattr(caps, limit, 0)
    for kind in kinds:
        with pytest.raises(UnreadableError, match=f"over the limit of 0 .*{named}"):
            blocks(read(FILES[kind], f"a.{kind}"))


def test_a_zip_that_understates_its_size_is_measured(monkeypatch):
    monkeypatch.setattr(caps, "UNPACKED_OFFICE_BYTES", 50_000)
    data = word(paragraph("a"), padding=" " * 100_000)
    true_size = len(unzipped(data)["word/padding.xml"])
    with pytest.raises(UnreadableError, match="unpacked bytes"):
        read(data.replace(struct.pack("<I", true_size), struct.pack("<I", 10)))


def test_an_absurd_span_is_refused_before_it_is_spread():
    with pytest.raises(UnreadableError, match="table cells"):
        read(word(table(row(cell("a", '<w:gridSpan w:val="9999999999"/>')))))


def test_reading_text_imports_no_other_formats_library():
    script = (
        "import sys, rfcheck.read.formats as formats, rfcheck.read.ocr.reader as ocr;"
        "formats.read_document(b'a,b', 'a.csv'); ocr.ocr_available();"
        "print({'pypdfium2', 'pdfplumber', 'openpyxl', 'numpy', 'cv2', 'onnxruntime'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
