"""Authorities, scientists, departments and translations."""

from linking.authorities.models import Finding
from linking.authors.models import Doubt
from union_catalog.catalog.models import Contribution
from union_catalog.text.messages import Message
from union_catalog.training.questions import Ask, add_questions


def test_an_authority_is_made_from_a_name_edited_and_found(curator, add_record):
    record = add_record("Оптика", "Орлов, Д. В.")
    name = record.contributions.get().pk
    made = curator.post("authorities/", 201, family="Орлов", dates="1950-", contribution=name)
    path = f"authorities/{made['id']}/"
    assert (made["heading"], made["description"]["birth"]) == ("Орлов, Д. В.", 1950)
    assert "orcid" in curator.patch(path, 400, orcid="0000-0000-0000-0000")["error"]["fields"]
    edited = curator.patch(path, variants=["Orloff, Dmitri"])
    assert edited["description"] == {**made["description"], "variants": ["Orloff, Dmitri"]}
    assert curator.ids("authorities/", q="orloff") == [made["id"]]
    assert curator.ids("publications/", authority=made["id"]) == [record.pk]
    assert "Orloff" in curator.get(path + "original/")["text"]
    assert b"Orloff" in curator.get("authorities/export/", format="csv")
    curator.get("authorities/export/", 409, format="ris")
    [candidate] = curator.rows(f"contributions/{name}/authority-candidates/")
    assert candidate["authority"] == made["id"]
    assert curator.put(f"contributions/{name}/authority/", authority=None)["answer"] == "nobody"
    assert curator.get(f"contributions/{name}/")["authority"] is None


def test_editing_merged_authorities_does_not_spoil_the_undo(curator):
    kept = curator.post("authorities/", family="Орлов", places=["Тверь"])["id"]
    other = curator.post("authorities/", family="Орлов", places=["Томск"])["id"]
    merge = curator.post("merges/", kind="authority", kept=kept, absorbed=other)
    shown = curator.get(f"authorities/{other}/")
    assert [member["id"] for member in shown["members"]] == [kept, other]
    curator.patch(f"authorities/{kept}/", places=[*shown["description"]["places"], "Омск"])
    curator.post(f"merges/{merge['id']}/undo/")
    assert curator.get(f"authorities/{kept}/")["description"]["places"] == ["Тверь", "Омск"]


def test_relations_and_abbreviations(curator):
    pupil, teacher = (curator.post("authorities/", family=name)["id"] for name in ("Ли", "Жуков"))
    made = curator.post("authority-relations/", authority=pupil, kind="pupil_of", name="Жуков")
    assert curator.rows("authority-relations/", other=teacher) == [made]
    curator.delete(f"authority-relations/{made['id']}/")
    assert curator.rows("authority-relations/", authority=pupil) == []
    entry = curator.post("abbreviations/", short="aaa", meanings=["первый"])
    first = curator.get("abbreviations/", limit=1)
    assert first["results"] == [entry]
    assert entry not in curator.call("get", first["next"].partition("/v1/")[2])["results"]


def test_doubts_are_listed_and_settled(curator, faculty):
    name = faculty.papers[0].contributions.get(position=1)
    authority = curator.post("authorities/", family="Орлов")["id"]
    Contribution.objects.filter(pk=name.pk).update(authority=authority, authority_ref="n1")
    Finding.objects.create(contribution=name, authority_id=authority, probability=0.1)
    assert curator.rows("authority-doubts/")[0]["contribution"]["id"] == name.pk
    assert curator.ids("contributions/dangling/") == [name.pk]
    sides = {"scientist": faculty.physicist, "rival": faculty.botanist, "rival_probability": 0.8}
    Doubt.objects.create(contribution=name, probability=0.1, reason=Message("A").to_json(), **sides)
    [doubt] = curator.ids("authorship-doubts/")
    curator.post(f"authorship-doubts/{doubt}/resolve/", verdict="move")
    assert name.pk in curator.ids("contributions/", scientist=faculty.botanist.pk)
    curator.put(f"contributions/{name.pk}/scientist/", scientist=faculty.physicist.pk)
    assert name.pk in curator.ids("contributions/", scientist=faculty.physicist.pk)


def test_staff_edit_only_their_own_profile_and_never_its_account(api, curator, faculty):
    staff, own = api("staff"), f"scientists/{faculty.physicist.pk}/"
    edited = staff.patch(own, variants=["Orloff, D."], ids={"scopus": "1234567"})
    assert edited["given"] == "Дмитрий Викторович" and set(edited["ids"]) == {"orcid", "scopus"}
    staff.patch(own, 403, account="curator")
    staff.patch(f"scientists/{faculty.botanist.pk}/", 403, given="Д.")
    curator.patch(own, 409, account="curator", ids={"orcid": "wrong"})
    assert staff.get("me/")["scientist"] == faculty.physicist.pk
    curator.patch(own, account=None)
    assert staff.get("me/")["scientist"] is None


def test_scientists_are_found_merged_and_uploaded(curator, faculty):
    physicist = faculty.physicist.pk
    assert curator.ids("scientists/", q="orlov", department=faculty.optics.parent_id) == [physicist]
    assert curator.rows(f"scientists/{physicist}/coauthors/")[0]["joint_count"] == 3
    twin = curator.post("scientists/", 201, family="Orlov", given="D.", code="x")["id"]
    curator.post("merges/", kind="scientist", kept=physicist, absorbed=twin)
    assert [profile["code"] for profile in curator.get(f"scientists/{twin}/")["merged"]] == ["x"]
    table = 'id,name\n7,"Ли, Юй"\n'
    curator.upload("scientists/import/", table, 403, accounts=True)
    assert curator.upload("scientists/import/", table)["added"] == 1


def test_only_the_admin_gives_rights_over_a_department(api, curator, faculty):
    made = curator.post("departments/", 201, name="Лазеры", parent=faculty.optics.pk)
    path = f"departments/{made['id']}/"
    curator.patch(path, 403, managers=["curator"])
    api("admin").patch(path, managers=["staff"])
    renamed = curator.patch(path, name="Мазеры")
    assert renamed["path"] == "Физфак / Оптика / Мазеры" and len(renamed["managers"]) == 1
    post = curator.post("affiliations/", scientist=faculty.zhukov.pk, department=made["id"])
    assert post in curator.rows("affiliations/", scientist=faculty.zhukov.pk)
    curator.delete(path, expect=409)
    curator.delete(f"affiliations/{post['id']}/")
    assert curator.get(path) == renamed
    curator.delete(path)
    curator.get(path, expect=404)


def test_authors_answer_about_their_own_translations(api, faculty, add_record):
    staff, english = api("staff"), add_record("Laser pulses", year=2021).pk
    pair = {"original": faculty.papers[0].pk, "translation": english}
    add_questions("translations", [Ask(*pair.values(), 0.8)])
    assert staff.rows("translations/suggestions/")[0]["translation"]["id"] == english
    api("manager").post("translations/", 403, **pair)
    decision = staff.post("translations/", 201, **pair)["id"]
    assert staff.rows("translations/", publication=english)[0]["decision"] == decision
    api("manager").post(f"translations/decisions/{decision}/undo/", 403)
    staff.post(f"translations/decisions/{decision}/undo/")
    staff.post("translations/reject/", **pair)
    assert staff.rows("translations/") == staff.rows("translations/suggestions/") == []


def test_the_admin_changes_how_translations_are_found(api):
    admin = api("admin")
    admin.patch("translations/settings/", 400, languages="russian")
    admin.patch("translations/settings/", automatic=True)
    expected = {"automatic": True, "method": "learned", "languages": "rus-eng"}
    assert admin.get("translations/settings/") == expected


def test_journals_and_their_pairs(curator):
    pair = curator.post("journal-pairs/", original="Оптика", translation="Optics")
    path = f"journals/{pair['original']['id']}/"
    aliases = curator.post(path + "aliases/", text="0030-4034")["aliases"]
    [issn] = (alias["id"] for alias in aliases if alias["is_issn"])
    assert curator.rows("journals/", q="0030-4034") == [curator.get(path)]
    table = curator.get("journal-pairs/export/")
    curator.delete(f"{path}aliases/{issn}/")
    assert curator.patch(f"journal-pairs/{pair['id']}/", state="rejected")["state"] == "rejected"
    assert curator.upload("journal-pairs/import/", table) == {"count": 1}


def test_a_journal_that_was_taken_in_comes_back(curator):
    kept = curator.post("journal-pairs/", original="Оптика", translation="Optics")["original"]
    other = curator.post("journal-pairs/", original="Опт.", translation="Optics")["original"]
    path = f"journals/{kept['id']}/"
    curator.post(path + "aliases/", text="Опт.", absorb=True)
    [merge] = curator.ids(path + "merges/")
    assert curator.post(f"{path}merges/{merge}/undo/")["id"] == other["id"]
