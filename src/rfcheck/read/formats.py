"""Which reader a file needs, from its content first and its name second."""

from rfcheck import limits
from rfcheck.errors import UnreadableError
from rfcheck.read.document import Document


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def read_document(data: bytes, name: str, password: str | None = None) -> Document:
    limits.require_within(len(data), limits.FILE_BYTES, "bytes in a file")
    if not data.strip():
        raise UnreadableError("the file is empty")
    if is_pdf(data):
        from rfcheck.read.pdf import read_pdf

        return read_pdf(data, password)
    if name.lower().endswith(".pdf"):
        raise UnreadableError("named .pdf but not a PDF")
    from rfcheck.read.plain_text import read_text

    return read_text(data)
