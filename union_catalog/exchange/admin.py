"""The admin's pages: remote sources and the publishing switches."""

from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.exchange.forms import FORMS, RemoteForm
from union_catalog.exchange.models import Publishing, Remote
from union_catalog.exchange.remotes import remove_remote, save_remote, try_remote
from union_catalog.text.messages import Refusal


class RemoteAdmin(admin.ModelAdmin):
    form: type[RemoteForm]
    actions = ["try_connections"]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        settings = [
            name for name in ("is_searched", "every_hours") if name in self.form.base_fields
        ]
        return ["__str__", "address", *settings]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Remote]:
        return super().get_queryset(request).filter(kind=self.form.kind).select_related("source")

    def save_model(self, request: Any, obj: Remote, form: Any, change: bool) -> None:
        save_remote(obj, form.cleaned_data["name"], form.cleaned_data["priority"], request.user)
        # After the commit, so that a slow server keeps no other writer waiting.
        transaction.on_commit(lambda: self.try_connections(request, [obj]))

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Without the staged records, which may be a million and mean nothing to the admin."""
        return [str(remote) for remote in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: Remote) -> None:
        remove_remote(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Remote]) -> None:
        for remote in queryset:
            remove_remote(remote)

    @admin.action(description=_("Try the connection"))
    def try_connections(self, request: HttpRequest, remotes: Any) -> None:
        for remote in remotes:
            try:
                said, level = try_remote(remote), messages.SUCCESS
            except Refusal as refusal:
                said, level = refusal.message, messages.WARNING
            self.message_user(request, f"{remote}: {said.render(gettext)}", level)


for _form in FORMS.values():
    admin.site.register(_form._meta.model, RemoteAdmin, form=_form)


@admin.register(Publishing)
class PublishingAdmin(admin.ModelAdmin):
    """One row, so the list leads straight to it."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_object(
        self, request: HttpRequest, object_id: str, from_field: Any = None
    ) -> Publishing:
        return Publishing.current()

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:exchange_publishing_change", 1)

    def get_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        form = super().get_form(request, *args, **kwargs)
        for name, route in (("oai_pmh", "exchange:oai"), ("sru", "exchange:sru")):
            field = form.base_fields[name]
            field.help_text = f"{field.help_text} {request.build_absolute_uri(reverse(route))}"
        return form
