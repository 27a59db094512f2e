"""Filling an empty catalogue with the synthetic sample."""

import tempfile
from pathlib import Path

from django.core.management import call_command
from django.db.models import Count
from django.utils.module_loading import import_string

from union_catalog.accounts.models import Role, User
from union_catalog.accounts.services import issue_account
from union_catalog.catalog.models import Department, Scientist, Source
from union_catalog.demo.sample.files import write_sample
from union_catalog.demo.slips import cross_links, write_second_profiles
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.decisions import decide
from union_catalog.training.questions import open_questions

# The tasks live in the apps above this one, so they are reached by name.
_MATCHING = (
    "find_duplicates",
    "find_duplicate_authorities",
    "link_authorities",
    "audit_authorities",
    "suggest_authors",
    "check_scientists",
    "find_translations",
)
_MARK = "synthetic"  # in the name of each of the sample's sources


def load_demo() -> dict[str, str]:
    """Load and match the sample unless it is there. Returns a new password for each role."""
    sources = Source.objects.all()
    is_demo = sources.filter(name__icontains=_MARK).exists()
    if not is_demo and (sources.exists() or User.objects.exists()):
        raise Refusal(Message("This catalogue is in use. Load the demo into an empty one."))
    is_loaded = User.objects.exists()  # the accounts come last, so a cut-off load is resumed
    if not is_loaded:
        _load_sample()
    accounts = {role: issue_account(role, role) for role in Role.values}
    if not is_loaded:
        _give_work(accounts[Role.STAFF][0], accounts[Role.MANAGER][0])
    return {role: password for role, (_, password) in accounts.items()}


def _load_sample() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for file in write_sample(Path(folder)):
            if file.kind == "scientists":
                call_command("import_scientists", file.path)
            else:
                options = {"source": file.source, "priority": file.priority, "no_match": True}
                call_command("import_records", file.path, **options)
        call_command("import_scientists", write_second_profiles(Path(folder) / "again.csv"))
    cross_links()
    for command in _MATCHING:
        call_command(command)
    # Only confirmed translations change the counts, and the reports should have some to show.
    likeliest = list(open_questions("translations").filter(listed=True).order_by("-probability"))
    for question in likeliest[: len(likeliest) * 3 // 4]:
        decide(question.task, question.left_id, question.right_id, "same")
    call_command("train_model", "duplicates")  # a version to look at; it is not activated


def _give_work(staff: User, manager: User) -> None:
    """The staff account is a busy scientist who also verifies; the manager sees every faculty."""
    employed = Scientist.objects.filter(affiliations__isnull=False)
    by_output = employed.annotate(papers=Count("contributions")).order_by("-papers", "pk")
    busiest = by_output[0]
    departments = busiest.affiliations.values_list("department", flat=True)
    staff.verified_departments.set(departments)
    manager.managed_departments.set(Department.objects.filter(parent=None))
    # Nobody verifies their own papers, so a colleague with no password supplies some.
    colleague = by_output.filter(affiliations__department__in=departments).exclude(pk=busiest.pk)[0]
    for scientist, user in ((busiest, staff), (colleague, User.objects.create_user("colleague"))):
        scientist.user = user
        scientist.save(update_fields=["user"])
        import_string("linking.entry.demo.act_as_staff")(user)
    call_command("refresh_reports")
