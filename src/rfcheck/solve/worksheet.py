"""A device, solved: the standing of each figure, and its radios."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rfcheck.model.device import Device, Row
from rfcheck.model.figure import POWERS, Figure, Reading
from rfcheck.solve.inputs import Index
from rfcheck.solve.radio import Discrepancy, Radio
from rfcheck.solve.standing import Confirmed, Contradicted, Given, Link, Open, Standing
from rfcheck.solve.term import Term, leaf


@dataclass(frozen=True, slots=True)
class PrintedSum:
    figure: Figure
    added: tuple[tuple[Row, Figure], ...]
    """Each row that the report added, with the figure that it took. Empty if the sum was not understood."""


@dataclass(frozen=True)
class Worksheet:
    index: Index
    standing: Mapping[str, Standing]
    relabelled: Mapping[str, Reading]
    """What each figure was labelled as, where the arithmetic shows it to be something else."""
    radios: tuple[Radio, ...] = ()
    sums: tuple[PrintedSum, ...] = ()
    discrepancies: tuple[Discrepancy, ...] = ()
    _corrected: dict[str, Term] = field(default_factory=dict, repr=False)

    @property
    def device(self) -> Device:
        return self.index.device

    def is_checked(self, figure: Figure) -> bool:
        return isinstance(self.standing[figure.id], Confirmed | Contradicted | Open)

    def link(self, figure: Figure) -> Link | None:
        """How it follows, or should follow, from the report's figures. Bare printed arithmetic only if nothing else."""
        standing = self.standing[figure.id]
        return (standing.behind or standing.link) if isinstance(standing, Confirmed | Contradicted) else None

    def corrected(self, term: Term) -> Term:
        """From the primary inputs, with every slip on the way put right."""
        return term.rebuilt(lambda node: self._behind(node.source) if isinstance(node.source, Figure) else None)

    def follows_a_slip(self, term: Term) -> bool:
        return any(node.mark == "put-right" for node in self.corrected(term).nodes())

    def repeated_by(self, figure: Figure) -> Figure | None:
        """The wrong or unverified figure, worked out elsewhere, that this input says again."""
        row = self.index.homes.get(figure.id)
        may_repeat = figure.kind in ("gain", "duty_factor", *POWERS) and figure.stage != "chain"
        if not row or not may_repeat or not isinstance(self.standing.get(figure.id), Given):
            return None
        for other in (*row.figures, *filter(None, map(self.index.by_id.get, (*row.uses, *row.may_use)))):
            is_same = (other.kind, other.value, other.unit) == (figure.kind, figure.value, figure.unit)
            standing = self.standing[other.id]
            if is_same and isinstance(standing, Contradicted | Open):
                is_its_source = standing.link and any(one is figure for one in standing.link.term.figures())
                return None if is_its_source else other
        return None

    def _behind(self, figure: Figure) -> Term | None:
        if figure.id not in self._corrected:
            self._corrected[figure.id] = leaf(figure)  # Two conversions may each be worked from the other.
            original = self.repeated_by(figure)
            source = original if original and isinstance(self.standing[original.id], Contradicted) else figure
            link = self.link(source) if source.kind != "frequency" and source.id in self.standing else None
            if link:
                term = self.corrected(link.term)
                is_wrong = isinstance(self.standing[source.id], Contradicted)
                self._corrected[figure.id] = term.marked("put-right") if is_wrong else term
        found = self._corrected[figure.id]
        # Of "8 inches (20 cm)", the one that a result was worked from is the distance.
        is_declared = figure.unit in ("mm", "cm", "m") and {one.kind for one in found.figures()} == {"distance"}
        is_exact = figure.kind in ("frequency", "tolerance", "loss") or (
            is_declared and "put-right" not in found.marks()
        )
        return None if found.source is figure or is_exact else found
