from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from linking.authors.departments import Tree
from linking.authors.person_ids import checked_id
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Department
from union_catalog.catalog.models.scientists import IdScheme
from union_catalog.text.messages import Refusal


class DepartmentField(forms.ModelChoiceField):
    """Offers the whole tree, indented."""

    def offer(self, tree: Tree) -> None:
        rows = [(one.pk, "\u2003" * depth + one.name) for one, depth in tree.walk()]
        self.widget.choices = [("", "—"), *rows]


class _WithDepartments(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.tree = Tree()
        for field in self.fields.values():
            if isinstance(field, DepartmentField):
                field.offer(self.tree)


class SearchForm(_WithDepartments):
    q = forms.CharField(
        label=_("Name or id"), required=False, max_length=200, widget=forms.SearchInput
    )
    department = DepartmentField(Department.objects.all(), label=_("Department"), required=False)


class _IdField(forms.CharField):
    def __init__(self, scheme: IdScheme) -> None:
        super().__init__(label=scheme.label, required=False, max_length=300)
        self._scheme = scheme.value

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        try:
            return checked_id(self._scheme, text) if text else ""
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message.render(gettext)) from None


class _LoginsField(forms.CharField):
    """Logins with commas between: a university has too many accounts for a list."""

    def clean(self, value: Any) -> list[User]:
        logins = set(super().clean(value).replace(",", " ").split())
        users = list(User.objects.filter(username__in=logins))
        if unknown := sorted(logins - {user.username for user in users}):
            raise forms.ValidationError(
                gettext("There is no account “%(login)s”."), params={"login": unknown[0]}
            )
        return users


class ScientistForm(forms.Form):
    family = forms.CharField(label=_("Surname"), max_length=100)
    given = forms.CharField(label=_("Given names"), max_length=100, required=False)
    variants = forms.CharField(
        label=_("Other forms of the name"),
        help_text=_("One on a line, as “Surname, Given names”: a maiden name, a Latin spelling."),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
    )
    organisation = forms.CharField(
        label=_("Organisation"),
        help_text=_("For a co-author from outside."),
        required=False,
        max_length=300,
    )

    def __init__(self, *args: Any, with_account: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields.update({scheme.value: _IdField(scheme) for scheme in IdScheme})
        if with_account:
            self.fields["account"] = _LoginsField(label=_("Account's login"), required=False)

    def clean_account(self) -> User | None:
        if len(users := self.cleaned_data["account"]) > 1:
            raise forms.ValidationError(gettext("Give one login."))
        return users[0] if users else None

    def details(self) -> dict[str, Any]:
        """The arguments of `create_scientist` and `update_scientist`."""
        data = self.cleaned_data
        return {
            **{name: data[name] for name in ("family", "given", "organisation")},
            "variants": data["variants"].splitlines(),
            "ids": {scheme: data[scheme] for scheme in IdScheme.values},
        }


class AffiliationForm(_WithDepartments):
    department = DepartmentField(Department.objects.all(), label=_("Department"))
    start = forms.DateField(
        label=_("First day"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    end = forms.DateField(
        label=_("Last day"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )


class DepartmentForm(_WithDepartments):
    name = forms.CharField(label=_("Name of the department"), max_length=255)
    parent = DepartmentField(Department.objects.all(), label=_("Part of"), required=False)

    def __init__(self, *args: Any, with_people: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if with_people:
            self.fields["responsible"] = _LoginsField(
                label=_("Responsible people"),
                help_text=_("Logins, with commas between. They verify the department's entries."),
                required=False,
            )
            self.fields["managers"] = _LoginsField(
                label=_("Managers"),
                help_text=_("Logins, with commas between. They see the department's reports."),
                required=False,
            )


class PersonnelForm(forms.Form):
    file = forms.FileField(label=_("Personnel table"), help_text=_("CSV, TSV, XLSX or ODS."))

    def __init__(self, *args: Any, with_accounts: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if with_accounts:
            self.fields["accounts"] = forms.BooleanField(
                label=_("Create accounts for rows with a login or an e-mail address"),
                required=False,
            )
