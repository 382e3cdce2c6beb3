"""Lists the public surface of whichever rfcheck is imported. `surface.txt` is its output for the last release."""

import dataclasses
import enum
import importlib
import inspect
import json
import typing

import pydantic
import typer

import rfcheck
from rfcheck.archive import queries
from rfcheck.checks.catalogue import EXPLANATIONS
from rfcheck.cli.app import app
from rfcheck.model.revision import ChangedInput

CALC = "convert farfield fcc_mpe fcc_d01 fcc_exemptions ised ised_sar safety_code_6 europe australia simultaneous"


def surface():
    """One line for each thing that a program may rely on."""
    lines = [f"rule {rule.code} {rule.name}" for rule in EXPLANATIONS]
    for name in rfcheck.__all__:
        lines += _described(f"rfcheck.{name}", getattr(rfcheck, name))
    for module in (importlib.import_module(f"rfcheck.calc.{name}") for name in CALC.split()):
        for name, value in vars(module).items():
            if not name.startswith("_") and f"\n{name}" in _definitions(module):
                lines += _described(f"{module.__name__}.{name}", value)
    for name, command in typer.main.get_command(app).commands.items():
        for parameter in command.params:
            options = [*parameter.opts, *parameter.secondary_opts] if parameter.param_type_name == "option" else []
            lines += [f"command {name} {option}" for option in options]
    for callback in (command.callback for command in app.registered_commands):
        for parameter in inspect.signature(callback).parameters.values():
            lines += [f"choice {callback.__name__} {value}" for value in _choices(parameter.annotation)]
    for model in (rfcheck.Report, rfcheck.Filing, rfcheck.Device, rfcheck.Settings, ChangedInput):
        lines += _fields(model)
    for table in ("REPORT", "FINDING", "PATTERN"):
        columns = getattr(queries, f"{table}_COLUMNS")
        lines += [f"column {table.lower()} {name} {at}" for at, name in enumerate(columns)]
    return sorted(set(lines))


def _choices(hint):
    if isinstance(hint, enum.EnumType):
        return [member.value for member in hint]
    return [value for part in typing.get_args(hint) for value in _choices(part)]


def _definitions(module):
    return inspect.getsource(module).replace("\ndef ", "\n").replace("\nclass ", "\n")


def _described(name, value):
    yield f"name {name}"
    is_model = inspect.isclass(value) and issubclass(value, pydantic.BaseModel)
    if inspect.isfunction(value) or (dataclasses.is_dataclass(value) and inspect.isclass(value) and not is_model):
        parameters = inspect.signature(value).parameters.values()
        required = [one.name for one in parameters if one.default is one.empty]
        yield f"requires {name} {','.join(required)}"
        for at, one in enumerate(parameters):
            yield f"argument {name} {one.name} {'keyword' if one.kind == one.KEYWORD_ONLY else at}"


def _fields(model):
    schema = model.model_json_schema(mode="serialization")
    for name, part in {model.__name__: schema, **schema.get("$defs", {})}.items():
        for field, rules in part.get("properties", {}).items():
            yield f"field {name}.{field}"
            for option in (rules, rules.get("items", {}), *rules.get("anyOf", ())):
                yield from (f"value {name}.{field} {json.dumps(value)}" for value in option.get("enum", ()))


if __name__ == "__main__":
    print("\n".join(surface()))
