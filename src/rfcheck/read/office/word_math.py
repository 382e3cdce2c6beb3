"""Word's equation objects (OMML), written out on one line."""

from xml.etree.ElementTree import Element

import regex

from rfcheck.read.office.package import setting
from rfcheck.read.office.runs import raised

_UNSHOWN = frozenset({"del", "moveFrom", "phant"})
_ONE_TERM = regex.compile(r"[\w.,]*|\([^()]*\)|\[[^\[\]]*\]")


def linear(element: Element | None) -> str:
    if element is None or element.tag in _UNSHOWN or element.tag.endswith("Pr"):
        return ""

    def part(name: str) -> str:
        return linear(element.find(name))

    def sign(name: str, default: str) -> str:
        chosen = setting(element, f"{element.tag}Pr/{name}")
        return default if chosen is None else chosen

    match element.tag:
        case "t":
            return element.text or ""
        case "f":
            return f"(({part('num')})/({part('den')}))"
        case "rad":
            degree = part("deg").strip()
            return f"√({part('e')})" if degree in ("", "2") else f"({part('e')})^(1/{degree})"
        case "sSup" | "sSubSup":
            return _grouped(part("e")) + part("sub") + raised(part("sup"))
        case "d":
            inside = sign("sepChr", "|").join(map(linear, element.findall("e")))
            return sign("begChr", "(") + inside + sign("endChr", ")")
        case "func":
            argument = part("e")
            return part("fName") + (argument if argument.startswith(("(", "[")) else f"({argument})")
        case "nary":
            return f"{sign('chr', '∫')} {part('e')}"
        case "eqArr" | "m" | "oMathPara":
            return "\n".join(filter(None, map(linear, element)))
        case "mr":
            return " ".join(map(linear, element))
    return "".join(map(linear, element))


def _grouped(base: str) -> str:
    return base if _ONE_TERM.fullmatch(base) else f"({base})"
