"""Staff activity for the synthetic sample, so that the queues of this app are not empty."""

from linking.entry import claims
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Contribution, SetBy


def act_as_staff(user: User) -> None:
    """Confirm most of the user's papers, and claim one that is a colleague's."""
    me = claims.own_profile(user)
    mine = sorted(set(me.contributions.values_list("record__publication", flat=True)))
    claims.confirm(mine[: len(mine) * 3 // 4], user)
    others = Contribution.objects.filter(scientist_set_by=SetBy.SOURCE).exclude(
        record__publication__in=mine
    )
    namesake = others.filter(family=me.family).order_by("pk").first()
    if name := namesake or others.order_by("pk").first():
        claims.claim(name, user, "A synthetic claim.")
