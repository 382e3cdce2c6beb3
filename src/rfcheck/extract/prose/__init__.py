"""The figures in one statement: a label and its value, a chain of equals signs, a comparison or a sentence."""

from rfcheck.extract.prose.reader import read_statement
from rfcheck.extract.prose.statement import Memory

__all__ = ["Memory", "read_statement"]
