"""Imports: uploading, the preview, column mappings, damaged records and reverting."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, choice, flag, number, text
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, PageUrl, RowOutput, Said, tally
from catalog_api.v1.mappings import MappingSerializer, TableSerializer, fitting_mapping
from union_catalog.catalog.forms import UploadForm
from union_catalog.catalog.imports.batches import unpack_batch
from union_catalog.catalog.imports.loading import confirm_import, start_import
from union_catalog.catalog.imports.mapping import apply_mapping, sample_import
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Import, ImportProblem
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.web.downloads import download

_ENCODING_FIELD: Any = UploadForm.base_fields["encoding"]


class ImportWarningSerializer(Output):
    message = Said()
    count = serializers.IntegerField()


class ImportSerializer(RowOutput):
    source = NamedSerializer()  # type: ignore[assignment]
    counts = tally(help_text="new, changed, unchanged, damaged, and perhaps others.")
    warnings = ImportWarningSerializer(many=True)
    job_state = serializers.CharField(source="job.state", allow_null=True)
    error = Said(source="job.error", allow_null=True, help_text="Why its job failed.")
    user = NamedSerializer(allow_null=True)
    page_url = PageUrl()

    class Meta:
        model = Import
        fields = [
            "id",
            "file_name",
            "source",
            "state",
            "format",
            "counts",
            "warnings",
            "job",
            "job_state",
            "error",
            "user",
            "created_at",
            "page_url",
        ]


class ImportQuery(Input):
    state = choice(Import.State.values)
    source = number(required=False)


class UploadSerializer(Input):
    file = serializers.FileField(max_length=255, allow_empty_file=True)
    source = text(255, help_text="Its name; by default, the file's.")
    preview = flag(default=False, help_text="Wait for `confirm` before storing.")
    match = flag(default=True, help_text="Match the new records afterwards.")
    encoding = choice(filter(None, dict(_ENCODING_FIELD.choices)), help_text="Else recognised.")
    keep_truncated = flag(default=False, help_text="Take the whole records of a cut MARC file.")


class ImportProblemSerializer(RowOutput):
    reason = Said()

    class Meta:
        model = ImportProblem
        fields = ("id", "position", "offset", "reason")


class StagedEntrySerializer(Output):
    external_id = serializers.CharField(source="entry.external_id")
    is_authority = serializers.BooleanField()
    title = serializers.SerializerMethodField(help_text="Or an authority's heading.")

    def get_title(self, staged: Any) -> str:
        if staged.is_authority:
            return AuthorityDescription.from_json(staged.entry.description).heading
        return Description.from_json(staged.entry.description).full_title


class Imports(Resource):
    """Uploading files."""

    allowed_roles = {"read": CURATORS, "write": CURATORS}

    @listing(ImportSerializer, query=ImportQuery)
    def list(self, **filters: Any) -> Any:
        """List imports, the latest first."""
        loads = Import.objects.select_related("source", "job", "user")
        return loads.filter(**filters).order_by("-pk")

    @operation(ImportSerializer, body=UploadSerializer, status=202, is_costly=True)
    def create(self, file: Any, **options: Any) -> Import:
        """Upload a file of records or authorities.

        The format and the encoding are recognised. Poll the import until `job_state` is neither
        `queued` nor `running`.
        """
        return start_import(file, file.name, user=self.user, **options)

    @operation(ImportSerializer)
    def retrieve(self, pk: int) -> Import:
        """Get an import."""
        return get_object_or_404(Import, pk=pk)

    @action(detail=True)
    @listing(StagedEntrySerializer)
    def sample(self, pk: int) -> Any:
        """List the first entries of an import that waits to be confirmed."""
        batch = get_object_or_404(Import, pk=pk).batches.order_by("pk").first()
        return unpack_batch(batch.data) if batch else []

    @action(detail=True, methods=["post"])
    @operation(ImportSerializer, status=202)
    def confirm(self, pk: int) -> Import:
        """Store what a preview has shown."""
        return confirm_import(get_object_or_404(Import, pk=pk).pk, self.user)

    @action(detail=True, methods=["post"])
    @operation(ImportSerializer, status=202)
    def revert(self, pk: int) -> Import:
        """Take an import back."""
        return revert_import(get_object_or_404(Import, pk=pk).pk, self.user)

    @action(detail=True)
    @operation(TableSerializer, is_costly=True)
    def mapping(self, pk: int) -> Any:
        """Get the columns of a waiting table, and the mapping suggested for them."""
        return sample_import(get_object_or_404(Import, pk=pk))

    @mapping.mapping.put
    @operation(ImportSerializer, body=MappingSerializer, status=202, is_costly=True)
    def set_mapping(self, pk: int, **given: Any) -> Import:
        """Map a table's columns, for this and the source's later files, and read it again."""
        load = get_object_or_404(Import, pk=pk)
        return apply_mapping(load, fitting_mapping(sample_import(load), **given), self.user)

    @action(detail=True)
    @listing(ImportProblemSerializer)
    def problems(self, pk: int) -> Any:
        """List the damaged records that an import set aside."""
        return get_object_or_404(Import, pk=pk).problems.defer("raw").order_by("position", "pk")

    @action(detail=True, url_path="problems/<int:problem>")
    @operation(FILE)
    def problem_bytes(self, pk: int, problem: int) -> Any:
        """Download a damaged record as it stood in the file."""
        found = get_object_or_404(get_object_or_404(Import, pk=pk).problems, pk=problem)
        return download([bytes(found.raw)], f"{found.position}.bin", "application/octet-stream")
