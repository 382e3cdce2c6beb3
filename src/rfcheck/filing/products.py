"""Whose documents these are: the product's, a module's inside it, or those of several products."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Fact

_LOOKALIKES = str.maketrans("OQDILSBZG", "000115826")
_WEIGHTS = {"grant": 5, "test-report": 3, "exposure": 2}


def bare(text: str) -> str:
    return "".join(filter(str.isalnum, text.upper()))


def same_id(one: Fact, other: Fact) -> bool:
    """Hyphens apart. OCR cannot tell O from 0, or I from 1."""
    first, second = bare(one.stated), bare(other.stated)
    if "ocr" in (one.origin, other.origin):
        first, second = first.translate(_LOOKALIKES), second.translate(_LOOKALIKES)
    return first == second


@dataclass(frozen=True)
class Product:
    fcc_id: Fact | None
    module_files: frozenset[str]
    """The documents that are a module's own."""
    several: list[str]
    """The FCC IDs, if the folder holds more than one product."""


def product_of(exhibits: list[Exhibit]) -> Product:
    holders: dict[int, list[Exhibit]] = defaultdict(list)
    ids: list[Fact] = []
    for exhibit in sorted(exhibits, key=lambda one: -_WEIGHTS.get(one.role, 1)):
        for fact in exhibit.stating("fcc_id")[:1]:
            at = next((at for at, known in enumerate(ids) if same_id(known, fact)), len(ids))
            ids += [fact] * (at == len(ids))
            holders[at].append(exhibit)
    modules = _modules(exhibits, ids, holders)
    own = {at: held for at, held in holders.items() if at not in modules}
    weights = Counter({at: sum(_WEIGHTS.get(one.role, 1) for one in held) for at, held in own.items()})
    best = weights.most_common(1)[0][0] if own else None
    printed = (fact for one in holders.get(best, []) for fact in one.stating("fcc_id")[:1]) if best is not None else ()
    return Product(
        min(printed, key=lambda fact: fact.origin == "ocr", default=None),
        frozenset(exhibit.file for at in modules for exhibit in holders[at]),
        [ids[at].stated for at in _products(own)],
    )


def _modules(exhibits: list[Exhibit], ids: list[Fact], holders: dict[int, list[Exhibit]]) -> set[int]:
    """An ID that another product's document refers to, or that has a modular grant beside another product's."""
    found = set()
    for at, held in holders.items():
        others = [one for one in exhibits if one.file not in {own.file for own in held}]
        is_referred_to = any(
            bare(ids[at].stated) in map(bare, one.module_ids) for one in others if one.stating("fcc_id")
        )
        has_host = any(one.role in ("grant", "test-report") and one.stating("fcc_id") for one in others)
        is_evaluated = any(one.device for one in held)
        is_outweighed = any(one.stating("fcc_id") and one.role in _WEIGHTS for one in others)
        if (is_referred_to and is_outweighed) or (has_host and not is_evaluated and any(o.is_modular for o in held)):
            found.add(at)
    return found if len(found) < len(holders) else set()


def _products(own: dict[int, list[Exhibit]]) -> list[int]:
    """One stray ID is a mistake in one document. Several products each have a set of documents, or all have none."""
    roles = {at: {one.role for one in held} & set(_WEIGHTS) for at, held in own.items()}
    with_sets = [at for at in roles if len(roles[at]) > 1]
    alike = max(([at for at in roles if role in roles[at]] for role in ("exposure", "grant")), key=len)
    if len(with_sets) > 1 and len(alike) > 1:
        return sorted({*with_sets, *alike})
    return alike if len(alike) > (2 if with_sets else 1) else []
