import pytest
from hypothesis import given
from hypothesis import strategies as st

from union_catalog.text.folding import fold, words
from union_catalog.text.stems import stems
from union_catalog.text.transliteration import script, to_latin


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("  The  Quick-Brown fox. ", "the quick brown fox"),
        ("«Ёлки», №5", "елки 5"),
        ("Йод и\u0306од иод", "йод йод иод"),
        ("Müller, Łódź, Straße", "muller lodz strasse"),
        ("I\ufe20A\ufe21kovlev, Ilʹi\u0361a", "iakovlev ilia"),
        ("Khar’kov Khar'kov", "kharkov kharkov"),
        ("Cтруктура плeнок", "структура пленок"),
        ("Сhemistry", "chemistry"),
        ("пере\u00adнос ﬁlm H₂O", "перенос film h2o"),
        ("Ἀριστοτέλης", "αριστοτελησ"),
        ("王伟", "王伟"),
        ("हिन्दी", "हिन्दी"),
    ],
)
def test_fold(text, folded):
    assert fold(text) == folded


@given(st.text(st.characters(max_codepoint=0x52F)))
def test_folding_twice_changes_nothing(text):
    assert fold(fold(text)) == fold(text)


@given(st.text(st.characters(max_codepoint=127)))
def test_ascii_is_folded_like_any_other_text(text):
    assert words(text + " é") == [*words(text), "e"]


@pytest.mark.parametrize(
    ("text", "name"),
    [("Яковлев, J.", "cyrillic"), ("Émile", "latin"), ("Ζήνων", "greek"), ("王", "cjk"), ("1", "")],
)
def test_script(text, name):
    assert script(text) == name


def test_romanisation_keeps_capitals_and_other_letters():
    assert to_latin("Щукин Ю., Lee") == "Shchukin Yu., Lee"


def test_stems_ignore_endings_and_stop_words():
    assert stems("Уравнения в полях of the motions") == stems("уравнение поля motion")
