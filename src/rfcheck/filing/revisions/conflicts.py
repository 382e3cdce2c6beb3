"""What became of the conflicts between a filing's documents, and of the figures that those documents give."""

import math
import re
from collections.abc import Iterator

from rfcheck.filing.revisions.matching import ReportPair, name_key
from rfcheck.model.bands import overlap
from rfcheck.model.base import Place
from rfcheck.model.decisions import REMARK, same_spot
from rfcheck.model.filing import Citation, Fact, Filing
from rfcheck.model.report import Finding
from rfcheck.model.revision import ChangedInput, State
from rfcheck.model.wording import quantity_text

_BAND = re.compile(r"[\d.–-]+(?= MHz)")


class FilingPair:
    def __init__(self, old: Filing, new: Filing, reports: list[ReportPair]) -> None:
        self._old, self._new = old, new
        self._renamed = {name_key(a.name): name_key(b.name) for pair in reports for a, b in pair.radios}

    def likeness(self, old: Finding, new: Finding) -> int:
        """How surely `new` is `old` still showing; 0 if it is not."""
        if old.name != new.name or old.name == REMARK:
            return 0
        radio, band = _subject(old)
        return ((self._renamed.get(radio, radio), band) == _subject(new)) * (1 + (old.message == new.message))

    def fate(self, old: Finding) -> tuple[State, str]:
        """A conflict is not fixed by leaving out the document that showed it."""
        doubt = self._doubt(old)
        return "unverified" if doubt else "fixed", doubt

    def _doubt(self, old: Finding) -> str:
        new = self._new
        if old.name == REMARK:
            return "it is the reviewer's own item"
        if (
            new.status == "unreadable"
            or not (new.radios or new.fcc_id)
            or not any(one.evaluates for one in new.documents)
        ):
            return f"the revision could not be checked: {new.reason or 'it holds no exposure evaluation'}"
        for place in old.places if old.name != "exposure-report-missing" else ():
            assert isinstance(place, Citation)
            fact, role = fact_at(self._old, place), _role(self._old, place.file)
            if fact and role != "exposure" and not self._successors(fact):
                what = "FCC ID" if fact.quantity == "fcc_id" else quantity_text(fact.quantity)
                return f"no document of the revision gives the {what} that {place.file} gave"
        radio = _subject(old)[0]
        was, now = ({name_key(each.name) for each in side.radios if each.evaluated} for side in (self._old, new))
        if radio in was and self._renamed.get(radio, radio) not in now:
            return f"{old.places[0].transmitter} was not found in the revision"
        return ""

    def _successors(self, fact: Fact) -> list[Fact]:
        role = _role(self._old, fact.file)
        return [
            other
            for other in self._new.facts
            if (other.quantity, other.technology) == (fact.quantity, fact.technology)
            and _role(self._new, other.file) == role
            and (not fact.band_mhz or not other.band_mhz or overlap(fact.band_mhz, other.band_mhz))
        ]

    def changed_facts(self) -> Iterator[ChangedInput]:
        """For each radio, the worst power, gain and distance of the other documents."""
        successors = {name_key(radio.name): radio for radio in self._new.radios}
        for radio in self._old.radios:
            later = successors.get(self._renamed.get(name_key(radio.name), name_key(radio.name)))
            turned = bool(later) and (radio.ratio_with_filing or 0) > 1 >= ((later and later.ratio_with_filing) or 2)
            for name in ("power", "gain", "distance") if later else ():
                old = fact_at(self._old, getattr(radio, name).found)
                new = fact_at(self._new, getattr(later, name).found)
                shown = new or old
                if not shown or not later or (old and new and math.isclose(old.level, new.level, abs_tol=0.011)):
                    continue
                lowers = bool(old) and (not new or not old or (new.level > old.level) == (name == "distance"))
                yield ChangedInput(
                    radio=later.name,
                    quantity=shown.quantity,
                    old=old.stated if old else None,
                    new=new.stated if new else None,
                    unit=shown.unit,
                    old_unit=(old or shown).unit,
                    file=shown.file,
                    place=new.bare if new else Place(),
                    lowers_exposure=lowers,
                    turns_verdict=lowers and turned,
                )


def fact_at(filing: Filing, place: Citation | None) -> Fact | None:
    there = [fact for fact in filing.facts if place and fact.file == place.file and same_spot(fact, place)]
    return next((fact for fact in there if place and fact.stated in place.stated), None)


def _role(filing: Filing, file: str) -> str:
    return next((document.role for document in filing.documents if document.file == file), "")


def _subject(finding: Finding) -> tuple[str, str]:
    """Its radio. One that has no evaluation has no name of its own, so its band tells it apart."""
    band = _BAND.search(finding.message) if finding.name == "radio-not-evaluated" else None
    return name_key(finding.places[0].transmitter) if finding.places else "", band[0] if band else ""
