"""How much a finding matters to the grant."""

import math
import re

from rfcheck.model.decisions import REMARK
from rfcheck.model.report import SEVERITIES, Finding, Occurrence

# With one of these, part of the case for the grant is missing, whatever the figures are.
_LEAVES_A_HOLE = (
    "exposure-report-missing",
    "radio-not-evaluated",
    "method-out-of-range",
    "missing-simultaneous",
    "distance-conflict",
    "identity-mismatch",
)
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,2})?")
_UNSIZED_DB = 0.5
_SLIGHT_DB = 0.1


def importance(finding: Finding) -> tuple[int, float, int]:
    """The least comes first."""
    size = max(map(_size_db, finding.places), default=_UNSIZED_DB)
    if finding.severity == "note":
        rank = 7
    elif finding.name == "wrong-verdict":
        rank = 0
    elif finding.verdict_moves:
        rank = 1
    elif finding.name in _LEAVES_A_HOLE:
        rank, size = 2, -_LEAVES_A_HOLE.index(finding.name)
    elif size < _SLIGHT_DB:
        rank = 6
    else:
        rank = 3 if finding.understates else 4 if finding.name == REMARK else 5
    return rank, -size, SEVERITIES.index(finding.severity)


def _size_db(place: Occurrence) -> float:
    stated, expected = _NUMBER.match(place.stated), _NUMBER.match(place.expected)
    if not stated or not expected:
        return _UNSIZED_DB
    first, second = float(stated[0]), float(expected[0])
    if "dB" in place.stated:
        return abs(first - second)
    return abs(10 * math.log10(first / second)) if first * second > 0 else _UNSIZED_DB
