"""A document as a response that the browser saves under the report's name."""

import re
from pathlib import PureWindowsPath
from urllib.parse import quote

from fastapi import Response

from rfcheck.present.documents import Kind

DOWNLOADS: dict[Kind, tuple[str, str]] = {
    "html": ("review", "text/html"),
    "pdf": ("marked", "application/pdf"),
    "docx": ("letter", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    "md": ("letter", "text/markdown"),
}


def download(content: bytes, upload_name: str, kind: Kind) -> Response:
    role, media_type = DOWNLOADS[kind]
    return attachment(content, upload_name, f"-{role}.{kind}", media_type)


def attachment(content: bytes, upload_name: str, ending: str, media_type: str) -> Response:
    name = re.sub(r"[^\w .()+-]", "_", PureWindowsPath(upload_name).stem)[:120] + ending
    disposition = f"attachment; filename=\"{re.sub(r'[^ -~]', '_', name)}\"; filename*=UTF-8''{quote(name)}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})
