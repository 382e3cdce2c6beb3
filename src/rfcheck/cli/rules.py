"""`rfcheck rules` and `rfcheck explain`: what is checked, and why."""

from typing import Annotated

import typer


def rules(
    markdown: Annotated[bool, typer.Option("--markdown", help="Give every explanation, as Markdown.")] = False,
) -> None:
    """List the rules."""
    from rfcheck.checks.catalogue import EXPLANATIONS
    from rfcheck.present.rule_pages import print_rules, rules_markdown

    if markdown:
        typer.echo(rules_markdown(EXPLANATIONS).encode(), nl=False)
    else:
        print_rules(EXPLANATIONS)


def explain(code: Annotated[str, typer.Argument(help="A rule's code or name, such as RF201.")]) -> None:
    """Say what a rule checks and why, with its clause and an example."""
    from rfcheck.checks.catalogue import EXPLANATIONS, resolve
    from rfcheck.present.rule_pages import print_explanations

    codes = resolve([code])
    print_explanations([rule for rule in EXPLANATIONS if rule.code in codes])
