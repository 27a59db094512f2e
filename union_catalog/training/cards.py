"""The home page's cards: questions waiting, and models worth training again."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from union_catalog.accounts.models import Role, User
from union_catalog.training.browsing import waiting_counts
from union_catalog.training.registry import all_tasks
from union_catalog.training.retraining import retraining_offers
from union_catalog.web.registry import WorkCard


def queue_cards(user: User) -> Iterator[WorkCard]:
    if not user.is_curator:
        return
    counts = waiting_counts()
    for task in all_tasks():
        url = reverse("training:queue", args=[task.name])
        yield WorkCard(_(task.label), counts.get(task.name, 0), url, _("Waiting for review"))


def retraining_cards(user: User) -> Iterator[WorkCard]:
    if not user.has_role(Role.ADMIN):
        return
    for offer in retraining_offers():
        yield WorkCard(
            _("Retrain: %(task)s") % {"task": _(offer.task.label)},
            offer.new_answers,
            reverse("admin:training_task", args=[offer.task.name]),
            _("Decisions that the model has not learned from"),
        )
