"""RF304 distance-conflict."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.filing_rules import DISTANCE_CONFLICT as RULE
from rfcheck.filing.claim import Claim
from rfcheck.filing.conflict import cite_fact, conflict
from rfcheck.filing.inputs import Used, used_distance
from rfcheck.filing.join import Join, Pair
from rfcheck.filing.radios import Evaluated
from rfcheck.model.filing import UNRESTRICTED, Citation

MOBILE_MM = 200

_CONVERSION = 0.04  # As between 20 cm and 7.8 inches.


def is_nearer(pair: Pair) -> bool:
    return bool(pair.used and pair.excess > _CONVERSION * pair.used.level)


def find(join: Join) -> Iterator[Claim]:
    """One for each document, however many radios it concerns."""
    by_file: dict[str, list[tuple[Pair, Used, Evaluated]]] = defaultdict(list)
    for joined in join.radios:
        for pair in filter(is_nearer, joined.distances):
            by_file[pair.fact.file] += [(pair, pair.used, joined.radio)] if pair.used else []
    for file, found in by_file.items():
        pair, used, _ = max(found, key=lambda one: one[0].excess)
        radios = tuple(dict.fromkeys(radio for one, _, radio in found if one.fact is pair.fact))
        given, is_a_modules = cite_fact(pair.fact), file in join.module_files
        whose = "The product" if len(radios) == len(join.radios) else ", ".join(radio.name for radio in radios)
        allowed = given.stated if pair.fact.basis == UNRESTRICTED else f"use at {given.stated}"
        message = (
            f"{whose} is evaluated at {used.place.stated} in {used.place.source}, but {given.source} allows {allowed}."
            + " That document is a module's own: does it apply to the product?" * is_a_modules
        )
        correction = "Please evaluate at the nearest distance that users are told, or correct that statement."
        raised = conflict(RULE, message, [used.place, given], correction, is_a_question=is_a_modules, understates=True)
        yield Claim(raised, radios, "likely" if is_a_modules else "none", distance_mm=used.level - pair.excess)
    yield from _silent_manual(join)


def _silent_manual(join: Join) -> Iterator[Claim]:
    manuals = [one for one in join.exhibits.values() if one.role == "manual" and one.file not in join.module_files]
    used = max(filter(None, (used_distance(one.radio) for one in join.radios)), key=lambda u: u.level, default=None)
    if manuals and used and used.level >= MOBILE_MM and not any(one.stating("distance") for one in manuals):
        message = (
            f"The evaluation rests on {used.place.stated} in {used.place.source}, and no separation distance was found"
            f" in {manuals[0].file}. Are users told to keep it?"
        )
        correction = "Please state the separation distance in the manual."
        yield Claim(
            conflict(RULE, message, [used.place, Citation(file=manuals[0].file)], correction, is_a_question=True), ()
        )
