"""Reports against a recount in plain Python, after any sequence of merges, links and undos."""

from collections import Counter, defaultdict
from contextlib import suppress
from fractions import Fraction

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from dedup import merging
from dedup.models import Merge
from linking.translations import answers
from union_catalog.catalog.models import (
    Affiliation,
    Contribution,
    Publication,
    Record,
    Scientist,
    TranslationLink,
)
from union_catalog.catalog.publications import combined
from union_catalog.catalog.storing import delete_entries
from union_catalog.reports import store
from union_catalog.text.messages import Refusal
from union_catalog.training.models import Decision

ACTIONS = ["merge", "link", "undo merge", "undo link"] * 2
ACTIONS += ["split", "merge people", "name", "verify", "delete", "catch up"]
STEPS = st.tuples(st.sampled_from(ACTIONS), st.integers(0, 7), st.integers(0, 7))


def act(action, a, b, records, people):
    merges = Merge.objects.filter(undone_at=None).order_by("pk")
    links = Decision.objects.filter(undone_at=None).order_by("pk")
    match action:
        case "merge":
            merging.merge(Publication, merging.Join(records[a], records[b]))
        case "link":
            answers.link(records[a], records[b], None)
        case "undo merge" if merges:
            merging.undo(merges[a % len(merges)].pk)
        case "undo link" if links:
            answers.undo(links[a % len(links)], None)
        case "split":
            merging.split(Publication, records[a])
        case "merge people":
            merging.merge(Scientist, merging.Join(people[a % 4].pk, people[b % 4].pk))
        case "name":
            names = Contribution.objects.filter(record=records[a], position=1)
            names.update(scientist=[*people, None][b % 5])
        case "verify":
            Record.objects.filter(pk=records[a]).update(verified_at=timezone.now())
        case "delete":
            delete_entries(Record, [records[a]])
        case "catch up":
            store.catch_up()


def naive_works():
    """Each work as its year, its original, its publications' descriptions, and its records."""
    records = list(Record.objects.all())
    holder = {record.pk: record.publication_id for record in records}
    best = {pk: one.description for pk, one in combined(set(holder.values())).items()}
    groups, translations = [{pk} for pk in best], set()
    for link in TranslationLink.objects.all():
        ends = {holder[link.original_id], holder[link.translation_id]}
        if len(ends) == 2:
            translations.add(holder[link.translation_id])
            joined = set().union(*(group for group in groups if group & ends))
            groups = [group for group in groups if not group & ends] + [joined]
    for group in groups:
        first = best[min(group, key=lambda pk: (pk in translations, best[pk].year or 9999, pk))]
        year = first.year or min(filter(None, (best[pk].year for pk in group)), default=None)
        held = [record for record in records if record.publication_id in group]
        yield year, first, [best[pk] for pk in group], held


def naive_shares(year, versions, records):
    """(scientist, department, share) for each author who worked here that year."""
    names = Contribution.objects.filter(record__in=records, scientist__isnull=False)
    authors = {name.scientist.group for name in names.select_related("scientist__root")}
    byline = max(len(authors), *(len(version.contributors) for version in versions))
    posts = Affiliation.objects.select_related("scientist", "department__parent")
    for author in authors:
        departments = {
            post.department
            for post in posts
            if post.scientist.group_id == author.pk
            and (not post.start or not year or post.start.year <= year)
            and (not post.end or (year and year <= post.end.year))
        }
        for department in departments:
            yield author, department, Fraction(1, byline * len(departments))


def recount():
    """{breakdown: {label: figures}}, with the total and the verified total under "all"."""
    tables, cited = defaultdict(lambda: defaultdict(Counter)), defaultdict(list)
    for year, original, versions, records in naive_works():
        rows = Counter()
        for author, department, share in naive_shares(year, versions, records):
            topics = {word for version in versions for word in version.keywords} or ["No topic"]
            for row in (
                ("all", "total"),
                ("all", "verified" if any(record.verified_at for record in records) else "not"),
                ("year", str(year or "No year")),
                ("department", (department.parent or department).name),
                ("scientist", str(author)),
                ("journal", original.venue or "No journal"),
                ("type", original.type.title()),
                *(("topic", topic) for topic in topics),
            ):
                rows[row] += share
        citations = sum(version.citations.get("rsci", 0) for version in versions)
        for (by, label), share in rows.items():
            figures = tables[by][label]
            figures.update(
                records=len(records),
                duplicates=len(records) - len(versions),
                translations=len(versions) - 1,
                works=1,
                share=share,
                citations=citations,
                wos=int(any("wos" in version.identifiers for version in versions)),
            )
            counts = cited[by, label]
            counts.append(citations)
            figures["h_index"] = max(h for h in range(9) if sum(n >= h for n in counts) >= h)
    return tables


def same(figures, expected):
    return figures == pytest.approx({name: float(expected[name]) for name in figures}, abs=1e-5)


def test_reports_equal_a_naive_recount(university, monkeypatch):
    monkeypatch.setattr(store, "_BLOCK_SIZE", 3)  # so that merges and links cross blocks
    u = university
    x, y = u.department("X"), u.department("Y")
    part = u.department("Part of X", x)
    people = [
        u.scientist("A", x),
        u.scientist("B", part, y),
        u.scientist("C", (part, None, 2020), (y, 2022, None)),
        u.scientist("D", (y, 2021, 2022)),
    ]
    records = [
        u.paper(
            f"Paper {n}",
            *[people[n % 4], "Smith", people[(n + 1) % 4]][: 1 + n % 3],
            year=[2022, 2020, 2021, None, 2022][n % 5],
            venue=["Optics", "Acoustics", ""][n % 3],
            type=["article", "book"][n % 2],
            keywords=["light", "sound", "heat"][n % 4 : n % 4 + 2],
            citations={"rsci": n % 4},
            identifiers={"wos": [f"WOS:{n}"]} if n % 3 == 1 else {},
        ).pk
        for n in range(8)
    ]
    store.catch_up()

    @settings(max_examples=25)
    @given(st.lists(STEPS, min_size=4, max_size=14))
    def check(steps):
        with transaction.atomic():
            for step in steps:
                with suppress(Refusal):
                    act(*step, records, people)
            expected = recount()
            for by in ("year", "department", "scientist", "journal", "type", "topic"):
                report = u.report(by=by, citations="rsci", scope="university")
                rows = {row.label: row.figures for row in report.rows if row.figures["works"]}
                assert rows.keys() == expected[by].keys()
                assert all(same(rows[label], expected[by][label]) for label in rows), by
                assert same(report.total.figures, expected["all"]["total"])
            verified = u.report(verified=True, citations="rsci", scope="university")
            assert same(verified.total.figures, expected["all"]["verified"])
            transaction.set_rollback(True)

    check()
