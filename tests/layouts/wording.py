"""What labs call each column."""

LABELS = {
    "mode": ["Mode", "Operating Mode", "Technology", "Radio", "Test Mode", "Transmitter"],
    "frequency": ["Frequency", "Freq.", "Channel Frequency", "Operating Frequency", "Tx Frequency"],
    "power": [
        "Max. Tune-up Power",
        "Conducted Power",
        "Maximum Output Power",
        "Output Power to Antenna",
        "Max. Power incl. Tolerance",
        "Average Power",
    ],
    "gain": ["Antenna Gain", "Ant. Gain", "Peak Gain", "Max. Antenna Gain", "Gain"],
    "eirp": ["EIRP", "E.I.R.P.", "Max. EIRP", "e.i.r.p.", "Calculated EIRP"],
    "erp": ["ERP", "E.R.P.", "Max. ERP", "Calculated ERP"],
    "distance": ["Distance", "Separation Distance", "Evaluation Distance", "Min. Separation", "Test Distance"],
    "power_density": ["Power Density", "Calculated Power Density", "Power Density S", "MPE", "Pd"],
    "density_limit": ["Limit", "MPE Limit", "Power Density Limit", "Limit of Power Density"],
    "field_strength": ["E-field Strength", "Electric Field", "Calculated E-field", "E-field"],
    "field_limit": ["Limit", "E-field Limit", "Reference Level"],
    "exclusion_value": ["Calculated Value", "Calculation Result", "Exclusion Value", "Calculated Result"],
    "exclusion_limit": ["Limit", "Exclusion Threshold", "1-g SAR Threshold", "Threshold"],
    "sar_threshold": ["Pth", "Exemption Threshold", "Limit", "Threshold Power", "SAR-based Threshold"],
    "erp_threshold": ["Threshold ERP", "ERP Limit", "Exemption Threshold", "Limit"],
    "exemption_limit": ["Exemption Limit", "Limit", "Exemption Level", "RSS-102 Limit"],
    "ratio": ["Ratio", "Ratio to Limit", "Exposure Ratio", "Fraction of Limit"],
    "verdict": ["Result", "Verdict", "Conclusion", "Pass/Fail"],
}
UNIT_STYLES = {"round": "({})", "square": "[{}]", "bare": "{}"}
TITLES = ["RF Exposure Evaluation Report", "RF EXPOSURE REPORT", "RF Exposure Assessment", "Human Exposure Analysis"]
RESULT_HEADINGS = ["Results", "Calculation Result", "Evaluation Results", "Assessment", "Test Result"]
DISTANCE_SENTENCES = [
    "The separation distance between the antenna and the user is {}.",
    "The evaluation is made at a distance of {}.",
    "The applicant declares a minimum separation distance of {}.",
]
GAIN_SENTENCES = ["The antenna gain for {mode} is {gain}.", "{mode} uses an antenna with a peak gain of {gain}."]
FILLER = (
    "The equipment was placed on a turntable in a semi-anechoic chamber and rotated while the receiving antenna was "
    "raised and lowered. Spurious emissions were recorded in both polarisations, and the cables were moved to find "
    "the highest reading. The instruments were within their calibration period."
)
