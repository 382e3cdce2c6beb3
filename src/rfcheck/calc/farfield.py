"""The far-field model of OET Bulletin 65, which EN 62311 and AS/NZS 2772.2 share.

`reflection` multiplies power density: 1 in free space, or one of the two factors below.
"""

import math

from rfcheck.calc.limit import require_not_negative, require_positive

GROUND_REFLECTION = 2.56
FULL_REFLECTION = 4.0
FREE_SPACE_OHMS = 120 * math.pi
_LIGHT_M_PER_US = 299.792458


def power_density_mw_cm2(eirp_mw: float, distance_cm: float, reflection: float = 1.0) -> float:
    """S = EIRP / (4π R²)."""
    require_not_negative(eirp_mw, "EIRP")
    return reflection * eirp_mw / _sphere_area(distance_cm)


def power_density_w_m2(eirp_w: float, distance_m: float, reflection: float = 1.0) -> float:
    # The formula has no constant that depends on the units.
    return power_density_mw_cm2(eirp_w, distance_m, reflection)


def electric_field_v_m(eirp_w: float, distance_m: float, reflection: float = 1.0) -> float:
    """E = √(30 EIRP) / R."""
    return density_to_electric_field_v_m(power_density_w_m2(eirp_w, distance_m, reflection))


def magnetic_field_a_m(eirp_w: float, distance_m: float, reflection: float = 1.0) -> float:
    return electric_field_v_m(eirp_w, distance_m, reflection) / FREE_SPACE_OHMS


def density_to_electric_field_v_m(density_w_m2: float) -> float:
    require_not_negative(density_w_m2, "power density")
    return math.sqrt(density_w_m2 * FREE_SPACE_OHMS)


def electric_field_to_density_w_m2(field_v_m: float) -> float:
    require_not_negative(field_v_m, "field strength")
    return field_v_m * field_v_m / FREE_SPACE_OHMS


def magnetic_field_to_density_w_m2(field_a_m: float) -> float:
    require_not_negative(field_a_m, "field strength")
    return field_a_m * field_a_m * FREE_SPACE_OHMS


def minimum_distance_cm(eirp_mw: float, limit_mw_cm2: float, reflection: float = 1.0) -> float:
    """Where the power density falls to the limit."""
    require_positive(limit_mw_cm2, "the limit")
    return math.sqrt(power_density_mw_cm2(eirp_mw, 1, reflection) / limit_mw_cm2)


def maximum_gain(power_mw: float, distance_cm: float, limit_mw_cm2: float, reflection: float = 1.0) -> float:
    """The numeric gain at which the power density reaches the limit."""
    require_positive(power_mw, "power")
    require_positive(limit_mw_cm2, "the limit")
    return limit_mw_cm2 * _sphere_area(distance_cm) / (reflection * power_mw)


def wavelength_m(f_mhz: float) -> float:
    require_positive(f_mhz, "frequency")
    return _LIGHT_M_PER_US / f_mhz


def lambda_over_2pi_m(f_mhz: float) -> float:
    """The edge of the reactive near field, inside which the far-field model says nothing."""
    return wavelength_m(f_mhz) / math.tau


def _sphere_area(radius: float) -> float:
    require_positive(radius, "distance")
    area = 4 * math.pi * radius * radius
    require_positive(area, "the square of the distance")
    return area
