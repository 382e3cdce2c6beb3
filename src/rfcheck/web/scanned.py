"""A row of a scan, taken onto the desk."""

import hashlib

from rfcheck.filing.folder import Entry
from rfcheck.web.store import NewVersion, Store


def review_of(store: Store, name: str, is_filing: bool, documents: list[Entry]) -> str:
    """The review that these documents already have, with its decisions, or else a new one."""
    named: dict[str, Entry] = {}
    for entry in documents:
        path = entry.name
        while path in named:  # A zip can hold two members of one name.
            path = f"{path} (again)"
        named[path] = entry
    hashes = {path: hashlib.sha256(entry.data).hexdigest() for path, entry in named.items()}
    for listed in store.listed():
        if listed.name == name and store.review(listed.id).version(None).files == hashes:
            return listed.id
    files = {path: entry.data for path, entry in named.items()}
    problems = {path: entry.problem for path, entry in named.items() if entry.problem}
    return store.create([NewVersion(name, is_filing, files, problems=problems)])
