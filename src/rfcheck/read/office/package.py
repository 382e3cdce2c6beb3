"""The zip of XML parts that a Word or Excel file is."""

import io
import posixpath
import zipfile
from copy import copy
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from rfcheck import caps
from rfcheck.errors import UnreadableError

_ENCRYPTED = 0x1


class Link(NamedTuple):
    kind: str
    part: str


class Package:
    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._members = {info.filename.replace("\\", "/").lower(): info for info in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._members

    def require_bounded_size(self) -> None:
        """The sizes that a zip declares may be false, so each part is also unpacked and counted."""
        limit, what = caps.UNPACKED_OFFICE_BYTES, "unpacked bytes in a Word or Excel file"
        caps.require_within(sum(info.file_size for info in self._members.values()), limit, what)
        unpacked = 0
        for info in map(copy, self._members.values()):
            if info.flag_bits & _ENCRYPTED or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise UnreadableError("not packed as Word and Excel pack a file: open it there and save it again")
            info.file_size = limit + caps.MEGABYTE  # zipfile stops at the declared size.
            with self._zip.open(info) as member:
                while chunk := member.read(caps.MEGABYTE):
                    unpacked += len(chunk)
                    if unpacked > limit:
                        raise UnreadableError(f"over the limit of {limit:,} {what}")

    def read(self, part: str) -> bytes:
        return self._zip.read(self._members[part.lower()])

    def xml(self, part: str) -> Element:
        """Names lose their namespaces, which differ between the strict and the transitional standard."""
        root: Element = fromstring(self.read(part))
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            if element.attrib:
                element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
        return root

    def links(self, part: str = "") -> dict[str, Link]:
        """The parts that a part refers to, by id. Nothing outside the file is followed."""
        folder, name = posixpath.split(part)
        index = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.attrib["Id"]: Link(
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join("/", folder, unquote(link.attrib["Target"]))).lstrip("/"),
            )
            for link in (self.xml(index) if index in self else ())
            if link.get("TargetMode") != "External"
        }

    def picture(self, link: Link | None) -> bytes:
        """Empty where the picture is kept outside the file."""
        return self.read(link.part) if link and link.part in self else b""

    def linked(self, part: str, kind: str) -> list[str]:
        return [link.part for link in self.links(part).values() if link.kind == kind and link.part in self]

    def linked_xml(self, part: str, kind: str) -> Element:
        """An optional part; where it is missing, an empty element."""
        return next(map(self.xml, self.linked(part, kind)), Element(kind))


def setting(element: Element, path: str, attribute: str = "val") -> str | None:
    found = element.find(path)
    return None if found is None else found.get(attribute, "")


def crop_of(drawing: Element) -> tuple[float, float, float, float]:
    """The share of a picture that is cut from its left, top, right and bottom."""
    shares = (setting(drawing, ".//srcRect", side) or "0" for side in "ltrb")
    left, top, right, bottom = (float(share[:-1]) / 100 if "%" in share else float(share) / 100_000 for share in shares)
    return left, top, right, bottom


def is_on(value: str | None) -> bool:
    """A switch that is present and has no value is on."""
    return value not in (None, "0", "false", "off")
