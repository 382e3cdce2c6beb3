"""The rules' own flat limits. A figure that equals one is far likelier to be that limit than a result."""

from rfcheck.extract.notation.tokens import Token

_FLAT_LIMITS: dict[str, tuple[float, ...]] = {
    "mW/cm2": (0.2, 1, 5, 100),
    "W/m2": (2, 10, 50),
    "V/m": (27.5, 28, 61, 61.4, 87, 614),
    "W/kg": (1.6, 2, 4, 8, 20),
    "": (3, 7.5, 18.75),
}
_LOW_POWER_LEVELS = {"mW": (20, 40, 100, 200), "dBm": (13.01,)}


def is_flat_limit(token: Token, unit: str) -> bool:
    return float(token.value) in _FLAT_LIMITS.get(unit, ())


def is_low_power_level(token: Token, unit: str) -> bool:
    """EN 62479's."""
    return float(token.value) in _LOW_POWER_LEVELS.get(unit, ())
