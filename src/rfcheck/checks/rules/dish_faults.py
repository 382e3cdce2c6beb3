"""How the general rules apply to a dish study."""

from collections.abc import Iterator

from rfcheck.checks.rule import Case
from rfcheck.checks.rules import impossible_value, inconsistent_input, superseded_edition, wrong_unit, wrong_verdict
from rfcheck.checks.studies.dish import TIER_NAMES, Region, regions_of
from rfcheck.checks.studies.judgement import true_value
from rfcheck.model.figure import Figure, Tier
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.study import HALF_SURFACE, Assertion
from rfcheck.model.units import in_decibels
from rfcheck.model.wording import number_text

_CLAUSE = "OET Bulletin 65, section 2; 47 CFR 1.1310"


def find(case: Case) -> Iterator[Finding]:
    regions = regions_of(case.sheet)
    yield from _verdicts(regions)
    yield from _far_above_near(case, regions)
    figures = list(case.device.figures())
    for power in figures:
        if power.kind == "power" and power.value < 0 and not in_decibels(power.unit):
            yield wrong_unit.RULE.finding(
                f"The power is given as {case.at(power).stated}, so every density comes out negative. It looks like a"
                " level in dB.",
                [case.at(power)],
                "Please give the total power at the feed in watts, and work the study again.",
                understates=True,
                severity="error",
            )
        elif power.kind == "efficiency" and true_value(case.sheet, power, "") > 1:
            yield impossible_value.RULE.finding(
                "The aperture efficiency is over 100%: no dish of this size has that gain.",
                [case.at(power)],
                "Please check the gain, the diameter and the frequency.",
            )
    if halved := [one for one in figures if (link := case.sheet.link(one)) and link.relation == HALF_SURFACE]:
        yield superseded_edition.RULE.finding(
            "The density at a surface is worked as 2P/A, where OET Bulletin 65, Edition 97-01, has 4P/A.",
            [case.at(one, f"{number_text(2 * float(one.value))} {one.unit}") for one in halved],
            "Please use 4P/A, or say which edition the study follows.",
            understates=True,
            severity="note",
            clause="OET Bulletin 65, equation 11",
        )


def _at(region: Region, said: Assertion, tier: Tier, expected: str) -> Occurrence:
    limit = f"the {TIER_NAMES[tier]} limit is {region.limits[tier].value:.3g} mW/cm²"
    working = f"{number_text(region.density)} mW/cm², and {limit}"
    return Occurrence(**vars(said.place), transmitter=region.name, stated=said.text, expected=expected, working=working)


def _verdicts(regions: list[Region]) -> Iterator[Finding]:
    for region in regions:
        if wrong := region.wrongly_cleared:
            titles = " limit and the ".join(sorted({TIER_NAMES[tier] for _, tier in wrong}))
            yield wrong_verdict.RULE.finding(
                f"The {region.name} is said to comply, but at {number_text(region.density)} mW/cm² it is over the"
                f" {titles} limit.",
                [_at(region, said, tier, "over the limit") for said, tier in wrong],
                "Please mark the region as over the limit, and say how people are kept out of it.",
                understates=True,
                verdict_moves=True,
                clause=_CLAUSE,
            )
    said = [(region, one) for region in regions for one in region.assertions]
    between = [
        (r, one) for r, one in said if one.complies and not one.tier and r.is_over("general") and not r.wrongly_cleared
    ]
    if between:
        yield wrong_verdict.RULE.finding(
            "With no tier named, these are said to comply, and meet only the occupational limit: "
            + ", ".join(dict.fromkeys(region.name for region, _ in between))
            + ".",
            [_at(region, one, "general", "complies for workers only") for region, one in between],
            "Please name the tier, and say how the public is kept out.",
            severity="note",
            clause=_CLAUSE,
        )
    # A sentence that mentions a hazard may be about anything; a verdict in a table is short.
    needless = [
        (region, one, one.tier)
        for region, one in said
        if one.tier and not one.complies and region.is_sure and not region.is_over(one.tier) and len(one.text) < 25
    ]
    if needless:
        yield wrong_verdict.RULE.finding(
            f"The {needless[0][0].name} is marked as over a limit that it meets.",
            [_at(region, one, tier, "within the limit") for region, one, tier in needless],
            "Please make the verdict agree with the figure.",
            understates=False,
            severity="note",
            clause=_CLAUSE,
        )


def _far_above_near(case: Case, regions: list[Region]) -> Iterator[Finding]:
    """This needs no input: on the axis, the far field starts at 0.43 of the near field's density."""

    def row_of(figure: Figure) -> int:
        return id(case.sheet.index.homes[figure.id])

    nears = {row_of(one.figure): one for one in regions if one.figure.subject == "near"}
    for far in (one for one in regions if one.figure.subject == "far" and not one.figure.doubt):
        if (near := nears.get(row_of(far.figure))) and far.density > near.density > 0:
            yield inconsistent_input.RULE.finding(
                f"The {far.name} ({number_text(far.density)} mW/cm²) is above the near field"
                f" ({number_text(near.density)} mW/cm²). Where gain and efficiency agree, it is 0.43 of it.",
                [case.at(far.figure), case.at(near.figure)],
                "Please check the gain, the efficiency and the wavelength.",
                clause="OET Bulletin 65, equations 13 to 18",
            )
