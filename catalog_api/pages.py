"""The page of a user's tokens, and the interactive reference."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from catalog_api.tokens import issue_token
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.text.messages import Refusal


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What the token is for"), max_length=100)
    days = forms.TypedChoiceField(
        label=_("Token expires"),
        choices=[(30, _("In 30 days")), (365, _("In a year")), (0, _("When revoked"))],
        coerce=int,
        initial=365,
    )
    is_read_only = forms.BooleanField(label=_("Read only"), required=False)


@role_required(*EVERYONE)
@never_cache
def tokens(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST if request.method == "POST" else None), ""
    if form.is_valid():
        try:
            # Shown in this very reply: a redirect would have to keep the secret somewhere.
            form, secret = TokenForm(), issue_token(request.user, **form.cleaned_data)[1]
        except Refusal as refusal:
            form.add_error("name", refusal.message.render(gettext))
    context = {"form": form, "secret": secret, "tokens": request.user.api_tokens.order_by("-pk")}
    return render(request, "catalog_api/tokens.html", context)


@role_required(*EVERYONE)
@require_POST
def revoke(request: UserRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens, pk=pk)
    token.delete()
    messages.success(request, gettext("The token “%(name)s” is revoked.") % {"name": token})
    return redirect("api-pages:tokens")


@role_required(*EVERYONE)
def docs(request: UserRequest) -> HttpResponse:
    return render(request, "catalog_api/docs.html")
