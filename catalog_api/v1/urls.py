from django.urls import path, re_path
from rest_framework.routers import SimpleRouter

from catalog_api.v1 import (
    account,
    active_models,
    authorities,
    authority_tools,
    claims,
    contributions,
    decisions,
    departments,
    drafts,
    entries,
    imports,
    jobs,
    journals,
    merges,
    model_versions,
    publications,
    queues,
    records,
    references,
    reports,
    scientists,
    service,
    sources,
    training_sets,
    translations,
)

RESOURCES = {
    "me": account.Me,
    "tokens": account.Tokens,
    "references": references.References,
    "publications": publications.Publications,
    "field-choices": publications.FieldChoices,
    "records": records.Records,
    "contributions": contributions.Contributions,
    "drafts": drafts.Drafts,
    "entries": entries.Entries,
    "verifications": entries.Verifications,
    "claims": claims.Claims,
    "disputes": claims.Disputes,
    "sources": sources.Sources,
    "imports": imports.Imports,
    "jobs": jobs.Jobs,
    "merges": merges.Merges,
    "clashes": merges.Clashes,
    "queues": queues.Queues,
    "questions": queues.Questions,
    "decisions": decisions.Decisions,
    "acceptances": decisions.Acceptances,
    "authorities": authorities.Authorities,
    "authority-relations": authority_tools.Relations,
    "authority-doubts": contributions.AuthorityDoubts,
    "abbreviations": authority_tools.Abbreviations,
    "scientists": scientists.Scientists,
    "affiliations": departments.Affiliations,
    "departments": departments.Departments,
    "authorship-doubts": contributions.AuthorshipDoubts,
    "translations": translations.Translations,
    "journals": journals.Journals,
    "journal-pairs": journals.JournalPairs,
    "reports": reports.Reports,
    "models": active_models.ActiveModels,
    "model-versions": model_versions.ModelVersions,
    "training-sets": training_sets.TrainingSets,
    "audit-log": account.AuditLog,
}

_router = SimpleRouter(use_regex_path=False)
for _name, _resource in RESOURCES.items():
    _router.register(_name, _resource, basename=_name)

app_name = "api"
urlpatterns = [
    *_router.urls,
    path("schema/", service.SchemaView.as_view(), name="schema"),
    re_path("", service.UnknownAddress.as_view(), name="unknown"),
]
