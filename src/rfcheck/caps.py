"""How much of anything rfcheck will read. `docs/limits.md` explains each."""

from rfcheck.errors import UnreadableError

MEGABYTE = 1024 * 1024

FILE_BYTES = 200 * MEGABYTE
TEXT_BYTES = 10 * MEGABYTE
UNPACKED_OFFICE_BYTES = 300 * MEGABYTE
PAGES = 5_000
GLYPHS_ON_A_PAGE = 100_000
RULING_LINES_ON_A_PAGE = 20_000
TABLE_CELLS = 200_000
LINE_LENGTH = 20_000
OCR_PAGES = 40
SECONDS_FOR_A_FILE = 120
WORKER_MEMORY_BYTES = 2048 * MEGABYTE


def require_within(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise UnreadableError(f"over the limit of {limit:,} {what} (it has {count:,})")
