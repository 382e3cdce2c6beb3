"""Word files made from fragments of their XML."""

import io

import docx

from tests.read.reading import saved, zipped

_NAMESPACES = " ".join(f'xmlns:{prefix}="urn:{prefix}"' for prefix in ("w", "m", "mc", "v", "o", "r"))


def _links(kinds):
    links = "".join(f'<Relationship Id="{kind}" Type="a/{kind}" Target="{part}"/>' for kind, part in kinds.items())
    return f"<Relationships>{links}</Relationships>"


def word(body, **parts):
    return zipped(
        {
            "_rels/.rels": _links({"officeDocument": "word/document.xml"}),
            "word/document.xml": f"<w:document {_NAMESPACES}><w:body>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": _links({kind: f"{kind}.xml" for kind in parts}),
            **{f"word/{kind}.xml": f"<w:{kind} {_NAMESPACES}>{xml}</w:{kind}>" for kind, xml in parts.items()},
        }
    )


def run(text, formatting=""):
    return f"<w:r><w:rPr>{formatting}</w:rPr><w:t>{text.replace(chr(9), '</w:t><w:tab/><w:t>')}</w:t></w:r>"


def paragraph(*parts):
    return f"<w:p>{''.join(part if part.startswith('<') else run(part) for part in parts)}</w:p>"


def cell(content, formatting=""):
    return f"<w:tc><w:tcPr>{formatting}</w:tcPr>{content if content.startswith('<') else paragraph(content)}</w:tc>"


def row(*cells, formatting=""):
    content = "".join(part if part.startswith("<w:tc>") else cell(part) for part in cells)
    return f"<w:tr><w:trPr>{formatting}</w:trPr>{content}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def word_with_picture(image, points):
    document, file = docx.Document(), io.BytesIO()
    image.save(file, "PNG")
    document.add_paragraph("Before")
    document.add_picture(file, width=docx.shared.Pt(points))
    document.add_paragraph("After")
    return saved(document)
