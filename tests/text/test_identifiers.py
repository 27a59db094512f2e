import pytest

from union_catalog.text import identifiers


@pytest.mark.parametrize(
    ("kind", "text", "normal"),
    [
        ("isbn", "ISBN 0-306-40615-2 (в пер.) : 250 р.", "9780306406157"),
        ("isbn", "978–0–306–40615–7", "9780306406157"),
        ("isbn", "0-8044-2957-Х", "9780804429573"),
        ("isbn", "0-306-40615-3", ""),
        ("isbn", "978-0-306-40615-2", ""),
        ("isbn", "0000000000", ""),
        ("issn", "ISSN 03785955 (print)", "0378-5955"),
        ("issn", "0378-5954", ""),
        ("orcid", "https://orcid.org/0000-0002-1694-233x", "0000-0002-1694-233X"),
        ("orcid", "0000-0002-1825-0098", ""),
        ("doi", "(see https://doi.org/10.1000%2FAB(1)).", "10.1000/ab(1)"),
        ("doi", r"doi:10.1007/978-3\_5,", "10.1007/978-3_5"),
        ("doi", "10.1000/", ""),
        ("doi", "n/a", ""),
    ],
)
def test_normalise(kind, text, normal):
    assert getattr(identifiers, f"normalise_{kind}")(text) == normal


def test_both_lengths_of_one_isbn_are_found_once():
    found = identifiers.find_isbns("0306406152 9780306406157; 080442957X")
    assert found == ["9780306406157", "9780804429573"]
