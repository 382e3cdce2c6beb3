"""RF207 method-out-of-range."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rfcheck.calc import farfield, fcc_d01, fcc_exemptions, fcc_mpe
from rfcheck.calc.methods import rules
from rfcheck.checks.evaluation import evaluate
from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.checks.verdict import passes
from rfcheck.checks.workings import length_text, working_of
from rfcheck.model.device import Said
from rfcheck.model.figure import Figure, Kind
from rfcheck.model.report import Finding, Occurrence
from rfcheck.model.wording import number_text
from rfcheck.solve.radio import ClaimedRoute, Radio

_FOR_LIMBS = 2.5


class Fault(NamedTuple):
    message: str
    clause: str
    said: Said | None = None
    """The report's words that show it."""
    kind: Kind = "limit"
    """Of the figure at fault."""
    working: str = ""


def find(case: Case) -> Iterator[Finding]:
    places: dict[tuple[str, str], list[Occurrence]] = defaultdict(list)
    evidence: dict[tuple[str, str], Said] = {}
    radios = [radio for radio in case.sheet.radios if radio.has_result]
    near = any(one.method in ("fcc-d01", "fcc-sar-based", "ised-sar") for one in case.judgement.evaluations)
    # A table of density against distance may go on below the 20 cm at which the device is declared.
    at_20cm = {_transmitter(radio) for radio in radios if _millimetres(radio) == 200}
    for radio in radios:
        if (_millimetres(radio) or 200) < 200 and _transmitter(radio) in at_20cm:
            continue
        for route in radio.routes:
            for fault in (*_by_range(radio, route), *_by_use(case, radio, route, near)):
                figure, key = _at_fault(case, radio, route, fault.kind), (fault.message, fault.clause)
                place = case.at(figure, working=fault.working) if figure else case.near(radio.row)
                places[key] += [place] * (place not in places[key])
                if fault.said:
                    evidence[key] = fault.said
    yield from _only_for_limbs(case)
    for key, found in places.items():
        shown = [*found, where_said(evidence[key])] if key in evidence else found
        yield RULE.finding(
            key[0], shown, "Please use a method that applies to this device and frequency.", clause=key[1]
        )


def _at_fault(case: Case, radio: Radio, route: ClaimedRoute, kind: Kind) -> Figure | None:
    own = [figure for figure in radio.row.figures if figure.place.where]
    traced = radio.distance.figures if radio.distance else ()
    lent = filter(None, map(case.sheet.index.by_id.get, radio.row.uses))
    named = (figure for figure in (*traced, *own, *lent) if figure.kind == kind != "limit" and figure.place.where)
    return next(named, None) or route.limit or next(reversed(own), None)


def _millimetres(radio: Radio) -> float | None:
    return radio.distance.value if radio.distance else None


def _transmitter(radio: Radio) -> tuple[object, ...]:
    return radio.name, radio.frequency_mhz, radio.eirp and radio.eirp.value


def _only_for_limbs(case: Case) -> Iterator[Finding]:
    claims = case.device.claims
    members = (member for item in case.judgement.deciding if passes(item) for member in item.members)
    needy = [one for one in members if one.route.rule.extremity and one.ratio * _FOR_LIMBS > 1]
    if needy and not claims.extremity and not claims.on_head_or_body:
        yield RULE.finding(
            "The device passes only by the limit for limbs, and no use on a limb is stated.",
            [case.at(one.route.limit or one.row.figures[-1], working=_stricter(one.radio, one.route)) for one in needy],
            "Please state how the device is used. At the head or body, the lower limit applies.",
            severity="note",
            clause="47 CFR 1.1310(c)",
        )


def _by_range(radio: Radio, route: ClaimedRoute) -> Iterator[Fault]:
    row, method, apart_mm = radio.row, route.rule.method, _millimetres(radio)
    low, high = radio.declared_band or radio.band or (None, None)
    distance = apart_mm if radio.distance_is_declared and radio.distance and radio.distance.high == apart_mm else None
    if low is None or high is None:
        return
    if method == "fcc-d01" and any(figure.kind == "exclusion" for figure in row.figures):
        worked = radio.frequency_mhz or high
        if not fcc_d01.FREQUENCIES.low <= worked <= fcc_d01.FREQUENCIES.high:
            other = "step c) applies" if worked < fcc_d01.FREQUENCIES.low else "power density applies"
            yield Fault(
                f"The exclusion formula covers 100 MHz to 6 GHz, but is used at {worked:g} MHz, where {other}.",
                fcc_d01.CLAUSE,
                kind="frequency",
                working=f"{worked:g} MHz is outside 100 to 6000 MHz",
            )
        if distance and distance > fcc_d01.NEAR_MM:
            yield Fault(
                f"The exclusion formula covers up to 50 mm, but is used at {distance:g} mm, where step b) applies.",
                fcc_d01.CLAUSE,
                kind="distance",
                working=f"{length_text(distance)} > 50 mm",
            )
    is_out_of_band, band = low < 300 or high > 6000, f"{low:g}" if low == high else f"{low:g} to {high:g}"
    if method == "fcc-sar-based" and (is_out_of_band or (distance or 0) > fcc_exemptions.SAR_BASED_DISTANCES.high):
        yield Fault(
            "The SAR-based exemption covers 0.3 to 6 GHz and up to 40 cm, and is used outside that.",
            fcc_exemptions.SAR_BASED_CLAUSE,
            kind="frequency" if is_out_of_band else "distance",
            working=f"{band} MHz is outside 300 to 6000 MHz"
            if is_out_of_band
            else f"{length_text(distance or 0)} > 40 cm",
        )
    if (
        method == "fcc-mpe-based"
        and apart_mm
        and low > 0
        and apart_mm < (nearest := 1000 * farfield.lambda_over_2pi_m(low))
    ):
        message = (
            f"The MPE-based exemption needs at least λ/2π, which is {number_text(nearest / 10)} cm at {low:g}"
            f" MHz, but is used at {apart_mm / 10:g} cm."
        )
        working = f"λ/2π = c / (2π × {low:g} MHz) = {length_text(nearest)} > {length_text(apart_mm)}"
        yield Fault(message, fcc_exemptions.MPE_BASED_CLAUSE, kind="distance", working=working)
    shows_density = any(figure.kind in ("density", "field") and not figure.stage for figure in row.figures)
    if (
        distance
        and (method == "ised-frl" or (method in ("fcc-mpe", "ised-limit") and shows_density))
        and not fcc_mpe.applies_at(high, distance)
    ):
        clause = "47 CFR 1.1310(d) and 2.1093" if method == "fcc-mpe" else "RSS-102 2.5"
        yield Fault(
            f"A method for 20 cm or more is used at {distance / 10:g} cm, where the device is portable and is"
            " judged by SAR.",
            clause,
            kind="distance",
            working=f"{distance / 10:g} cm < 20 cm, at {band} MHz",
        )


def _by_use(case: Case, radio: Radio, route: ClaimedRoute, also_judged_near: bool) -> Iterator[Fault]:
    claims, method = case.device.claims, route.rule.method
    below_6ghz = (radio.band or (0, 0))[0] <= fcc_mpe.SAR_FREQUENCIES.high
    if (
        method in ("fcc-mpe", "ised-limit", "ised-frl")
        and claims.worn
        and below_6ghz
        and not also_judged_near
        and (_millimetres(radio) or 0) >= 200
    ):
        yield Fault(
            "The device is described as portable or worn, but is judged at 20 cm or more. Within 20 cm it is"
            " judged by SAR.",
            "47 CFR 1.1310(d) and 2.1093",
            claims.worn,
            "distance",
            f"Judged at {length_text(_millimetres(radio) or 0)}, where a device on the body is within 20 cm",
        )
    if route.rule.extremity and route.limit and _is_alone(radio) and claims.on_head_or_body and not claims.extremity:
        yield Fault(
            "The limit for extremities is used for a device that is worn on the head or body.",
            "47 CFR 1.1310(c)",
            claims.on_head_or_body,
            working=_stricter(radio, route),
        )
    if any(one.kind == "averaged by use" and one.row is radio.row for one in case.sheet.discrepancies):
        yield Fault(
            "The power is averaged over how people use the device. For the general population, only a duty cycle that"
            " the device itself enforces counts.",
            "47 CFR 2.1093(d) and 1.1307(b)(2)",
            claims.averaged_by_use,
            "duty",
        )
    if route.rule.occupational and claims.tier != "occupational" and not _also_general(case, route):
        yield Fault(
            "The occupational limit is used, but nothing shows that the users are trained workers who can"
            " control their exposure.",
            "47 CFR 1.1310(e)" if method.startswith("fcc") else "The scope of the limits for workers",
            claims.consumer,
            working=_stricter(radio, route),
        )


def _stricter(radio: Radio, route: ClaimedRoute) -> str:
    """The radio against the limit for the general population's head and body."""
    rule = route.rule
    general = rules(rule.method, rule.measured)[:1]
    found = evaluate(radio, ClaimedRoute(general[0])) if general else None
    return f"By the lower limit: {working_of(found)}" if found else ""


def _is_alone(radio: Radio) -> bool:
    return not any(route.limit and not route.rule.extremity for route in radio.routes)


def _also_general(case: Case, route: ClaimedRoute) -> bool:
    """Whether the report holds the device to the general population's limit as well."""
    claimed = (other.rule for radio in case.sheet.radios for other in radio.routes)
    quoted = (figure for figure in case.device.figures() if figure.quoted and figure.tier != "occupational")
    is_routed = any(rule.method == route.rule.method and not rule.occupational for rule in claimed)
    return is_routed or any(map(case.sheet.is_checked, quoted))


RULE = Rule(
    code="RF207",
    name="method-out-of-range",
    severity="warning",
    summary="A method is used where it does not apply.",
    checks=(
        "Power density for a device within 20 cm, or one that is worn or held; KDB 447498 D01 step a) outside 100"
        " MHz to 6 GHz or beyond 50 mm; the SAR-based exemption outside 0.3 to 6 GHz or beyond 40 cm; the "
        "MPE-based exemption inside λ/2π; Canada's exemption beyond 20 cm for a nearer device; the extremity "
        "limit for a device on the head or body; the occupational tier for a consumer product; a duty cycle that "
        "comes from habits of use, for the general population. "
        "A device that passes only by the limit for limbs, with no use on a limb stated, is a note."
    ),
    why="The arithmetic can be right and still show nothing.",
    clause="47 CFR 1.1310(d), 2.1093 and 1.1307(b)(3); KDB 447498 D01 4.3.1; RSS-102 2.5",
    example="An NFC reader at 13.56 MHz is put through P / d × √f, which starts at 100 MHz.",
    find=find,
)
