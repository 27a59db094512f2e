"""A client that holds every reply to the OpenAPI schema, and a small synthetic catalogue."""

import re
from functools import cache
from types import SimpleNamespace

import pytest
from django.core.cache import cache as throttle_counts
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from jsonschema import Draft202012Validator

from catalog_api.tokens import issue_token
from catalog_api.v1.service import openapi_schema
from linking.authors.departments import Tree
from linking.authors.registry import create_scientist
from union_catalog.formats.description import Person


@cache
def documented_paths():
    """Fixed paths first, as `records/export/` would also fit `records/{id}/`."""
    paths = sorted(openapi_schema()["paths"].items(), key=lambda item: item[0].count("{"))
    return [(re.compile(re.sub(r"\{\w+\}", "[^/]+", path)), methods) for path, methods in paths]


def check_against_schema(method, path, response):
    methods = next(m for pattern, m in documented_paths() if pattern.fullmatch(path))
    content = methods[method]["responses"][str(response.status_code)].get("content", {})
    if "application/json" in content:
        shape = {**content["application/json"]["schema"], **openapi_schema()}
        Draft202012Validator(shape).validate(response.json())


class Caller:
    def __init__(self, user, **options):
        self.user = user
        self.token, secret = issue_token(user, f"token {user.api_tokens.count()}", **options)
        headers = {"Authorization": f"Bearer {secret}"}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def call(self, method, path, expect=None, **options):
        """The reply's JSON, or a download's bytes. Anything but success has to be `expect`ed."""
        response = getattr(self.client, method)(f"/api/v1/{path}", **options)
        is_expected = response.status_code == expect if expect else response.status_code < 300
        assert is_expected, (response.status_code, response.getvalue().decode()[:500])
        check_against_schema(method, f"/api/v1/{path}".partition("?")[0], response)
        return response.getvalue() if response.streaming else response.content and response.json()

    def get(self, path, expect=None, **query):
        return self.call("get", path, expect, query_params=query)

    def rows(self, path, **query):
        return self.get(path, **query)["results"]

    def ids(self, path, **query):
        return [row["id"] for row in self.rows(path, **query)]

    def post(self, path, expect=None, **body):
        return self.call("post", path, expect, data=body, content_type="application/json")

    def put(self, path, expect=None, **body):
        return self.call("put", path, expect, data=body, content_type="application/json")

    def patch(self, path, expect=None, **body):
        return self.call("patch", path, expect, data=body, content_type="application/json")

    def delete(self, path, expect=None):
        return self.call("delete", path, expect)

    def upload(self, path, content, expect=None, called="table.csv", field="file", **form):
        file = SimpleUploadedFile(called, content.encode() if isinstance(content, str) else content)
        return self.call("post", path, expect, data={field: file, **form})


@pytest.fixture(autouse=True)
def _no_requests_counted():
    throttle_counts.clear()


@pytest.fixture
def api(user_with_role):
    """`api("curator")`: a `Caller` with a new token of that role's account, or of a User."""
    return lambda who, **options: Caller(
        user_with_role(who) if isinstance(who, str) else who, **options
    )


@pytest.fixture
def curator(api):
    return api("curator")


@pytest.fixture
def faculty(add_record, user_with_role):
    """Two namesakes, each with a co-author of his own. The physicist is the account "staff"."""
    tree = Tree()
    optics, botany = tree.grow(["Физфак", "Оптика"]), tree.grow(["Биофак", "Ботаника"])
    own = {"user": user_with_role("staff"), "ids": {"orcid": "0000-0002-1825-0097"}}
    people = SimpleNamespace(
        optics=optics,
        botany=botany,
        physicist=create_scientist("Орлов", "Дмитрий Викторович", department=optics, **own),
        botanist=create_scientist("Орлов", "Денис Васильевич", department=botany),
        yakovleva=create_scientist("Яковлева", "Юлия Петровна", department=optics),
        zhukov=create_scientist("Жуков", "Пётр Ильич", department=botany),
        papers=[],
    )
    for title, authors, years in (
        ("Лазерные импульсы", (people.physicist, people.yakovleva), (2020, 2021, 2022)),
        ("Мхи тундры", (people.botanist, people.zhukov), (2021, 2022)),
    ):
        names = [Person(one.family, one.given, ids={"scientist": one.code}) for one in authors]
        people.papers += [
            add_record(f"{title} {year}", contributors=names, year=year, type="article")
            for year in years
        ]
    return people
