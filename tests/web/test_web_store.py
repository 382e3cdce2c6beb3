"""A review is kept: for its user alone, whole, and through every accident."""

import io
import os
import re
import sqlite3
import subprocess
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from rfcheck.errors import UsageError
from rfcheck.model.decisions import Decision, Remark
from rfcheck.web.access import Access
from rfcheck.web.store import FILE_NAME, NewVersion, Store
from tests.reports import WIFI, ZIGBEE, mpe
from tests.web.desk_client import APART, Opened, client_of, parts, words

HERE = Path(__file__).parent
SLIP = mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0197 | 1.0", ZIGBEE, before=APART)


@pytest.fixture
def store(tmp_path):
    with closing(Store(tmp_path / "data")) as store:
        yield store


def worked_on(client):
    review = Opened(client, SLIP)
    review.act("dismiss", key=review.key(1), reason="agreed by phone")
    review.act("remark", text="Please sign the report.")
    review.act("radio", radio=review.radio("Zigbee"), distance="20.0 cm")
    return review


def test_a_review_survives_a_restart(workers, store):
    review = worked_on(client_of(workers, store))
    before = review.view
    store.close()
    with closing(Store(store.path.parent)) as again:
        assert Opened(client_of(workers, again), review=review.id).view == before
    assert all(kept in before["html"] for kept in ("agreed by phone", "Please sign the report.", "set to 20.0 cm"))


def test_every_route_to_saved_reviews_needs_the_secret(desk):
    review = Opened(desk, SLIP)
    private = ["", f"/{review.id}", f"/{review.id}/export", f"/{review.id}/documents/md", f"/{review.id}/acts/remark"]
    for authorization in ("", "Bearer ", "Bearer guess", f"Bearer {Access().secret}"):
        for path in (*(f"/desk/reviews{each}" for each in private), "/desk/letterhead"):
            for method in ("GET", "POST", "DELETE"):
                assert desk.request(method, path, headers={"Authorization": authorization}).status_code == 401
    shell = desk.get(f"/reviews/{review.id}", headers={"Authorization": ""}).text
    assert "report.txt" not in shell
    assert desk.headers["Authorization"].split()[1] not in shell


def test_a_ticket_gives_the_secret_once():
    access = Access()
    ticket = access.ticket()
    assert [access.redeem(each) for each in ("guess", ticket, ticket)] == [None, access.secret, None]


def test_the_api_stores_nothing(workers, store):
    client, before = client_of(workers, store), store.path.read_bytes()
    for path in ("/api/check", "/api/document/md"):
        assert client.post(path, files={"file": ("a.txt", SLIP.encode())}, headers={"Authorization": ""}).is_success
    assert store.path.read_bytes() == before


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has access lists, not modes")
@pytest.mark.parametrize(("shared", "folder_mode"), [(False, 0o700), (True, 0o755)])
def test_only_its_user_can_read_the_store(tmp_path, shared, folder_mode):
    tmp_path.chmod(0o755)
    if shared:
        (tmp_path / "other work.txt").touch()
    Store(tmp_path).close()
    assert [path.stat().st_mode & 0o777 for path in (tmp_path, tmp_path / FILE_NAME)] == [folder_mode, 0o600]


def test_removing_a_review_leaves_nothing_of_it(workers, store):
    client = client_of(workers, store)
    first, twin = worked_on(client), Opened(client, SLIP)
    client.delete(first.address)
    assert client.get(first.address).status_code == 404
    assert "0.0197" in twin.view["html"]
    client.delete(twin.address)
    assert os.listdir(store.path.parent) == [FILE_NAME]  # noqa: PTH208
    assert not any(trace in store.path.read_bytes() for trace in (b"0.0197", b"by phone", b"report.txt", b"2ZZZZ"))


def test_two_tabs_and_two_servers_lose_nothing(store):
    review = store.create([NewVersion("a", False, {"a": b"a"})])
    with closing(Store(store.path.parent)) as other, ThreadPoolExecutor(4) as tabs:
        remarks = [Decision(what=Remark(text=str(number))) for number in range(20)]
        list(tabs.map(lambda at: (store, other)[at % 2].decide(review, 1, [remarks[at]]), range(20)))
    saved = store.review(review).versions[0].decisions.values()
    assert sorted(int(decision.what.text) for decision in saved) == list(range(20))


def test_a_stale_tab_is_told_and_changes_nothing(desk):
    review = Opened(desk, SLIP)
    key = review.key(1)
    review.act("dismiss", key=key)
    assert review.attempt("dismiss", key=key).status_code == 409
    review.revise(mpe(WIFI, ZIGBEE))
    late = desk.post(f"{review.address}/acts/remark?version=1", json={"text": "Late"})
    assert (late.status_code, "no longer the latest" in late.text) == (409, True)


def test_a_full_disk_refuses_the_change_and_keeps_the_rest(workers, store):
    client = client_of(workers, store)
    review = worked_on(client)
    before = review.view["html"]
    store._db.execute("PRAGMA max_page_count = 1")  # As many as it has.
    for answer in (
        review.attempt("remark", text="é" * 4000),
        client.post("/desk/reviews", files=parts({"b": "b" * 99_999})),
    ):
        assert (answer.status_code, "not saved: the disk is full" in answer.text) == (507, True)
    assert review.view["html"] == before
    assert "Please sign" in review.document().text
    store._db.execute("PRAGMA max_page_count = 9999")
    review.act("remark", text="é" * 4000)


WRITER = """
import itertools, pathlib, sys
from rfcheck.model.decisions import Decision, Remark
from rfcheck.web.store import Store
store = Store(pathlib.Path(sys.argv[1]))
for number in itertools.count(1):
    store.decide(sys.argv[2], 1, [Decision(what=Remark(text="x" * 4000))] * 10)
    print(number, flush=True)
"""


def test_a_kill_loses_no_saved_decision_and_leaves_no_half_of_one(store):
    review = store.create([NewVersion("a", False, {"a": b"a"})])
    with subprocess.Popen([sys.executable, "-c", WRITER, store.path.parent, review], stdout=subprocess.PIPE) as writer:
        told = [writer.stdout.readline() for _ in range(5)]
        writer.kill()
        told += writer.stdout.readlines()
    assert len(store.review(review).versions[0].decisions) in (10 * len(told), 10 * len(told) + 10)
    assert store._db.execute("PRAGMA integrity_check").fetchone() == ("ok",)


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("PRAGMA user_version = 2", "format 2 by a later rfcheck"),
        ("PRAGMA application_id = 7", "not a store of reviews"),
    ],
)
def test_a_store_that_this_release_cannot_read_is_left_alone(store, statement, reason):
    with closing(sqlite3.connect(store.path)) as db:
        db.execute(statement)
    before = store.path.read_bytes()
    with pytest.raises(UsageError, match=reason):
        Store(store.path.parent)
    assert store.path.read_bytes() == before


def test_a_folder_that_cannot_hold_reviews_is_named(tmp_path):
    (tmp_path / FILE_NAME).write_text("words " * 100)
    with pytest.raises(UsageError, match="cannot be opened: file is not a database"):
        Store(tmp_path)
    with pytest.raises(UsageError, match="it is not a folder"):
        Store(tmp_path / FILE_NAME)


def test_a_colleague_opens_an_exported_review_as_it_was(workers, desk):
    review = worked_on(desk)
    review.revise(SLIP + "Signed.")
    exported = desk.get(f"{review.address}/export")
    assert "revised.rfreview" in exported.headers["Content-Disposition"]
    opened = Opened(client_of(workers), {"revised.rfreview": exported.content})
    assert words(opened.view["html"]) == words(review.view["html"])
    assert "agreed by phone" in opened.section("set-aside")


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (b'"format": 1', b'"format": 2', "format 2, from a later rfcheck"),
        (b'"remark"', b'"poem"', "not a valid review"),
        (b"0.0197", b"0.0397", "a file in it has been changed"),
        (b"{", b"", "damaged"),
    ],
)
def test_a_damaged_export_is_refused_with_its_reason(desk, old, new, reason):
    exported, changed = desk.get(f"{worked_on(desk).address}/export").content, io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(exported)) as source, zipfile.ZipFile(changed, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    detail = desk.post("/desk/reviews", files=parts({"a.rfreview": changed.getvalue()})).json()["detail"]
    assert detail.startswith("a.rfreview: ")
    assert reason in detail


def from_the_store(workers, tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as db:
        db.executescript((HERE / "reviews_v1.sql").read_text("utf-8"))
    store = Store(tmp_path)
    return Opened(client_of(workers, store), review=store.listed()[0].id)


def from_the_export(workers, _):
    return Opened(client_of(workers), {"a.rfreview": (HERE / "review_v1.rfreview").read_bytes()})


@pytest.mark.parametrize("opened", [from_the_store, from_the_export])
def test_a_review_of_format_1_opens_whole(workers, tmp_path, opened):
    """These files are frozen: a later release must read them as they are. They hold every kind of decision."""
    review = opened(workers, tmp_path)
    page = words(review.client.get(review.address, params={"file": "exposure.txt"}).json()["html"])
    entered = (
        *("20 (line 8) read as distance 200 mm", "Antenna gain of Zigbee set to 4 dBi", "LoRa judged by FCC MPE"),
        *("NFC added, by FCC 1 mW exemption", "Thread removed", "Wi-Fi + Zigbee send together", "Checked by hand"),
        "Reason: agreed by phone",
    )
    assert [line for line in entered if line not in page] == []
    assert "Has no effect" not in page
    assert re.findall(
        r"(\d) (Power below that of the filing|From the reviewer) (Still open|Fixed)", review.section("revision")
    ) == [
        ("1", "Power below that of the filing", "Still open"),
        ("3", "From the reviewer", "Fixed"),
    ]


def test_the_list_puts_a_failing_device_before_any_slip(desk):
    over = mpe("Wi-Fi | 2412 | 36 | 3 | 20 | 1.580 | 1.0")
    for name, text in {"clean": mpe(WIFI), "slip": SLIP, "empty": "", "over": over}.items():
        Opened(desk, {f"{name}.txt": text})
    while (listed := desk.get("/desk/reviews").json())["waiting"]:
        time.sleep(0.05)
    lines = [words(line) for line in listed["html"].split("</li>")[:-1]]
    assert [next(word for word in line.split() if word.endswith(".txt")) for line in lines] == [
        *("over.txt", "empty.txt", "slip.txt", "clean.txt")
    ]
    assert [line.split()[0] for line in lines] == ["Over", "Could", "Passes", "Passes"]
