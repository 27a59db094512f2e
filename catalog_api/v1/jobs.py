"""Background jobs: watching, stopping, and starting those that cover the whole catalogue."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, number, text
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, PageUrl, RowOutput, Said, tally
from dedup.finding.job import start_matching
from linking.authorities import jobs as authorities
from linking.authors.audit import AUDIT
from linking.authors.duplicates import FINDING_DUPLICATES
from linking.authors.matching import MATCHING
from linking.translations import jobs as translations
from union_catalog.accounts.access import EVERYONE
from union_catalog.jobs import services
from union_catalog.jobs.models import Job
from union_catalog.jobs.status import status_of

_RUNS: dict[str, Callable[..., Job]] = {
    "find_duplicates": partial(start_matching, full=True),
    "link_authorities": authorities.start_linking,
    "find_duplicate_authorities": authorities.start_finding_duplicates,
    "audit_authorities": authorities.start_audit,
    "suggest_authors": partial(services.submit, MATCHING.name),
    "find_duplicate_scientists": partial(services.submit, FINDING_DUPLICATES.name),
    "audit_authorships": partial(services.submit, AUDIT.name),
    "find_translations": translations.start_search,
    "look_up_translation_dois": translations.start_doi_lookup,
}


class JobSerializer(RowOutput):
    name = serializers.CharField(source="status.label")
    stage = serializers.CharField(source="status.stage")
    progress = serializers.FloatField(source="status.share", help_text="From 0 to 1.")
    counts = tally()
    error = Said(allow_null=True)
    result = serializers.IntegerField(
        allow_null=True, help_text="The model version or training set that it made."
    )
    user = NamedSerializer(allow_null=True)
    page_url = PageUrl()

    class Meta:
        model = Job
        fields = [
            "id",
            "kind",
            "name",
            "subject",
            "state",
            "stage",
            "progress",
            "counts",
            "error",
            "result",
            "parent",
            "user",
            "created_at",
            "finished_at",
            "page_url",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        for job in rows:
            job.status, job.result = status_of(job), job.params.get("result")
            if job.state == Job.State.RUNNING:  # never more than a few
                job.counts = services.current_counts(job)
        return rows


class JobQuery(Input):
    state = choice(Job.State.values)
    kind = text(50)
    parent = number(required=False, help_text="The job that started them, as an import does.")


class RunSerializer(Input):
    run = choice(_RUNS, required=True)


class Jobs(Resource):
    """Background work."""

    allowed_roles = {"list": CURATORS, "create": CURATORS, "read": EVERYONE, "write": EVERYONE}

    @listing(JobSerializer, query=JobQuery)
    def list(self, **filters: Any) -> Any:
        """List jobs, the latest first."""
        return Job.objects.filter(**filters).select_related("user").order_by("-pk")

    @operation(JobSerializer, body=RunSerializer, status=202, is_costly=True)
    def create(self, run: str) -> Job:
        """Start matching or auditing the whole catalogue."""
        return _RUNS[run](user=self.user)

    @operation(JobSerializer)
    def retrieve(self, pk: int) -> Job:
        """Get a job.

        Curators see any job, others their own.
        """
        return self._open(pk)

    @action(detail=True, methods=["post"])
    @operation(JobSerializer)
    def cancel(self, pk: int) -> Job:
        """Stop a job."""
        services.cancel(self._open(pk).pk)
        return self._open(pk)

    @action(detail=True, methods=["post"])
    @operation(JobSerializer, status=202)
    def retry(self, pk: int) -> Job:
        """Go on with a failed or cancelled job."""
        services.retry(self._open(pk).pk)
        return self._open(pk)

    def _open(self, pk: int) -> Job:
        own = {} if self.user.is_curator else {"user": self.user}
        return get_object_or_404(Job, pk=pk, **own)
