import threading

import pytest
from lxml import html

from dedup.federated.importing import import_result
from dedup.federated.searching import search_everywhere
from tests.remote_servers import add_remote, marcxml, sru_reply
from tests.sql_databases import add_three_databases
from union_catalog.catalog.imports.reverting import revert_import
from union_catalog.catalog.models import Import, Publication, Record

pytestmark = pytest.mark.django_db
WAVES = "Numerical modelling of tsunami waves in the coastal zone"


def places(findings):
    return [[source.name for source in result.sources] for result in findings.results]


@pytest.mark.parametrize(
    "engines",
    [
        ("sqlite",) * 3,
        pytest.param(("postgresql", "mysql", "sqlite"), marks=pytest.mark.server_mode),
    ],
)
def test_three_databases_give_one_clean_list(sql_database, engines):
    add_three_databases(sql_database, engines)
    findings = search_everywhere(author="Королев")
    assert findings.hit_count == 8
    assert [(r.description.year, r.description.title[-7:]) for r in findings.results] == [
        (2010, "й откос"),
        (2007, "Часть 1"),
        (2007, "Часть 2"),
        (2005, "ой зоне"),
    ]
    assert places(findings) == [
        ["Staff", "Web"],
        ["Journal", "Staff"],
        ["Journal"],
        ["Journal", "Staff", "Web"],
    ]
    fullest = findings.results[-1].description
    assert fullest.title == "Численное моделирование волн цунами в прибрежной зоне"
    assert (fullest.pages, fullest.doi) == ("45-58", "10.5555/vf.2005.45")
    assert fullest.urls == ["https://example.org/tsunami.pdf"]


def test_one_click_imports_a_result_once(sql_database, signed_in, run_jobs):
    add_three_databases(sql_database)
    client = signed_in("curator")

    def search():
        return html.fromstring(client.get("/federated/", {"title": "цунами"}).text)

    [sealed] = search().xpath("//input[@name='records']/@value")
    assert client.post("/federated/import/", {"records": sealed[:-1]}).status_code == 409
    for _ in range(2):
        assert (
            client.post("/federated/import/", {"records": sealed}, follow=True).status_code == 200
        )
    assert (Record.objects.count(), Import.objects.count()) == (3, 1)
    run_jobs()
    assert Publication.objects.get(record_count__gt=0).record_count == 3
    page = search()
    assert "In the catalogue" in page.text_content() and not page.xpath("//input[@name='records']")

    assert client.get(Import.objects.get().get_absolute_url()).status_code == 200
    revert_import(Import.objects.get().pk)
    run_jobs()
    assert not Record.objects.exists()


def test_slow_and_dead_sources_are_named_and_the_others_show(serve, signed_in, add_record):
    add_record("Waves at home")
    add_remote(
        "sru", "Good", serve(lambda request: sru_reply([marcxml(1, "<b>Waves</b> abroad")])).url
    )
    add_remote(
        "sru",
        "Slow",
        serve(lambda request: request.server.closing.wait() and None).url,
        timeout=0.3,
    )
    add_remote("sru", "Broken", serve(lambda request: "<html/>").url)
    dead = serve(lambda request: "")
    add_remote("sru", "Dead", dead.url)
    dead.shutdown()
    dead.server_close()
    page = html.fromstring(signed_in("curator").get("/federated/?title=waves").text)
    assert [each.text_content() for each in page.xpath("//p[@role='alert']")] == [
        "Broken: The answer is not SRU. Check the address.",
        "Dead: The server cannot be reached.",
        "Slow: The source did not answer in time.",
    ]
    assert page.xpath("//*[@class='title']/text()") == ["<b>Waves</b> abroad", "Waves at home"]


def test_sources_are_asked_at_once(serve):
    both = threading.Barrier(2, timeout=8)
    server = serve(lambda request: sru_reply([marcxml(both.wait(), WAVES)]))
    add_remote("sru", "Lesser", server.url, priority=1)
    add_remote("sru", "Greater", server.url, priority=2)
    add_remote("sru", "Unused", server.url, is_searched=False)
    assert places(search_everywhere("waves")) == [["Greater", "Lesser"]]


def test_publications_that_the_catalogue_holds_apart_stay_apart(serve, add_record):
    first, second = (
        add_record(WAVES, "Orlov, Dmitri", source=s, year=2001, type="book") for s in "ab"
    )
    add_remote("sru", "Town", serve(lambda request: sru_reply([marcxml(1, WAVES)])).url)
    results = search_everywhere("tsunami").results
    assert sorted(result.publication_id for result in results) == [first.pk, second.pk]
    [joined] = [result for result in results if result.sources]
    assert import_result(joined.importable).marc is not None


def test_with_no_remote_source_a_curator_is_told_what_to_do(signed_in):
    assert "Ask an admin to add an SRU server" in signed_in("curator").get("/federated/").text
    assert "/admin/exchange/" in signed_in("admin").get("/federated/?title=%00...").text
    assert signed_in("staff").get("/federated/").status_code == 403
