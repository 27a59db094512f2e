"""Keeps a spreadsheet from running a CSV cell as a formula, reversibly."""

import re

# Text that already starts with apostrophes gains one more, or reading could not tell the two apart.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard(cell: str) -> str:
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguard(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
