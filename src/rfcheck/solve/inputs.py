"""The inputs that one figure may follow from, nearest first."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from rfcheck.model.bands import Band
from rfcheck.model.device import Claims, Device, Row
from rfcheck.model.figure import Figure, Kind
from rfcheck.model.units import size
from rfcheck.solve.algebra import unique
from rfcheck.solve.term import Term, constant, leaf

_ABSURD_MHZ = 1e12  # Keeps 1e999 finite.
_MOST_OF_A_KIND = 8
_FACTS_IN_VIEW = 10
_DOWNLINK_REACH = 1.3  # A base station or a booster sends on the downlink, which lies this near its band.


class Index:
    """Where each figure of a device stands."""

    def __init__(self, device: Device) -> None:
        self.device = device
        self.by_id = {figure.id: figure for figure in device.figures()}
        self.homes = {figure.id: row for row in device.rows for figure in row.figures}
        self._sums = {id(row) for row in device.sums}
        self._fact_at = {figure.id: at for at, figure in enumerate(device.facts)}

    def is_sum(self, row: Row) -> bool:
        return id(row) in self._sums

    def block_of(self, figure: Figure) -> Row:
        """Its row, or else the figures that stand around it."""
        if figure.id in self.homes:
            return self.homes[figure.id]
        at = self._fact_at[figure.id]
        nearby = self.device.facts[max(at - _FACTS_IN_VIEW, 0) : at + 2]
        return Row(figures=[other for other in nearby if other.radio == figure.radio])


@dataclass(slots=True)
class Inputs:
    """`target` is None where the inputs of the whole row are wanted."""

    row: Row
    target: Figure | None
    index: Index
    forms: Callable[[Figure], list[Term]]
    """A figure as printed, and then as the unrounded values behind it."""
    position: int = 0
    worked_out: dict[str, list[Term]] = field(default_factory=dict)
    """Lists of terms that several relations ask for."""

    _nearest: dict[tuple[Kind, ...], list[Figure]] = field(default_factory=dict, init=False)
    _kinds: set[Kind] = field(init=False)

    def __post_init__(self) -> None:
        figures = self.row.figures
        self._kinds = {figure.kind for figure in figures}
        self.position = next((at for at, figure in enumerate(figures) if figure is self.target), len(figures))

    @property
    def claims(self) -> Claims:
        return self.index.device.claims

    def tied(self, *kinds: Kind) -> list[Figure]:
        return self._named(self.target.tied, kinds) if self.target and self.target.tied else []

    def before(self, *kinds: Kind) -> list[Figure]:
        return [figure for figure in reversed(self.row.figures[: self.position]) if figure.kind in kinds]

    def after(self, *kinds: Kind) -> list[Figure]:
        return [figure for figure in self.row.figures[self.position + 1 :] if figure.kind in kinds]

    def own(self, *kinds: Kind) -> list[Figure]:
        return [] if self._kinds.isdisjoint(kinds) else self.before(*kinds) + self.after(*kinds)

    def used(self, *kinds: Kind) -> list[Figure]:
        return self._named(self.row.uses, kinds)

    def guessed(self, *kinds: Kind) -> list[Figure]:
        return self._named(self.row.may_use, kinds)

    def _named(self, ids: list[str], kinds: tuple[Kind, ...]) -> list[Figure]:
        if not ids:
            return []
        named = map(self.index.by_id.get, ids)
        return [figure for figure in named if figure and figure.kind in kinds and figure is not self.target]

    def nearest(self, *kinds: Kind) -> list[Figure]:
        """A table's own column settles it. In prose, what is said elsewhere may be meant as well."""
        if kinds not in self._nearest:
            self._nearest[kinds] = self._find_nearest(*kinds)
        return self._nearest[kinds].copy()

    def _find_nearest(self, *kinds: Kind) -> list[Figure]:
        tied, own = self.tied(*kinds), self.own(*kinds)
        if any(figure.column for figure in own) and not tied:
            return own
        if tied and self.target and self.target.column:
            return tied
        # Another radio's gain must not confirm a result that the row's own gain does not give.
        has_own_gain = any(figure.kind == "gain" and not figure.tentative for figure in own)
        guessed = [] if has_own_gain else self.guessed(*kinds)
        found = {figure.id: figure for figure in (*tied, *own, *self.used(*kinds), *guessed)}
        return list(found.values())[: _MOST_OF_A_KIND * 2]

    def terms(self, figures: list[Figure]) -> list[Term]:
        return list(unique(term for figure in figures for term in self.sources(figure))) if figures else []

    def sources(self, figure: Figure) -> list[Term]:
        """Its forms, but for those that were worked from the target itself."""
        printed, *behind = self.forms(figure)
        if not behind:
            return [printed]
        return [printed, *(term for term in behind if id(self.target) not in map(id, term.figures()))]

    def values(self, kind: Kind, *usual: tuple[float, str]) -> list[Term]:
        """The usual values stand in where the report prints none that is firm."""
        figures = self.nearest(kind)
        assumed = [] if any(not figure.tentative for figure in figures) else usual
        return [*self.terms(figures), *(constant(value, unit, "assumed") for value, unit in assumed)]

    def frequencies(self) -> Iterator[Term]:
        """Each printed frequency, both ends of a range, and failing those the ends of the band in the name."""
        figures = self.nearest("frequency")
        for figure in figures:
            yield leaf(figure)
            if figure.high is not None:
                yield leaf(figure.model_copy(update={"value": figure.high}))
        if self.row.band_mhz and (not self.own("frequency") or self.stray_frequency()):
            yield from (constant(edge, "MHz") for edge in self.row.band_mhz)

    def stray_frequency(self) -> Figure | None:
        """The row's frequency, if it is far outside the band in the row's name."""
        own, named = self.own("frequency"), self.row.band_mhz
        if len(own) != 1 or not named or not own[0].column:
            return None
        low, high = band_of(own[0])
        return own[0] if low > named[1] * _DOWNLINK_REACH or high < named[0] / _DOWNLINK_REACH else None

    def bands(self) -> list[Band]:
        """The ranges anywhere in which the figure may have been worked."""
        own = self.own("frequency")
        if own and all(figure.high is None and figure.column for figure in own):
            return []
        bands = [band_of(figure) for figure in self.nearest("frequency") if figure.high is not None]
        return [*bands, *([self.row.band_mhz] if self.row.band_mhz and not own else [])]


def band_of(figure: Figure) -> Band:
    low, high = (float(edge) * size(figure.unit) for edge in (figure.value, figure.high or figure.value))
    return max(min(low, _ABSURD_MHZ), -_ABSURD_MHZ), max(min(high, _ABSURD_MHZ), -_ABSURD_MHZ)
