"""The review of a filing: the verdict, the radios, and each conflict with its two pages side by side."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from rfcheck.model.filing import Citation, Filing
from rfcheck.model.revision import Comparison
from rfcheck.present import filing_phrases
from rfcheck.present.review import render_template, whole_page
from rfcheck.read.facsimile import PageImage, facsimile

_MOST_PAGES = 60
_PAGE_BYTES = 150_000
_LINES_AROUND = 12
_PADDING = 2.5  # Points.


@dataclass
class Excerpts:
    """The pages and lines that the findings cite, by file."""

    pages: dict[tuple[str, int], PageImage] = field(default_factory=dict)
    listings: dict[str, list[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Pane:
    place: Citation
    image: PageImage | None = None
    image_id: str = ""
    boxes: list[tuple[float, float, float, float]] = field(default_factory=list)
    lines: list[tuple[int, str, str, str]] = field(default_factory=list)
    """Each line's number, and its text before, in and after the mark."""


def excerpts_of(filing: Filing, documents: Iterable[tuple[str, bytes]], password: str | None) -> Excerpts:
    """`documents` are names with their content. One at a time is held."""
    cited = [place for item in filing_phrases.items(filing) for place in _shown(item.places)]
    wanted: dict[str, list[int]] = defaultdict(list)
    for file, page in list(dict.fromkeys((place.file, place.page or 0) for place in cited))[:_MOST_PAGES]:
        wanted[file].append(page)
    excerpts = Excerpts()
    for file, data in documents:
        if file in wanted and not file.lower().endswith(".json"):  # A device file's places point into its report.
            source = facsimile(data, file, password, wanted[file], _PAGE_BYTES)
            excerpts.pages |= {(file, image.number): image for image in source.pages if image.number in wanted[file]}
            excerpts.listings[file] = source.listing
    return excerpts


def _shown(places: list[Citation]) -> list[Citation]:
    """The first two pages, each at its first place."""
    first = {(place.file, place.page): place for place in reversed(places) if place.where}
    return [place for place in places if first.get((place.file, place.page)) is place][:2]


def filing_page(filing: Filing, excerpts: Excerpts, comparison: Comparison | None = None) -> str:
    fragment = filing_fragment(filing, excerpts, comparison=comparison)
    return whole_page(filing_phrases.name(filing), fragment, "filing.js", "filing.css")


def filing_fragment(
    filing: Filing, excerpts: Excerpts, controls: object = None, comparison: Comparison | None = None
) -> str:
    """Needs filing.css and filing.js beside the review's own. `controls` are the served page's macros."""
    ids = {key: f"filing-page-{at}" for at, key in enumerate(excerpts.pages)}
    items = filing_phrases.items(filing)
    return render_template(
        "filing.html",
        filing=filing,
        tell=filing_phrases,
        items=[(item, [_pane(place, item.places, excerpts, ids) for place in _shown(item.places)]) for item in items],
        controls=controls,
        comparison=comparison,
        report=None,
        item_at={
            (place.file, place.page, place.bbox, place.line, place.columns): item.number
            for item in reversed(items)
            for place in item.places
            if not item.report
        },
        images=[(ids[key], image) for key, image in excerpts.pages.items()],
    )


def _pane(place: Citation, places: list[Citation], excerpts: Excerpts, ids: dict[tuple[str, int], str]) -> Pane:
    key = place.file, place.page or 0
    if key in excerpts.pages:
        boxes = [one.bbox for one in places if (one.file, one.page) == key and one.bbox]
        padded = [(x - _PADDING, y - _PADDING, r - x + 2 * _PADDING, b - y + 2 * _PADDING) for x, y, r, b in boxes]
        return Pane(place, excerpts.pages[key], ids[key], padded)
    listing, line = excerpts.listings.get(place.file, []), place.line or 0
    lines = []
    for number in range(max(line - _LINES_AROUND, 1), min(line + _LINES_AROUND, len(listing)) + 1):
        text = listing[number - 1]
        start, end = (place.columns or (0, len(text))) if number == line else (0, 0)
        lines.append((number, text[:start], text[start:end], text[end:]))
    return Pane(place, lines=lines)
