"""Each region of a dish against both limits, and against what its study says of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from rfcheck.calc import fcc_mpe
from rfcheck.calc.limit import Limit, OutOfRange, within
from rfcheck.checks.studies.judgement import StudyJudgement, behind, true_value
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure, Tier
from rfcheck.model.report import Assessment, Gap
from rfcheck.model.study import REGIONS, Assertion
from rfcheck.model.wording import number_text
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.standing import Open
from rfcheck.solve.term import leaf
from rfcheck.solve.worksheet import Worksheet

TIER_NAMES: dict[Tier, str] = {"general": "general population", "occupational": "occupational"}
_ABOVE_1500_MHZ = 2000.0
_MAIN_REGIONS = ("surface", "near", "far")


@dataclass(frozen=True)
class Region:
    name: str
    figure: Figure
    density: float
    """In mW/cm², with every slip put right."""
    limits: dict[Tier, Limit]
    assertions: list[Assertion]
    is_sure: bool

    def is_over(self, tier: Tier) -> bool:
        return not within(self.density, self.limits[tier].value)

    @property
    def wrongly_cleared(self) -> list[tuple[Assertion, Tier]]:
        """Where no tier is named, the higher limit is taken."""
        cleared = ((one, one.tier or "occupational") for one in self.assertions if one.complies)
        return [(one, tier) for one, tier in cleared if self.is_over(tier) and (self.is_sure or not self.figure.doubt)]


def regions_of(sheet: Worksheet) -> list[Region]:
    return [region for row in sheet.device.transmitters for region in _regions(sheet, row)]


def _regions(sheet: Worksheet, row: Row) -> Iterator[Region]:
    limits = _limits(row)
    for subject, name in REGIONS.items():
        figures = [one for one in row.figures if (one.kind, one.subject) == ("density", subject)]
        if not figures:
            continue
        values = {one.id: true_value(sheet, one, "mW/cm2") for one in figures}
        sure = [one for one in figures if not isinstance(sheet.standing[one.id], Open)]
        figure = max(sure or figures, key=lambda one: round(values[one.id], 2))
        # A verdict on some lower point of the region is no verdict on its highest.
        said = [one for one in sheet.device.assertions if values.get(one.figure, -1) >= 0.9 * values[figure.id]]
        if values[figure.id] >= 0:
            full_name = f"{name} of {row.name}" if row.name else name
            yield Region(full_name, figure, values[figure.id], limits, said, bool(sure))


def _limits(row: Row) -> dict[Tier, Limit]:
    """Nearly every dish works above 1500 MHz, where the limits are flat."""
    printed = [in_unit(leaf(one), "MHz").value for one in row.figures if one.kind == "frequency"]
    f_mhz = max(printed, default=_ABOVE_1500_MHZ)
    try:
        return {tier: fcc_mpe.power_density_limit(f_mhz, occupational=tier == "occupational") for tier in TIER_NAMES}
    except OutOfRange:
        return _limits(Row())


def judge_dish(sheet: Worksheet) -> StudyJudgement:
    regions = regions_of(sheet)
    wrong = [region for region in regions if region.wrongly_cleared]
    gaps = list(_gaps(sheet, regions))
    assessments = {(one.name, tier): _assessment(one, tier) for tier in TIER_NAMES for one in regions}
    over = _over_each_limit(regions)
    if wrong:
        at_fault = (assessments[one.name, tier] for one in wrong for _, tier in one.wrongly_cleared)
        summary = f"Over a limit that the study says is met: {', '.join(one.name for one in wrong)}. {over}"
        greatest, figures = max(at_fault, key=lambda one: one.ratio), behind(sheet, (one.figure for one in wrong))
        return StudyJudgement([], [], [], gaps, [], [*assessments.values()], "fail", summary, figures, greatest)
    if missing := next(iter([*gaps, *sheet.device.gaps]), None):
        summary = f"The outcome is not known: {missing.reason}. {over}".strip()
    elif over:
        summary = f"{over} No region is wrongly said to comply, so safety rests on keeping people out of these."
    else:
        greatest = max(assessments.values(), key=lambda one: one.ratio)
        summary = f"Passes: no region is over either limit. The highest is the {greatest.transmitter}."
        return StudyJudgement([], [], [], [], [], [*assessments.values()], "pass", summary, greatest=greatest)
    return StudyJudgement([], [], [], gaps, [], [*assessments.values()], "unknown", summary)


def _gaps(sheet: Worksheet, regions: list[Region]) -> Iterator[Gap]:
    found = {region.figure.subject for region in regions}
    if missing := [name for subject, name in REGIONS.items() if subject in _MAIN_REGIONS and subject not in found]:
        yield Gap(reason=f"no power density was read for the {', '.join(missing)}")
    if unsure := next((one for one in regions if not one.is_sure), None):
        yield Gap(reason=f"the density of the {unsure.name} could not be recomputed", **vars(unsure.figure.place))
    for figure in sheet.device.figures():
        if figure.kind == "density" and not figure.subject and not figure.tied:
            yield Gap(reason=f"it is not clear which region {figure.value} is the density of", **vars(figure.place))
    # The transition region only repeats the near field's value.
    over = [one for one in regions if one.is_over("general") and one.figure.subject != "transition"]
    if silent := [one for one in over if not one.assertions]:
        reason = f"the study's own verdict was not found for the {', '.join(one.name for one in silent)}"
        yield Gap(reason=reason, **vars(silent[0].figure.place))


def _over_each_limit(regions: list[Region]) -> str:
    sentences = []
    for tier, title in TIER_NAMES.items():
        if over := [one for one in regions if one.is_over(tier)]:
            named = ", ".join(f"{one.name} ({number_text(float(f'{one.density:.3g}'))})" for one in over)
            sentences.append(f"Over the {title} limit of {over[0].limits[tier].value:.3g} mW/cm²: {named}.")
    return " ".join(sentences)


def _assessment(region: Region, tier: Tier) -> Assessment:
    limit = region.limits[tier]
    is_wrong = any(named in (tier, "occupational") for _, named in region.wrongly_cleared)
    return Assessment(
        transmitter=region.name,
        method=f"oet65-aperture-{tier}",
        clause=limit.citation,
        value=region.density,
        limit=limit.value,
        unit=limit.unit,
        ratio=region.density / limit.value,
        stated_ratio=in_unit(leaf(region.figure), "mW/cm2").value / limit.value,
        passes=not region.is_over(tier),
        admitted=region.is_over(tier) and bool(region.assertions) and not is_wrong,
    )
