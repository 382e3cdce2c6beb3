"""RF303 radio-not-evaluated."""

from collections.abc import Iterator

from rfcheck.checks.filing_rules import RADIO_NOT_EVALUATED as RULE
from rfcheck.extract.exhibits.attribution import allocation_of
from rfcheck.extract.facts.radios import CELLULAR, name_of
from rfcheck.filing.conflict import cite, cite_fact, conflict, radio_text
from rfcheck.filing.join import Join
from rfcheck.model.base import Place
from rfcheck.model.filing import Conflict, Fact

_MOST_NAMED = 6


def missing_radios(join: Join) -> list[list[Fact]]:
    """The facts of each radio that has no evaluation, the most telling first."""
    groups: list[list[Fact]] = []
    for fact in sorted(join.unevaluated, key=lambda one: (one.quantity == "frequency", not one.technology)):
        if (fact.band_mhz or fact.technology) and not _is_only_listed(fact, join):
            if group := next((group for group in groups if _is_same(group[0], fact, join)), None):
                group.append(fact)
            else:
                groups.append([fact])
    return groups


def _is_only_listed(fact: Fact, join: Join) -> bool:
    """A product table also lists bands for other markets and passive tags, which the report does not go on to test."""
    exhibit = join.exhibits[fact.file]
    if fact.quantity != "frequency" or exhibit.role == "grant":
        return False
    has_results = bool(exhibit.stating("power", "field_strength"))
    is_alone = len(exhibit.stating("frequency")) == 1
    if fact.technology in (*CELLULAR, "nfc", "rfid"):
        return has_results
    return (has_results or not is_alone) and (fact.implied or not fact.technology)


def _is_same(one: Fact, other: Fact, join: Join) -> bool:
    bands = [fact.band_mhz and (allocation_of(fact.band_mhz, join.words) or fact.band_mhz) for fact in (one, other)]
    numbers = {name_of(fact.radio or "", join.words).band_number for fact in (one, other)} - {""}
    is_in_band = not bands[0] or not bands[1] or bands[0] == bands[1]
    return is_in_band and len(numbers) < 2 and len({one.technology, other.technology} - {""}) < 2


def find(join: Join, doubt: str) -> Iterator[Conflict]:
    """`doubt` is why an evaluation may be there and not have been read."""
    if not join.radios:
        return
    first = join.radios[0].radio
    at = first.rows[0].row.figures[0].place if first.rows[0].row.figures else Place()
    names = list(dict.fromkeys(one.radio.name for one in join.radios))
    evaluated = f"evaluates only {', '.join(names)}" if len(names) <= _MOST_NAMED else "does not evaluate it"
    results = cite(first.file, Place(page=at.page, line=at.line), "")
    for facts in missing_radios(join):
        own = [fact for fact in facts if fact.file not in join.module_files]
        fact = (own or facts)[0]
        question = (
            (doubt or _listed_without_result(fact, join)) if own else "Does the product use this radio of its module?"
        )
        shown = cite_fact(fact)
        level = f" with {shown.stated}" * (fact.quantity != "frequency")
        yield conflict(
            RULE,
            f"{shown.source} shows {radio_text(fact)}{level}, but {results.source} {evaluated}. {question}".strip(),
            [results, shown],
            "Please evaluate this radio too, and add it to the sum if it can send with the others.",
            is_a_question=bool(question),
        )


def _listed_without_result(fact: Fact, join: Join) -> str:
    radios = [row for one in join.radios for row in one.radio.case.sheet.radios]
    rows = [row for one in join.radios for row in one.radio.case.sheet.device.transmitters]
    is_listed = not any(fact.technology == radio.technology for radio in radios) and any(
        row.radio == fact.technology and any(figure.kind == "power" for figure in row.figures) for row in rows
    )
    return "It lists that radio's power without a result: does another stand for it?" * is_listed
