"""What was taken from each document, and what was not."""

from collections import Counter

from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import FilingDocument
from rfcheck.model.wording import counted

_NOUNS = {"power": "power", "field_strength": "field strength", "gain": "gain", "distance": "distance"}
_NAMES = {"fcc_id": "FCC ID", "model": "model"}
_SHOULD_GIVE = {"antenna": "gain", "tune-up": "power"}


def document_of(exhibit: Exhibit, exhibits: list[Exhibit], *, is_a_modules: bool) -> FilingDocument:
    lack = _lack(exhibit, exhibits)
    wanted = _SHOULD_GIVE.get(exhibit.role)
    nothing = f"no {wanted} was found in it" if wanted and not any(f.quantity == wanted for f in exhibit.facts) else ""
    return FilingDocument(
        file=exhibit.file,
        role=exhibit.role,
        pages=exhibit.pages,
        evaluates=exhibit.device is not None,
        taken=_taken(exhibit) + "; it is a module's" * is_a_modules,
        problem=": ".join(filter(None, (lack or nothing, exhibit.problem))),
        is_gap=exhibit.is_gap or bool(lack),
        sha256=exhibit.sha256,
    )


def _taken(exhibit: Exhibit) -> str:
    counts = Counter[str](fact.quantity for fact in exhibit.facts)
    parts = ["the exposure evaluation"] * (exhibit.device is not None)
    parts += [counted(counts[quantity], noun) for quantity, noun in _NOUNS.items() if counts[quantity]]
    parts += [counted(counts["frequency"], "band")] * bool(counts["frequency"])
    parts += [name for quantity, name in _NAMES.items() if counts[quantity]]
    taken = ", ".join(parts) or "nothing"
    if exhibit.role in ("grant", "test-report") and not exhibit.stating("power", "field_strength"):
        if not exhibit.of_a_transmitter:
            return f"{taken}; it covers no transmitter"
        if exhibit.refers_elsewhere:
            return f"{taken}; for power it refers to {', '.join(exhibit.module_ids) or 'a module'}"
    return taken + " (by OCR)" * any(fact.origin == "ocr" for fact in exhibit.facts)


def _lack(exhibit: Exhibit, exhibits: list[Exhibit]) -> str:
    """What a grant or a transmitter's test report should have given."""
    if not exhibit.of_a_transmitter or exhibit.stating("power", "field_strength"):
        return ""
    if exhibit.role == "grant":
        return "" if exhibit.stating("frequency") else "no row of bands and powers was found in it"
    measured = [
        fact.band_mhz
        for other in exhibits
        for fact in other.stating("power", "field_strength")
        if other.role == "test-report" and fact.band_mhz
    ]
    # One part of a split report, or a report on radar detection, leaves the power to another.
    bands = [fact.band_mhz for fact in exhibit.stating("frequency") if fact.band_mhz]
    is_covered = bands and all(any(low <= band[1] and band[0] <= high for low, high in measured) for band in bands)
    return "" if exhibit.refers_elsewhere or is_covered else "no output power or field strength was found in it"
