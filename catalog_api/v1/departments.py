"""The tree of departments, and who worked in which when."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import prefetch_related_objects
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from catalog_api.base.access import CURATORS
from catalog_api.base.inputs import Input, Login, number, row
from catalog_api.base.operations import Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, PageUrl, RowOutput
from linking.authors.departments import Tree, delete_department, save_department
from linking.authors.registry import add_affiliation
from union_catalog.accounts.access import EVERYONE
from union_catalog.accounts.models import Role
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Affiliation, Department, Scientist

_PEOPLE = ("responsible", "managers")


class DepartmentSerializer(RowOutput):
    path = serializers.CharField(help_text="From the top of the tree: “Faculty / Chair”.")
    responsible = NamedSerializer(many=True, help_text="They verify its entries.")
    managers = NamedSerializer(many=True, help_text="They see its reports.")
    page_url = PageUrl()

    class Meta:
        model = Department
        fields = ("id", "name", "parent", "path", *_PEOPLE, "page_url")

    @classmethod
    def prepare(cls, rows: Sequence[Any]) -> Sequence[Any]:
        tree = Tree()
        prefetch_related_objects(rows, *_PEOPLE)
        for department in rows:
            department.path = tree.path(department.pk)
        return rows


class DepartmentQuery(Input):
    parent = number(required=False)


def _logins() -> serializers.ListField:
    hint = "Logins. For the admin only."
    return serializers.ListField(child=Login(), max_length=100, required=False, help_text=hint)


class DepartmentChangeSerializer(Input):
    name = serializers.CharField(max_length=255)
    parent = row(Department, required=False, allow_null=True)
    responsible = _logins()
    managers = _logins()


class Departments(Resource):
    """The tree of departments."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS}

    @listing(DepartmentSerializer, query=DepartmentQuery)
    def list(self, **filters: Any) -> Any:
        """List the departments."""
        return Department.objects.filter(**filters).order_by("pk")

    @operation(DepartmentSerializer)
    def retrieve(self, pk: int) -> Department:
        """Get a department."""
        return get_object_or_404(Department, pk=pk)

    @operation(DepartmentSerializer, body=DepartmentChangeSerializer, status=201)
    def create(self, **given: Any) -> Department:
        """Add a department."""
        return self._save(Department(), given, {"parent": None})

    @operation(DepartmentSerializer, body=DepartmentChangeSerializer)
    def partial_update(self, pk: int, **given: Any) -> Department:
        """Rename or move a department, or change its people."""
        edited = get_object_or_404(Department, pk=pk)
        people = {name: [*getattr(edited, name).all()] for name in _PEOPLE}
        return self._save(edited, given, {"name": edited.name, "parent": edited.parent, **people})

    @operation()
    def destroy(self, pk: int) -> None:
        """Delete a department that has no people and no parts."""
        delete_department(get_object_or_404(Department, pk=pk))

    def _save(self, department: Department, given: Any, kept: Any) -> Department:
        if given.keys() & _PEOPLE and not self.user.has_role(Role.ADMIN):
            raise PermissionDenied
        return save_department(department, **kept | given)


class AffiliationSerializer(RowOutput):
    department = NamedSerializer()

    class Meta:
        model = Affiliation
        fields = ("id", "scientist", "department", "start", "end")


class AffiliationQuery(Input):
    scientist = row(Scientist, required=False)
    department = number(required=False)


class NewAffiliationSerializer(Input):
    scientist = row(Scientist)
    department = row(Department)
    start = serializers.DateField(required=False, allow_null=True, help_text="The first day.")
    end = serializers.DateField(required=False, allow_null=True, help_text="The last day.")


class Affiliations(Resource):
    """Who worked in which department."""

    allowed_roles = {"read": EVERYONE, "write": CURATORS}

    @listing(AffiliationSerializer, query=AffiliationQuery)
    def list(self, scientist: Scientist | None = None, **filters: Any) -> Any:
        """List affiliations."""
        if scientist:
            filters["scientist__in"] = member_ids(Scientist, scientist.group_id)
        return Affiliation.objects.filter(**filters).select_related("department").order_by("pk")

    @operation(AffiliationSerializer, body=NewAffiliationSerializer, status=201)
    def create(self, **given: Any) -> Affiliation:
        """Add an affiliation; with the same department and start again, change its end."""
        return add_affiliation(**given)

    @operation()
    def destroy(self, pk: int) -> None:
        """Remove an affiliation."""
        get_object_or_404(Affiliation, pk=pk).delete()
