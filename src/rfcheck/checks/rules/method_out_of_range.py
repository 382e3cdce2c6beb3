"""RF207 method-out-of-range."""

from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc import farfield, fcc_d01, fcc_exemptions, fcc_mpe
from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.checks.source import Source
from rfcheck.checks.subjects import Route
from rfcheck.model.device import Claims, Row, Said
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import number_text

Fault = tuple[str, str, Said | None]  # What is wrong, the clause, and the report's words that show it.


def find(case: Case) -> Iterator[Finding]:
    places: dict[tuple[str, str], list[Occurrence]] = defaultdict(list)
    evidence: dict[tuple[str, str], Said] = {}
    near = any(
        evaluation.route.method in ("fcc-d01", "fcc-sar-based", "ised-sar") for evaluation in case.verdict.evaluations
    )
    # A table of density against distance may go on below the 20 cm at which the device is declared.
    at_20cm = {
        (s.row.name, s.source.frequency_mhz, s.source.eirp_mw) for s in case.subjects if s.source.distance_mm == 200
    }
    for subject in case.subjects:
        row, source = subject.row, subject.source
        if (source.distance_mm or 200) < 200 and (row.name, source.frequency_mhz, source.eirp_mw) in at_20cm:
            continue
        for route in subject.routes:
            for message, clause, said in (*_by_range(row, route, source), *_by_use(case, route, source, near)):
                places[message, clause].append(case.at(route.printed or row.figures[-1]))
                if said:
                    evidence[message, clause] = said
    for key, found in places.items():
        shown = [*found, where_said(evidence[key])] if key in evidence else found
        yield RULE.finding(
            key[0], shown, "Please use a method that applies to this device and frequency.", clause=key[1]
        )


def _by_range(row: Row, route: Route, source: Source) -> Iterator[Fault]:
    low, high = source.band or (source.frequency_mhz, source.frequency_mhz)
    distance = source.distance_mm if source.distance_is_declared else None
    if low is None or high is None:
        return
    if route.method == "fcc-d01" and any(figure.kind == "exclusion" for figure in row.figures):
        worked = source.frequency_mhz or high
        if not fcc_d01.FREQUENCIES.low <= worked <= fcc_d01.FREQUENCIES.high:
            other = "step c) applies" if worked < fcc_d01.FREQUENCIES.low else "power density applies"
            yield (
                f"The exclusion formula covers 100 MHz to 6 GHz, but is used at {worked:g} MHz, where {other}.",
                fcc_d01.CLAUSE,
                None,
            )
        if distance and distance > fcc_d01.NEAR_MM:
            yield (
                f"The exclusion formula covers up to 50 mm, but is used at {distance:g} mm, where step b) applies.",
                fcc_d01.CLAUSE,
                None,
            )
    if route.method == "fcc-sar-based" and (
        low < 300 or high > 6000 or (distance or 0) > fcc_exemptions.SAR_BASED_DISTANCES.high
    ):
        yield (
            "The SAR-based exemption covers 0.3 to 6 GHz and up to 40 cm, and is used outside that.",
            fcc_exemptions.SAR_BASED_CLAUSE,
            None,
        )
    if (
        route.method == "fcc-mpe-based"
        and source.distance_mm
        and low > 0
        and source.distance_mm < (nearest := 1000 * farfield.lambda_over_2pi_m(low))
    ):
        message = (
            f"The MPE-based exemption needs at least λ/2π, which is {number_text(nearest / 10)} cm at {low:g}"
            f" MHz, but is used at {source.distance_mm / 10:g} cm."
        )
        yield message, fcc_exemptions.MPE_BASED_CLAUSE, None
    shows_density = any(figure.kind in ("density", "field") and not figure.stage for figure in row.figures)
    if (
        distance
        and (route.method == "ised-frl" or (route.method in ("fcc-mpe", "ised-limit") and shows_density))
        and not fcc_mpe.applies_at(high, distance)
    ):
        clause = "47 CFR 1.1310(d) and 2.1093" if route.method == "fcc-mpe" else "RSS-102 2.5"
        yield (
            f"A method for 20 cm or more is used at {distance / 10:g} cm, where the device is portable and is"
            " judged by SAR.",
            clause,
            None,
        )


def _by_use(case: Case, route: Route, source: Source, also_judged_near: bool) -> Iterator[Fault]:
    claims: Claims = case.device.claims
    below_6ghz = (source.frequency_mhz or (source.band or (0, 0))[0]) <= fcc_mpe.SAR_FREQUENCIES.high
    if (
        route.method in ("fcc-mpe", "ised-limit", "ised-frl")
        and claims.worn
        and below_6ghz
        and not also_judged_near
        and (source.distance_mm or 0) >= 200
    ):
        yield (
            "The device is described as portable or worn, but is judged at 20 cm or more. Within 20 cm it is"
            " judged by SAR.",
            "47 CFR 1.1310(d) and 2.1093",
            claims.worn,
        )
    if route.extremity and claims.on_head_or_body and not claims.extremity:
        yield (
            "The limit for extremities is used for a device that is worn on the head or body.",
            "47 CFR 1.1310(c)",
            claims.on_head_or_body,
        )
    if route.tier == "occupational" and claims.tier != "occupational" and not _also_general(case, route):
        yield (
            "The occupational limit is used, but nothing shows that the users are trained workers who can"
            " control their exposure.",
            "47 CFR 1.1310(e)",
            claims.consumer,
        )


def _also_general(case: Case, route: Route) -> bool:
    """Whether the report holds the device to the general population's limit as well."""
    routes = (other for subject in case.subjects for other in subject.routes)
    quoted = (figure for figure in case.device.figures() if figure.quoted and figure.tier != "occupational")
    return any((other.method, other.tier) == (route.method, "general") for other in routes) or any(
        case.ledger.judgements.get(figure.id) for figure in quoted
    )


RULE = Rule(
    code="RF207",
    name="method-out-of-range",
    severity="warning",
    summary="A method is used where it does not apply.",
    checks=(
        "Power density for a device within 20 cm, or one that is worn or held; KDB 447498 D01 step a) outside 100"
        " MHz to 6 GHz or beyond 50 mm; the SAR-based exemption outside 0.3 to 6 GHz or beyond 40 cm; the "
        "MPE-based exemption inside λ/2π; Canada's exemption beyond 20 cm for a nearer device; the extremity "
        "limit for a device on the head or body; the occupational tier for a consumer product."
    ),
    why="The arithmetic can be right and still show nothing.",
    clause="47 CFR 1.1310(d), 2.1093 and 1.1307(b)(3); KDB 447498 D01 4.3.1; RSS-102 2.5",
    example="An NFC reader at 13.56 MHz is put through P / d × √f, which starts at 100 MHz.",
    find=find,
)
