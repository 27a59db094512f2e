"""The places in the shared layout that apps fill from their `AppConfig.ready`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db import models
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.access import EVERYONE
from union_catalog.accounts.models import User
from union_catalog.registry import Registry

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Section(models.TextChoices):
    MAIN = "main", ""
    MINE = "mine", _("My work")
    CURATION = "curation", _("Curation")
    REGISTERS = "registers", _("Registers")
    REPORTS = "reports", _("Reports")
    SYSTEM = "system", _("System")


@dataclass(frozen=True)
class NavItem:
    label: "StrOrPromise"
    route: str
    section: Section
    roles: tuple[str, ...] = EVERYONE
    visible: Callable[[User], bool] | None = None  # a condition beyond the role


@dataclass(frozen=True)
class WorkCard:
    """Work that waits for this user, shown on the home page unless the count is zero."""

    label: "StrOrPromise"
    count: int
    url: str
    hint: "StrOrPromise" = ""


navigation: Registry[NavItem] = Registry()
work_cards: Registry[Callable[[User], Iterable[WorkCard]]] = Registry()
# Each returns a rendered part of the home page, or "" when it has nothing for this user.
home_panels: Registry[Callable[[User], str]] = Registry()
