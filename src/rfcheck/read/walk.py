"""Find the files under some paths, without holding a folder's listing in memory."""

import os
import stat
import time
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from pathlib import Path

from rfcheck.errors import UsageError

# FAT keeps times to two seconds, so a file younger than that can change again and keep its stamp.
_SETTLING_SECONDS = 2


@dataclass(frozen=True)
class Root:
    location: Path
    shown: Path


@dataclass(frozen=True)
class Source:
    """A file on disk, or something there that could not be read. An unchanged file keeps its `stamp`."""

    location: str
    shown: str
    size: int | None = None
    stamp: str | None = None
    problem: str | None = None


def roots_of(paths: Iterable[Path]) -> list[Root]:
    """Drops a path that lies within another."""
    roots: dict[Path, Root] = {}
    for path in paths:
        try:
            path.stat()
        except OSError as error:
            raise UsageError(f"{path}: {error.strerror}") from error
        roots.setdefault(path.resolve(), Root(path.resolve(), path))
    return [root for root in roots.values() if not any(parent in roots for parent in root.location.parents)]


class Walk:
    """Follows links, but into no folder twice and never up to a folder that holds the link.

    A `shallow` walk gives the folders that lie directly under a root, and does not enter them.
    """

    def __init__(self, roots: list[Root], skipped: Set[Path] = frozenset(), *, shallow: bool = False) -> None:
        self._shallow = shallow
        self._roots = roots
        self._skipped = {str(path) for path in skipped}
        self._tops = {root.location for root in roots}

    def __iter__(self) -> Iterator[Source]:
        for root in self._roots:
            if root.location.is_dir():
                yield from self._tree(root)
            elif str(root.location) not in self._skipped:
                yield _source(str(root.location), str(root.shown))

    def _tree(self, root: Root) -> Iterator[Source]:
        open_folders = [self._listing(root, root.location)]
        while open_folders:
            match next(open_folders[-1], None):
                case Source() as source:
                    yield source
                case (Root() as folder, _) if self._shallow:
                    yield Source(str(folder.location), str(folder.shown))
                case (Root() as folder, Path() as real):
                    open_folders.append(self._listing(folder, real))
                case _:
                    open_folders.pop()

    def _listing(self, folder: Root, real: Path) -> Iterator[Source | tuple[Root, Path]]:
        prefix = "" if folder.shown == Path() else os.path.join(folder.shown, "")  # noqa: PTH118
        try:
            with os.scandir(folder.location) as children:
                for child in children:
                    if _is_folder(child):
                        if target := self._unvisited(real / child.name):
                            yield Root(Path(child.path), folder.shown / child.name), target
                    elif (os.path.realpath(child) if child.is_symlink() else child.path) not in self._skipped:
                        yield _source(child.path, prefix + child.name)
        except OSError as error:
            yield Source(str(folder.location), str(folder.shown), problem=f"cannot list the folder: {error.strerror}")

    def _unvisited(self, folder: Path) -> Path | None:
        # Only the targets of links are remembered. Resolving every folder also finds Windows junctions.
        target = Path(os.path.realpath(folder))
        if target in self._tops:
            return None
        if target != folder:
            if folder.is_relative_to(target) or not self._tops.isdisjoint(target.parents):
                return None
            self._tops.add(target)
        return target


def _is_folder(child: os.DirEntry[str]) -> bool:
    try:
        return child.is_dir()
    except OSError:
        return False


def _source(location: str, shown: str) -> Source:
    try:
        facts = os.stat(location)  # noqa: PTH116 - a rescan does little else, and pathlib would double its time
    except OSError as error:
        return Source(location, shown, problem=error.strerror)
    if not stat.S_ISREG(facts.st_mode):
        return Source(location, shown, problem="not a regular file")
    settled = abs(time.time() - facts.st_mtime) > _SETTLING_SECONDS
    stamp = f"{facts.st_size}:{facts.st_mtime_ns}:{facts.st_ctime_ns}" if settled else None
    return Source(location, shown, facts.st_size, stamp)
