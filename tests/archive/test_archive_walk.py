"""Every file gives one entry, with its content or its problem."""

import errno
import os
import random
import struct
import sys
import tracemalloc
import zipfile
from pathlib import Path

import pytest

from rfcheck import caps
from rfcheck.errors import UsageError
from rfcheck.read import unpack
from rfcheck.read.unpack import Content, entries_of
from rfcheck.read.walk import Walk, roots_of
from tests.archive.archives import listing, report, write, zipped

needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")


def found(files=None, paths=("in",)):
    write(Path("in"), files or {})
    pairs = [
        (source.shown.replace(os.sep, "/") + entry.member, entry.data if isinstance(entry, Content) else entry.reason)
        for source in Walk(roots_of(map(Path, paths)))
        for entry in entries_of(source)
    ]
    assert len(dict(pairs)) == len(pairs)
    return dict(pairs)


def with_directory_field(data, offset, layout, value):
    """Changes a field of the first member in a zip's central directory."""
    changed = bytearray(data)
    struct.pack_into(layout, changed, data.index(b"PK\x01\x02") + offset, value)
    return bytes(changed)


def test_folders_and_nested_zips_are_walked_and_nothing_is_written(tmp_path):
    inner = zipped({"c.pdf": b"c", "folder/": b""})
    files = {"a/b.pdf": b"b", "outer.ZIP": zipped({"../../up.pdf": b"up", "inner": inner})}
    assert found(files) == {"in/a/b.pdf": b"b", "in/outer.ZIP!/../../up.pdf": b"up", "in/outer.ZIP!/inner!/c.pdf": b"c"}
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a", "b.pdf", "in", "outer.ZIP"]


def test_overlapping_paths_list_each_file_once():
    assert found({"a/b.pdf": b"b"}, ["in/a/b.pdf", "in", "in/a", "in/../in"]) == {"in/a/b.pdf": b"b"}


def test_a_missing_path_is_a_wrong_call():
    with pytest.raises(UsageError, match="nowhere"):
        roots_of([Path("nowhere")])


def test_office_files_are_reports_whatever_their_name():
    office = zipped({"[Content_Types].xml": b"", "_rels/.rels": b"", "word/document.xml": b""})
    files = {"a.docx": office, "b.xlsx": zipped({"x": b""}), "no-suffix": office, "c.zip": zipped({"d.docx": office})}
    assert set(found(files)) == {"in/a.docx", "in/b.xlsx", "in/no-suffix", "in/c.zip!/d.docx"}


@pytest.mark.parametrize(
    ("offset", "layout", "value", "reason"),
    [
        (8, "<H", 1, "encrypted"),
        (10, "<H", 9, "unsupported method"),
        (16, "<I", 0, "damaged zip member"),
        (24, "<I", caps.FILE_BYTES + 1, "over the limit"),
    ],
)
def test_a_bad_member_costs_one_entry(offset, layout, value, reason):
    entries = found({"a.zip": with_directory_field(zipped({"bad": b"bad", "good": b"good"}), offset, layout, value)})
    assert reason in entries.pop("in/a.zip!/bad")
    assert entries == {"in/a.zip!/good": b"good"}


def test_damaged_and_empty_zips_cost_one_entry():
    entries = found({"cut.zip": zipped({"a": b"a"})[:40], "empty.zip": zipped({}), "pdf.zip": b"%PDF-1.4"})
    assert entries.pop("in/cut.zip").startswith("a damaged zip")
    assert entries == {"in/empty.zip": "an empty zip", "in/pdf.zip": b"%PDF-1.4"}


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_no_flipped_byte_in_a_zip_raises_or_hides_the_file():
    whole, chance = zipped({"é.pdf": b"a" * 50, "b.zip": zipped({"c": b"c"}, zipfile.ZIP_LZMA)}), random.Random(1)
    for place in range(len(whole)):
        write(Path("in"), {"a.zip": whole[:place] + bytes([chance.randrange(256)]) + whole[place + 1 :]})
        assert [entry for source in Walk(roots_of([Path("in")])) for entry in entries_of(source)]


def test_nesting_ends():
    data = b"deep"
    for _ in range(unpack.ZIP_DEPTH + 3):
        data = zipped({"z.zip": data})
    assert list(found({"z.zip": data}).values()) == [f"over the limit of {unpack.ZIP_DEPTH} zips within one another"]


def test_a_bomb_costs_one_entry(monkeypatch):
    monkeypatch.setattr(unpack, "ZIP_LEAST_ALLOWANCE_BYTES", 1_000_000)
    bomb = zipped({str(n): bytes(500_000) for n in range(10)})
    entries = found({"bomb.zip": bomb, "wrapped.zip": zipped({"bomb.zip": bomb, "good": b"good"})})
    assert entries.pop("in/wrapped.zip!/good") == b"good"
    assert set(entries) == {"in/bomb.zip", "in/wrapped.zip!/bomb.zip"}
    assert all("bytes unpacked" in reason for reason in entries.values())


def test_too_many_members_cost_one_entry(monkeypatch):
    monkeypatch.setattr(unpack, "ZIP_MEMBERS", 2)
    assert "limit of 2 members" in found({"a.zip": zipped(dict.fromkeys("abc", b""))})["in/a.zip"]


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_each_packing_method_is_read(method):
    data = random.Random(1).randbytes(20_000) + bytes(20_000)
    assert found({"a.zip": zipped({"a": data}, method)}) == {"in/a.zip!/a": data}


def test_a_member_that_lies_about_its_size_is_not_expanded():
    liar = with_directory_field(zipped({"a": bytes(50 * caps.MEGABYTE)}), 24, "<I", 10)
    tracemalloc.start()
    entries = found({"a.zip": liar})
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert "damaged" in entries["in/a.zip!/a"]
    assert peak < 10 * caps.MEGABYTE


@needs_links
def test_links_are_followed_and_loops_end():
    write(Path(), {"in/a/x.pdf": b"x", "outside/y.pdf": b"y", "beside.pdf": b"not asked for"})
    links = {"in/a/up": "..", "in/top": "..", "in/out": "../outside", "outside/back": "../in", "outside/self": "."}
    for link, target in {**links, "in/file.pdf": "a/x.pdf", "in/knot": "knot", "in/broken": "gone"}.items():
        Path(link).symlink_to(target)
    os.mkfifo("in/pipe")
    assert found() == {
        "in/a/x.pdf": b"x",
        "in/file.pdf": b"x",
        "in/out/y.pdf": b"y",
        "in/knot": os.strerror(errno.ELOOP),
        "in/broken": os.strerror(errno.ENOENT),
        "in/pipe": "not a regular file",
    }


def test_an_unreadable_folder_costs_one_entry(monkeypatch):
    scandir = os.scandir

    def refusing(path):
        if Path(path).name == "locked":
            raise PermissionError(errno.EACCES, "Permission denied")
        return scandir(path)

    with monkeypatch.context() as patch:
        patch.setattr(os, "scandir", refusing)
        entries = found({"locked/a.pdf": b"a", "b.pdf": b"b"})
    assert entries == {"in/locked": "cannot list the folder: Permission denied", "in/b.pdf": b"b"}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows such names")
def test_names_that_are_not_text_are_checked_and_spelt_out(scanned, db):
    scanned({os.fsdecode(b"\xff.t\xfet"): report(), os.fsdecode(b"\xfe/\x1b[2J.txt"): report()})
    assert listing(db) == {r"in/\xff.t\xfet": "clean", r"in/\xfe/\x1b[2J.txt": "clean"}
