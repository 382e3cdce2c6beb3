"""Which reader a file needs, from its content first and its name second."""

from pathlib import PurePath

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.read.document import Document

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_OLD_WORD = "an old Word file (.doc): save it as .docx or PDF"
_OLD_EXCEL = "an old Excel file (.xls): save it as .xlsx or PDF"
# An OLE file names its streams in UTF-16.
_OLE_STREAMS = {
    "EncryptedPackage": "a password-protected Word or Excel file: save a copy without the password",
    "WordDocument": _OLD_WORD,
    "Workbook": _OLD_EXCEL,
}
_IMAGES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*")
_REFUSED_STARTS = {
    (b"{\\rtf",): "an RTF file: save it as .docx or PDF",
    (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b"): "a compressed archive: unpack it and check the reports in it",
}
_OPEN_DOCUMENTS = {
    b"opendocument.text": "an OpenDocument text (.odt): save it as .docx or PDF",
    b"opendocument.spreadsheet": "an OpenDocument spreadsheet (.ods): save it as .xlsx or PDF",
}
_NOT_AS_NAMED = {
    ".pdf": "named .pdf but not a PDF",
    ".docx": "named .docx but not a Word file",
    ".xlsx": "named .xlsx but not an Excel file",
    **dict.fromkeys((".py", ".js", ".c", ".h", ".cpp", ".java", ".sh"), "source code, not a report"),
    ".doc": _OLD_WORD,
    ".xls": _OLD_EXCEL,
}


def is_pdf(data: bytes) -> bool:
    """A zip that stores a PDF unpacked has the PDF's mark near its own start."""
    return b"%PDF-" in data[:1024] and not data.startswith((*_ZIP, _OLE))


def read_document(data: bytes, name: str, password: str | None = None) -> Document:
    caps.require_within(len(data), caps.FILE_BYTES, "bytes in a file")
    if not data.strip():
        raise UnreadableError("the file is empty")
    if is_pdf(data):
        from rfcheck.read.pdf.reader import read_pdf

        return read_pdf(data, password)
    if data.startswith(_ZIP):
        return _read_zip(data)
    suffix = PurePath(name).suffix.lower()
    if refusal := _refusal(data, suffix):
        raise UnreadableError(refusal)
    if suffix in (".csv", ".tsv") or data.removeprefix(b"\xef\xbb\xbf").startswith(b"sep=") or _is_padded_csv(data):
        from rfcheck.read.plain.delimited import read_delimited

        return read_delimited(data)
    from rfcheck.read.plain.reader import read_text

    return read_text(data)


def _is_padded_csv(data: bytes) -> bool:
    """A spreadsheet saved as text pads its short rows with separators."""
    lines = data[:20_000].replace(b"\0", b"").splitlines()
    return sum(line.endswith((b",,", b";;")) for line in lines) >= 2


def _refusal(data: bytes, suffix: str) -> str | None:
    if data.startswith(_OLE):
        causes = [cause for stream, cause in _OLE_STREAMS.items() if f"{stream}\0".encode("utf-16-le") in data]
        if _NOT_AS_NAMED.get(suffix) in causes:  # One kind may be embedded in the other.
            return _NOT_AS_NAMED[suffix]
        return causes[0] if causes else "an old Office file: save it as .docx, .xlsx or PDF"
    is_bitmap = data.startswith(b"BM") and data[6:10] == bytes(4)
    if data.startswith(_IMAGES) or is_bitmap or (data.startswith(b"RIFF") and data[8:12] == b"WEBP"):
        return "a picture: save or print it as a PDF, which the ocr extra can read"
    refusals = (cause for starts, cause in _REFUSED_STARTS.items() if data.startswith(starts))
    return next(refusals, _NOT_AS_NAMED.get(suffix))


def _read_zip(data: bytes) -> Document:
    try:
        return _read_office(data)
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:  # Damage surfaces from zipfile, zlib, the XML parser or any value in any part.
        raise UnreadableError("a damaged or truncated Word, Excel or zip file") from error


def _read_office(data: bytes) -> Document:
    from rfcheck.read.office.package import Package

    package = Package(data)
    if "_rels/.rels" not in package:
        refusals = (cause for mark, cause in _OPEN_DOCUMENTS.items() if mark in data[:200])
        raise UnreadableError(next(refusals, "a zip archive: unpack it, or check the reports in it with rfcheck scan"))
    package.require_bounded_size()
    (main,) = package.linked("", "officeDocument")
    if main.startswith("word/"):
        from rfcheck.read.office.word import read_word

        return read_word(package, main)
    if main.startswith("xl/") and main.endswith(".xml"):
        from rfcheck.read.office.excel import read_excel

        return read_excel(package, main)
    raise UnreadableError("an Office file of a kind that is not read: save it as .docx, .xlsx or PDF")
