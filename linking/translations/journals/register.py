"""Finding journals by name or ISSN, and keeping their names."""

from collections.abc import Iterable
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from linking.translations.journals.merging import absorb_journal
from union_catalog.bulk import batched, insert_rows, reserve_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models.journals import Journal, JournalAlias
from union_catalog.text.identifiers import normalise_issn
from union_catalog.text.journal_names import journal_key
from union_catalog.text.messages import Message, Refusal
from union_catalog.text.transliteration import script


class Venue(NamedTuple):
    """A journal as a record or a curator gives it."""

    name: str
    issns: tuple[str, ...] = ()

    @classmethod
    def of(cls, name: str, issns: Iterable[str] = ()) -> "Venue":
        return cls(name, tuple(filter(None, map(normalise_issn, issns))))

    @classmethod
    def typed(cls, text: str, issn: str = "") -> "Venue":
        """From a field that takes a name or an ISSN."""
        text = " ".join(text.replace("\0", "").split())
        is_issn = len(text) < 15 and normalise_issn(text)
        return cls.of("", [text, issn]) if is_issn else cls.of(text, [issn])

    @property
    def keys(self) -> list[str]:
        return list(filter(None, (journal_key(self.name), *self.issns)))


def journals_named(text: str) -> QuerySet[Journal]:
    """The journals with this ISSN, or with all these words in one of their names."""
    aliases = JournalAlias.objects.all()
    for word in [issn] if (issn := normalise_issn(text)) else journal_key(text).split()[:20]:
        aliases = aliases.filter(key__contains=word)
    return Journal.objects.filter(pk__in=aliases.values("journal"))


def find_journals(venues: Iterable[Venue]) -> dict[Venue, int]:
    """The ids of the venues that are registered."""
    wanted = set(venues)
    known = _known(wanted)
    return {venue: pk for venue in wanted if (pk := _pick(venue, known)) is not None}


@transaction.atomic
def register_journals(venues: Iterable[Venue]) -> dict[Venue, int]:
    """The ids of the venues; new journals, spellings and ISSNs are added."""
    lock_groups()
    wanted = [venue for venue in dict.fromkeys(venues) if venue.keys]
    known = _known(wanted)
    ids, names, aliases = {}, [], []
    for venue in wanted:
        pk = _pick(venue, known)
        if pk is None:
            names.append(venue.name or venue.issns[0])
            pk = -len(names)  # until the real ids are reserved
        elif pk < 0 and len(journal_key(venue.name)) > len(journal_key(names[-pk - 1])):
            names[-pk - 1] = venue.name  # a new journal goes by its fullest name
        ids[venue] = pk
        for key in venue.keys:
            if key not in known:
                known[key] = (pk, script(venue.name))
                is_issn = key in venue.issns
                aliases.append((pk, key if is_issn else venue.name, is_issn, key))
    reserved = reserve_ids(Journal, len(names))
    real = {-number: pk for number, pk in enumerate(reserved, 1)}
    insert_rows(Journal, ("id", "name"), zip(reserved, names, strict=True))
    rows = ((real.get(pk, pk), *rest) for pk, *rest in aliases)
    insert_rows(JournalAlias, ("journal", "text", "is_issn", "key"), rows)
    return {venue: real.get(pk, pk) for venue, pk in ids.items()}


@transaction.atomic
def add_alias(journal: Journal, text: str, *, absorb: bool = False) -> None:
    """Give a journal another name or ISSN; with `absorb`, the journal that has it too."""
    lock_groups()
    venue = Venue.typed(text)
    if not venue.keys:
        raise Refusal(Message("Enter a journal's name or a valid ISSN."))
    alias, _ = JournalAlias.objects.get_or_create(
        key=venue.keys[0],
        defaults={
            "journal": journal,
            "text": venue.name or venue.keys[0],
            "is_issn": not venue.name,
        },
    )
    if alias.journal_id != journal.pk:
        if not absorb:
            raise Refusal(
                Message(
                    "This belongs to “%(journal)s”. If that is the same journal, tick the box.",
                    {"journal": alias.journal.name},
                )
            )
        absorb_journal(journal, alias.journal)


@transaction.atomic
def remove_alias(journal: Journal, alias_id: int) -> None:
    """Articles under a removed name get a journal of their own at the next search."""
    lock_groups()
    others = journal.aliases.exclude(pk=alias_id).order_by("is_issn", "pk")
    if (first := others.first()) is None:
        raise Refusal(Message("A journal keeps at least one name."))
    journal.aliases.filter(pk=alias_id).delete()
    if not others.filter(text=journal.name).exists():
        Journal.objects.filter(pk=journal.pk).update(name=first.text)


def _known(venues: Iterable[Venue]) -> dict[str, tuple[int, str]]:
    """For each key that is registered: its journal, and the script of that journal's name."""
    return {
        key: (pk, script(name))
        for keys in batched({key for venue in venues for key in venue.keys})
        for key, pk, name in JournalAlias.objects.filter(key__in=keys).values_list(
            "key", "journal", "journal__name"
        )
    }


def _pick(venue: Venue, known: dict[str, tuple[int, str]]) -> int | None:
    if found := known.get(journal_key(venue.name)):
        return found[0]
    # Originals are often entered with the translated edition's ISSN; that must not join the two.
    own = script(venue.name)
    for pk, written_in in filter(None, map(known.get, venue.issns)):
        if not own or written_in in ("", own):
            return pk
    return None
