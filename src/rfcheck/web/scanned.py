"""A row of a scan, taken onto the desk."""

import hashlib

from rfcheck.filing.folder import Entry
from rfcheck.web.store import Store
from rfcheck.web.uploads import version_of_entries


def review_of(store: Store, name: str, is_filing: bool, documents: list[Entry]) -> str:
    """The review that these documents already have, with its decisions, or else a new one."""
    version = version_of_entries(name, documents, is_filing=is_filing)
    hashes = {path: hashlib.sha256(data).hexdigest() for path, data in version.files.items()}
    for listed in store.listed():
        if listed.name == name and store.review(listed.id).version(None).files == hashes:
            return listed.id
    return store.create([version])
