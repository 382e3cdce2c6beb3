"""RF204 inconsistent-input."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.checks.figures import name_of
from rfcheck.checks.rule import FCC_ON_INPUTS, Case, Rule
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure
from rfcheck.model.report import Finding
from rfcheck.solve.radio import Discrepancy


def find(case: Case) -> Iterator[Finding]:
    found: dict[tuple[object, ...], list[Discrepancy]] = defaultdict(list)
    for discrepancy in case.sheet.discrepancies:
        used, declared = discrepancy.used, discrepancy.declared
        if discrepancy.kind == "outside its band":
            yield _outside_its_band(case, discrepancy.row, used)
        elif discrepancy.kind in ("stated twice", "higher antenna") and declared:
            found[used.kind, declared.value, used.value if discrepancy.factor <= 1 else None].append(discrepancy)
    yield from (_stated_twice(case, discrepancies) for discrepancies in found.values())


def _outside_its_band(case: Case, row: Row, frequency: Figure) -> Finding:
    low, high = row.band_mhz or (0, 0)
    band, here = f"{low:g}–{high:g} MHz", case.at(frequency)
    return RULE.finding(
        f"The frequency of {row.name} is stated as {here.stated}, but that band is {band}.",
        [case.at(frequency, band)],
        "Please correct the frequency or the name of the band.",
        clause=case.clause_on_inputs,
    )


def _stated_twice(case: Case, discrepancies: list[Discrepancy]) -> Finding:
    first = min(discrepancies, key=lambda discrepancy: discrepancy.factor)
    assert first.declared
    here, there, what = case.at(first.used), case.at(first.declared), name_of(first.used)
    of, where = f" of {here.transmitter}" * bool(here.transmitter), f" on {there.where}" * bool(there.where)
    if first.kind == "higher antenna":
        message = f"An antenna of {there.stated} is listed{where}, but the results{of} use {here.stated}."
        correction = "Please work the results for the antenna with the highest gain."
    else:
        message = f"The {what}{of} is {there.stated}{where}, but the results use {here.stated}."
        correction = f"Please state one {what} throughout, and work the results from it."
    if not first.is_clear:
        message, correction = (
            f"{message} One may be a peak and the other an average.",
            f"Please say why the {what} differs.",
        )
    used = {discrepancy.used.id: discrepancy.used for discrepancy in discrepancies}.values()
    return RULE.finding(
        message,
        [*map(case.at, used), there],
        correction,
        understates=first.factor > 1,
        verdict_moves=first.kind == "higher antenna" and case.moves_verdict(used),
        severity=None if first.is_clear else "note",
        clause=case.clause_on_inputs,
    )


RULE = Rule(
    code="RF204",
    name="inconsistent-input",
    severity="warning",
    summary="One gain, power or distance is stated in two ways.",
    checks=(
        "The gain, power and distance in each row of results against what the prose, the product table, an antenna "
        "list or a sibling table gives for the same transmitter, and its frequency against the band in its name. "
        "Taking 0 dBi for a negative gain, or 5 mm for less, is no fault. The antenna with the highest gain decides "
        "the outcome, as does a radio's declared tune-up power. Where only one of two values can be right, the worse "
        "gives the share of the limit, and if only that one fails, the outcome is not known."
    ),
    why="One of the two is wrong, and the reader cannot tell which.",
    clause=FCC_ON_INPUTS,
    example="The antenna list gives 4.9 dBi for 5.8 GHz, and the results use 2.9 dBi.",
    find=find,
)
