"""Every rule, and choosing among them."""

from collections.abc import Iterable

from rfcheck.checks.filing_rules import FILING_RULES
from rfcheck.checks.rule import Rule
from rfcheck.checks.rules import (
    hidden_transmitter,
    identity_mismatch,
    impossible_value,
    inconsistent_input,
    limit_table_misquoted,
    measurement_missing,
    method_out_of_range,
    miscalculated,
    misrounded,
    missing_simultaneous,
    missing_statement,
    mixed_editions,
    not_worst_case_frequency,
    out_of_tolerance,
    result_missing,
    superseded_edition,
    tune_up_below_measured,
    wrong_limit,
    wrong_power_basis,
    wrong_unit,
    wrong_verdict,
)
from rfcheck.errors import UsageError
from rfcheck.model.explanation import Explanation

RULES: tuple[Rule, ...] = (
    misrounded.RULE,
    miscalculated.RULE,
    wrong_limit.RULE,
    impossible_value.RULE,
    wrong_verdict.RULE,
    not_worst_case_frequency.RULE,
    tune_up_below_measured.RULE,
    inconsistent_input.RULE,
    wrong_unit.RULE,
    identity_mismatch.RULE,
    method_out_of_range.RULE,
    wrong_power_basis.RULE,
    missing_simultaneous.RULE,
    limit_table_misquoted.RULE,
    superseded_edition.RULE,
    mixed_editions.RULE,
    missing_statement.RULE,
    result_missing.RULE,
    hidden_transmitter.RULE,
    out_of_tolerance.RULE,
    measurement_missing.RULE,
)
EXPLANATIONS: tuple[Explanation, ...] = (*RULES, *FILING_RULES)


def resolve(selectors: Iterable[str]) -> set[str]:
    """The codes that codes, their prefixes and names stand for."""
    codes: set[str] = set()
    for selector in selectors:
        matching = {
            rule.code
            for rule in EXPLANATIONS
            if rule.code.startswith(selector.upper()) or rule.name == selector.lower()
        }
        if not matching or not selector:
            raise UsageError(f"there is no rule {selector!r}; `rfcheck rules` lists them")
        codes |= matching
    return codes
