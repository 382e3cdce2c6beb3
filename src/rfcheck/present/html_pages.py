"""What every HTML page is made with: its package's templates and static files, and the policy that admits them."""

import base64
import hashlib
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from rfcheck.model.safe_text import one_line


def asset(package: str, name: str) -> str:
    return files(package).joinpath("static", name).read_text(encoding="utf-8")


def environment_of(package: str) -> Environment:
    """Its templates escape every word that came from a file."""
    return Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: one_line(value) if type(value) is str else value,
    )


def policy_for(script: str, style: str) -> str:
    """For a file that loads nothing, and runs no script but its own."""
    own = f"script-src {_hash_source(script)}; style-src {_hash_source(style)}"
    return f"default-src 'none'; img-src data:; {own}; base-uri 'none'; form-action 'none'"


def _hash_source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
