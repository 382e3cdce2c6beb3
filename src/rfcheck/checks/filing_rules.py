"""What users are told about the rules that hold one document against another. `filing/rules/` applies them."""

from rfcheck.model.explanation import Explanation

POWER_BELOW_FILING = Explanation(
    code="RF301",
    name="power-below-filing",
    severity="warning",
    summary="The exposure report uses less power than a test report, grant or tune-up gives.",
    checks=(
        "Each radio's power, before any duty cycle, against the highest in the other documents. ERP, EIRP and field "
        "strength are held against the radiated power. It is a note where the difference is 0.5 dB or less, where a "
        "peak against an average or a time slot could explain it, or where the figure is a manual's or a module's."
    ),
    why="The evaluation must hold at the highest power that the product is certified for, tolerance included.",
    clause="KDB 447498 D01 4.1",
    example="The exposure report uses 4 dBm peak for Bluetooth, and the test report measures 9.2 dBm peak.",
)
GAIN_BELOW_FILING = Explanation(
    code="RF302",
    name="gain-below-filing",
    severity="warning",
    summary="The exposure report uses less antenna gain than another document gives.",
    checks=(
        "Each radio's gain against the highest in the test reports, antenna sheets and manual. Of a sweep, only the "
        "points in the radio's band count. It is a note where the difference is 0.5 dB or less, or where the figure "
        "is a directional gain or a module's."
    ),
    why="Radiated power rises with gain, so the evaluation must cover the highest-gain antenna in the filing.",
    clause="47 CFR 1.1307(b) and 15.204(c)",
    example="The exposure report uses 0 dBi for Wi-Fi, and the antenna sheet peaks at 3.1 dBi.",
)
RADIO_NOT_EVALUATED = Explanation(
    code="RF303",
    name="radio-not-evaluated",
    severity="warning",
    summary="A radio or band that is granted or tested has no exposure evaluation.",
    checks=(
        "Each row of a grant and each radio of a test report against the exposure report's radios, by name and band. "
        "It is a note where the exposure report was not read in full, or lists the radio without a result."
    ),
    why="Every transmitter needs an evaluation or an exemption, and counts in the sum of those that send together.",
    clause="47 CFR 1.1307(b)(1)",
    example="The grant lists 2402–2480 MHz, and the exposure report evaluates only Wi-Fi.",
)
DISTANCE_CONFLICT = Explanation(
    code="RF304",
    name="distance-conflict",
    severity="warning",
    summary="The manual or grant allows nearer use than was evaluated.",
    checks=(
        "The separation from people in the manual and the grants against the distance evaluated. Anything under 5 mm "
        "counts as 5 mm. A manual that gives no distance, for a device evaluated at 20 cm or more, is a note."
    ),
    why="The evaluation holds only at its distance. Within 20 cm a device is portable, and SAR rules apply.",
    clause="47 CFR 2.1091 and 2.1093",
    example="The exposure report rests on 20 cm, and the manual allows body-worn use at 10 mm.",
)
IDENTITY_MISMATCH = Explanation(
    code="RF305",
    name="identity-mismatch",
    severity="warning",
    summary="The documents of a filing differ in the product's FCC ID or model.",
    checks=(
        "Each document's own FCC ID against that of the grants and most documents, and the exposure report's model "
        "against the test reports. A module's ID is no mismatch, and neither are a module's own documents."
    ),
    why="A document with another ID or model may have been copied from another product, with its figures.",
    clause="47 CFR 2.926 and 2.1033",
    example="The grant is for 2ZZAB-LOCK2, and the exposure report gives 2ZZAB-LOCK1.",
)
EXPOSURE_REPORT_MISSING = Explanation(
    code="RF306",
    name="exposure-report-missing",
    severity="warning",
    summary="The filing has a transmitter and no exposure evaluation.",
    checks=(
        "That some document evaluates exposure, if a grant or test report shows a transmitter. A section of a test "
        "report counts, and so does a SAR report. It is a note where a document that could not be read may be the one."
    ),
    why="An application must show that the product meets the exposure limits, or is exempt from evaluation.",
    clause="47 CFR 1.1307(b)(1)",
    example="The folder holds a grant for 0.139 W and a test report, and no evaluation.",
)

SAR_DIFFERS_FROM_GRANT = Explanation(
    code="RF307",
    name="sar-differs-from-grant",
    severity="warning",
    summary="The grant gives a SAR value that the SAR report does not.",
    checks=(
        "Each value in W/kg on a grant against the SAR report's summary, and against the highest result and sum for "
        "each band and exposure condition. It is a note where the SAR report was not read in full."
    ),
    why="The grant's values are the ones that are published, and they go stale when a report is revised.",
    clause="47 CFR 2.1093",
    example="The grant says 1.09 W/kg for the body, and the revised SAR report 1.19 W/kg.",
)

FILING_RULES = (
    POWER_BELOW_FILING,
    GAIN_BELOW_FILING,
    RADIO_NOT_EVALUATED,
    DISTANCE_CONFLICT,
    IDENTITY_MISMATCH,
    EXPOSURE_REPORT_MISSING,
    SAR_DIFFERS_FROM_GRANT,
)
