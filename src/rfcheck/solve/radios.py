"""Each row as a radio. Its inputs are those that its own results were confirmed by, traced to their source."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from rfcheck.calc.convert import ratio_to_db
from rfcheck.calc.fcc_d01 import NEAR_MM
from rfcheck.model.bands import Band, overlap
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, linear, times
from rfcheck.solve.claimed_routes import cited_routes, routes_of, with_safe_distance
from rfcheck.solve.inputs import band_of
from rfcheck.solve.radio import ClaimedRoute, Radio, Traced
from rfcheck.solve.rounding import is_impossible
from rfcheck.solve.search import Search
from rfcheck.solve.standing import PRINTED_ARITHMETIC, Confirmed, Contradicted, Open
from rfcheck.solve.term import Role, Term, leaf
from rfcheck.solve.time_slots import share_in
from rfcheck.solve.unplaced import POWER_LAWS
from rfcheck.solve.worksheet import Worksheet

_MOST_WAYS = 40
_NOT_THE_INPUT = frozenset(("assumed", "gain-twice", "below-tune-up", "slots"))
_WIDEST_BAND = 1.6
_FARTHEST_MM = 1e6


def radios_of(sheet: Worksheet, search: Search) -> list[Radio]:
    every = [search.inputs(row) for row in sheet.device.transmitters]
    routes = [routes_of(sheet, inputs) for inputs in every]
    if not any(routes):
        routes = list(map(cited_routes, every))
    vouched = _vouched_for(sheet)
    tracers = [(_Tracer(sheet, search, inputs.row, vouched), own) for inputs, own in zip(every, routes, strict=True)]
    radios = [tracer.radio(own) for tracer, own in tracers if own]
    radios += _without_results([tracer for tracer, own in tracers if not own], radios)
    return _by_channel(radios)


def _vouched_for(sheet: Worksheet) -> set[str]:
    """The figures, and the columns, whose reading some result or comparison bears out."""
    found: set[str] = set()
    waiting = [figure for figure in sheet.index.by_id.values() if _vouches(sheet, figure)]
    waiting += [sheet.index.by_id[name] for figure in waiting if figure.kind == "limit" for name in figure.tied]
    while waiting:
        if (figure := waiting.pop()).id not in found:
            found.update((figure.id, figure.column))
            waiting += link.term.figures() if (link := sheet.link(figure)) else []
    return found - {""}


def _vouches(sheet: Worksheet, figure: Figure) -> bool:
    """A wrong power shows what its inputs are only if a slip explains it."""
    standing = sheet.standing[figure.id]
    if isinstance(standing, Contradicted):
        return figure.kind in RESULTS or (figure.kind in POWERS and bool(standing.slip) and not figure.column)
    return isinstance(standing, Confirmed) and figure.kind in (*RESULTS, *POWERS)


def _by_channel(radios: list[Radio]) -> list[Radio]:
    """Where a radio has rows for several channels, each stands for its own power at its own frequency."""
    channels: dict[tuple[str, Band | None], set[float | None]] = defaultdict(set)
    for radio in radios:
        channels[radio.technology, radio.declared_band].add(radio.frequency_mhz)
    return [
        replace(radio, band=(f_mhz, f_mhz))
        if (f_mhz := radio.frequency_mhz)
        and len(channels[radio.technology, radio.declared_band] - {None}) > 1
        and not any(figure.high for figure in radio.row.figures)
        else radio
        for radio in radios
    ]


def _without_results(tracers: list["_Tracer"], worked: list[Radio]) -> list[Radio]:
    """A row with a power and no result is held to its table's rule, or the report's if no result stands for it."""
    by_table = {radio.row.figures[0].table: radio for radio in reversed(worked) if radio.row.figures}
    lent = {name for radio in worked for name in radio.row.uses}
    found = []
    for tracer in tracers:
        row = tracer.row
        levels = [figure for figure in row.figures if figure.kind in POWERS and figure.column]
        if not levels or not worked or any(figure.id in lent for figure in levels):
            continue
        model = by_table.get(levels[0].table) or worked[0]
        radio = tracer.radio([ClaimedRoute(route.rule) for route in model.routes], has_result=False)
        is_another = bool(row.radio or radio.gain_dbi is not None) and not any(
            _may_stand_for(one, radio) for one in worked
        )
        if levels[0].table in by_table or is_another:
            found.append(replace(radio, distance=radio.distance or model.distance))
    return found


def _may_stand_for(worked: Radio, listed: Radio) -> bool:
    if worked.band and listed.band and (worked.band[0] > 1.3 * listed.band[1] or listed.band[0] > 1.3 * worked.band[1]):
        return False
    names = {worked.technology, listed.technology}
    return len(names) == 1 or "" in names or "cellular" in names


class _Tracer:
    def __init__(self, sheet: Worksheet, search: Search, row: Row, vouched: set[str]) -> None:
        self.sheet, self.row = sheet, row
        self.inputs = search.inputs(row)
        self._unsuited = unsuited = self._not_conducted()
        if unsuited:
            self.inputs = search.inputs(
                row.model_copy(update={"figures": [f for f in row.figures if f.id not in unsuited]})
            )
        slip = powers.decibels_as_milliwatts(search.inputs(row)) if unsuited else None
        self._has_slipped = bool(slip)
        self._vouched = vouched | {slip[1].id} if slip else vouched
        self._terms = [link.term for figure in row.figures if (link := sheet.link(figure))]
        self._traced = list(map(sheet.corrected, self._terms))
        tried = [
            standing.link.term
            for figure in row.figures
            if isinstance(standing := sheet.standing[figure.id], Open) and standing.link
        ]
        self._used = {figure.id for term in (*self._terms, *self._traced, *tried) for figure in term.figures()}
        compared = {name for figure in row.figures if figure.kind == "limit" for name in figure.tied}
        own = {figure.id for figure in row.figures if figure.kind in POWERS}
        self._used |= compared & own or own

    def radio(self, routes: list[ClaimedRoute], *, has_result: bool = True) -> Radio:
        results = [*(route.result for route in routes if route.result), *self.inputs.own("min_distance", "ratio")]
        conducted, eirp, gain = self._conducted(results), self._eirp(results), self._first(powers.gains(self.inputs))
        distance = self._distance(
            [*results, *(route.limit for route in routes if route.limit), *self.inputs.own("max_gain")]
        )
        frequency, band = self._frequencies(routes)
        reflection = self._part(results, "reflection")
        gain_dbi = in_unit(gain, "dBi").value if gain else math.nan
        levels = [self._surviving(term, results) for term in (conducted, eirp)]
        is_open = any(level.low != level.high for level in levels if level)
        is_exempted = any(route.rule.is_exemption for route in routes)
        is_worked = has_result and (results or is_exempted or self.row.route or self.inputs.own("max_gain"))
        if not is_worked or not all(self._is_witnessed(term, results) for term in (conducted, eirp) if term):
            levels = [level and level.or_else(0) for level in levels]
        if levels[0] and levels[1] and not math.isfinite(gain_dbi) and levels[0].value > 0 < levels[1].value:
            gain_dbi = ratio_to_db(levels[1].value / levels[0].value)
        sources = [figure for term in (conducted, eirp) if term for figure in term.figures()]
        return Radio(
            row=self.row,
            routes=tuple(with_safe_distance(self.sheet, self.inputs, route, distance) for route in routes),
            conducted=levels[0],
            eirp=levels[1],
            gain_dbi=gain_dbi if math.isfinite(gain_dbi) else None,
            distance=distance,
            distance_is_declared=bool(distance)
            and any(f.prior == "named" for f in self.inputs.own("distance") or self.inputs.used("distance")),
            frequency_mhz=frequency,
            declared_band=band,
            band=band or ((frequency, frequency) if frequency else None),
            reflection=reflection.value if reflection else self.sheet.device.claims.reflection_applied or 1.0,
            has_tolerance=any(f.kind == "tolerance" or f.stage == "tune_up" for f in (*sources, *self.row.figures)),
            has_result=has_result,
            is_open=is_open,
        )

    def _not_conducted(self) -> set[str]:
        """A power that only says an ERP or EIRP again, is part of a limit's formula, or is dBm taken for mW."""

        def is_radiated(figure: Figure) -> bool:
            link = self.sheet.link(figure)
            repeated = (one for one in self.inputs.own(*POWERS) if (one.value, one.unit) == (figure.value, figure.unit))
            sources = link.term.figures() if link else [one for one in repeated if figure.operand and not one.operand]
            kinds = {source.kind for source in sources}
            return bool(kinds & {"eirp", "erp"}) and kinds.isdisjoint(("gain",) if link else ("power",))

        own = self.inputs.own("power")
        radiated = {figure.id for figure in own if is_radiated(figure)}
        found = set() if len(radiated) == len(own + self.inputs.used("power")) else radiated
        steps = (step for limit in self.inputs.own("limit") for working in limit.workings for step in working.steps)
        of_the_rule = {step.value for step in steps if not isinstance(step, str)}
        found |= {figure.id for figure in own if figure.prior == "hinted" and figure.value in of_the_rule}
        return found | {figure.id for figure in (powers.decibels_as_milliwatts(self.inputs) or ())[:1]}

    def _part(self, figures: Iterable[Figure], role: Role) -> Term | None:
        """What plays this role in the first of these figures that has one."""
        links = filter(None, map(self.sheet.link, figures))
        return next(
            filter(None, (link.term.part(role) or self.sheet.corrected(link.term).part(role) for link in links)), None
        )

    def _as_worked(self, results: list[Figure], role: Role) -> Term | None:
        part = None if self._has_slipped else self._part(results, role)
        term = part and self.sheet.corrected(part)
        return term if term and "below-tune-up" not in term.marks() else None

    def _first(self, ways: Iterable[Term], *, is_power: bool = False) -> Term | None:
        """Of the ways to read an input, the first that its results were worked from, or else the nearest."""

        def has_tolerance(term: Term) -> bool:
            return any(figure.kind == "tolerance" for figure in term.figures())

        ways = [
            term
            for term in islice(ways, _MOST_WAYS)
            if term.marks().isdisjoint(_NOT_THE_INPUT) and self._counts_each_once(term)
        ]
        used = [
            self.sheet.corrected(term) for term in ways if all(figure.id in self._used for figure in term.figures())
        ]
        raised = filter(has_tolerance, used if is_power and any(map(has_tolerance, self._terms)) else ())
        term = next(raised, None) or next(iter(used), None) or (self.sheet.corrected(ways[0]) if ways else None)
        slots = share_in(self._traced)  # They count only where the report's own figures are averaged over them.
        return times(term, slots) if term and is_power and slots and not share_in([term]) else term

    def _counts_each_once(self, term: Term) -> bool:
        factors = [
            one.id for one in self.sheet.corrected(term).figures() if one.kind in ("tolerance", "duty", "duty_factor")
        ]
        return len(factors) == len(set(factors))

    def _conducted(self, results: list[Figure]) -> Term | None:
        inputs = self.inputs
        worked = self._as_worked([figure for figure in results if figure.kind in ("exclusion", "sar")], "power")
        printed = self._part((figure for figure in results if figure.kind in ("exclusion", "sar")), "power")
        sources = printed.figures() if printed else []
        if worked and not any(
            one.kind in ("gain", "eirp", "erp", "emission") or one.id in self._unsuited for one in sources
        ):
            return worked
        borrowed = (figure.id in self._used or not figure.column for figure in inputs.used("power"))
        if inputs.own("eirp", "erp") and not inputs.own("power") and not any(borrowed):
            return None
        return self._first(powers.conducted(inputs), is_power=True)

    def _eirp(self, results: list[Figure]) -> Term | None:
        return self._as_worked(results, "eirp") or self._first(powers.eirps(self.inputs), is_power=True)

    def _surviving(self, term: Term | None, results: list[Figure]) -> Traced | None:
        """A figure that could not be confirmed leaves two readings: it is right, or its inputs are."""
        value = in_unit(term, "mW").value if term else math.nan
        if not term or not 0 <= value < math.inf:
            return None
        traced = Traced.exactly(value, tuple(term.figures()))
        sources = [*term.figures(), *filter(None, map(self.sheet.repeated_by, term.figures()))]
        for figure in (*results, *sources):
            standing, exponent = self.sheet.standing[figure.id], POWER_LAWS.get(figure.kind, 1)
            rival = (
                standing.link
                if isinstance(standing, Open)
                else standing.dissent
                if isinstance(standing, Confirmed)
                else None
            )
            if rival and figure.kind != "ratio" and rival.relation != PRINTED_ARITHMETIC:
                printed, recomputed = linear(leaf(figure)).value, linear(rival.term).value
                is_as_printed = figure in sources or (isinstance(standing, Confirmed) and standing.behind)
                if 0 < printed < 1e100 and 1e-100 < recomputed < 1e100:
                    traced = traced.or_else(
                        value * (recomputed / printed if is_as_printed else printed / recomputed) ** (1 / exponent)
                    )
        return traced

    def _is_witnessed(self, term: Term, results: list[Figure]) -> bool:
        standings = [self.sheet.standing[one.id] for one in results]
        if standings and all(isinstance(standing, Open) and not standing.link for standing in standings):
            return False
        is_held = any(isinstance(one, Confirmed) for one in standings) or any(one.column for one in term.figures())
        if self.sheet.device.caution and not is_held:
            return False
        for figure in term.figures():
            is_borne_out = (figure.column or figure.id) in self._vouched
            is_named = figure.prior == "named" and figure.id not in self.row.may_use and not self.row.unread
            if figure.doubt or is_impossible(figure) or not (is_borne_out or is_named):
                return False
        return True

    def _distance(self, figures: list[Figure]) -> Traced | None:
        solved = {one.id for one in self.inputs.own("min_distance")}
        stated = self.inputs.terms([one for one in self.inputs.nearest("distance") if solved.isdisjoint(one.tied)])
        # Beyond 50 mm, KDB 447498 D01 works out the threshold at 50 mm first. That step is not the separation.
        if "fcc-d01" in self.inputs.claims.methods and any(
            NEAR_MM < in_unit(leaf(one), "mm").value < 200 for one in self.inputs.own("distance")
        ):
            term = self._first(one for one in stated if in_unit(one, "mm").value != NEAR_MM)
        else:
            worked = self._part((one for one in figures if one.kind != "min_distance"), "distance")
            term = self.sheet.corrected(worked) if worked else self._first(stated)
        value = in_unit(term, "mm").value if term else math.nan
        if not term or not 0 <= value < math.inf:
            return None
        traced = Traced.exactly(value, tuple(term.figures()))
        is_sure = all(
            not one.doubt and (one.prior == "named" or (one.column or one.id) in self._vouched)
            for one in term.figures()
        )
        return traced if is_sure else traced.or_else(max(value, _FARTHEST_MM))

    def _frequencies(self, routes: list[ClaimedRoute]) -> tuple[float | None, Band | None]:
        """The frequency that the report works at, and the band that it declares."""
        inputs, named = self.inputs, self.row.band_mhz
        stray, worked_at = inputs.stray_frequency(), {route.worked_at[1] for route in routes if route.worked_at}
        if stray and band_of(stray)[0] not in worked_at:
            return None, named
        own = inputs.own("frequency")
        guessed = [one for one in inputs.guessed("frequency") if self._is_used(one) or own]
        elsewhere = [one for one in inputs.used("frequency") + guessed if not named or overlap(named, band_of(one))]
        spots = [band_of(one)[0] for one in (*own, *elsewhere) if one.high is None and self._is_used(one)]
        unused = {band_of(one)[0] for one in own or elsewhere if one.high is None}
        spot = spots[0] if spots else min(unused) if len(unused) == 1 else None
        ranges = [
            band_of(one) for one in sorted((*own, *elsewhere), key=lambda one: not self._is_used(one)) if one.high
        ]
        # Of several channels that no result picks from, each has to pass.
        ranges += [(min(unused), max(unused))] if unused and not spot else []
        for low, high in ranges:
            if (spot is None or low <= spot <= high) and high < _WIDEST_BAND * low:
                return spot, (low, high)
        return spot, None if spot else named or next(iter(ranges), None)

    def _is_used(self, figure: Figure) -> bool:
        return figure.id in self._used
