"""Small forms, whose errors are shown as refusals."""

from typing import Any

from django.forms import Form

from union_catalog.text.messages import Message, Refusal


def cleaned(form: Form) -> dict[str, Any]:
    """The values of a form too small to be shown again with its errors."""
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        values = {"field": str(form[name].label), "error": str(errors[0])}
        raise Refusal(Message("%(field)s: %(error)s", values))
    return form.cleaned_data
