"""What each column of a table means, from its heading, its values and its neighbours."""

import re
from dataclasses import replace

from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.readings import Meaning, is_flat_limit, is_ignored, is_low_power_level, meaning_of, unit_in
from rfcheck.extract.tables.cells import is_blank, value_in
from rfcheck.extract.tables.grid import Grid
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Kind
from rfcheck.model.units import dimension
from rfcheck.read.document import distinct

_MOST_DECIBELS = 150
_SIZE_OF_A_THING = re.compile(r"[\d.,]+ ?(?:[cm]?m|ft|in)\.? [A-Za-z]{3}.*")


class Columns:
    def __init__(self, grid: Grid, notation: Notation) -> None:
        self._grid, self._notation, self._words = grid, notation, notation.words
        self.headings = grid.headings
        self.values = [
            [value for cell in distinct(column) if (value := value_in(cell, notation))]
            for column in zip(*grid.rows, strict=True)
        ]
        self.meanings = [self._alone(at) for at in range(len(self.headings))]
        kinds = self.kinds
        for at in range(len(self.headings)):
            self.meanings[at] = self._among(at, kinds) if self.values[at] else None
        if self.kinds & {*RESULTS} and self.kinds & {*POWERS, "emission"}:
            for at, heading in enumerate(self.headings):
                if not self.meanings[at] and self.values[at] and self.may_be_a_quantity(at, self.values[at][0].text):
                    self.meanings[at] = Meaning(
                        "other", unit_in(heading, self._words) or self.values[at][0].unit, named=False
                    )

    @property
    def kinds(self) -> set[Kind]:
        return self._kinds_in(slice(None))

    def is_name(self, at: int) -> bool:
        heading = self.headings[at]
        if self._words.label["name"].search(heading):
            return True
        return at < 3 and not self._words.label["verdict"].search(heading)

    def may_be_a_quantity(self, at: int, cell: str) -> bool:
        heading = self.headings[at]
        if is_ignored(heading, self._words):
            return False
        return bool(unit_in(heading, self._words)) or ("." in cell and not self.is_name(at))

    def impossible(self) -> str:
        """The heading, if any, that its values cannot stand under."""
        for heading, meaning, values in zip(self.headings, self.meanings, self.values, strict=True):
            if meaning and meaning.unit in ("dBm", "dBi") and all(value.value > _MOST_DECIBELS for value in values):
                return heading
        return ""

    def described(self, at: int) -> str:
        meaning = self.meanings[at]
        if meaning is None:
            return "name" if self.is_name(at) and not self.values[at] else "not used"
        if meaning.kind == "other" and not meaning.named:
            return "not understood"
        stage = f"{meaning.stage.replace('_', '-')} " if meaning.stage else ""
        kind = "result" if meaning.kind == "other" else meaning.kind.replace("_", " ")
        others = ", ".join(" in ".join(filter(None, reading)) for reading in meaning.readings)
        return f"{stage}{kind}" + f" in {meaning.unit}" * bool(meaning.unit) + f" (or {others})" * bool(others)

    def _kinds_in(self, columns: slice) -> set[Kind]:
        return {meaning.kind for meaning in self.meanings[columns] if meaning}

    def _alone(self, at: int) -> Meaning | None:
        heading, values = self.headings[at], self.values[at]
        if not values:
            return None
        meaning = meaning_of(heading, values[0].unit, self._words)
        words = [cell for cell in distinct([row[at] for row in self._grid.rows]) if not is_blank(cell)]
        numbers = len(values) - sum(bool(_SIZE_OF_A_THING.fullmatch(cell.string)) for cell in words)
        if meaning and not meaning.named and 2 * numbers < len(words) and self.is_name(at):
            return None  # As "2 ft dish" among the names of antennas.
        if meaning and meaning.kind == "frequency" and not (values[0].unit or unit_in(heading, self._words)):
            is_channel_number = all(value.value < 260 and "." not in value.text for value in values)
            return None if is_channel_number else meaning
        if (meaning is None or meaning.kind == "tolerance") and any(value.tolerance for value in values):
            return Meaning("power", "dBm", "nominal")
        if meaning and meaning.kind in POWERS and meaning.stage == "tune_up" and self._holds_tolerances(at):
            return Meaning("tolerance", "dB")
        if (
            meaning
            and meaning.kind == "power"
            and "pmax" in heading
            and all(is_low_power_level(value, meaning.unit) for value in values)
        ):
            return Meaning("limit", meaning.unit)
        if meaning and meaning.kind == "test_distance" and (meaning.unit != "m" or values[0].value < 1):
            return replace(meaning, kind="distance")
        return meaning

    def _holds_tolerances(self, at: int) -> bool:
        cells = [row[at] for row in self._grid.rows if value_in(row[at], self._notation)]
        signed, heading = all(re.match(r"±|\+/?-", cell.string) for cell in cells), self.headings[at]
        if not self._words.quantity["tolerance"].search(heading) or re.search("power|max|incl|with", heading):
            return signed
        later = any(re.search("max|tune", other) for other in self.headings[at + 1 :])
        return signed or (later and self._holds_a_few_db(at))

    def _holds_a_few_db(self, at: int) -> bool:
        return all(0 <= value.value <= 3 and not value.tolerance for value in self.values[at])

    def _among(self, at: int, kinds: set[Kind]) -> Meaning | None:
        meaning, heading, values = self.meanings[at], self.headings[at], self.values[at]
        before, after = self._kinds_in(slice(at)), self._kinds_in(slice(at + 1, None))
        if "sum" in after and not kinds & {*POWERS, "gain"} and (meaning is None or meaning.kind == "frequency"):
            are_shares = all("." in value.text and value.value < 100 for value in values)
            return Meaning("term", values[0].unit) if are_shares else meaning
        if meaning is None and "frequency" not in kinds and self._words.label["downlink"].search(heading):
            unit = unit_in(heading, self._words)  # With no uplink beside it, it is what a base station sends on.
            return Meaning("frequency", unit) if dimension(unit) == "frequency" else None
        if meaning is None:
            is_other = is_ignored(heading, self._words) or self._words.label["name"].search(heading)
            return None if is_other else self._unnamed(at, kinds)
        if meaning.kind == "tolerance" and "power" not in kinds and not self._is_a_spread(at, before):
            return replace(meaning, kind="power", unit="dBm", stage="tune_up")
        if (
            meaning.kind == "gain"
            and "limit" in before
            and "power" in before
            and self._words.label["highest"].search(heading)
            and not self._lacks_another_gain(kinds)
        ):
            return replace(meaning, kind="max_gain", stage="", readings=(("gain", meaning.unit),))
        if self._is_the_tune_up(at, meaning):
            return replace(meaning, kind="power", stage="tune_up")
        follows_a_tolerance = self._kinds_in(slice(max(at - 1, 0), at)) == {"tolerance"} and "power" in before
        if meaning.kind == "power" and not meaning.stage and follows_a_tolerance and "max" in heading:
            return replace(meaning, stage="tune_up")
        if meaning.kind == "gain" and meaning.unit == "numeric" and any(value.unit == "dBi" for value in values):
            return replace(meaning, readings=())
        if meaning.kind == "distance" and "eirp" in before and not after and not kinds & {*EXPOSURES, "limit"}:
            # Where a table ends in a distance that is another for each row, that is its result.
            is_result = len({value.value for value in values if float(value.value) % 5}) == len(values) > 1
            return (
                Meaning("min_distance", meaning.unit, readings=(("distance", meaning.unit),)) if is_result else meaning
            )
        if meaning.kind == "sum" and "sum" in before and all(value.value == 1 for value in values):
            return replace(meaning, kind="limit", readings=())
        is_flat = all(is_flat_limit(value, meaning.unit) for value in values)
        if meaning.kind in ("density", "field") and is_flat and meaning.kind in before and "limit" not in kinds:
            return replace(meaning, kind="limit", readings=())
        return meaning

    def _is_a_spread(self, at: int, before: set[Kind]) -> bool:
        """A few dB on a radiated level, and not that level with its tolerance."""
        is_in_db = unit_in(self.headings[at], self._words) == "dB"
        return self._holds_a_few_db(at) and is_in_db and bool(before & {*POWERS, "emission"})

    def _is_the_tune_up(self, at: int, meaning: Meaning) -> bool:
        """The "allowed" power may be the maker's and not the rule's, and an average may be where tune-up comes in."""
        heading, earlier = self.headings[at], [other for other in self.meanings[:at] if other]
        if meaning.kind == "power" and meaning.stage == "average":
            is_first = not any(other.stage in ("tune_up", "nominal") for other in earlier)
            return is_first and bool(self._words.stage["tune_up"].search(heading))
        if meaning.kind != "limit" or dimension(meaning.unit) != "power":
            return False
        rest = self._words.label["allowed"].sub("", heading)
        if self._words.quantity["limit"].search(rest) or not self._words.quantity["power"].search(rest):
            return False
        kinds = [other.kind for other in earlier]
        is_estimated_from = "sar" in self._kinds_in(slice(at, None)) and not self.kinds & set(POWERS)
        return kinds[-1:] == ["tolerance"] or (at > 0 and self._continues_a_tune_up(at)) or is_estimated_from

    def _continues_a_tune_up(self, at: int) -> bool:
        """Whether the column is the one before it again, in another unit."""
        before, same_words = (
            self.meanings[at - 1],
            len({re.split(r"[(\[]", h)[0] for h in self.headings[at - 1 : at + 1]}) == 1,
        )
        return same_words and before is not None and before.stage == "tune_up"

    def _lacks_another_gain(self, kinds: set[Kind]) -> bool:
        """Whether the table has results that need a gain, and none ahead of its limit and power."""
        order = [meaning.kind for meaning in self.meanings if meaning]
        ahead = order[: max(order.index("limit"), order.index("power"))]
        return "gain" not in ahead and bool(kinds & {"eirp", "erp", "density", "field"})

    def _unnamed(self, at: int, kinds: set[Kind]) -> Meaning | None:
        """A column that its heading does not explain, in a table that plainly is a calculation."""
        if not kinds & set(POWERS):
            return None
        if (
            {value.value for value in self.values[at]} <= {3, 7.5}
            and "limit" not in kinds
            and not unit_in(self.headings[at], self._words)
        ):
            return Meaning("limit")
        follows_the_powers = not self._kinds_in(slice(at, None)) & set(POWERS)
        if follows_the_powers and "limit" in kinds and not kinds & {*EXPOSURES, "other"}:
            return meaning_of("result", "", self._words)
        return None
