"""What kind of table a grid is, and what each of its columns holds."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from rfcheck.extract.sar.grids import Grid
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.figure import Kind, Stage, Subject

Shape = Literal["results", "estimates", "sums", "bench", "summary", ""]
Label = Literal["", "band", "position", "antenna", "bandwidth", "ignored"]


@dataclass(frozen=True, slots=True)
class Column:
    kind: Kind | None = None
    unit: str = ""
    subject: Subject = ""
    stage: Stage = ""
    label: Label = ""
    """What it says of its row, if it holds no figures."""


def mass_in(text: str, words: Vocabulary) -> Subject:
    one, ten = (bool(words.sar_column[name].search(text)) for name in ("one_gram", "ten_grams"))
    return "" if one == ten else "1g" if one else "10g"


def property_in(text: str, words: Vocabulary) -> Subject:
    permittivity, conductivity = (
        bool(words.sar_column[name].search(text)) for name in ("permittivity", "conductivity")
    )
    return "" if permittivity == conductivity else "permittivity" if permittivity else "conductivity"


class Heading:
    def __init__(self, text: str, words: Vocabulary) -> None:
        self.text, self.words = text, words
        self.mass = mass_in(text, words)

    def says(self, *cues: str) -> bool:
        return any(self.words.sar_column[cue].search(self.text) for cue in cues)

    @property
    def is_sar(self) -> bool:
        return self.says("sar") and "dbm" not in self.text

    @property
    def power_unit(self) -> str:
        watts = re.search(r"(?<![a-z])(m?w)(?![a-z/]| /)", self.text)
        return "dBm" if "dbm" in self.text or not watts else {"mw": "mW", "w": "W"}[watts[1]]

    @property
    def length_unit(self) -> str:
        return "cm" if re.search(r"\bcm\b", self.text) else "m" if re.search(r"[(\[]m[)\]]", self.text) else "mm"

    def as_a_label(self) -> Column:
        if (self.says("bandwidth") and not self.says("frequency")) or self.text.startswith(("bw", "bandwidth")):
            return Column(label="bandwidth")
        if self.says("frequency") and "band" not in self.text:
            return Column("frequency", "GHz" if "ghz" in self.text else "MHz")
        for label in ("position", "band", "antenna"):
            if self.says(label):
                return Column(label=label)
        if self.says("gap") and "khz" not in self.text:
            return Column("distance", self.length_unit)
        return Column(label="ignored" if self.says("ignored") else "")


def shape_of(grid: Grid, words: Vocabulary) -> tuple[Shape, list[Column]]:
    headings = [Heading(text, words) for text in grid.headings]
    every = Heading(" | ".join(grid.headings), words)
    around = f"{grid.section} {grid.titles}"
    if words.sar["annex"].search(every.text) or "uncertainty" in every.text:
        return "", []
    if re.search(r"controlled|occupational|general pop", every.text) and not every.says("drift", "power"):
        return "", []  # The table of limits
    is_liquid = every.says("permittivity", "conductivity") and not re.search(r"σ ?(?:10?-? ?g ?)?sar", every.text)
    results = [_in_results(heading) for heading in headings]
    kinds = {column.kind for column in results}
    is_scaled = {"measured_sar", "reported_sar"} <= kinds or {"reported_sar", "tune_up_factor"} <= kinds
    is_tested = bool(kinds & {"power", "tune_up_factor", "drift"}) or (every.says("measured") and not every.says("sum"))
    if is_scaled and is_tested and ("power" in kinds or not every.says("target")):
        return "results", results
    if is_liquid or (every.says("target") and (every.is_sar or "liquid" in around or "tissue" in around)):
        bench = _with_subjects([_on_the_bench(heading) for heading in headings])
        held = {column.kind for column in bench}
        has_target = "target" in held or re.search(r"\d\.\d+ ?[-~] ?\d", every.text)
        return ("bench", bench) if has_target and held & {"observed", "normalised_sar"} else ("", [])
    if not every.is_sar and not every.says("splsr") and "sar" not in around:
        return "", []
    if any(heading.says("estimated") for heading in headings) and "power" in kinds:
        return "estimates", [_in_estimates(heading) for heading in headings]
    if "measured_sar" in kinds and words.sar["repeat"].search(f"{every.text} {around}"):
        return "results", results
    if {"measured_sar", "power"} <= kinds and ("drift" in kinds or every.says("measured")) and every.is_sar:
        return "results", results
    is_a_summary = words.sar["summary"].search(f"{every.text} {grid.section} {' '.join(grid.captions[-1:])}")
    sums = [_in_sums(heading) for heading in headings]
    has_sum = any(column.kind in ("sar_sum", "splsr") for column in sums)
    is_an_analysis = words.sar["simultaneous"].search(around) or every.says("splsr")
    is_added = any(re.search(r"\bsum(?:med|mation)?\b|[∑σ+]|total", heading.text) for heading in headings)
    if has_sum and (is_added or is_an_analysis or not is_a_summary) and not (is_a_summary and not is_added):
        return "sums", sums
    is_of_results = (
        every.says("reported", "measured") or words.sar["summary"].search(every.text) or "w/kg" in every.text
    )
    if is_a_summary and every.is_sar and is_of_results and "power" not in kinds and not every.says("estimated"):
        return "summary", [_in_summary(heading) for heading in headings]
    return "", []


def _in_results(heading: Heading) -> Column:
    says, text = heading.says, heading.text
    if says("drift") and not says("factor") and "w/kg" not in text:
        return Column("drift", "%" if "%" in text and "db" not in text else "dB")
    if (says("factor") and "w/kg" not in text and "crest" not in text) or (
        text.endswith(("factor", "scaling")) and "crest" not in text
    ):
        unit = "dB" if re.search(r"\bdb\b", text) else "%" if "%" in text else ""
        if says("duty"):
            return Column("duty", "%") if unit == "%" else Column("duty_scaling", unit)
        is_other = re.search(r"drift|liquid|tissue|correction", text) and not says("tune_up")
        return Column("correction" if is_other else "tune_up_factor", unit)
    if "area scan" in text or "peak sar" in text or "apd" in text:
        return Column(label="ignored")
    if says("ratio"):
        return Column("repeat_ratio")
    if heading.is_sar and not (says("position", "band") and not says("measured", "reported") and "/" not in text):
        if says("limit") and not says("reported"):
            return Column("limit", "W/kg", heading.mass)
        if re.search(r"(?<!\d)[1-9]\d ?%", text) and not says("reported"):
            return Column("averaged_sar", "W/kg", heading.mass)
        last = max(("measured", "reported"), key=lambda cue: _last_at(heading, cue))
        is_reported = says("reported") and (last == "reported" or text.startswith(("report", "scaled")))
        return Column("reported_sar" if is_reported else "measured_sar", "W/kg", heading.mass)
    if says("duty"):
        return Column("duty", "%")
    if says("power") and not re.search(r"state|reduction|mode|setting|level$|back-?off|class|toler\w+ \(db\)", text):
        is_maximum = says("tune_up") and _last_at(heading, "tune_up") > _last_at(heading, "measured")
        return Column("power", heading.power_unit, stage="tune_up" if is_maximum else "measured")
    return Column("limit", "W/kg") if text == "limit" else heading.as_a_label()


def _last_at(heading: Heading, cue: str) -> int:
    """Under a merged heading, the lowest words are the column's own."""
    return max((match.start() for match in heading.words.sar_column[cue].finditer(heading.text)), default=-1)


def _in_estimates(heading: Heading) -> Column:
    if heading.says("estimated") or (heading.is_sar and not heading.says("limit")):
        return Column("sar", "W/kg", heading.mass)
    return Column("power", heading.power_unit) if heading.says("power") else heading.as_a_label()


def _in_sums(heading: Heading) -> Column:
    says = heading.says
    if says("coordinate"):
        return Column("coordinate", heading.length_unit)
    if says("limit") and not says("splsr"):
        return Column("limit", "W/kg", heading.mass)
    if says("splsr"):
        return Column(label="ignored") if "limit" in heading.text or "case" in heading.text else Column("splsr")
    if says("peak_distance") and not heading.is_sar and "test" not in heading.text:
        return Column("peak_distance", heading.length_unit)
    own = re.sub(r"^simultaneous (?:transmission|tx)\w*(?: sar)?(?= .*[a-z]{3})", "", heading.text)
    if heading.words.sar_column["sum"].search(own):
        return Column("sar_sum", "W/kg", heading.mass)
    label = heading.as_a_label()
    is_a_term = heading.is_sar or not (label.kind or label.label in ("position", "ignored"))
    return Column("sar_term", "W/kg", heading.mass, label=label.label) if is_a_term else label


def _in_summary(heading: Heading) -> Column:
    if heading.says("limit"):
        return Column("limit", "W/kg", heading.mass)
    if heading.words.sar["simultaneous"].search(heading.text):
        return Column("highest_sum", "W/kg", heading.mass)
    if heading.says("measured") and not heading.says("reported"):
        return Column(label="ignored")
    is_a_label = not heading.is_sar and heading.says("frequency", "gap", "ignored") and "band" not in heading.text
    return heading.as_a_label() if is_a_label else Column("highest_sar", "W/kg", heading.mass)


def _on_the_bench(heading: Heading) -> Column:
    says = heading.says
    subject = property_in(heading.text, heading.words) or heading.mass
    unit = "W/kg" if heading.is_sar else ""
    own = re.sub(r"±[^)]*\)?", "", heading.text)
    if "temp" in own:
        return Column(label="ignored")
    if (says("limit") and not says("target", "deviation")) or (
        says("limit") and _last_at(heading, "limit") > max(_last_at(heading, "target"), _last_at(heading, "deviation"))
    ):
        return Column("allowance", "%", subject)
    if says("deviation") or "%" in own:
        return Column("deviation", "%", subject)
    if says("target") and _last_at(heading, "target") > _last_at(heading, "measured"):
        return Column("target", unit, subject)
    if says("input_power") and not heading.is_sar:
        return Column("power", "mW" if "dbm" not in own and heading.power_unit == "dBm" else heading.power_unit)
    if says("normalised"):
        return Column("normalised_sar", "W/kg", subject)
    if subject or unit or (says("measured") and "date" not in own and not says("frequency")):
        return Column("observed", unit, subject)
    return heading.as_a_label()


def _with_subjects(columns: list[Column]) -> list[Column]:
    """Unnamed columns of one kind take the subjects in turn, or else that of the column before."""
    subjects = list(dict.fromkeys(column.subject for column in columns if column.subject))
    for kind in ("target", "observed", "normalised_sar", "deviation"):
        unnamed = [at for at, column in enumerate(columns) if column.kind == kind and not column.subject]
        for nth, at in enumerate(unnamed):
            before: Subject = next((column.subject for column in reversed(columns[:at]) if column.subject), "")
            columns[at] = replace(columns[at], subject=subjects[nth] if len(unnamed) == len(subjects) else before)
    return columns
