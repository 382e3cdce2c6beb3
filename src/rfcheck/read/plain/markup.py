"""LaTeX, HTML and Markdown fragments in a text file, as the plain text that they stand for."""

import html

import regex

from rfcheck.read.text import Text

_GROUP = r"\{((?:[^{}]|\{[^{}]*+\})*+)\}"
_FRACTION = regex.compile(rf"\\[dt]?frac\s*{_GROUP}\s*{_GROUP}")
_ROOT = regex.compile(rf"\\sqrt\s*{_GROUP}")
_STYLED = regex.compile(r"\\(?:text\w*|math\w+|operatorname|mbox|underline|boldsymbol)\s*\{([^{}]*+)\}")
_RAISED = regex.compile(r"\^\{([^{}]*+)\}|<sup>([^<]{0,40})</sup>", regex.I)
_LOWERED = regex.compile(r"_\{([^{}]*+)\}|<sub>([^<]{0,40})</sub>", regex.I)
_COMMAND = regex.compile(r"\\([A-Za-z]+|[ ,;:!%\\*_{}\[\]()])")
_BREAK = regex.compile(r"</?(?:br|p|li|ul|ol|div|h[1-6])(?:\s[^<>]{0,200})?/?>", regex.I)
_DECORATION = regex.compile(
    r"</?(?:b|i|u|em|strong|span|font|a|small|math|table|tbody|thead)(?:\s[^<>]{0,200})?>"
    r"|\$|(?<![\d)])\*\*(?=\S)|\*\*(?![\d(])|^\s*#{1,6}\s",
    regex.I,
)
_ENTITY = regex.compile(r"&#?\w{2,8};")
_ANY_MARKUP = regex.compile(r"[\\$&#]|<[A-Za-z/]|\*\*|[\^_]\{|~~|<!--")
_UNREAD = regex.compile(
    r"(?<!~)~~(?=[^\s~])[^~]{1,500}(?<=\S)~~(?!~)|<(s|del|strike)\b[^<>]{0,200}>.{0,500}?</\1>|<!--.{0,2000}?-->"
    r"|\\(?:sout|cancel)\{[^{}]*+\}",
    regex.I | regex.S,
)
_SYMBOLS = {
    **{"times": "*", "cdot": "*", "div": "/", "pm": "±", "pi": "π", "mu": "u", "lambda": "λ", "sum": "∑"},
    **{"le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥", "lt": "<", "gt": ">", "approx": "="},
    **{"log": "log", "sqrt": "√", "rightarrow": "→", "Rightarrow": "→", "to": "→", "sim": "~", "max": "max"},
    **{"left": "", "right": "", "%": "%", "*": "*", "_": "_", "{": "(", "}": ")"},
}
_DEEPEST_NESTING = 4


def unmark(text: Text) -> Text:
    if not _ANY_MARKUP.search(text.string):
        return text
    text = text.sub(_UNREAD, "")
    for _ in range(_DEEPEST_NESTING):
        before = text
        for pattern, shape in ((_STYLED, "{}"), (_LOWERED, "{}"), (_RAISED, "^({})"), (_ROOT, "√({})")):
            text = _reshape(text, pattern, shape)
        text = _reshape(text, _FRACTION, "(({})/({}))")
        if text is before:
            break
    text = text.sub(_COMMAND, lambda match: Text.unplaced(_SYMBOLS.get(match[1], " ")))
    text = text.sub(_BREAK, " ").sub(_DECORATION, "")
    return text.sub(_ENTITY, lambda match: Text.unplaced(html.unescape(match[0])))


def _reshape(text: Text, pattern: regex.Pattern[str], shape: str) -> Text:
    def fill(match: regex.Match[str]) -> Text:
        groups = [text.cut(*match.span(at)) for at, group in enumerate(match.groups(), 1) if group is not None]
        simple_exponent = shape == "^({})" and regex.fullmatch(r"[-−+]?[\d.]+", groups[0].string)
        first, *rest = map(Text.unplaced, ("^{}" if simple_exponent else shape).split("{}"))
        return Text.join("", [first, *(part for pair in zip(groups, rest, strict=True) for part in pair)])

    return text.sub(pattern, fill)
