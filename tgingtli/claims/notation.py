"""The ledger's prose has `code`, and mathematics in ASCII between dollar signs: $f(x) >= tau$."""

import re
from html import escape

_CLASSES = {
    "Sigma-2-P": '<msubsup><mi mathvariant="normal">Σ</mi><mn>2</mn><mi>P</mi></msubsup>',
    "P^NP": '<msup><mi mathvariant="normal">P</mi><mi>NP</mi></msup>',
}
_SIGNS = {"<=": "&le;", ">=": "&ge;", "-": "&minus;", "tau": "&tau;", "lambda": "&lambda;"}
_SPECIAL = re.compile(r"(\$[^$]+\$|`[^`]+`|Sigma-2-P|P\^NP)")
_TOKEN = re.compile(r"(tau|lambda|[<>]=|\d+|\S)(?:([_^])(\S))?")


def plain(text: str) -> str:
    return text.replace("$", "")


def _atom(token: str) -> str:
    tag = "mn" if token.isdigit() else "mi" if token.isalpha() else "mo"
    fixed = ' stretchy="false"' if token in "()" else ""
    return f"<{tag}{fixed}>{_SIGNS.get(token, escape(token))}</{tag}>"


def _term(base: str, place: str, script: str) -> str:
    tag = {"_": "msub", "^": "msup"}.get(place)
    return f"<{tag}>{_atom(base)}{_atom(script)}</{tag}>" if tag else _atom(base)


def _marked_up(part: str) -> str:
    if part.startswith("`"):
        return f"<code>{escape(part[1:-1])}</code>"
    terms = _CLASSES.get(part) or "".join(_term(*token) for token in _TOKEN.findall(part[1:-1]))
    return f"<math>{terms}</math>"


def as_html(text: str) -> str:
    """With MathML for the mathematics. All else is escaped."""
    parts = enumerate(_SPECIAL.split(text))
    return "".join(_marked_up(part) if k % 2 else escape(part) for k, part in parts)
