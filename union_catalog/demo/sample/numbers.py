"""Invented identifiers with right check digits; each serial number gives a different one."""

from stdnum import ean
from stdnum import issn as issns
from stdnum.iso7064 import mod_11_2


def isbn(serial: int, *, russian: bool = True) -> str:
    digits = f"978{5 if russian else 1}{(serial * 7_919 + 90_000_000) % 10**8:08d}"
    return digits + ean.calc_check_digit(digits)


def issn(serial: int) -> str:
    digits = f"{9_900_000 + serial * 137:07d}"
    return f"{digits[:4]}-{digits[4:]}{issns.calc_check_digit(digits)}"


def orcid(serial: int) -> str:
    """From below the blocks that ORCID assigns, so it is no real person's."""
    digits = f"{9_000_000 + serial:015d}"
    digits += mod_11_2.calc_check_digit(digits)
    return "-".join(digits[start : start + 4] for start in range(0, 16, 4))


def doi(serial: int, year: int) -> str:
    """Under Crossref's test prefix."""
    return f"10.5555/synthetic.{year}.{serial}"
