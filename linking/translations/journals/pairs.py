"""Curators' word on journal pairs: confirming, rejecting, adding, importing and exporting."""

from collections.abc import Iterator
from typing import BinaryIO

from django.db import transaction
from django.utils import timezone

from linking.translations.journals.register import Venue, register_journals
from union_catalog.accounts.models import User
from union_catalog.catalog.models.journals import Journal, JournalPair
from union_catalog.formats.tables.output import write_csv
from union_catalog.formats.tables.rows import Row, read_rows
from union_catalog.text.messages import Message, Refusal

State = JournalPair.State
_COLUMNS = {
    "original": ["original journal", "оригинал", "оригинальный журнал", "журнал"],
    "translation": ["translated journal", "перевод", "переводной журнал", "переводная версия"],
    "original_issn": ["issn оригинала"],
    "translation_issn": ["issn перевода"],
    "state": ["состояние"],
}


def decide_pair(pair_id: int, state: str, user: User | None) -> None:
    """Confirm or reject a pair, or with "suggested" take that back."""
    if state not in State.values:
        raise Refusal(
            Message("“%(state)s” is not one of confirmed, rejected, suggested.", {"state": state})
        )
    decided = state != State.SUGGESTED
    JournalPair.objects.filter(pk=pair_id).update(
        state=state, user=user if decided else None, decided_at=timezone.now() if decided else None
    )


@transaction.atomic
def add_pair(
    original: Venue, translation: Venue, user: User | None, state: str = State.CONFIRMED
) -> JournalPair:
    """Record a pair, registering its journals if they are new."""
    if not (original.keys and translation.keys):
        raise Refusal(Message("Enter a journal's name or a valid ISSN."))
    ids = register_journals([original, translation])
    if ids[original] == ids[translation]:
        raise Refusal(Message("Both names belong to one journal."))
    pair, _ = JournalPair.objects.get_or_create(
        original_id=ids[original], translation_id=ids[translation]
    )
    decide_pair(pair.pk, state, user)
    return pair


@transaction.atomic
def import_pairs(file: BinaryIO, name: str, user: User | None) -> int:
    """Take in a table of pairs, all of it or nothing. Returns how many it held."""
    count = 0
    for row in read_rows(file, _COLUMNS, required=["original", "translation"], name=name):
        original, translation = _venue(row, "original"), _venue(row, "translation")
        try:
            add_pair(original, translation, user, row["state"].lower() or State.CONFIRMED)
        except Refusal as refusal:
            raise Refusal(
                Message(
                    "Row %(row)s needs two different journals, and a state that is empty, "
                    "confirmed, rejected or suggested. Nothing was imported.",
                    {"row": row.number},
                )
            ) from refusal
        count += 1
    if not count:
        raise Refusal(Message("The table has no pairs of journals in it."))
    return count


def export_pairs() -> Iterator[bytes]:
    """The decided pairs, as a table that `import_pairs` reads."""
    pairs = JournalPair.objects.exclude(state=State.SUGGESTED).order_by("pk")
    rows = [
        (p.original.name, p.translation.name, _issn(p.original), _issn(p.translation), p.state)
        for p in pairs.prefetch_related("original__aliases", "translation__aliases")
    ]
    return write_csv(list(_COLUMNS), rows, bom=True)


def _venue(row: Row, side: str) -> Venue:
    issn = row[f"{side}_issn"]
    if issn and not Venue.of("", [issn]).issns:
        values: dict[str, str | int] = {"row": row.number, "issn": issn[:50]}
        raise Refusal(
            Message("Row %(row)s: “%(issn)s” is not a valid ISSN. Nothing was imported.", values)
        )
    return Venue.typed(row[side], issn)


def _issn(journal: Journal) -> str:
    return next((alias.text for alias in journal.aliases.all() if alias.is_issn), "")
