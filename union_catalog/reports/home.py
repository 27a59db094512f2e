"""A manager's way from the home page to the reports."""

from django.template.loader import render_to_string

from union_catalog.accounts.models import Role, User


def panel(user: User) -> str:
    return render_to_string("reports/home_panel.html") if user.role == Role.MANAGER else ""
