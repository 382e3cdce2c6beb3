"""What follows a calculation in a long file is not taken for part of it."""

import rfcheck
from rfcheck.read.plain import reader as plain_reader
from tests.read.reading import find, pdf, read, tables

CALCULATION = """RF exposure evaluation under 47 CFR 1.1310. FCC ID: 2ZZZZ-T1
Mode\tFrequency (MHz)\tEIRP (mW)\tDistance (cm)\tDensity (mW/cm2)\tLimit (mW/cm2)
BLE\t2402\t100\t20\t0.0199\t1.0"""
SWEEP = "Frequency (MHz)\tReading (dBuV)\tLevel (dBuV/m)\tLimit (dBuV/m)\tMargin (dB)\n"
ROWS = "".join(f"{100 + at}.25\t31.50\t35.20\t43.50\t8.30\n" for at in range(20))


def drawing(page):
    def draw(canvas):
        for down, line in enumerate(page.splitlines()):
            for across, cell in enumerate(line.split("\t")):
                canvas.drawString(20 + 110 * across, 800 - 18 * down, cell)

    return draw


def test_pages_of_emissions_after_a_calculation_are_passed_over():
    report = rfcheck.check_bytes(pdf(*map(drawing, [CALCULATION, SWEEP + ROWS, ROWS]), size=(842, 842)), "report.pdf")
    assert (report.status, [check.stated for check in report.checks]) == ("clean", ["0.0199", "1.0"])


def test_a_text_file_is_cut_into_chapters_between_its_tables(monkeypatch):
    data = "\n\nSome words.\n\n".join([SWEEP + ROWS] * 5 + [CALCULATION]).encode()
    whole = tables(read(data))
    monkeypatch.setattr(plain_reader, "_CHAPTER_SIZE", 100)
    document = read(data)
    place = find(document, "0.0199").place()
    assert tables(document) == whole
    assert document.listing[place.line - 1][slice(*place.columns)] == "0.0199"
