"""One transmitter and its use, and the powers that the rules compare."""

from dataclasses import dataclass

from rfcheck.calc import convert
from rfcheck.calc.limit import OutOfRange, require_not_negative, require_positive


@dataclass(frozen=True, slots=True, kw_only=True)
class Transmitter:
    power_mw: float
    """Conducted, during a burst, before tune-up tolerance."""
    gain_dbi: float
    low_mhz: float
    high_mhz: float
    distance_mm: float
    duty: float = 1.0
    cable_loss_db: float = 0.0
    tolerance_db: float = 0.0
    extremity: bool = False
    occupational: bool = False

    def __post_init__(self) -> None:
        require_positive(self.low_mhz, "frequency")
        if not self.low_mhz <= self.high_mhz:
            raise OutOfRange(f"a band runs upwards, not from {self.low_mhz:g} to {self.high_mhz:g} MHz")
        require_not_negative(self.distance_mm, "distance")
        require_not_negative(self.cable_loss_db, "cable loss")
        require_not_negative(self.tolerance_db, "tune-up tolerance")
        require_positive(self.eirp_mw, "power")

    @property
    def conducted_mw(self) -> float:
        """Time-averaged and with tune-up tolerance, as are EIRP and ERP. Cable loss lowers only those two."""
        return convert.time_averaged_mw(self.power_mw * convert.db_to_ratio(self.tolerance_db), self.duty)

    @property
    def eirp_mw(self) -> float:
        return self.conducted_mw * convert.db_to_ratio(self.gain_dbi - self.cable_loss_db)

    @property
    def erp_mw(self) -> float:
        return convert.eirp_to_erp_mw(self.eirp_mw)
