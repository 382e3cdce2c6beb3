import json
import signal
import socket
import sys
import time

import httpx
import pytest
from fastapi.testclient import TestClient

from rfcheck.api import check_bytes
from rfcheck.caps import MEGABYTE
from rfcheck.cli import serve
from rfcheck.errors import UsageError
from rfcheck.model.settings import Settings
from rfcheck.present.contract import contract_json
from rfcheck.web import one_off, server
from rfcheck.web.app import create_app
from rfcheck.workers import Workers
from tests.web.serving import SMART_LOCK, served

SAMPLE = {"file": ("lock.pdf", SMART_LOCK.read_bytes())}
HOME = "http://127.0.0.1:8731"


def client_of(workers):
    return TestClient(create_app(workers, Settings(), MEGABYTE), base_url=HOME)


@pytest.fixture(scope="module")
def client():
    with Workers(1) as workers:
        yield client_of(workers)


def test_check_answers_with_the_contract(client):
    expected = contract_json([check_bytes(SMART_LOCK.read_bytes(), "lock.pdf", Settings())])
    assert client.post("/api/check", files=SAMPLE).json() == json.loads(expected)


def test_an_unreadable_file_is_answered_with_its_reason(client):
    (report,) = client.post("/api/check", files={"file": ("x.pdf", b"")}).json()["reports"]
    assert (report["status"], report["reason"]) == ("unreadable", "the file is empty")


@pytest.mark.parametrize(
    ("path", "request_parts", "detail"),
    [
        ("/api/check", {"data": {"gain": "2dBi"}}, "file: Field required"),
        ("/api/check", {"files": SAMPLE, "data": {"corrections": "[1"}}, "corrections: give a JSON object"),
        ("/api/check", {"files": SAMPLE, "data": {"corrections": '{"nowhere": "1"}'}}, "nowhere"),
        ("/api/check", {"files": SAMPLE, "data": {"distance": "far"}}, "far"),
        ("/api/check", {"files": [*SAMPLE.items()] * 2}, "one file at a time"),
        ("/api/document/odt", {"files": SAMPLE}, "kind: "),
        ("/api/document/pdf", {"files": {"file": ("a.txt", b"words")}}, "a.txt: only a PDF can be marked"),
    ],
)
def test_a_wrong_call_is_told_in_one_line(client, path, request_parts, detail):
    response = client.post(path, **request_parts)
    assert response.status_code == 422
    assert detail in response.json()["detail"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8731", "Origin": "http://localhost:8731"}, 200),
        ({"Origin": HOME}, 200),
        ({"Host": "rebound.example:8731", "Origin": "http://rebound.example:8731"}, 403),
        ({"Host": "127.0.0.1.example"}, 403),
        ({"Host": "localhost:8731@rebound.example"}, 403),
        ({"Origin": "https://site.example"}, 403),
        ({"Origin": "http://127.0.0.1:9000"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_only_its_own_host_and_origin_are_answered(client, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/api/check", files=SAMPLE, headers=headers).status_code == status


@pytest.mark.parametrize(("size", "status"), [(MEGABYTE, 200), (MEGABYTE + 1, 413), (3 * MEGABYTE, 413)])
def test_uploads_are_limited(client, size, status):
    response = client.post("/api/check", files={"file": ("big.pdf", bytes(size))})
    assert response.status_code == status
    assert ("over the limit of 1 MB for an upload" in response.text) == (status == 413)


def test_a_body_of_undeclared_length_is_cut_off_before_it_is_parsed(client):
    chunks = [b'--x\r\nContent-Disposition: form-data; name="other"; filename="a"\r\n\r\n', bytes(3 * MEGABYTE)]
    response = client.post(
        "/api/check", content=iter(chunks), headers={"Content-Type": "multipart/form-data; boundary=x"}
    )
    assert "content-length" not in response.request.headers
    assert response.status_code == 413


def test_a_download_is_named_after_the_report_whatever_its_name(client):
    response = client.post("/api/document/md", files={"file": ("../a;<b>功.率.pdf", SAMPLE["file"][1])})
    assert response.headers["Content-Disposition"] == (
        "attachment; filename=\"a__b__._-letter.md\"; filename*=UTF-8''a__b_%E5%8A%9F.%E7%8E%87-letter.md"
    )


def test_the_api_is_described_and_no_page_loads_from_elsewhere(client):
    description = client.get("/openapi.json").json()
    assert list(description["paths"]) == ["/api/check", "/api/document/{kind}"]
    assert list(description["paths"]["/api/check"]["post"]["requestBody"]["content"]) == ["multipart/form-data"]
    assert "findings" in description["components"]["schemas"]["Report"]["properties"]
    assert [client.get(path).status_code for path in ("/docs", "/redoc", "/static/app.py")] == [404] * 3
    assert client.get("/").headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")


def hang_on_slow_files(data, name, settings):
    time.sleep(600 if name == "slow.pdf" else 0)
    return check_bytes(data, name, settings)


def test_a_file_that_hangs_costs_only_itself(monkeypatch):
    monkeypatch.setattr(one_off, "check_bytes", hang_on_slow_files)
    with Workers(1, seconds=1) as workers:
        client = client_of(workers)
        review = client.post("/review", files={"file": ("slow.pdf", b"%PDF-")}).json()
        assert "Over the limit of 1 seconds for a file." in review["html"]
        assert client.get("/").status_code == 200


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl+C as a POSIX signal")
def test_it_stops_quietly_and_leaves_no_upload(tmp_path):
    with served(tmp_path) as (process, address, _):
        assert process.stdout.readline().startswith("Nothing is kept")
        spills_to_disk = SMART_LOCK.read_bytes() + b"\n" * 2 * MEGABYTE
        response = httpx.post(f"{address}api/check", files={"file": spills_to_disk}, timeout=60, trust_env=False)
        assert response.status_code == 200
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == ("", "")
        assert process.returncode == 0
    assert list(tmp_path.iterdir()) == []


def test_a_port_in_use_is_an_error_only_if_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(None) as listener:
            host, other_port = listener.getsockname()
            assert (host, other_port != port) == ("127.0.0.1", True)
        with pytest.raises(UsageError, match=f"cannot listen on port {port}: "):
            server.listen(port)


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    with pytest.raises(UsageError, match=r'pip install "\.\[web\]"'):
        serve.serve()
