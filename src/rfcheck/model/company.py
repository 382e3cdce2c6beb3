"""A company's name, apart from how it is spelt."""

import re
import unicodedata

LEGAL_FORM = (
    r"(?:(?i:co|company|ltd|ltda|limited|inc|incorporated|llc|gmbh|corp|corporation|pty|pte|pvt|plc|s\.r\.l|s\.p\.a"
    r"|s\.a\.u|s\.a\.s|s\.a|s\.l|b\.v|k\.k|a/s)|AG|AB|Oy)(?![\w-])"
)

_FROM_THE_LEGAL_FORM = re.compile(rf"[ ,.]{LEGAL_FORM}.*", re.S)
_WORD_FORMS = re.compile(r"(lab)(?:s|orator(?:y|ies))|(tech)nolog(?:y|ies)|(cent)(?:er|re)s?|(service)s")
_LINKS = ("and", "of", "the")


def company_key(name: str) -> str:
    """The same for names that differ only in case, accents, punctuation, word order, legal form or what follows it."""
    plain = unicodedata.normalize("NFKD", _FROM_THE_LEGAL_FORM.sub("", name).casefold())
    words = re.findall(r"\w+", re.sub(r"[\u0300-\u036f]|(?<=\b\w)\.(?=\w\b)", "", plain))
    stems = (form[form.lastindex or 0] if (form := _WORD_FORMS.fullmatch(word)) else word for word in words)
    return " ".join(sorted(stem for stem in stems if stem not in _LINKS))
