"""RF212 mixed-editions."""

from collections.abc import Iterator

from rfcheck.checks.rule import Case, Rule
from rfcheck.model.report import Finding

_NEW_EXEMPTIONS = ("fcc-1mw", "fcc-sar-based", "fcc-mpe-based")


def find(case: Case) -> Iterator[Finding]:
    by_method = {evaluation.method: evaluation for evaluation in reversed(case.judgement.evaluations)}
    new = [by_method[method] for method in by_method if method in _NEW_EXEMPTIONS]
    if "fcc-d01" in by_method and new:
        yield RULE.finding(
            "The report applies both the exclusion of KDB 447498 D01 and an exemption of 47 CFR 1.1307(b)(3).",
            [case.at(one.route.limit or one.row.figures[-1]) for one in (by_method["fcc-d01"], new[0])],
            "Please follow one procedure throughout.",
        )
    for combination in case.judgement.combinations:
        methods = {evaluation.method for evaluation in combination.added}
        if combination.printed and "fcc-1mw" in methods and len(methods) > 1:
            yield RULE.finding(
                "The sum holds a source that is exempt by the 1 mW rule, which may not be joined to it.",
                [case.at(combination.printed)],
                "Please give that source's share of the SAR-based or MPE-based threshold.",
            )


RULE = Rule(
    code="RF212",
    name="mixed-editions",
    severity="note",
    summary="The report mixes two procedures that may not be mixed.",
    checks=(
        "Whether one report applies both KDB 447498 D01's exclusion and the exemptions of 47 CFR 1.1307(b)(3), "
        "and whether a sum holds a source that is exempt by the 1 mW rule. Quoting a procedure without applying "
        "it is no fault."
    ),
    why="A filing follows D01 v06 wholly or D04 wholly, and the 1 mW exemption combines with no other.",
    clause="KDB 447498 D04; 47 CFR 1.1307(b)(3)(i)(A)",
    example="Bluetooth is excluded by P / d × √f, and Wi-Fi is exempted by the SAR-based threshold.",
    find=find,
)
