"""Turning a draft into a record, or into a claim on one that is already there."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from django.db import transaction
from django.utils import timezone

from dedup.curation import merge_by_hand
from linking.entry import matches
from linking.entry.bylines import Choice
from linking.entry.claims import claim, confirm, own_profile
from linking.entry.doi_checks import schedule_check
from linking.entry.drafts import changing
from linking.entry.editing import check_editable, keeping_others_words, without_overtaken
from linking.entry.follow_up import start_follow_up
from linking.entry.identifying import identify
from linking.entry.models import Dispute, Draft
from linking.entry.name_rows import own_positions, rows_at
from linking.entry.own_names import OwnNames
from linking.entry.validation import check_entry
from linking.entry.verification import clear_verification
from linking.translations import answers
from union_catalog.catalog.imports.staging import source_named
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Contribution, Publication, Record
from union_catalog.catalog.storing import save_record
from union_catalog.text.messages import Message, Refusal

SOURCE = "Staff entries"


class PossibleDuplicate(Refusal):
    def __init__(self) -> None:
        super().__init__(
            Message("This may be in the catalogue already. Look at it before you save yours.")
        )


@dataclass(frozen=True, slots=True)
class Joined:
    record: Record
    dispute: Dispute | None = None


def save_draft(
    draft: Draft,
    *,
    accepted: Mapping[int, Choice] | None = None,
    seen: Collection[int] | None = None,
) -> Record:
    """Store the draft, all or nothing. A draft that is already stored gives its record again.

    `accepted` holds the suggestions that the user saw and left standing. They become decisions,
    like the draft's own choices; the other names are left to the model. With `seen`, the ids of
    the duplicates that the user was shown, any other raises `PossibleDuplicate`.
    """
    with transaction.atomic():
        lock_groups()
        if done := _outcome(draft):
            return done
        with changing(draft):
            check_entry(draft.described)
            if seen is not None and any(
                found.publication_id not in seen for found in matches.duplicates_of(draft)
            ):
                raise PossibleDuplicate
            record = _store(draft, _final_choices(draft, accepted or {}))
            draft.record, draft.done_at = record, timezone.now()
    return record


@transaction.atomic
def join_publication(
    draft: Draft, publication_id: int, *, accepted: Mapping[int, Choice] | None = None
) -> Joined:
    """Claim the user's name on a duplicate instead of saving the draft ("add me to that one").

    If that byline leaves the user out, the draft is saved as another record of the publication.
    """
    lock_groups()
    if done := _outcome(draft):
        return Joined(done)
    found = {each.publication_id: each.record for each in matches.duplicates_of(draft)}
    if publication_id not in found:
        raise Refusal(Message("That publication no longer looks like this one."))
    me, dispute = own_profile(draft.user), None
    if not confirm([publication_id], draft.user):
        choices = _final_choices(draft, accepted or {})
        place = next((position for position, pk in choices.items() if pk == me.pk), None)
        if name := _own_name(draft, found[publication_id], place):
            dispute = claim(name, draft.user)
        elif place:
            record = save_draft(draft, accepted=accepted)
            merge_by_hand(Publication, publication_id, record.publication_id, draft.user)
            return Joined(Record.objects.get(pk=record.pk))
        else:
            raise Refusal(Message("Your name is in neither byline. Add it to the authors first."))
    with changing(draft):
        draft.record, draft.done_at = found[publication_id], timezone.now()
    return Joined(found[publication_id], dispute)


def _outcome(draft: Draft) -> Record | None:
    done = Draft.objects.filter(pk=draft.pk, done_at__isnull=False)
    return Record.objects.filter(pk__in=done.values("record")).first()


def _final_choices(draft: Draft, accepted: Mapping[int, Choice]) -> dict[int, Choice]:
    chosen = draft.chosen
    taken = {choice for choice in chosen.values() if isinstance(choice, int)}
    choices = {p: choice for p, choice in accepted.items() if choice not in taken} | chosen
    # Only here is it known who entered the paper, so the user's own name is not left for later.
    for row in rows_at(draft, set(own_positions(draft)) - set(choices)):
        is_user = row.scientist and row.choice == own_profile(draft.user).pk
        if is_user and row.is_sure and row.choice not in choices.values():
            choices[row.position] = row.choice
    return choices


def _store(draft: Draft, choices: Mapping[int, Choice]) -> Record:
    user, earlier = draft.user, draft.record
    if earlier:
        check_editable(earlier, user)
        if earlier.checksum != draft.checksum:
            raise Refusal(
                Message(
                    "Someone has changed this entry meanwhile. Discard the draft and edit anew."
                )
            )
        choices = without_overtaken(choices, draft, earlier)
    entry = replace(draft.described, id=earlier.external_id if earlier else "", doubtful=[])
    source = earlier.source if earlier else source_named(SOURCE)
    with keeping_others_words(earlier, user):
        record = save_record(source, entry, format=draft.format, text=draft.text, entered_by=user)
        if identify(record, choices, user):
            clear_verification([record.pk])
    _answer_versions(draft, record)
    if not earlier or earlier.checksum != record.checksum:
        schedule_check(record, user)
        start_follow_up(record, user)
    return Record.objects.get(pk=record.pk)


def _answer_versions(draft: Draft, record: Record) -> None:
    for other in Publication.objects.filter(pk__in=list(draft.versions)):
        answer = draft.versions[str(other.pk)]
        pair = (other.pk, record.pk) if answer == matches.ORIGINAL else (record.pk, other.pk)
        (answers.reject if answer == matches.UNRELATED else answers.link)(*pair, draft.user)


def _own_name(draft: Draft, match: Record, place: int | None) -> Contribution | None:
    """The user's name on the stored publication: preferably a free one, at the draft's place."""
    own = OwnNames(own_profile(draft.user))
    names = Contribution.objects.filter(record__publication=match.publication_id, position__gt=0)
    return min(
        (name for name in names if own.fit(name.family or name.printed, name.given)),
        key=lambda name: (name.position != place, bool(name.scientist_id), name.pk),
        default=None,
    )
