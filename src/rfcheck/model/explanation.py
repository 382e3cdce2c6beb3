"""What users are told about a rule."""

from dataclasses import dataclass

from rfcheck.model.report import Severity


@dataclass(frozen=True)
class Explanation:
    code: str
    name: str
    severity: Severity
    """The usual one. A fault that changes the verdict is an error, and a harmless one may be a note."""
    summary: str
    checks: str
    why: str
    clause: str
    example: str
