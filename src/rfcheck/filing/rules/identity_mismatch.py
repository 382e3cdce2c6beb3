"""RF305 identity-mismatch."""

import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher

from rfcheck.checks.filing_rules import IDENTITY_MISMATCH as RULE
from rfcheck.filing.conflict import cite_fact, conflict
from rfcheck.filing.products import Product, bare, same_id
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Conflict, Fact

_SHORTEST_MODEL = 3
_ALIKE = 0.5


def find(exhibits: list[Exhibit], product: Product) -> Iterator[Conflict]:
    own = [exhibit for exhibit in exhibits if exhibit.file not in product.module_files]
    if product.fcc_id:
        yield from _ids(own, product.fcc_id)
    yield from _models(own)


def _ids(exhibits: list[Exhibit], right: Fact) -> Iterator[Conflict]:
    strays: dict[str, list[Fact]] = defaultdict(list)
    roles = {exhibit.file: exhibit.role for exhibit in exhibits}
    modules = {bare(name) for exhibit in exhibits for name in exhibit.module_ids}
    for exhibit in exhibits:
        given = exhibit.stating("fcc_id")
        is_a_modules = given and exhibit.role not in ("exposure", "grant") and bare(given[0].stated) in modules
        if given and not is_a_modules and not any(same_id(right, fact) for fact in given):
            strays[bare(given[0].stated)].append(given[0])
    for facts in strays.values():
        stray, other = cite_fact(facts[0]), cite_fact(right)
        # A slip of one character is as likely to be OCR's. Where a whole part is missing, it is the document's.
        by_ocr = "ocr" in (facts[0].origin, right.origin)
        is_close = abs(len(bare(stray.stated)) - len(bare(other.stated))) < 2 and _differences(facts[0], right) <= 2
        # A data sheet or description of a part gives that part's ID as its own.
        may_be_a_parts = all(roles[fact.file] in ("other", "antenna") for fact in facts) and (
            SequenceMatcher(None, bare(stray.stated), bare(other.stated)).ratio() < _ALIKE
        )
        yield conflict(
            RULE,
            f"The FCC ID is {stray.stated} in {stray.source}, but {other.stated} in {other.source}."
            + " One of them was read by OCR: compare it with the page." * by_ocr
            + " Is the first a module's?" * may_be_a_parts,
            [stray, other, *map(cite_fact, facts[1:])],
            "Please confirm the FCC ID, and that every document is this product's.",
            is_a_question=may_be_a_parts or (by_ocr and is_close),
        )


def _differences(one: Fact, other: Fact) -> int:
    first, second = bare(one.stated), bare(other.stated)
    forwards = sum(a != b for a, b in zip(first, second, strict=False))
    return min(forwards, sum(a != b for a, b in zip(first[::-1], second[::-1], strict=False)))


def _models(exhibits: list[Exhibit]) -> Iterator[Conflict]:
    tests = [one for one in exhibits if one.role == "test-report" and one.stating("model")]
    for report in (one for one in exhibits if one.role == "exposure" and one.stating("model")):
        if tests and not any(_lists(test, report) or _lists(report, test) for test in tests):
            used, tested = report.stating("model")[0], tests[0].stating("model")[0]
            one, other = cite_fact(used), cite_fact(tested)
            yield conflict(
                RULE,
                f"The model is {one.stated} in {one.source}, but {other.stated} in {other.source}.",
                [one, other],
                "Please confirm the model, and that the exposure report is this product's.",
                is_a_question="ocr" in (used.origin, tested.origin),
            )


def _lists(document: Exhibit, other: Exhibit) -> bool:
    """Whether its first pages name any of the other's models. A series is listed in many ways."""
    names = map(bare, re.split(r"[,;/&()]| and ", other.stating("model")[0].stated))
    long_enough = [name.lower() for name in names if len(name) >= _SHORTEST_MODEL]
    return not long_enough or any(name in document.front_matter for name in long_enough)
