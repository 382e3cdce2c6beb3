"""RF206 identity-mismatch."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.model.device import Said
from rfcheck.model.report import Finding

_LONGEST_SUFFIX = 3
_MOST_LEFTOVERS = 2  # More than this is a list of the radios inside.


def find(case: Case) -> Iterator[Finding]:
    identity = case.device.identity
    for what, said, alike in (
        ("FCC ID", identity.fcc_ids, _same_id),
        ("IC number", identity.ic_ids, _same_id),
        ("model", identity.models, _same_family),
    ):
        strays = [other for other in said[1:] if not alike(said[0], other)]
        if 0 < len(strays) <= (1 if what == "model" else _MOST_LEFTOVERS):
            yield RULE.finding(
                f"The {what} is {said[0].text} on {said[0].place.where}, but {strays[0].text} on"
                f" {strays[0].place.where}.",
                [*(where_said(stray, said[0].text) for stray in strays), where_said(said[0])],
                f"Please confirm the {what}, and that every figure in the report is this product's.",
            )


def _bare(said: Said) -> str:
    return "".join(filter(str.isalnum, said.text.upper()))


def _same_id(first: Said, second: Said) -> bool:
    """A line break or a stray space cuts an ID short. A suffix after a hyphen makes another ID."""
    short, long = sorted((first, second), key=lambda said: len(said.text))
    is_suffixed = long.text.startswith(f"{short.text}-") and len(long.text) - len(short.text) <= _LONGEST_SUFFIX
    return _bare(long).startswith(_bare(short)) and not is_suffixed


def _same_family(first: Said, second: Said) -> bool:
    one, other = _bare(first), _bare(second)
    return (
        one in other
        or other in one
        or SequenceMatcher(None, one, other).find_longest_match().size >= 0.6 * min(len(one), len(other))
    )


RULE = Rule(
    code="RF206",
    name="identity-mismatch",
    severity="warning",
    summary="An FCC ID, IC number or model from another product's report.",
    checks=(
        "Every FCC ID, IC number and model that the report gives as the product's own. Those of modules, hosts "
        "and earlier filings are passed over, and so are lists and variants of one model."
    ),
    why="A report that was copied from another product's may also have kept that product's figures.",
    clause="47 CFR 2.926 and 2.1033",
    example="The cover gives FCC ID 2ZZAB-LOCK2, and the product table gives 2ZZCD-BELL1.",
    find=find,
)
