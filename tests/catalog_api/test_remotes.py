"""Remote sources, here local SQLite files, and works at ORCID."""

from linking.orcid.models import Suggestion
from tests.sql_databases import add_three_databases, sql_database
from union_catalog.catalog.models import Record

__all__ = ["sql_database"]


def test_a_result_of_the_search_is_imported_by_its_ticket(curator, sql_database):
    add_three_databases(sql_database)
    found = curator.get("federated-search/", title="цунами")
    [result] = found["results"]
    assert [source["name"] for source in result["sources"]] == ["Journal", "Staff", "Web"]
    assert [answer["problem"] for answer in found["answers"]] == [None] * 3
    curator.post("federated-search/import/", 409, ticket=result["ticket"][:-1])
    record = curator.post("federated-search/import/", ticket=result["ticket"])
    assert record["source"]["name"] == "Journal" and Record.objects.count() == 3
    curator.get("federated-search/", 409)


def test_a_harvest_is_started_and_shows_no_address(curator, sql_database, tmp_path):
    add_three_databases(sql_database)
    harvests = curator.rows("harvests/")
    assert len(harvests) == 3 and tmp_path.name not in str(harvests)
    job = curator.post(f"harvests/{harvests[0]['id']}/start/", 202)
    assert curator.rows("harvests/")[0]["job"] == job["id"]


def test_works_at_orcid_are_their_scientists_and_the_curators(api, curator, faculty):
    staff, owner = api("staff"), faculty.physicist
    work = Suggestion.objects.create(scientist=owner, key="k", description={"title": "Голография"})
    path = f"orcid-works/{work.pk}/"
    assert staff.ids("orcid-works/") == curator.ids("orcid-works/", scientist=owner.pk) == [work.pk]
    api("manager").get("orcid-works/", 403, scientist=owner.pk)
    api("manager").patch(path, 403, is_dismissed=True)
    staff.patch(path, is_dismissed=True)
    assert (staff.ids("orcid-works/"), staff.ids("orcid-works/", is_dismissed=True)) == (
        [],
        [work.pk],
    )
    assert staff.post(path + "accept/")["description"]["title"] == "Голография"
    assert staff.post("orcid-works/fetch/", 202)["subject"] == str(owner)
