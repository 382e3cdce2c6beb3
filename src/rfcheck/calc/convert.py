"""Conversions between units of power, gain and field strength."""

import math
from collections.abc import Sequence

from rfcheck.calc.limit import OutOfRange, require_finite, require_positive

DIPOLE_GAIN_DBI = 2.15
W_M2_PER_MW_CM2 = 10.0
MICROTESLA_PER_A_M = 0.4 * math.pi


def db_to_ratio(db: float) -> float:
    """A power ratio from decibels."""
    require_finite(db, "a level in dB")
    try:
        return math.pow(10, db / 10)
    except OverflowError:
        raise OutOfRange(f"{db:g} dB is too large to be a level") from None


def ratio_to_db(ratio: float) -> float:
    require_positive(ratio, "a value to express in dB")
    return 10 * math.log10(ratio)


def dbm_to_mw(power_dbm: float) -> float:
    return db_to_ratio(power_dbm)


def mw_to_dbm(power_mw: float) -> float:
    return ratio_to_db(power_mw)


def dbm_to_w(power_dbm: float) -> float:
    return dbm_to_mw(power_dbm) / 1000


def w_to_dbm(power_w: float) -> float:
    return dbw_to_dbm(ratio_to_db(power_w))


def dbw_to_dbm(power_dbw: float) -> float:
    return power_dbw + 30


def dbi_to_numeric(gain_dbi: float) -> float:
    return db_to_ratio(gain_dbi)


def numeric_to_dbi(gain: float) -> float:
    return ratio_to_db(gain)


def dbd_to_dbi(gain_dbd: float) -> float:
    return gain_dbd + DIPOLE_GAIN_DBI


def dbi_to_dbd(gain_dbi: float) -> float:
    return gain_dbi - DIPOLE_GAIN_DBI


def eirp_dbm(power_dbm: float, gain_dbi: float, cable_loss_db: float = 0.0) -> float:
    return power_dbm + gain_dbi - cable_loss_db


def erp_dbm(power_dbm: float, gain_dbi: float, cable_loss_db: float = 0.0) -> float:
    return eirp_dbm(power_dbm, dbi_to_dbd(gain_dbi), cable_loss_db)


def eirp_to_erp_mw(eirp_mw: float) -> float:
    return eirp_mw / db_to_ratio(DIPOLE_GAIN_DBI)


def erp_to_eirp_mw(erp_mw: float) -> float:
    return erp_mw * db_to_ratio(DIPOLE_GAIN_DBI)


def tune_up_dbm(target_dbm: float, tolerance_db: float) -> float:
    """The top of "target ± tolerance"."""
    return target_dbm + abs(tolerance_db)


def duty_factor_db(duty: float) -> float:
    """What a duty cycle, as a fraction of 1, adds to a level in dB. Never positive."""
    _require_duty(duty)
    return ratio_to_db(duty)


def time_averaged_mw(burst_mw: float, duty: float) -> float:
    _require_duty(duty)
    return burst_mw * duty


def dbuv_m_to_v_m(field_dbuv_m: float) -> float:
    return math.sqrt(db_to_ratio(field_dbuv_m - 120))


def v_m_to_dbuv_m(field_v_m: float) -> float:
    return 2 * ratio_to_db(field_v_m) + 120


def field_to_eirp_dbm(field_dbuv_m: float, distance_m: float) -> float:
    """EIRP = (E × d)² / 30. The result already holds the antenna's gain."""
    return field_dbuv_m - _field_above_eirp_db(distance_m)


def eirp_to_field_dbuv_m(eirp_dbm: float, distance_m: float) -> float:
    return eirp_dbm + _field_above_eirp_db(distance_m)


def ground_reflection_db(f_mhz: float) -> float:
    """What ANSI C63.10 11.12.2.2 adds on the way from conducted power to field strength."""
    require_positive(f_mhz, "frequency")
    if f_mhz <= 30:
        return 6.0
    return 4.7 if f_mhz <= 1000 else 0.0


def total_power_dbm(chains_dbm: Sequence[float]) -> float:
    """The sum of several transmit chains, which add in mW."""
    return mw_to_dbm(sum(map(dbm_to_mw, chains_dbm)))


def directional_gain_dbi(gains_dbi: Sequence[float], *, correlated: bool) -> float:
    """The gain of a MIMO array by KDB 662911 D01. Correlated signals add in amplitude, others in power."""
    if not gains_dbi:
        raise OutOfRange("directional gain needs at least one antenna")
    gains = [dbi_to_numeric(gain_dbi) for gain_dbi in gains_dbi]
    total = sum(map(math.sqrt, gains)) ** 2 if correlated else sum(gains)
    return numeric_to_dbi(total / len(gains))


def spatial_stream_gain_dbi(gain_dbi: float, antennas: int, streams: int) -> float:
    """The gain of equal antennas that carry several spatial streams, by KDB 662911 D01."""
    if not 1 <= streams <= antennas:
        raise OutOfRange(f"{antennas} antennas carry 1 to {antennas} spatial streams, not {streams}")
    return gain_dbi + ratio_to_db(antennas / streams)


def _field_above_eirp_db(distance_m: float) -> float:
    # 104.77 dB at 1 m and 95.23 dB at 3 m; the 90 takes V to µV and W to mW.
    require_positive(distance_m, "distance")
    return 90 + ratio_to_db(30) - 2 * ratio_to_db(distance_m)


def _require_duty(duty: float) -> None:
    if not 0 < duty <= 1:
        raise OutOfRange(f"a duty cycle must be above 0 and at most 1, not {duty:g}")
