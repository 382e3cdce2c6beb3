"""One document of a filing as it was read, before it is held against the others."""

from dataclasses import dataclass, field

from rfcheck.model.device import Device
from rfcheck.model.filing import Fact, Quantity, Role


@dataclass
class Exhibit:
    file: str
    role: Role = "other"
    pages: int | None = None
    facts: list[Fact] = field(default_factory=list)
    sweep: list[Fact] = field(default_factory=list)
    """An antenna's gain at each frequency. Only the points in a radio's band count against it."""
    module_ids: list[str] = field(default_factory=list)
    """The FCC IDs that it gives as some other product's."""
    front_matter: str = ""
    """The letters and digits of its first pages, where it lists the models that it covers."""
    device: Device | None = None
    """Its exposure evaluation."""
    of_a_transmitter: bool = False
    """Whether it certifies or tests an intentional radiator, and so should give a power."""
    refers_elsewhere: bool = False
    """Whether it leaves the power to a module's filing."""
    is_modular: bool = False
    problem: str = ""
    is_gap: bool = False
    """Whether what was not read could hold a fact."""
    sha256: str | None = None

    def stating(self, *quantities: Quantity) -> list[Fact]:
        return [fact for fact in self.facts if fact.quantity in quantities]
