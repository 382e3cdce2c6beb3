"""Physics and each regulator's limits, as pure functions on floats.

Arguments carry their unit in their name. A limit comes back as a `Limit`, with its clause and its worked
arithmetic. Input that a rule or a formula does not cover raises `OutOfRange`.
"""

from rfcheck.calc.limit import Limit, OutOfRange, within
from rfcheck.calc.table import FrequencyTable, ReferenceLevels, Row
from rfcheck.calc.worst_case import WorstCase, worst_frequency

__all__ = ["FrequencyTable", "Limit", "OutOfRange", "ReferenceLevels", "Row", "WorstCase", "within", "worst_frequency"]
