"""What the readers' tests share: plain views of a document, and small files to read."""

import io
import zipfile

import pypdf
import pypdfium2
from reportlab.pdfgen.canvas import Canvas

from rfcheck.read.document import Line, Table, lines_of
from rfcheck.read.formats import read_document

PAGE = (400, 300)
RESULTS = [["Mode", "Power (dBm)", "Gain (dBi)"], ["BLE", "4.00", "-1.25"], ["WLAN", "17.50", "2.10"]]


def read(data, name="report", password=None):
    return read_document(data, name, password)


def blocks(document):
    return [block for page in document.pages for block in page.blocks()]


def lines(document):
    return [block.text.string for block in blocks(document) if isinstance(block, Line)]


def grids(document):
    return [block.rows for block in blocks(document) if isinstance(block, Table)]


def tables(document):
    return [[[cell.string for cell in row] for row in grid] for grid in grids(document)]


def find(document, string):
    """The text that holds a string, cut to it."""
    text = next(text for block in blocks(document) for text in lines_of(block) if string in text.string)
    start = text.string.index(string)
    return text.cut(start, start + len(string))


def listed_at(document, string):
    place = find(document, string).place()
    return document.listing[place.line - 1][slice(*place.columns)]


def zipped(parts, compression=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", compression) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, compression)
    return output.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def saved(document):
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def pdf(*pages, size=PAGE):
    """Each page is a function that draws on a canvas."""
    canvas = Canvas(io.BytesIO(), pagesize=size, invariant=True)
    for draw in pages:
        canvas.setFont("Helvetica", 10)
        draw(canvas)
        canvas.showPage()
    return canvas.getpdfdata()


def rewritten(data, change):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(data))
    change(writer)
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def picture_of(draw):
    return pypdfium2.PdfDocument(pdf(draw))[0].render(200 / 72).to_pil().convert("L")


def draw_table(canvas, rows=RESULTS, ruled=True):
    """Cells are 100 by 20 points, from 50 points inside the top left corner."""
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            canvas.drawString(55 + 100 * across, 236 - 20 * down, cell)
    if ruled:
        canvas.grid([50 + 100 * at for at in range(len(rows[0]) + 1)], [250 - 20 * at for at in range(len(rows) + 1)])


def draw_merged_table(canvas):
    draw_table(canvas, [["Mode", "Power", ""], ["", "dBm", "mW"], ["BLE", "3.0", "2.00"]], ruled=False)
    canvas.grid([50, 150, 350], [250, 210, 190])
    canvas.line(150, 230, 350, 230)
    canvas.line(250, 230, 250, 190)


def draw_exponent(canvas):
    text = canvas.beginText(50, 100)
    text.textOut("Density is 8.9*10")
    text.setFont("Helvetica", 7)
    text.setRise(4)
    text.textOut("-5")
    text.setRise(0)
    canvas.drawText(text)
    canvas.setFont("Helvetica", 10)


def draw_fraction(canvas):
    canvas.drawString(50, 60, "Ratio =")
    canvas.drawCentredString(97, 66, "4")
    canvas.line(90, 63, 104, 63)
    canvas.drawCentredString(97, 53, "5")
