"""Staff entries, claims and verification, and the reports that count them."""

from catalog_api.v1.reports import ReportQuery
from union_catalog.reports import counting
from union_catalog.reports.forms import QueryForm
from union_catalog.reports.upkeep import StillCounting

REFERENCE = "Орлов Д. В., Смит А. Дифракция на решётках // Оптика. 2023. Т. 5, № 2. С. 10–19."


def test_an_entry_goes_from_text_to_verified_and_back(api, faculty):
    staff, head = api("staff"), api("manager")
    [draft] = staff.post("drafts/", 201, text=REFERENCE, idempotency_key="k")["drafts"]
    assert staff.post("drafts/", text=REFERENCE, idempotency_key="k")["drafts"] == [draft]
    path = f"drafts/{draft['id']}/"
    api("admin").get(path, expect=404)
    assert staff.get(path + "review/")["authors"][0]["scientist"]["id"] == faculty.physicist.pk
    staff.patch(path, 400, authors=[{"otherwise": "new"}])
    authors = [
        {"position": 1, "scientist": faculty.physicist.pk},
        {"position": 2, "otherwise": "new"},
    ]
    staff.patch(path, description={"year": None}, authors=authors)
    assert list(staff.post(path + "save/", 400)["error"]["fields"]) == ["description.year"]
    staff.patch(path, description={"year": 2024})
    pk = staff.post(path + "save/")["id"]
    assert staff.post(path + "save/")["id"] == staff.get(path)["record"] == pk
    assert all(name["scientist"] for name in staff.rows("contributions/", record=pk))

    head.post(f"verifications/{pk}/send-back/", 403, remark="Год?")
    faculty.optics.responsible.add(head.user)
    head.post(f"verifications/{pk}/send-back/", remark="Год?")
    assert staff.rows("entries/", to_correct=True)[0]["remark"] == "Год?"
    seen = head.post(f"verifications/{pk}/reopen/")
    head.post(f"entries/{pk}/edit/", 403)
    path = f"drafts/{staff.post(f'entries/{pk}/edit/')['id']}/"
    staff.patch(path, description={"year": 2023})
    staff.post(path + "save/")
    head.post(f"verifications/{pk}/verify/", 409, stamp=seen["stamp"])
    [entry] = head.rows("verifications/")
    assert head.post(f"verifications/{pk}/verify/", stamp=entry["stamp"])["verified_by"]
    assert staff.post(f"entries/{pk}/check-doi/")["doi_check"] == ""
    assert staff.post(f"entries/{pk}/withdraw/")["description"]["year"] == 2023
    staff.get(f"records/{pk}/", expect=404)


def test_a_duplicate_is_not_saved_unseen_and_can_be_joined(api, faculty):
    staff, paper = api("staff"), faculty.papers[0].pk
    description = staff.get(f"records/{paper}/")["description"]
    path = f"drafts/{staff.post('drafts/', description=description)['drafts'][0]['id']}/"
    assert staff.post(path + "save/", 409)["error"]["code"] == "possible_duplicate"
    assert staff.post(path + "join/", publication=paper)["record"]["id"] == paper


def test_drafts_from_a_file_are_discarded_and_restored(api):
    staff = api("staff")
    listed = f"{REFERENCE}\n10.1000/abc\n"
    first, second = staff.upload("drafts/import/", listed, called="list.txt")["drafts"]
    assert staff.post(f"drafts/{second['id']}/look-up/")["warnings"]  # Crossref is off in tests
    staff.delete(f"drafts/{first['id']}/")
    assert staff.ids("drafts/") == [second["id"]]
    assert staff.post(f"drafts/{first['id']}/restore/") == first


def test_claims_and_their_disputes(api, curator, faculty, add_record):
    staff, (first, second, third, others, _) = api("staff"), faculty.papers
    assert staff.post("claims/confirm/", publications=[first.pk, others.pk]) == {"count": 1}
    assert staff.post("claims/disown/", publication=second.pk) == {"dispute": None}
    assert staff.ids("claims/unconfirmed/") == [third.pk]
    assert staff.rows("claims/disowned/")[0]["publication"]["id"] == second.pk
    new = add_record("Лазерные импульсы в плазме", "Орлов, Дмитрий Викторович", year=2023)
    [possible] = staff.rows("claims/possible/")
    assert possible["contribution"]["publication"]["id"] == new.pk
    staff.post("claims/dismiss/", contribution=possible["contribution"]["id"])
    assert staff.rows("claims/possible/") == []
    dispute = staff.post("claims/", contribution=others.contributions.get(position=1).pk)["dispute"]
    assert staff.rows("claims/disputed/") == curator.rows("disputes/") == [dispute]
    assert curator.post(f"disputes/{dispute['id']}/settle/", grant=True)["is_granted"]
    assert others.pk in staff.ids("publications/", scientist=faculty.physicist.pk)


def test_reports_count_and_show_what_is_behind_a_number(api, faculty):
    manager = api("manager")
    both = [faculty.optics.pk, faculty.botany.pk]
    manager.user.managed_departments.set(both)
    assert manager.get("reports/total/", department=both)["total"]["figures"]["works"] == 5
    rows = manager.rows("reports/", by="year")
    assert [(row["name"], row["figures"]["works"]) for row in rows][1:] == [
        ("2021", 2),
        ("2020", 1),
    ]
    [entry] = manager.call("get", f"reports/entries/?{rows[2]['query']}")["results"]
    assert entry["publication"]["id"] == faculty.papers[0].pk
    assert manager.rows("reports/entries/", measure="open-duplicates") == []
    assert b"2021" in manager.get("reports/export/")
    assert manager.get("reports/entries/export/", format="xlsx").startswith(b"PK")
    manager.get("reports/", 400, year_from=2022, year_to=2020)
    faculty.botany.managers.clear()
    assert manager.get("reports/total/")["total"]["figures"]["works"] == 3
    manager.get("reports/total/", 403, department=faculty.botany.pk)


def test_reports_take_every_parameter_of_their_page():
    assert ReportQuery().fields.keys() == QueryForm().fields.keys()


def test_a_report_that_is_not_ready_asks_to_wait(api, monkeypatch):
    def behind(*_):
        raise StillCounting(10)

    monkeypatch.setattr(counting, "build_report", behind)
    reply = api("manager").client.get("/api/v1/reports/")
    assert (reply.status_code, reply["Retry-After"]) == (503, "2")
