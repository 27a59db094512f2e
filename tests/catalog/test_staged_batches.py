import zlib

import orjson
from hypothesis import given, settings
from hypothesis import strategies as st

from union_catalog.catalog.imports.batches import Staged, pack_batch, unpack_batch
from union_catalog.catalog.models import Record
from union_catalog.catalog.storing import Incoming

entries = st.builds(
    Incoming,
    st.integers(1, 9),
    st.text(),
    st.text(),
    st.fixed_dictionaries({"title": st.text()}),
    st.just("iso2709"),
    st.binary(),
    st.integers(-(2**63), 2**63 - 1),
)


@settings(derandomize=True, max_examples=50)
@given(st.lists(st.builds(Staged, entries, st.booleans(), st.booleans(), st.integers(0, 99))))
def test_a_batch_comes_back_as_it_was_packed(batch):
    assert unpack_batch(memoryview(pack_batch(batch))) == batch


def test_a_batch_staged_with_its_originals_in_base64_is_still_read():
    staged = b'[[[1,"7","1:7",{"title":"Optics"},"table","AAr/",5],false,true,12]]'
    entry = Incoming(1, "7", "1:7", {"title": "Optics"}, "table", b"\x00\n\xff", 5)
    assert unpack_batch(staged) == [Staged(entry, False, True, 12)]


def test_an_original_compressed_by_zlib_itself_is_read():
    packer = zlib.compressobj(level=1, wbits=12, memLevel=5)
    original = packer.compress(orjson.dumps({"text": "Оптика"})) + packer.flush()
    assert Record(original=original).original_text == "Оптика"
