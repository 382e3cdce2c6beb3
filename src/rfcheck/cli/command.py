"""What every command shares: wildcards in file names, and help that names no Python type."""

import glob
import os
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

_INPUT_OPTIONS = ("--vocabulary", "--config", "--template")


class Group(TyperGroup):
    def get_params(self, ctx: Any) -> Any:
        return _without_flag_types(super().get_params(ctx))


class Command(TyperCommand):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for parameter in self.params:
            if isinstance(parameter, TyperArgument):
                parameter.metavar = parameter.metavar or str(parameter.name).upper()
                vars(parameter)["display_type_rich"] = lambda ctx: None  # Typer has no setting for it.
            elif parameter.multiple:
                parameter.metavar = parameter.metavar or "TEXT"

    def get_params(self, ctx: Any) -> Any:
        return _without_flag_types(super().get_params(ctx))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (parameter for parameter in self.params if isinstance(parameter, TyperArgument))
        return ["[OPTIONS]", *(f"{each.metavar}" if each.required else f"[{each.metavar}]" for each in arguments)]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Windows shells leave `*.pdf` for the program to expand. A password or a rule's name is never a pattern."""
        options = (parameter for parameter in self.params if isinstance(parameter, TyperOption))
        with_values = {name for option in options if not option.is_flag for name in option.opts}
        expanded: list[str] = []
        for before, argument in zip(["", *args], args, strict=False):
            if before in _INPUT_OPTIONS:
                first, *others = matches(argument)
                expanded += [first, *(part for other in others for part in (before, other))]
            else:
                expanded += [argument] if before in with_values or argument.startswith("-") else matches(argument)
        return super().parse_args(ctx, expanded)


def _without_flag_types(parameters: list[Any]) -> list[Any]:
    for parameter in parameters:
        if isinstance(parameter, TyperOption) and parameter.is_flag:
            parameter.metavar = ""
    return parameters


def matches(name: str) -> list[str]:
    """A name that exists is taken as given. Only `*` and `?` are wildcards, since brackets are common in names."""
    if os.path.lexists(name):
        return [name]
    path = os.path.expanduser(name)  # noqa: PTH111
    is_pattern = "*" in path or "?" in path
    found = glob.glob(path.replace("[", "[[]"), recursive=True) if is_pattern else filter(os.path.lexists, [path])  # noqa: PTH207
    return sorted(found) or [name]
