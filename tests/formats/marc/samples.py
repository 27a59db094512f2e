"""Synthetic records, and ways to spell them that share no code with the product's writers."""

import io

from union_catalog.formats.entries import ReadOptions
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.record import Field
from union_catalog.formats.reading import read_file

BOOK_LEADER = "00000nam a2200000 i 4500"
RUSMARC_LEADER = "00000nam0 2200000 i 450 "

RUSMARC_BOOK = r"""
001 RU\TEST\1
010   $a5-02-013850-9 (в пер.)
100   $a20010101d1989    u  y0rusy0189    ca
101 0 $arus
200 1 $aТеоретическая механика$eучебное пособие$fС. П. Королёв
205   $a2-е изд.
210   $aМ.$cНаука$d1989
215   $a320 с.
700  1$3A17$aКоролёв$bС. П.$gСемён Петрович$f1920-1999
"""
MARC21_BOOK = """
001 b1
008 010101s2001    nyu           000 0 eng d
020   $a9780306406157 (pbk.)
100 1 $aSmith, J. R.$q(John Robert),$d1950-$eauthor.
245 14$aThe river :$ba history /$cJ.R. Smith.
250   $a2nd ed.
260   $aNew York :$bPlenum,$cc2001.
300   $axii, 200 p. :$bill. ;$c24 cm.
650  0$aRivers$xHistory.
"""


def record(text, leader=BOOK_LEADER):
    """Lines such as "245 10$aTitle"."""
    fields = []
    for line in text.strip("\n").splitlines():
        tag, rest = line[:3], line[4:]
        if tag < "010":
            fields.append(Field(tag, data=rest))
        else:
            subfields = tuple((piece[0], piece[1:]) for piece in rest[2:].split("$")[1:])
            fields.append(Field(tag, rest[:2], subfields))
    return make_record(leader, fields)


def described(text, leader=BOOK_LEADER):
    return describe(record(text, leader))


def iso(text, encoding="utf-8", leader=BOOK_LEADER):
    directory, data = b"", b""
    for line in text.strip("\n").split("\n"):
        content = line[4:].replace("$", "\x1f").encode(encoding) + b"\x1e"
        directory += b"%b%04d%05d" % (line[:3].encode(), len(content), len(data) % 100_000)
        data += content
    base = 24 + len(directory) + 1
    length = min(base + len(data) + 1, 99_999)
    head = f"{length:05}{leader[5:12]}{base:05}{leader[17:]}".encode()
    return head + directory + b"\x1e" + data + b"\x1d"


def titled(title):
    return iso(f"001 {title}\n245 00$a{title}")


def read(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return list(read_file(io.BytesIO(data), options=ReadOptions(**options)))


def titles(data, **options):
    """None stands for a damaged record."""
    return [
        item.description.title if hasattr(item, "marc") else None for item in read(data, **options)
    ]
