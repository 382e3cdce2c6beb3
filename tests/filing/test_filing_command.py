"""A filing as its users meet it: folders and zips, good and bad, and each output."""

import io
import json
import shutil
import subprocess
import sys
import zipfile

import docx
import pypdfium2
import pytest
from pypdf import PdfReader, PdfWriter

import rfcheck
from rfcheck.filing import folder
from rfcheck.read.ocr.reader import ocr_available
from tests.filing.exhibits import NO_OCR, manual, read
from tests.present.browsing import browser, in_view, page  # noqa: F401
from tests.reports import SAMPLES

SAMPLE = SAMPLES / "doorbell-filing"


def run(*arguments):
    command = [sys.executable, "-m", "rfcheck", "check", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
    assert "Traceback" not in done.stderr
    return done


@pytest.fixture
def filing(tmp_path):
    return shutil.copytree(SAMPLE, tmp_path / "filing")


def scan_of(name):
    saved = io.BytesIO()
    pypdfium2.PdfDocument(SAMPLE / name)[0].render(200 / 72).to_pil().convert("L").save(saved, "PDF", resolution=200)
    return saved.getvalue()


def test_the_sample_has_one_conflict_that_its_exposure_report_does_not_show():
    found = rfcheck.check_filing(SAMPLE)
    (conflict,) = found.findings
    assert [(at.file, at.page, at.stated) for at in conflict.places] == [
        ("exposure.pdf", 1, "1.5 dBi"),
        ("test-report.pdf", 2, "4.2 dBi"),
    ]
    assert (conflict.code, found.status, found.outcome, found.verdict_stands) == ("RF302", "findings", "pass", True)
    assert [report.status for report in found.reports] == ["clean"]
    assert found.radios[0].ratio_with_filing == pytest.approx(found.radios[0].ratio * 10**0.27)


def test_a_folder_a_zip_and_a_file_in_one_call(filing, tmp_path):
    (filing / "Reports").mkdir()
    (filing / "test-report.pdf").rename(filing / "Reports" / "wifi.PDF")
    for clutter in ("Thumbs.db", ".DS_Store", "~$letter.docx"):
        (filing / clutter).write_bytes(b"\0\1")
    archive = shutil.make_archive(tmp_path / "filing", "zip", filing)
    done = run(filing, SAMPLES / "wifi-gateway-mpe.pdf", archive, "--format", "json")
    result = json.loads(done.stdout)
    assert (done.returncode, len(result["reports"])) == (1, 3)
    for one in result["filings"]:
        roles = {document["file"]: document["role"] for document in one["documents"]}
        assert roles == {
            "Reports/wifi.PDF": "test-report",
            "exposure.pdf": "exposure",
            "grant.pdf": "grant",
            "manual.pdf": "manual",
        }
        assert [place["file"] for place in one["findings"][0]["places"]] == ["exposure.pdf", "Reports/wifi.PDF"]
    assert [one["path"] for one in result["filings"]] == [str(filing), archive]


def test_the_terminal_gives_the_verdict_then_the_radios_then_the_documents():
    done = run(SAMPLE)
    order = [done.stdout.index(words) for words in ("verdict stands", "! 4.2 dBi [4, p. 2]", "RF302", "4  test-report")]
    assert order == sorted(order)
    assert done.stderr == ""
    assert run(SAMPLE, "--ignore", "RF302").returncode == 0


def locked(path):
    writer = PdfWriter(clone_from=path)
    writer.encrypt("secret")
    saved = io.BytesIO()
    writer.write(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "cause", "is_gap"),
    [
        ("part 2.pdf", locked(SAMPLE / "grant.pdf"), "password", True),
        ("part 2.pdf", (SAMPLE / "grant.pdf").read_bytes()[:900], "truncated", True),
        ("more.zip", b"PK\x03\x04 cut short", "damaged zip", True),
        ("certificate.pdf", scan_of("grant.pdf"), "OCR is switched off", True),
        ("Test Report.txt", b"Nothing that a report would say.", "not recognised", True),
        ("Schematics.pdf", locked(SAMPLE / "grant.pdf"), "password", False),
        ("AgentLetter.pdf", scan_of("manual.pdf"), "it is a scan", False),
        ("front.jpg", b"\xff\xd8\xff\xe0", "a picture", False),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_document_that_is_not_read_gets_its_cause_and_the_rest_is_checked(filing, name, content, cause, is_gap):
    (filing / name).write_bytes(content)
    found = rfcheck.check_filing(filing, NO_OCR)
    (document,) = [one for one in found.documents if one.file == name]
    assert cause in document.problem
    assert found.status == ("incomplete" if is_gap else "findings")
    assert [finding.code for finding in found.findings] == ["RF302"]


def test_what_cannot_be_opened_at_all_says_why(tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "cut.zip").write_bytes(b"PK\x03\x04")
    done = run(tmp_path / "empty", tmp_path / "cut.zip", SAMPLE)
    assert done.returncode == 2
    assert "empty: unreadable: it holds no documents" in done.stdout
    assert "cut.zip: unreadable: a damaged zip" in done.stdout
    assert "RF302" in done.stdout
    assert rfcheck.check_filing(tmp_path / "absent").reason == "no such folder or zip"


@pytest.mark.parametrize(
    ("limit", "value", "words"), [("MOST_DOCUMENTS", 2, "2 documents"), ("MOST_BYTES", 6000, "MB")]
)
def test_past_a_limit_the_first_documents_are_still_checked(monkeypatch, limit, value, words):
    monkeypatch.setattr(folder, limit, value)
    found = rfcheck.check_filing(SAMPLE)
    assert (found.status, found.reports[0].status) == ("incomplete", "clean")
    assert words in found.reason


def test_a_zip_in_memory_is_listed_like_one_on_disk():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("Docs\\manual.txt", "words")
        archive.writestr("__MACOSX/._manual.txt", "x")
    entries = folder.documents_among([("f.zip", saved.getvalue())], is_top=True)
    assert list(entries) == [folder.FilingFile("Docs/manual.txt", b"words")]


def test_one_letter_covers_the_filing_and_never_passes_it(filing, tmp_path):
    shutil.copy(SAMPLES / "smart-lock-mpe.pdf", filing / "exposure.pdf")
    assert run(filing, "--format", "letter", "-o", tmp_path / "letter.docx").returncode == 1
    text = "\n".join(paragraph.text for paragraph in docx.Document(tmp_path / "letter.docx").paragraphs)
    assert "The FCC ID is 2ZZML-SL300 in exposure.pdf, page 1, but 2ZZPD-VD20 in grant.pdf, page 1." in text
    assert "the gain in dBi was used as the numeric gain" in text
    assert "passes" not in text.lower()


def test_the_marked_pdf_is_the_exposure_report_and_is_no_document_of_the_filing(filing):
    assert run(filing, "--format", "pdf", "-o", filing / "marked.pdf").returncode == 1
    first = PdfReader(filing / "marked.pdf").pages[0]
    assert "RF Exposure Report" in first.extract_text()
    assert any("4.2 dBi" in note.get_object().get("/Contents", "") for note in first["/Annots"])
    assert len(rfcheck.check_filing(filing).reports) == 1


def test_no_document_is_overwritten(filing):
    before = (filing / "grant.pdf").read_bytes()
    assert "never overwritten" in run(filing, "--format", "pdf", "-o", filing / "grant.pdf").stderr
    assert (filing / "grant.pdf").read_bytes() == before


def test_choosing_a_conflict_shows_both_figures_side_by_side(page, filing, tmp_path):  # noqa: F811
    (filing / "notes.txt").write_text(
        manual("<img src=x onerror=alert(1)> Keep 15 cm between the antenna and you, body.")
    )
    run(filing, "--format", "html", "-o", tmp_path / "review.html")
    page.goto((tmp_path / "review.html").as_uri())
    page.click(".radios a:has-text('4.2 dBi')")
    page.wait_for_selector(".item[open] .cited")
    left, right = (mark.bounding_box() for mark in page.locator(".item[open] .cited").all())
    assert left["x"] < 640 < right["x"]
    assert all(in_view(page, f".item[open] figure:nth-child({at}) .cited") for at in (1, 2))
    page.click(".radios a:has-text('15 cm')")
    assert page.inner_text(".item[open] mark") == "15 cm"
    assert page.locator(".filing img").count() == 0


@pytest.mark.skipif(not ocr_available(), reason="needs the ocr extra")
def test_a_scanned_grant_is_read():
    exhibit = read(scan_of("grant.pdf"), settings=rfcheck.Settings())
    assert exhibit.role == "grant"
    assert [(fact.printed, fact.origin) for fact in exhibit.stating("power", "distance")] == [
        ("0.0873 W", "ocr"),
        ("0.00337 W", "ocr"),
        ("20 cm", "ocr"),
    ]
