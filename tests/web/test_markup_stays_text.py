"""Every page that links lead to is read over a catalogue whose every text holds markup."""

from collections import Counter, deque
from urllib.parse import urldefrag, urljoin, urlsplit

import pytest
from django.urls import resolve, reverse
from lxml import html

from dedup import curation
from linking.authors.departments import Tree
from linking.authors.registry import create_scientist
from linking.entry.claims import claim, confirm
from linking.entry.drafts import start_drafts
from linking.entry.reading import read_pasted
from linking.entry.saving import save_draft
from linking.translations import answers
from union_catalog.catalog.imports.staging import source_named
from union_catalog.catalog.models import Publication
from union_catalog.catalog.storing import Incoming, store_authorities
from union_catalog.formats.description import AuthorityDescription, Person
from union_catalog.training.questions import Ask, add_questions

MARKUP = "\"'><blink>"
# One page of a kind is read, but a publication's page has parts that not every one shows.
MORE_PAGES = {"catalog:publication": 6}
PLAIN_FIELDS = """subtitle part_number part_title responsibility venue volume issue pages publisher
place edition series series_number language doi abstract"""
LIST_FIELDS = "parallel_titles organisations isbn issn keywords notes urls"
AUTHORITY_LISTS = "variants occupations places affiliations subjects notes works"
# If one of these stops showing the marked text, the crawl no longer proves anything about it.
MUST_SHOW = """
admin:accounts_user_changelist authorities:detail authorities:list authors:department
authors:scientist catalog:correct catalog:import catalog:imports catalog:publication catalog:search
catalog:sources dedup:history dedup:merge dedup:step entry:disputes entry:draft entry:mine
entry:queue jobs:list reports:list reports:report training:decisions training:question
training:queue translations:overview
"""


def marked(text):
    return f"{text} {MARKUP}"


def add_authorities(*ids):
    source = source_named(marked("Names"))
    lists = {name: [marked(name)] for name in AUTHORITY_LISTS.split()}
    name = {part: marked(part) for part in ("heading", "family", "given", "dates", "addition")}
    described = [AuthorityDescription(id=marked(one), **name, **lists) for one in ids]
    return store_authorities([Incoming.of(source.pk, one) for one in described], {})


@pytest.fixture
def marked_catalogue(add_record, import_file, user_with_role, run_jobs):
    """The admin, who may open every page, is also a scientist with work of every kind waiting."""
    user = user_with_role("admin")
    clerk = user_with_role("curator", marked("clerk"))
    department = Tree().grow([marked("Faculty"), marked("Chair")])
    me = create_scientist(
        marked("Orlov"), marked("Denis"), code="me", department=department, user=user
    )
    namesake = create_scientist(marked("Orlov"), marked("Dmitry"), code=marked("other"))

    def add(title):
        fields = {name: marked(f"{name} {title}") for name in PLAIN_FIELDS.split()}
        fields |= {name: [marked(name)] for name in LIST_FIELDS.split()}
        names = [
            Person(me.family, me.given, affiliations=[marked("Lab")], ids={"scientist": "me"}),
            Person(marked("Li"), marked("Yu")),
        ]
        fields |= {"id": marked(title), "type": "article", "year": 2020, "contributors": names}
        return add_record(marked(title), source=marked("Library"), **fields)

    first, twin, original, translation, left, right = map(add, "ABCDEF")
    curation.merge_by_hand(Publication, first.pk, twin.pk, clerk)
    answers.link(original.pk, translation.pk, clerk)
    confirm([original.pk], user)
    claim(add_record(marked("G"), marked("Popov")).contributions.get(), user, marked("Mine"))
    authority, its_twin = add_authorities("a", "b")
    name = left.contributions.get(position=2).pk
    for task, pair in {
        "duplicates": (left.pk, right.pk),
        "translations": (left.pk, right.pk),
        "authorities": (name, authority),
        "authority_duplicates": (authority, its_twin),
        "authors": (name, namesake.pk),
        "scientists": (me.pk, namesake.pk),
    }.items():
        add_questions(task, [Ask(*pair, 0.92)])
    pasted = "@article{k, title={%s}, author={Li, Yu}, journal={J <blink>}, year=2021}"
    drafts = start_drafts(user, read_pasted(pasted % "One <blink>" + pasted % "Two <blink>"))
    save_draft(drafts[0])
    import_file("title,year\n<blink>,<blink>\n", marked("file") + ".csv", source=marked("Table"))
    run_jobs()
    return user, [reverse("dedup:merge", args=[left.pk, right.pk])]


def crawl(client, start):
    """The route's name and the text of each kind of page, searches for markup included."""
    waiting, seen, visits = deque(start), set(start), Counter()
    while waiting:
        url = waiting.popleft()
        route = resolve(urlsplit(url).path)
        kind = route.view_name, route.kwargs.get("task"), urlsplit(url).query.partition("=")[0]
        visits[kind] += 1
        if visits[kind] > MORE_PAGES.get(route.view_name, 1):
            continue
        if "export" in route.view_name or "api" in route.app_names:
            continue
        response = client.get(url, follow=True)
        assert response.status_code == 200, url
        if not response["Content-Type"].startswith("text/html"):
            continue
        yield route.view_name, response.text
        page = html.fromstring(response.text)
        links = page.xpath("//a/@href") + [f"?q={MARKUP}"] * len(page.xpath("//*[@name='q']"))
        here = response.request["PATH_INFO"]
        for link in (urldefrag(urljoin(here, link)).url for link in links):
            if link.startswith("/") and link not in seen:
                seen.add(link)
                waiting.append(link)


def test_markup_stays_text_on_every_page(client, marked_catalogue):
    user, unlinked_pages = marked_catalogue
    client.force_login(user)
    pages = list(crawl(client, ["/", *unlinked_pages]))
    assert {name for name, text in pages if "<blink" in text.lower()} == set()
    assert set(MUST_SHOW.split()) - {name for name, text in pages if "&lt;blink" in text} == set()
