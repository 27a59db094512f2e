"""The registry of scientists. Merged profiles are shown as one, under the id of their root."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q
from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import FileSerializer, Input, Login, flag, row, text, texts
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import LineProblemSerializer, Output, PageUrl, RowOutput, strings
from linking.authors import registry
from linking.authors.departments import Tree
from linking.authors.duplicates import FINDING_DUPLICATES
from linking.authors.overviews import coauthors_of
from linking.authors.personnel.loading import import_personnel
from linking.authors.profiles import cards_of, matching_scientists
from linking.authors.views.scientists import may_edit
from union_catalog.accounts.access import EVERYONE
from union_catalog.accounts.models import Role
from union_catalog.catalog.models import Affiliation, Department, Scientist, group_of
from union_catalog.catalog.models.scientists import IdScheme
from union_catalog.jobs.services import submit

_MOST_COAUTHORS = 200


class ScientistCardSerializer(Output):
    id = serializers.IntegerField()
    code = serializers.CharField(help_text="The id in the personnel table.")
    name = serializers.CharField()
    workplace = serializers.CharField(source="department")
    publication_count = serializers.IntegerField(source="papers")
    page_url = PageUrl("url")


class ProfileSerializer(RowOutput):
    variants = strings()
    ids = serializers.SerializerMethodField()

    class Meta:
        model = Scientist
        fields = ["id", "code", "family", "given", "variants", "ids", "organisation", "authority"]

    def get_ids(self, profile: Scientist) -> dict[str, str]:
        return {held.scheme: held.value for held in profile.ids.all()}


class ScientistSerializer(ProfileSerializer):
    name = serializers.CharField(source="card.name")
    workplace = serializers.CharField(source="card.department")
    publication_count = serializers.IntegerField(source="card.papers")
    merged = ProfileSerializer(source="absorbed", many=True, help_text="Profiles merged into it.")
    page_url = PageUrl()

    class Meta(ProfileSerializer.Meta):
        fields = [
            *ProfileSerializer.Meta.fields,
            "name",
            "workplace",
            "publication_count",
            "merged",
            "page_url",
        ]

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        ids, absorbed = [scientist.pk for scientist in rows], defaultdict(list)
        group = Scientist.objects.filter(Q(pk__in=ids) | Q(root__in=ids)).prefetch_related("ids")
        cards, profiles = cards_of(ids), group.order_by("pk").in_bulk()
        for profile in profiles.values():
            absorbed[profile.root_id].append(profile)
        shown: list[Any] = [profiles[pk] for pk in ids]
        for scientist in shown:
            scientist.card, scientist.absorbed = cards[scientist.pk], absorbed[scientist.pk]
        return shown


class CoauthorSerializer(Output):
    scientist = ScientistCardSerializer()
    joint_count = serializers.IntegerField()


class ScientistQuery(Input):
    q = text(200, help_text="A name in either script, its beginning, or any id.")
    department = row(Department, required=False, help_text="Ever affiliated with it or its parts.")


ScientistIdsSerializer = type(
    "ScientistIdsSerializer", (Input,), {scheme: text(300) for scheme in IdScheme.values}
)


class ScientistChangeSerializer(Input):
    family = serializers.CharField(max_length=100)
    given = text(100)
    variants = texts(200, 50, help_text="“Family, Given”, in any script.")
    ids = ScientistIdsSerializer(required=False, help_text="An empty one is removed.")
    organisation = text(300, help_text="Where an outside co-author works.")
    account = Login(required=False, allow_null=True, help_text="A login. For curators only.")


class NewScientistSerializer(ScientistChangeSerializer):
    code = text(100)
    department = row(Department, required=False)


class PersonnelSerializer(FileSerializer):
    accounts = flag(default=False, help_text="Also create accounts. For the admin only.")


class PersonnelOutcomeSerializer(Output):
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    departments = serializers.IntegerField()
    accounts = serializers.IntegerField()
    problems = LineProblemSerializer(many=True)
    unused_columns = strings()


class Scientists(Resource):
    """Staff and their co-authors."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS, "partial_update": EVERYONE}

    @listing(ScientistSerializer, query=ScientistQuery)
    def list(self, q: str = "", department: Department | None = None) -> Any:
        """Search the scientists."""
        people = matching_scientists(q)
        if department:
            posts = Affiliation.objects.filter(department__in=Tree().within(department.pk))
            people = people.filter(pk__in=posts.values_list(group_of("scientist")))
        return people.order_by("pk")

    @operation(ScientistSerializer)
    def retrieve(self, pk: int) -> Scientist:
        """Get a scientist, or the profile that this one is merged into."""
        return get_object_or_404(Scientist, pk=pk).group

    @operation(ScientistSerializer, body=NewScientistSerializer, status=201)
    def create(self, account: Any = None, **given: Any) -> Scientist:
        """Register a scientist."""
        return registry.create_scientist(**given, user=account)

    @operation(ScientistSerializer, body=ScientistChangeSerializer)
    @transaction.atomic
    def partial_update(self, pk: int, **given: Any) -> Scientist:
        """Edit a profile.

        Curators edit any, others their own.
        """
        scientist = get_object_or_404(Scientist, pk=pk)
        if not may_edit(self.user, scientist) or ("account" in given and not self.user.is_curator):
            raise PermissionDenied
        if "account" in given:
            registry.set_account(scientist, given.pop("account"))
        kept = {n: getattr(scientist, n) for n in ("family", "given", "variants", "organisation")}
        registry.update_scientist(scientist, **{**kept, "ids": {}, **given})
        return scientist.group

    @action(detail=True)
    @listing(CoauthorSerializer)
    def coauthors(self, pk: int) -> Any:
        """List a scientist's 200 most frequent co-authors."""
        found = coauthors_of(get_object_or_404(Scientist, pk=pk), _MOST_COAUTHORS)
        return [{"scientist": card, "joint_count": joint} for card, joint in found]

    @action(detail=False, methods=["post"], url_path="import")
    @operation(PersonnelOutcomeSerializer, body=PersonnelSerializer, is_costly=True)
    def upload(self, file: Any, accounts: bool) -> Any:
        """Upload the personnel table: the new are added, the known updated."""
        if accounts and not self.user.has_role(Role.ADMIN):
            raise PermissionDenied
        outcome = import_personnel(file.file, file.name, accounts=accounts)
        if outcome.added + outcome.changed:
            submit(FINDING_DUPLICATES.name, user=self.user)
        return outcome
