from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import AdminPasswordChangeForm
from django.contrib.auth.models import Group
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.models import User

admin.site.unregister(Group)  # roles take the place of groups and permissions


class PasswordForm(AdminPasswordChangeForm):
    # Django's own text has no Russian.
    usable_password_help_text: Any = _(
        "Disabling deletes the password. The user can then sign in only through OpenID Connect."
    )


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin):
    change_password_form = PasswordForm
    list_display = ("username", "last_name", "first_name", "email", "role", "is_active")
    list_filter = ("role", "is_active")
    fieldsets = (
        (None, {"fields": ("username", "password", "role", "is_active")}),
        (_("Personal details"), {"fields": ("first_name", "last_name", "email")}),
    )
    add_fieldsets = ((None, {"fields": ("username", "role", "email", "password1", "password2")}),)
