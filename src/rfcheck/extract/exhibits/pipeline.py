"""The order of the steps from one document of a filing to its `Exhibit`."""

import re
from pathlib import PurePosixPath

from rfcheck.errors import UnreadableError
from rfcheck.extract.exhibits import pictures
from rfcheck.extract.exhibits.attribution import Attribution, peaks_of, sweep_of
from rfcheck.extract.exhibits.distances import distances_in
from rfcheck.extract.exhibits.granted_sars import granted_sars
from rfcheck.extract.exhibits.grants import grant_facts
from rfcheck.extract.exhibits.identity import fcc_ids_in, front_matter, models_in
from rfcheck.extract.exhibits.mention import Mention
from rfcheck.extract.exhibits.results import mentions_in
from rfcheck.extract.exhibits.roles import role_of
from rfcheck.extract.exhibits.skimming import FRONT_PAGES
from rfcheck.extract.pipeline import extract
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.device import Device
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.figure import RESULTS
from rfcheck.model.filing import Quantity, Role
from rfcheck.read.document import Document
from rfcheck.read.ocr.reader import ocr_available

_SHOULD_GIVE: dict[Role, tuple[Quantity, ...]] = {
    "test-report": ("power", "field_strength"),
    "grant": ("power", "frequency"),
    "antenna": ("gain",),
    "tune-up": ("power",),
    "manual": ("distance",),
}
_NOT_DOCUMENTS = frozenset(
    (".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic", ".svg", ".dwg", ".dxf", ".mp4", ".mov")
)
_SAMPLE = 40_000  # Characters, in which to count the names of radios.


def unread_exhibit(name: str, problem: str, words: Vocabulary) -> Exhibit:
    """With no content to go by, only its name can show that nothing is lost."""
    is_a_picture = PurePosixPath(name).suffix.lower() in _NOT_DOCUMENTS
    is_harmless = _is_named(name, "harmless", words) or (is_a_picture and not _is_named(name, "needed", words))
    return Exhibit(name, problem=problem, is_gap=not is_harmless)


def _is_named(name: str, cue: str, words: Vocabulary) -> bool:
    spaced = re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", " ", PurePosixPath(name).stem)
    return bool(words.exhibit[cue].search(lowered(spaced)))


def extract_exhibit(document: Document, name: str, words: Vocabulary, *, ocr: bool) -> Exhibit:
    return _Reading(document, name, words, ocr).exhibit()


class _Reading:
    def __init__(self, document: Document, name: str, words: Vocabulary, ocr: bool) -> None:
        self._document, self._pages, self._name, self._words = document, document.pages, name, words
        self._ocr, self._can_read = ocr, ocr and ocr_available()
        self._lows = [lowered(page.text) for page in self._pages]

    @property
    def _remedy(self) -> str:
        if self._can_read:
            return "OCR did not make it out"
        return 'install the ocr extra to read it: pip install ".[ocr]"' if self._ocr else "OCR is switched off"

    def exhibit(self) -> Exhibit:
        words = self._words
        if any("rfcheck" in low and words.exhibit["own_output"].search(low) for low in self._lows):
            return Exhibit(self._name, problem="rfcheck wrote it")
        role = self._sort()
        if role is None:
            return unread_exhibit(self._name, f"it is a scan; {self._remedy}", words)
        exhibit = Exhibit(self._name, role, len(self._pages) if self._pages and self._pages[0].place.page else None)
        self._evaluate(exhibit)
        self._gather(exhibit)
        if exhibit.role in _SHOULD_GIVE and self._lacks_figures(exhibit):
            self._try_pictures(exhibit)
        is_expected = _is_named(self._name, "needed", words) and not _is_named(self._name, "harmless", words)
        if exhibit.role == "other" and is_expected and not exhibit.problem:
            exhibit.problem, exhibit.is_gap = "it is named like a grant or report, but was not recognised as one", True
        for fact in (*exhibit.facts, *exhibit.sweep):
            fact.file = self._name
        return exhibit

    def _read_by_ocr(self, at: int) -> None:
        self._pages[at].read_pictures()
        self._lows[at] = lowered(self._pages[at].text)

    def _sort(self) -> Role | None:
        """None for a scan that could not be read. A scanned cover is read for its title and its FCC ID."""
        pages, lows = self._pages, self._lows
        role = role_of(lows, self._words)
        is_blind = sum(len(low.strip()) for low in lows) < 40 * len(lows)
        if not pages or not (self._can_read or is_blind) or not pictures.is_scan(pages[0], lows[0]):
            return role
        if not self._can_read:
            return None if is_blind and role == "other" else role
        for at in range(min(len(pages), 2 if is_blind else role != "manual")):
            self._read_by_ocr(at)
            if (role := role_of(lows, self._words)) != "other":
                break
        if role == "grant":
            for at in range(1, min(len(pages), pictures.MOST_PAGES)):
                if pictures.is_scan(pages[at], lows[at]):
                    self._read_by_ocr(at)
        return role if any(low.strip() for low in lows) else None

    def _evaluate(self, exhibit: Exhibit) -> None:
        """An exposure report, titled or not, or a test report's section."""
        words, role = self._words, exhibit.role
        if role != "exposure" and not any(self._may_evaluate(role, low) for low in self._lows):
            return
        try:
            device = extract(self._document, words, ocr=self._ocr).device
        except UnreadableError as error:
            exhibit.problem, exhibit.is_gap = str(error), True
            return
        self._lows = [lowered(page.text) for page in self._pages]
        has_results = any(figure.kind in RESULTS for row in device.rows for figure in row.figures)
        is_cited = role != "manual" and bool(device.rows and device.claims.methods)
        is_worked = device.kind == "calculation" and (has_results or is_cited or role == "test-report")
        if role == "exposure" or device.kind == "measurement" or is_worked:
            exhibit.device = device
            is_tested = role == "test-report" and any(map(words.exhibit["emissions"].search, self._lows))
            is_a_section = (is_tested or role == "manual") and device.kind != "measurement"
            exhibit.role = role if is_a_section else "exposure"

    def _may_evaluate(self, role: Role, low: str) -> bool:
        """Test reports and manuals all speak of exposure, so theirs must also print what only a calculation does."""
        if role in ("grant", "antenna"):
            return False
        cues = self._words.exhibit["evaluation"], self._words.cue["exposure"]
        return (all if role in ("test-report", "manual") else any)(cue.search(low) for cue in cues)

    def _gather(self, exhibit: Exhibit) -> None:
        pages, lows, words, role = self._pages, self._lows, self._words, exhibit.role
        exhibit.facts, exhibit.module_ids = fcc_ids_in(pages, lows, words)
        front = "\n".join(lows[:FRONT_PAGES])
        if role in ("exposure", "test-report", "manual"):
            exhibit.facts += models_in(pages[:2] if role == "manual" else pages, lows, words)
            exhibit.front_matter = front_matter(lows)
        if role == "grant":
            exhibit.facts += [*grant_facts(pages, words), *granted_sars(pages)]
            exhibit.of_a_transmitter = not re.search(r"15 ?b\b", front) or bool(exhibit.stating("power", "frequency"))
            exhibit.is_modular = bool(words.exhibit["modular"].search(front))
        elif role == "test-report":
            exhibit.of_a_transmitter = bool(words.exhibit["transmitter"].search(front))
            exhibit.refers_elsewhere = bool(words.exhibit["refers_elsewhere"].search(" ".join(front.split())))
        if role in ("grant", "manual"):
            exhibit.facts += distances_in(pages, lows, words)
        if role in ("test-report", "antenna", "tune-up", "manual"):
            self._gather_levels(exhibit)

    def _gather_levels(self, exhibit: Exhibit) -> None:
        words, role = self._words, exhibit.role
        mentions = mentions_in(self._pages, self._lows, words, is_long=role == "test-report" and len(self._pages) > 3)
        if exhibit.device:
            mentions = self._outside_the_evaluation(mentions, exhibit.device)
        if role == "antenna":
            mentions, exhibit.sweep = sweep_of([one for one in mentions if one.quantity in ("gain", "frequency")])
        elif role == "manual":
            mentions = [one for one in mentions if one.unit != "W" and one.quantity != "field_strength"]
        # A manual names every radio, and an antenna may serve any, so only a test's words say whose a figure is.
        sample = "\n".join(self._lows)[:_SAMPLE] if role in ("test-report", "tune-up") else ""
        facts = Attribution(mentions, sample, words).facts() + peaks_of(exhibit.sweep, words)
        shows_radios = role == "test-report" and exhibit.of_a_transmitter
        exhibit.facts += [fact for fact in facts if fact.quantity != "frequency" or shows_radios]

    def _outside_the_evaluation(self, mentions: list[Mention], device: Device) -> list[Mention]:
        """Its own figures cannot confirm it. Those of the product table can, though it may use them."""
        own = [figure.place for row in device.rows for figure in row.figures]
        cue = self._words.exhibit["evaluation"]
        pages = {place.page for place in own if place.page and cue.search(self._lows[place.page - 1])}
        lines = {place.line for place in own if place.line}
        places = (mention.text.place(*mention.span) for mention in mentions)
        return [one for one, at in zip(mentions, places, strict=True) if at.page not in pages and at.line not in lines]

    @staticmethod
    def _lacks_figures(exhibit: Exhibit) -> bool:
        if exhibit.role in ("test-report", "grant") and (exhibit.refers_elsewhere or not exhibit.of_a_transmitter):
            return False
        return not exhibit.stating(*_SHOULD_GIVE[exhibit.role])

    def _try_pictures(self, exhibit: Exhibit) -> None:
        """One page at a time, until one gives what is lacking and the next adds nothing."""
        likely = pictures.likely_pages(exhibit.role, self._pages, self._lows, self._words)
        for page in likely[: pictures.MOST_PAGES] if self._can_read else ():
            before = exhibit.stating(*_SHOULD_GIVE[exhibit.role])
            self._read_by_ocr(self._pages.index(page))
            self._gather(exhibit)
            if not self._lacks_figures(exhibit) and exhibit.role == "manual":
                return
            if before and exhibit.role != "test-report" and before == exhibit.stating(*_SHOULD_GIVE[exhibit.role]):
                return
        if likely and self._lacks_figures(exhibit) and not self._can_read:
            exhibit.problem = f"{likely[0].place.where or 'it'} has a picture that may hold its figures; {self._remedy}"
        elif self._can_read and (left := len(likely) - pictures.MOST_PAGES) > 0:
            exhibit.problem = f"OCR read the {pictures.MOST_PAGES} likeliest pages of pictures, and left {left}"
