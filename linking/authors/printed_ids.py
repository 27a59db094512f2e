"""Linking names by the ids printed with them: `author_ids`, ORCID, Scopus and the like."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.db import transaction

from linking.authors.links import TASK, Link, write_links
from linking.authors.models import UnknownId
from linking.authors.person_ids import normal_id
from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog.hooks import Stored
from union_catalog.catalog.models import Contribution, Record, Scientist, SetBy, group_of
from union_catalog.catalog.models.scientists import ScientistId
from union_catalog.formats.description import Description, Person
from union_catalog.training.decisions import decided_pairs
from union_catalog.training.questions import replace_questions

CODE = "scientist"  # the scheme of the registry's own ids
PrintedId = tuple[str, str]


def ids_of(person: Person) -> list[PrintedId]:
    """The usable ids of a name, the registry's own first."""
    others = ((scheme, normal_id(scheme, text)) for scheme, text in person.ids.items())
    return [pair for pair in ((CODE, person.ids.get(CODE, "")[:100]), *others) if pair[1]]


def holders(ids: Collection[PrintedId]) -> dict[PrintedId, int]:
    """The scientist with each id, leaving out ids that nobody has or that several claim."""
    found: dict[PrintedId, int] = {}
    for codes in batched({value for scheme, value in ids if scheme == CODE}):
        rows = Scientist.objects.filter(code__in=codes).values_list("code", "pk")
        found.update({(CODE, code): pk for code, pk in rows})
    claims: dict[PrintedId, dict[int, int]] = defaultdict(dict)
    for values in batched({value for scheme, value in ids if scheme != CODE}):
        held = ScientistId.objects.filter(value__in=values)
        for scheme, value, group, pk in held.values_list(
            "scheme", "value", group_of("scientist"), "scientist"
        ):
            claims[scheme, value][group] = pk
    return found | {key: max(each.values()) for key, each in claims.items() if len(each) == 1}


def link_stored(stored: Sequence[Stored[Description]]) -> None:
    """For records just stored. A changed record also loses the links of ids that it dropped."""
    _link(
        {each.id: each.description for each in stored},
        revisited={each.id for each in stored if not each.is_new},
    )


@transaction.atomic
def link_waiting(ids: Iterable[PrintedId]) -> None:
    """Link the names that were printed with these ids before anybody was registered with them."""
    records: set[int] = set()
    for values in batched({value for _, value in ids}):
        waiting = UnknownId.objects.filter(value__in=values)
        records.update(waiting.values_list("contribution__record", flat=True))
    for batch in batched(sorted(records)):
        rows = Record.objects.filter(pk__in=batch).values_list("pk", "description")
        _link({pk: Description.from_json(stored) for pk, stored in rows}, revisited=set(batch))


def _link(descriptions: dict[int, Description], revisited: set[int]) -> None:
    printed = {
        (record, position): ids_of(person)
        for record, description in descriptions.items()
        for position, person in enumerate(description.contributors, 1)
        if person.ids
    }
    known = holders({one for ids in printed.values() for one in ids})
    for batch in batched(sorted({record for record, _ in printed} | revisited)):
        names = Contribution.objects.filter(record__in=batch, position__gt=0)
        rows = list(
            names.order_by("record", "position").values_list(
                "pk", "record", "position", "scientist", "scientist_set_by"
            )
        )
        old = [row[0] for row in rows if row[1] in revisited]
        for some in batched(old):
            UnknownId.objects.filter(contribution__in=some).delete()
        answers = decided_pairs(TASK, old) if old else {}
        placed = {(row[1], row[3]) for row in rows if row[4] == SetBy.PERSON}
        links, unknown = {}, []
        for pk, record, position, linked, set_by in rows:
            if set_by == SetBy.PERSON:
                continue
            ids = printed.get((record, position), [])
            scientist = next((known[one] for one in ids if one in known), None)
            if scientist and (record, scientist) not in placed and answers.get((pk, scientist), 1):
                placed.add((record, scientist))
                if (linked, set_by) != (scientist, SetBy.SOURCE):
                    links[pk] = Link(scientist, SetBy.SOURCE)
                continue
            unknown += [(pk, *one) for one in ids if one not in known]
            if set_by == SetBy.SOURCE:
                links[pk] = Link()
        write_links(links)
        insert_rows(UnknownId, ("contribution", "scheme", "value"), unknown)
        if answered := links.keys() & old:
            replace_questions(TASK, [], answered)
