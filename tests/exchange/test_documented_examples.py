"""Runs the examples of docs/exchange.md. The catalogue of the test process is the second of two
installations; the first runs in processes of its own."""

import re
import shlex
from pathlib import Path

import httpx
import pytest
from django.core.management import call_command

from dedup.federated.searching import search_everywhere
from linking.authors.registry import create_scientist
from tests.installation import wait_for
from union_catalog.catalog import hooks
from union_catalog.catalog.models import Record

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "exchange.md").read_text(encoding="utf-8")
EXAMPLES = {
    section.partition("\n")[0]: blocks
    for section in re.split(r"(?m)^#+ ", PAGE)
    if (blocks := re.findall(r"(?s)```(\w+)\n(.*?)```", section))
}
PUBLISHING = ("Publishing", "OAI-PMH 2.0", "SRU 1.1, 1.2 and 2.0")
TABLE = """id,source,type,title,authors,year,publisher,isbn
1,a,book,Fluid mechanics,"Orlov, D.",2001,Nauka,
2,b,book,Течения вязкой жидкости,"Orlov, D.",1987,Мир,9780306406157
3,b,book,Alpine botany,"Li, Yu",1999,Flora,
"""


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """`run("Heading")`: what that section's examples print."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def run_section(heading, address="", manage=call_command):
        for language, code in EXAMPLES[heading]:
            code = code.replace("http://127.0.0.1:8000/", address).replace("$PWD", str(tmp_path))
            if language == "python":
                exec(code, {})
                continue
            for line in re.split(r"\n(?=\S)", code.replace("\\\n", "")):
                match shlex.split(line):
                    case ["python", "manage.py", *arguments]:
                        manage(*arguments)
                    case ["curl", url]:
                        print(httpx.get(url).raise_for_status().text)
                    case _:
                        pytest.fail(f"cannot run {line}")
        printed = capsys.readouterr()
        assert not printed.err
        return printed.out

    return run_section


def test_every_section_with_examples_is_run():
    assert set(EXAMPLES) == {*PUBLISHING, "SRU sources", "SQL sources", "Harvesting", "ORCID"}


def test_the_sql_example(db, run, monkeypatch):
    monkeypatch.setattr(hooks, "after_import", [])
    printed = run("SQL sources")
    assert re.search(r"Run-up of long waves.*2010.*\[Journal]\nJournal: new 1", printed)
    assert len(Record.objects.get().described.contributors) == 2


def test_the_orcid_example(db, run, serve, monkeypatch):
    monkeypatch.setenv("ORCID_URL", serve(lambda request: '{"group": []}').url)
    create_scientist("Orlov", "D.", ids={"orcid": "0000-0002-1825-0097"})
    assert run("ORCID") == "Orlov, D.: 0 suggested\n"


@pytest.mark.embedded_mode
def test_one_installation_harvests_and_searches_another_through_a_merge_and_an_undo(
    db, install, run
):
    site = install()
    site.serve()
    curator = site.sign_in("curator")
    curator.post("/imports/", files={"uploads": ("a.csv", TABLE.encode())})
    run(PUBLISHING[0], manage=site.manage)
    wait_for(lambda: "Alpine" in curator.get("/publications/").text)
    harvested, searched = (run(heading, site.address) for heading in PUBLISHING[1:])
    assert "<setName>b</setName>" in harvested and harvested.count("<leader>") == 3
    assert "oai:library.example.org:1 ['Fluid mechanics']" in harvested
    assert "numberOfRecords>2<" in searched and searched.endswith("\nFluid mechanics\n")

    assert run("SRU sources", site.address).count("[Town Library]") == 2
    assert "Town Library: new 3" in run("Harvesting", site.address)

    def state():
        call_command("harvest")
        results = search_everywhere(author="Orlov").results
        assert all(r.publication_id and r.sources and not r.importable for r in results)
        return {r.external_id: r.description for r in Record.objects.all()}, len(results)

    before = state()
    assert (set(before[0]), before[1]) == ({"1", "2", "3"}, 2)
    curator.post("/publications/1/merge/2/").raise_for_status()
    held, found = state()
    assert (set(held), found) == ({"1", "3"}, 1)
    assert held["1"]["isbn"] == before[0]["2"]["isbn"]
    curator.post("/merges/1/undo/").raise_for_status()
    assert state() == before
