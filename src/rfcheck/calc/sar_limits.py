"""The limits on local SAR, and the levels at which the FCC asks for more measurements."""

from rfcheck.calc import fcc_mpe
from rfcheck.calc.limit import Limit


def sar_limit(regime: str, *, extremity: bool, occupational: bool) -> Limit:
    if regime in ("fcc", "ised"):
        limit = fcc_mpe.sar_limit(extremity=extremity, occupational=occupational)
        return (
            limit if regime == "fcc" else Limit(limit.value, "W/kg", "RSS-102", "", limit.validity, limit.formula, True)
        )
    value = (4.0 if extremity else 2.0) * (5 if occupational else 1)
    clause = "2013/35/EU Annex III" if occupational else "1999/519/EC Annex II"
    return Limit(value, "W/kg", clause, "", "100 kHz to 6 GHz", f"{value:g}", True)


def judged_mass(regime: str, *, extremity: bool) -> str:
    return "1g" if regime in ("fcc", "ised") and not extremity else "10g"


def more_channels_above(band_width_mhz: float, *, extremity: bool) -> float:
    """The reported SAR in W/kg over which one channel is not enough (KDB 447498 D01 4.4.1)."""
    return (0.8 if band_width_mhz <= 100 else 0.6 if band_width_mhz <= 200 else 0.4) * (2.5 if extremity else 1)


def repeat_from(*, extremity: bool, occupational: bool) -> float:
    """The measured SAR in W/kg from which a measurement is repeated (KDB 865664 D01 2.8.1)."""
    return 0.8 * (2.5 if extremity else 1) * (5 if occupational else 1)
