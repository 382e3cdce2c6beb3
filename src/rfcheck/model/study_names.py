"""What the figures of a SAR report or a dish study are called."""

from rfcheck.model.figure import Figure, Kind
from rfcheck.model.study import REGIONS

STUDY_QUANTITIES: dict[Kind, str] = {
    "extent": "distance",
    "peak_distance": "distance",
    "tune_up_factor": "scaling_factor",
    "duty_scaling": "scaling_factor",
    "reported_sar": "reported_sar",
    "highest_sar": "reported_sar",
    "sar_term": "reported_sar",
    "sar_sum": "sum",
    "highest_sum": "sum",
    "splsr": "ratio",
    "repeat_ratio": "ratio",
    "normalised_sar": "normalised_sar",
    "deviation": "deviation",
}
_NAMES: dict[Kind, str] = {
    "efficiency": "aperture efficiency",
    "measured_sar": "measured SAR",
    "tune_up_factor": "tune-up factor",
    "duty_scaling": "duty factor",
    "drift": "power drift",
    "averaged_sar": "time-averaged SAR",
    "reported_sar": "reported SAR",
    "repeat_ratio": "ratio of the repeated measurements",
    "highest_sar": "summary's highest SAR",
    "sar_term": "SAR carried into a sum",
    "sar_sum": "SAR sum",
    "highest_sum": "summary's highest SAR sum",
    "peak_distance": "distance between the peaks",
    "splsr": "SPLSR",
    "observed": "measured value",
    "normalised_sar": "normalised SAR",
    "deviation": "deviation from the target",
    "bound": "end of the allowed range",
}


def study_name(figure: Figure) -> str:
    """Empty for a figure that any report may have."""
    region = REGIONS.get(figure.subject)
    if region and figure.kind == "extent":
        return "start of the far field" if figure.subject == "far" else "extent of the near field"
    if region and figure.kind in ("density", "area", "diameter"):
        return f"power density ({region})" if figure.kind == "density" else f"{figure.kind} of the {region}"
    return _NAMES.get(figure.kind, "")
