"""What request bodies and query strings are made of."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers

from union_catalog.accounts.models import User

_LARGEST_ID = 2**53 - 1  # that every JSON reader holds exactly


class Input(serializers.Serializer):
    """Refuses a name that it does not know: a misspelt filter would otherwise match everything."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [n for n in data if n not in self.fields]):
            raise serializers.ValidationError({n: [_("Unknown name.")] for n in unknown[:20]})
        return super().to_internal_value(data)


class FileSerializer(Input):
    file = serializers.FileField(max_length=255)


def number(**options: Any) -> Any:
    """An id that is not looked up."""
    return serializers.IntegerField(min_value=1, max_value=_LARGEST_ID, **options)


def year(**options: Any) -> Any:
    return serializers.IntegerField(min_value=0, max_value=9999, required=False, **options)


def text(longest: int = 2000, **options: Any) -> Any:
    return serializers.CharField(max_length=longest, required=False, allow_blank=True, **options)


def texts(longest: int = 2000, most: int = 200, **options: Any) -> Any:
    child = serializers.CharField(max_length=longest)
    return serializers.ListField(child=child, max_length=most, required=False, **options)


def flag(**options: Any) -> Any:
    return serializers.BooleanField(required=False, **options)


def choice(choices: Any, **options: Any) -> Any:
    return serializers.ChoiceField(list(choices), **{"required": False, **options})


def moment(**options: Any) -> Any:
    return serializers.DateTimeField(required=False, **options)


def row(of: type[Model] | QuerySet[Any], **options: Any) -> Any:
    """The id of a row that exists; the view gets the row."""
    rows = of if isinstance(of, QuerySet) else of._default_manager.all()
    return serializers.PrimaryKeyRelatedField(queryset=rows, pk_field=number(), **options)


class OneOrMore(serializers.ListField):
    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value(data if isinstance(data, list) else [data])


class Login(serializers.CharField):
    """An account's login; the view gets the account."""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        login = super().run_validation(data)
        user = User.objects.filter(username=login).first() if login else None
        if login and user is None:
            raise serializers.ValidationError(_("No account has this login."))
        return user


def cleaned(form: forms.BaseForm) -> dict[str, Any]:
    """The values of a page's form, so that the API checks them by the page's own rules."""
    if not form.is_valid():
        errors = {name: list(map(str, texts)) for name, texts in form.errors.items()}
        errors["non_field_errors"] = errors.pop("__all__", [])
        raise serializers.ValidationError(errors)
    return form.cleaned_data
