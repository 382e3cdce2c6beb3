"""A saved review, worked on through the routes that the page calls."""

import html
import json
import re

from fastapi.testclient import TestClient

from rfcheck.caps import MEGABYTE
from rfcheck.model.settings import Settings
from rfcheck.web.access import Access
from rfcheck.web.app import create_app

HOME = "http://127.0.0.1:8731"
APART = "Product name: Hub\nThe radios cannot transmit simultaneously.\n"
# The rules that these tests are about, so that advice from others does not shift the item numbers.
SETTINGS = Settings(ocr=False, select=("RF10", "RF201", "RF205", "RF209", "RF3"))


def client_of(workers, store=None):
    access = Access()
    app = create_app(workers, SETTINGS, MEGABYTE, store, access)
    return TestClient(app, base_url=HOME, headers={"Authorization": f"Bearer {access.secret}"})


def parts(files):
    return [("files", (name, data.encode() if isinstance(data, str) else data)) for name, data in files.items()]


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


class Opened:
    def __init__(self, client, files=None, *, review=None):
        files = {"report.txt": files} if isinstance(files, str) else files
        self.client = client
        self.id = review or client.post("/desk/reviews", files=parts(files)).raise_for_status().json()["id"]
        self.address = f"/desk/reviews/{self.id}"

    @property
    def view(self):
        return self.client.get(self.address).raise_for_status().json()

    def section(self, name):
        found = re.search(rf'<section class="{name}\b.*?</section>', self.view["html"], re.DOTALL)
        return words(found[0]) if found else ""

    def attempt(self, act, **fields):
        return self.client.post(f"{self.address}/acts/{act}", json={"file": self.view["file"], **fields})

    def act(self, act, **fields):
        answer = self.attempt(act, **fields)
        assert answer.status_code == 200, answer.text

    def place(self, digits, nth=0):
        """Of a number in a listing."""
        return html.unescape(re.findall(rf'data-number="([^"]*)"[^>]*>{re.escape(digits)}<', self.view["html"])[nth])

    def number(self, digits, role, unit="", nth=0, **fields):
        self.act("number", place=self.place(digits, nth), role=role, unit=unit, **{"value": digits, **fields})

    def fields(self, label):
        """Those of the button with this label."""
        button = next(each for each in re.findall(r"<button.*?</button>", self.view["html"]) if label in each)
        return json.loads(html.unescape(re.search(r'data-fields="([^"]*)"', button)[1]))

    def radio(self, name):
        return self.fields(f'aria-label="Edit {name}"')["radio"]

    def key(self, item):
        return re.search(rf'id="(?:finding|item)-{item}"[^>]* data-key="(\w+)"', self.view["html"])[1]

    def undo(self, label):
        decision = re.search(rf'data-undo="(\d+)" aria-label="[^"]*{re.escape(label)}', self.view["html"])[1]
        self.client.delete(f"{self.address}/decisions/{decision}?version={self.view['version']}").raise_for_status()

    def revise(self, files):
        files = {"revised.txt": files} if isinstance(files, str) else files
        return self.client.post(f"{self.address}/versions", files=parts(files))

    def document(self, kind="md"):
        return self.client.get(f"{self.address}/documents/{kind}").raise_for_status()
