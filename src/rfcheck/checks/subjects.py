"""Which rules each row is held to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rfcheck.calc.limit import OutOfRange
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.limit_recipes import methods_for
from rfcheck.checks.figures.limit_rules import LimitRule, rss_issues, rules
from rfcheck.checks.source import Source, source_of
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, Figure, Kind, Method, Tier
from rfcheck.model.units import Dimension, dimension

_MEASURED: dict[Kind, Dimension] = {"exclusion": "", "sar": "", "min_distance": "density"}


@dataclass(frozen=True, slots=True)
class Route:
    """The rule that a row is held to, and what it compares: a power, a density, a field, or D01's bare value."""

    method: Method
    measured: Dimension
    tier: Tier = "general"
    extremity: bool = False
    printed: Figure | None = None


@dataclass(frozen=True, slots=True)
class Subject:
    """A row that is held to some rule."""

    row: Row
    routes: list[Route]
    source: Source


def subjects_of(ledger: Ledger) -> list[Subject]:
    rows = ledger.device.transmitters
    routes = [list(_routes_of(ledger, row)) for row in rows]
    if not any(routes):
        routes = [list(_cited_routes(ledger.inputs(row))) for row in rows]
    return [Subject(row, own, source_of(ledger, row)) for row, own in zip(rows, routes, strict=True) if own]


def _routes_of(ledger: Ledger, row: Row) -> Iterator[Route]:
    found: dict[tuple[Method, Dimension, Tier, bool], Route] = {}
    inputs = ledger.inputs(row)
    for figure in row.figures:
        judgement = ledger.judgements.get(figure.id)
        if not judgement or figure.quoted or figure.kind not in ("limit", "ratio", "min_distance", "max_gain"):
            continue
        if dimension(figure.unit) in ("density", "field") and not figure.column and _has_no_result(inputs):
            continue  # It is left from the template's other method, or its result is in a later row.
        # Printed arithmetic does not say which rule it is.
        terms = filter(None, (judgement.term, ledger.behind_its_working(figure) if figure.kind == "limit" else None))
        basis = next((node.basis for term in terms for node in term.nodes() if node.basis), None)
        printed = figure if figure.kind == "limit" else None
        if basis and judgement.status != "unverified":
            measured = dimension(basis.limit.unit) if basis.limit.unit != "W/kg" else ""
            found.setdefault(
                (basis.method, measured, basis.tier, basis.extremity),
                Route(basis.method, measured, basis.tier, basis.extremity, printed),
            )
        elif printed and dimension(figure.unit) in ("power", "density", "field") and judgement.status == "unverified":
            for method, _ in methods_for(inputs, dimension(figure.unit) == "power", figure)[:1]:
                found.setdefault(
                    (method, dimension(figure.unit), "general", False),
                    Route(method, dimension(figure.unit), printed=printed),
                )
    yield from found.values()
    for result in inputs.own("exclusion", "sar", "density", "field", "min_distance"):
        measured = _MEASURED.get(result.kind, dimension(result.unit))
        if result.stage == "measured" or (found and result.kind == "sar") or _is_covered(measured, found.values()):
            continue
        method = methods_for(inputs, False, result)[0][0] if measured else "fcc-d01"
        extremity = row.extremity or (inputs.claims.extremity and not inputs.claims.on_head_or_body)
        route = Route(method, measured, inputs.claims.tier or "general", extremity)
        yield found.setdefault((method, measured, "general", False), route)


def _has_no_result(inputs: Inputs) -> bool:
    results: tuple[Kind, ...] = ("density", "field", "min_distance", "max_gain", "ratio")
    elsewhere = any(figure.kind in (*results, "exclusion") for figure in inputs.by_id.values())
    return elsewhere and not inputs.own(*results)


def _is_covered(measured: Dimension, routes: Iterable[Route]) -> bool:
    if measured:
        return any(route.measured in (measured, "density", "field") for route in routes)
    return any(route.method == "fcc-d01" or not route.measured for route in routes)


def _cited_routes(inputs: Inputs) -> Iterator[Route]:
    """For a report that gives a power and names an exemption, but compares nothing."""
    for method, mark in methods_for(inputs, True, None)[:1] if inputs.own(*POWERS) else ():
        if not mark:
            yield Route(method, "power")


def rule_of(ledger: Ledger, route: Route, issue: int | None = None) -> LimitRule:
    judgement = ledger.judgements.get(route.printed.id) if route.printed else None
    basis = (
        next((node.basis for node in judgement.term.nodes() if node.basis), None)
        if judgement and judgement.term
        else None
    )
    if issue is None:
        cited = rss_issues(ledger.device.claims) or [6]
        issue = int(basis.limit.edition[-1]) if basis and basis.limit.edition.startswith("RSS-102") else cited[0]
    rule = next(rules(route.method, route.measured or "power", route.tier, route.extremity, issue), None)
    if rule is None:
        raise OutOfRange(f"{route.method} sets no such limit")
    return rule
