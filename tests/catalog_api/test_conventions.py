"""What all calls share: the schema, errors and paging."""

import pytest
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from catalog_api.v1 import records
from catalog_api.v1.service import openapi_schema
from dedup.curation import merge_by_hand
from linking.authorities.editing import create_authority
from linking.authors.departments import Tree
from linking.authors.registry import create_scientist
from linking.entry.drafts import start_drafts
from linking.entry.reading import Item
from linking.translations import answers
from union_catalog.catalog.models import Publication, Record
from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.training.questions import Ask, add_questions


def test_the_schema_is_valid_and_generated_without_warnings(curator):
    schema = curator.client.get("/api/v1/schema/").json()
    assert not GENERATOR_STATS
    validate_schema(schema)
    operations = [each for path in openapi_schema()["paths"].values() for each in path.values()]
    assert all(operation["summary"] for operation in operations)


@pytest.mark.parametrize(
    ("body", "media_type", "status", "code"),
    [
        ('{"text": ', "application/json", 400, "invalid"),
        ("[]", "application/json", 400, "invalid"),
        ('{"text": "\\ud800"}', "application/json", 400, "invalid"),
        ('{"text": "a\\u0000b"}', "application/json", 400, "invalid"),
        pytest.param("[" * 5000, "application/json", 400, "invalid", id="deep"),
        pytest.param(" " * 3_000_000, "application/json", 413, "too_large", id="large"),
        ("text=a", "application/x-www-form-urlencoded", 415, "unsupported_media_type"),
    ],
)
def test_a_bad_body_gets_the_one_error_shape(curator, body, media_type, status, code):
    reply = curator.call("post", "references/parse/", status, data=body, content_type=media_type)
    assert reply["error"]["code"] == code and reply["error"]["message"]


def test_an_error_names_each_value_by_its_path(curator):
    description = {"year": "soon", "contributors": [{}, {"surname": "Li"}]}
    error = curator.post("references/duplicates/", 400, description=description)["error"]
    assert set(error["fields"]) == {"description.year", "description.contributors.1.surname"}
    assert set(curator.get("records/", 400, sorce=1)["error"]["fields"]) == {"sorce"}
    assert set(curator.get("records/", 400, source=[1, 2])["error"]["fields"]) == {"source"}


def test_unknown_addresses_and_methods_get_it_too(curator):
    for send in (curator.client.get, curator.client.post):
        assert send("/api/v1/records").json()["error"]["code"] == "not_found"
    assert curator.client.put("/api/v1/records/").json()["error"]["code"] == "method_not_allowed"
    assert curator.get(f"records/{10**30}/", 404)["error"]["code"] == "not_found"


def test_a_refusal_comes_in_the_callers_language(curator, add_record):
    body = {"data": {"year": "скоро"}, "content_type": "application/json"}
    path, russian = f"publications/{add_record('Оптика').pk}/", {"Accept-Language": "ru"}
    error = curator.call("patch", path, 409, **body, headers=russian)["error"]
    assert error["code"] == "refused" and "год" in error["message"]


def test_a_crash_is_logged_and_not_shown(curator, monkeypatch, caplog):
    monkeypatch.setattr(records, "export_records", lambda *_: {}["a secret"])
    curator.client.raise_request_exception = False
    reply = curator.client.get("/api/v1/records/export/?format=csv")
    assert (reply.status_code, reply.json()["error"]["code"]) == (500, "server_error")
    assert "a secret" in caplog.text and b"a secret" not in reply.content


def pages(caller, address):
    while address:
        page = caller.call("get", address.rpartition("/api/v1/")[2])
        yield page["results"]
        address = page["next"]


def test_answering_tied_questions_while_paging_skips_none(curator, add_record):
    first, *others = (add_record(f"Книга {number}").pk for number in range(8))
    add_questions("duplicates", [Ask(first, other, 0.7) for other in others])
    seen = []
    for page in pages(curator, "questions/?task=duplicates&limit=2"):
        for question in page:
            seen.append(question["right"])
            curator.post(
                "decisions/", task="duplicates", left=first, right=seen[-1], answer="different"
            )
    assert seen == others


def test_new_rows_do_not_shift_a_page(curator, add_record):
    ids = [add_record("Книга", year=year).pk for year in (2001, 2003, None, 2001, 2002, None, None)]
    seen = []
    for page in pages(curator, "publications/?order=newest&limit=2"):
        seen += [row["id"] for row in page]
        add_record("Новинка", year=2020)
    assert seen == [ids[place] for place in (1, 4, 3, 0, 6, 5, 2)]
    assert curator.get("publications/", count=True, limit=1)["count"] == 11


def test_a_cursor_is_good_only_for_its_own_list(curator, add_record):
    add_record("Один"), add_record("Два")
    query = curator.get("records/", limit=1)["next"].partition("?")[2]
    assert "cursor" in curator.call("get", f"publications/?{query}", 400)["error"]["fields"]


def test_lists_take_as_many_queries_however_long(api, add_record, count_queries):
    admin = api("admin")

    def grow(mark):
        a, b, c = (add_record(f"{mark} {n}", "Орлов, Д. В.", source=mark).pk for n in range(3))
        merge_by_hand(Publication, a, b, admin.user)
        answers.link(a, c, admin.user)
        add_questions("duplicates", [Ask(a, c, 0.6)])
        Record.objects.filter(pk=c).update(entered_by=admin.user)
        authority = create_authority(AuthorityDescription(family=mark), admin.user)
        scientist = create_scientist(
            mark, department=Tree().grow([mark]), ids={"scopus": "1234567"}
        )
        Record.objects.get(pk=c).contributions.update(authority=authority, scientist=scientist)
        start_drafts(admin.user, [Item(Description(title=mark))])
        admin.patch(f"publications/{a}/", year="2001")
        admin.post("journal-pairs/", original=f"Журнал {mark}", translation=f"Journal {mark}")
        admin.upload("imports/", f"title\n{mark}", called=f"{mark}.csv")

    names = (
        "publications records contributions field-choices sources imports jobs merges decisions "
        "authorities scientists departments affiliations translations journals journal-pairs "
        "drafts entries verifications audit-log"
    )
    paths = [f"/api/v1/{name}/" for name in names.split()] + ["/api/v1/questions/?task=duplicates"]
    counts = []
    for marks in (["Альфа"], ["Бета", "Гамма"]):
        for mark in marks:
            grow(mark)
        counts.append({path: count_queries(admin.client, path) for path in paths})
    assert counts[0] == counts[1]
    assert all(len(admin.call("get", path[8:])["results"]) >= 3 for path in paths)
