import re
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from dedup.engine import profiles
from union_catalog.formats.description import Description
from union_catalog.text import parts

_PIECES = ["Waves", "волны", " ", " ", " ", "II", "IV", "X", "2", "12", *":.,?!()[]-–—=/"]
_ANYTHING = re.compile("")


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(_PIECES), max_size=6).map("".join))
def test_the_quick_looks_at_a_title_do_not_change_its_profile(ending):
    description = Description(title=f"Surface waves {ending}")
    quick = profiles.profile_of(description, "1")
    with (
        mock.patch.object(profiles, "_PUNCTUATED", _ANYTHING),
        mock.patch.object(parts, "_NUMERAL_END", _ANYTHING),
    ):
        assert profiles.profile_of(description, "1") == quick
