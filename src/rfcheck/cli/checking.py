"""The options that `check`, `compare` and `scan` share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

from rfcheck.cli import options

if TYPE_CHECKING:
    from rfcheck.model.report import Severity
    from rfcheck.model.settings import Settings


@dataclass
class Checking:
    fail_on: options.FailOn = None
    time_limit: options.TimeLimit = options.TIME_LIMIT
    password: options.Password = None
    frequency: options.Frequency = None
    distance: options.Distance = None
    gain: options.Gain = None
    vocabulary: options.Vocabulary = None
    ocr: options.Ocr = True
    select: options.Select = None
    ignore: options.Ignore = None
    as_of: options.AsOf = None
    config: options.Config = None

    def configured(self) -> tuple["Settings", "Severity"]:
        """The settings and the mildest finding that fails, with these options laid over the settings file."""
        from rfcheck.cli.config import load_configuration

        configuration = load_configuration(self.config)
        given = {name: value for name, value in vars(self).items() if name not in ("fail_on", "time_limit", "config")}
        return configuration.settings(**given), self.fail_on.value if self.fail_on else configuration.fail_on


def with_checking_options(command: Callable[..., None]) -> Callable[..., None]:
    """Typer sees each field of `Checking` as an option, and the command is given them together as `checking`."""
    own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "checking"]
    shared = inspect.signature(Checking).parameters

    @wraps(command)
    def run(**given: Any) -> None:
        checking = Checking(**{name: given.pop(name) for name in shared})
        command(checking=checking, **given)

    parameters = [*own, *shared.values()]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
