import pytest
from hypothesis import given
from hypothesis import strategies as st

from union_catalog.formats.lists.tex import from_tex, to_tex
from union_catalog.formats.plain_values import clean


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (
            r"G{\"o}del, Erd\H{o}s, \v Cech, Mart{\'\i}n, {\L}o\'s",
            "Gödel, Erdős, Čech, Martín, Łoś",
        ),
        (r"Stra\ss e, Gar\c{c}on, Толсто\u{и}", "Straße, Garçon, Толстой"),
        (r"{\CYRM}{\cyri}{\cyrr}", "Мир"),
        (r"H$_2$O and $\alpha$-decay in \emph{{DNA}}", "H2O and α-decay in DNA"),
        (r"50% of R&D costs $5, a_b", "50% of R&D costs $5, a_b"),
        (r"<<Вестник>>~--- ``news'' \No 5", "«Вестник» — “news” №5"),
        (r"{\bf Using} \LaTeX{} \href{http://x}{here}", "Using LaTeX here"),
    ],
)
def test_tex_becomes_the_words_that_it_prints(tex, text):
    assert from_tex(tex) == text


@given(st.text("a я-`'\"=<>{}\\$%&#_~^"))
def test_escaped_text_prints_as_it_stands(text):
    assert from_tex(to_tex(text)) == clean(text)
