"""Mistakes planted in the sample's links and registry, for the audits to find."""

from pathlib import Path

from union_catalog.catalog.models import Affiliation, Contribution, SetBy
from union_catalog.formats.tables.output import write_csv

_OF_EACH_KIND = 4


def cross_links() -> None:
    """Give a few names to a namesake of the person whom their source named."""
    for link in ("authority", "scientist"):
        linked = Contribution.objects.filter(**{f"{link}_set_by": SetBy.SOURCE}).order_by("pk")
        bearers: dict[str, dict[int, int]] = {}
        for pk, name_key, target in linked.values_list("pk", "name_key", link):
            bearers.setdefault(name_key, {})[target] = pk
        namesakes = [list(each.items()) for each in bearers.values() if len(each) > 1]
        for (_, pk), (other, _), *_rest in namesakes[:_OF_EACH_KIND]:
            Contribution.objects.filter(pk=pk).update(**{link: other})


def write_second_profiles(path: Path) -> Path:
    """A personnel table that lists a few scientists again under new numbers."""
    posts = Affiliation.objects.select_related("scientist", "department__parent").order_by("pk")
    rows = [
        (
            f"{post.scientist.code}-2",
            str(post.scientist),
            " / ".join(map(str, filter(None, (post.department.parent, post.department)))),
        )
        for post in posts[:_OF_EACH_KIND]
    ]
    path.write_bytes(b"".join(write_csv(("id", "name", "department"), rows)))
    return path
