"""A row of a scan, taken onto the desk."""

from rfcheck.filing.folder import FilingFile
from rfcheck.web.store import Store
from rfcheck.web.uploads import version_of_entries


def review_of(store: Store, name: str, is_filing: bool, documents: list[FilingFile]) -> str:
    """The review that these documents already have, with its decisions, or else a new one."""
    version = version_of_entries(name, documents, is_filing=is_filing)
    for listed in store.listed():
        if listed.name == name and store.review(listed.id).version(None).files == version.hashes:
            return listed.id
    return store.create([version])
