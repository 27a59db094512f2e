"""Saved staff entries, and their verification by a department's responsible person."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.inputs import Input, choice, flag
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, strings
from catalog_api.v1.drafts import DraftSerializer
from catalog_api.v1.records import RecordSerializer
from linking.entry import editing, verification
from linking.entry.doi_checks import schedule_check
from linking.entry.models import DoiCheck
from linking.entry.statuses import statuses_of
from union_catalog.accounts.access import EVERYONE
from union_catalog.catalog.models import Record


class EntrySerializer(Output):
    """A record with how it stands in the three checks."""

    record = RecordSerializer(source="status.record")
    entered_by = NamedSerializer(source="status.record.entered_by", allow_null=True)
    confirmed_by = strings(source="status.confirmed_by", help_text="Authors who vouch for it.")
    verified_by = NamedSerializer(source="status.record.verified_by", allow_null=True)
    remark = serializers.CharField(
        source="status.remark.text", allow_null=True, help_text="Why it was sent back."
    )
    doi_check = serializers.CharField(
        source="status.doi_state", help_text="pending, agrees, differs, unknown, or empty."
    )
    doi_differences = serializers.ListField(
        source="status.differences", child=strings(), help_text="[field, entered, registered]"
    )
    stamp = serializers.CharField(help_text="Changes with the record and its authorships.")

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        records = Record.objects.filter(pk__in=[record.pk for record in rows])
        found = {status.record.pk: status for status in statuses_of(records)}
        stamps = verification.stamps_of([status.record for status in found.values()])
        return [{"status": found[r.pk], "stamp": stamps[r.pk]} for r in rows if r.pk in found]


class EntryQuery(Input):
    to_correct = flag(help_text="Only those sent back, or unlike their DOI.")


class Entries(Resource):
    """The records that you entered, under the records' ids."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @listing(EntrySerializer, query=EntryQuery)
    def list(self, to_correct: bool = False) -> Any:
        """List the records that you have entered, the latest first."""
        own = editing.entries_to_correct if to_correct else editing.entries_of
        return own(self.user).only("pk").order_by("-pk")

    @action(detail=True, methods=["post"])
    @operation(DraftSerializer)
    def edit(self, pk: int) -> Any:
        """Open a draft of your entry; saving it changes the record."""
        return editing.start_editing(get_object_or_404(Record, pk=pk), self.user)

    @action(detail=True, methods=["post"])
    @operation(DraftSerializer)
    def withdraw(self, pk: int) -> Any:
        """Take your entry out of the catalogue; it becomes a draft."""
        return editing.withdraw(get_object_or_404(Record, pk=pk).pk, self.user)

    @action(detail=True, methods=["post"], url_path="check-doi")
    @operation(EntrySerializer, status=202, is_costly=True)
    def check_doi(self, pk: int) -> Record:
        """Compare an entry with its DOI again."""
        record = get_object_or_404(Record, pk=pk)
        if not verification.verifiable(self.user).filter(pk=pk).exists():
            editing.check_editable(record, self.user)
        schedule_check(record, self.user)
        return record


class VerificationQuery(Input):
    state = choice(verification.STATES, default=verification.WAITING)
    doi_check = choice(DoiCheck.State.values, source="doi_check__state")


class VerifyingSerializer(Input):
    stamp = serializers.CharField(max_length=100, help_text="Of the entry as you saw it.")


class RemarkSerializer(Input):
    remark = serializers.CharField(max_length=1000)


class Verifications(Resource):
    """Checking a department's entries."""

    allowed_roles = {"read": EVERYONE, "write": EVERYONE}

    @listing(EntrySerializer, query=VerificationQuery)
    def list(self, state: str, **filters: Any) -> Any:
        """List the entries that you may verify.

        For curators, and for the people responsible for a department.
        """
        if not verification.is_verifier(self.user):
            raise PermissionDenied
        records = verification.verifiable(self.user).filter(verification.STATES[state], **filters)
        return records.only("pk").order_by("pk")

    @action(detail=True, methods=["post"])
    @operation(EntrySerializer, body=VerifyingSerializer)
    def verify(self, pk: int, stamp: str) -> Record:
        """Verify an entry, unless it has changed since you saw it."""
        record = get_object_or_404(Record, pk=pk)
        verification.verify(pk, self.user, stamp)
        return record

    @action(detail=True, methods=["post"], url_path="send-back")
    @operation(EntrySerializer, body=RemarkSerializer)
    def send_back(self, pk: int, remark: str) -> Record:
        """Send an entry back to be corrected."""
        record = get_object_or_404(Record, pk=pk)
        verification.send_back(pk, self.user, remark)
        return record

    @action(detail=True, methods=["post"])
    @operation(EntrySerializer)
    def reopen(self, pk: int) -> Record:
        """Take back a verification or a remark."""
        record = get_object_or_404(Record, pk=pk)
        verification.reopen(pk, self.user)
        return record
