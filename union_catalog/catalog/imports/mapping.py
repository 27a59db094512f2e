"""Giving a waiting import the column mapping that its table needs."""

from django.db import transaction

from union_catalog.accounts.models import User
from union_catalog.catalog.imports.loading import read_again
from union_catalog.catalog.models import Import, Source
from union_catalog.formats.entries import ReadOptions
from union_catalog.formats.tables.mapping import ColumnMapping
from union_catalog.formats.tables.samples import Sample, sample_table
from union_catalog.jobs.files import open_file
from union_catalog.text.messages import Message, Refusal


def sample_import(load: Import) -> Sample:
    waiting = load.state in (Import.State.NEEDS_MAPPING, Import.State.PREVIEWED)
    if not waiting or load.file is None:
        raise Refusal(Message("This import is no longer waiting for you."))
    options = ReadOptions(encoding=load.encoding, column_mapping=load.source.column_mapping)
    return sample_table(open_file(load.file), load.file_name, options)


@transaction.atomic
def apply_mapping(load: Import, mapping: ColumnMapping, user: User | None = None) -> Import:
    """Save the mapping for this and later tables of the source, and read the file again."""
    Source.objects.filter(pk=load.source_id).update(column_mapping=mapping.to_json())
    preview = load.job is None or load.job.params["preview"]
    return read_again(load.pk, user, preview=preview)
