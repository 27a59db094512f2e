"""TeX in bibliographic fields, to and from plain text.

Fields are seldom valid TeX (a bare % or &, an odd $), so they are scanned, not parsed.
"""

import re
import unicodedata
from functools import cache

from union_catalog.formats import limits
from union_catalog.formats.plain_values import clean

_ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdckb",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
        strict=True,
    )
)
_ACCENTED = re.compile(
    r"\\([`'^~=.\"]|[urHvdckb](?![A-Za-z]))\s*"
    r"(?:\{\s*(\\[A-Za-z]+|[^\\{}])\s*\}|(\\[A-Za-z]+) ?|([^\W\d_]))"
)
_TOKEN = re.compile(
    r"\\(?:url|nolinkurl)\{(?P<url>[^{}]*)\}"
    r"|\\(?:href|selectlanguage|foreignlanguage|noopsort|[hv]space\*?|begin|end)\{[^{}]*\}"
    rf"|(?P<accented>{_ACCENTED.pattern})"
    r"|\\(?P<word>[A-Za-z]+)(?P<gap>\s*)|\\(?P<sign>.)"
    r"|---?|``|''|<<|>>|\"---|\"=|[{}$~^_]",
    re.S,
)
_LIGATURES = {"--": "–", "---": "—", "``": "“", "''": "”", "<<": "«", ">>": "»", "~": " "}
_LIGATURES |= {'"---': "—", '"=': "-", "{": "", "}": ""}
_SIGNS = dict.fromkeys(",;: \n\t\\", " ") | dict.fromkeys("-/!@", "")
_SILENT = """bf it rm sc sl sf tt em cal cyr bfseries itshape scshape upshape normalfont small large
    relax protect left right displaystyle nobreak allowbreak midsentence unskip ignorespaces
    mathbb mathbf mathcal mathfrak mathit mathrm mathscr mathsf boldsymbol bold Bbb Cal frak goth
    roman operatorname bar hat tilde vec overline widehat widetilde limits nolimits"""
_WORDS = dict.fromkeys(_SILENT.split(), "") | {
    "No": "№",
    "cprime": "ʹ",
    "cdprime": "ʺ",
    "adddot": ".",
    "addcomma": ",",
    "addspace": " ",
    "addnbspace": " ",
    "newblock": " ",
    "hyphen": "-",
    "slash": "/",
    "textasciicircum": "^",
    "textbraceleft": "{",
    "textbraceright": "}",
    "textless": "<",
    "textgreater": ">",
    "textunderscore": "_",
    "textquotesingle": "'",
}
_ESCAPES = {sign: f"\\{sign}" for sign in "&%$#_"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    # BibTeX counts even escaped braces, so an odd one would end the field.
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
}
_BRACE = re.compile(r"\\.|[{}]")
_SPECIAL = re.compile(r"""[&%$#_\\~^{}]|([-`'<>])(?=\1)|"(?=[-=])""")


@cache
def _symbols() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db

    symbols = {
        macro.macroname: macro.simplify_repl
        for macro in get_default_latex_context_db().iter_macro_specs()
        if isinstance(macro.simplify_repl, str) and len(macro.simplify_repl) == 1
    }
    return symbols | _WORDS


def from_tex(text: str) -> str:
    """The words that TeX would print; of a formula, its symbols."""
    has_formulas = (text.count("$") - text.count("\\$")) % 2 == 0
    in_formula = False

    def replace(token: re.Match[str]) -> str:
        nonlocal in_formula
        if token["url"] is not None:
            return token["url"]
        if token["accented"]:
            return _ACCENTED.sub(_with_accent, token[0])
        if word := token["word"]:
            if word in _symbols():
                return _symbols()[word] + (token["gap"] if in_formula else "")
            # An unknown command either formats its argument or is a name: \emph{x}, \LaTeX, \sin.
            following = text[token.end() : token.end() + 2]
            return "" if following[:1] == "{" and following != "{}" else word + token["gap"]
        if sign := token["sign"]:
            if sign in "()":
                in_formula = sign == "("
                return ""
            return _SIGNS.get(sign, sign)
        if token[0] == "$" and has_formulas:
            in_formula = not in_formula
            return ""
        if token[0] in ("^", "_", "$"):
            raised = token[0] != "$" and text[token.start() - 1 : token.start()] == "{"
            return "" if in_formula or raised else token[0]
        return _LIGATURES.get(token[0], "")

    return clean(_TOKEN.sub(replace, text))


def _with_accent(match: re.Match[str]) -> str:
    letter = match[2] or match[3] or match[4]
    if letter.startswith("\\"):
        letter = letter[1] if letter in (r"\i", r"\j") else _symbols().get(letter[1:], "")
    return unicodedata.normalize("NFC", letter + _ACCENTS[match[1]])


def to_tex(text: str) -> str:
    """Text that TeX prints as it stands. Letters stay Unicode."""
    return _SPECIAL.sub(lambda m: _ESCAPES.get(m[0], m[0] + "{}"), " ".join(text.split()))


def closing_brace(text: str, start: int, end: int) -> int:
    """Where the group that opens at `start` closes, or -1 if not before `end`."""
    depth = 0
    for brace in _BRACE.finditer(text, start, end):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if depth > limits.MAX_NESTING:
            raise limits.nested_too_deeply()
        if not depth:
            return brace.start()
    return -1
