import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from linking.authors.matching import start_matching
from linking.authors.personnel import uploads
from linking.authors.registry import create_scientist, set_account
from union_catalog.accounts.models import User
from union_catalog.catalog.models import Scientist
from union_catalog.jobs.local import run_here
from union_catalog.jobs.models import Job, StoredFile
from union_catalog.text.messages import Refusal
from union_catalog.training.questions import open_questions


def test_staff_edit_only_their_own_names_and_ids(faculty, signed_in, user_with_role):
    set_account(faculty.zhukov, user_with_role("staff"))
    client, own = signed_in("staff"), reverse("authors:edit", args=[faculty.zhukov.pk])
    assert client.get(reverse("authors:edit", args=[faculty.botanist.pk])).status_code == 403
    data = {"family": "Жуков", "variants": "Joukov, Pierre", "account": "admin"}
    assert "not an ORCID" in client.post(own, {**data, "orcid": "0000-0002-1825-0098"}).text
    profile = client.post(own, {**data, "orcid": "0000000218250097"}, follow=True).text
    assert "0000-0002-1825-0097" in profile
    assert "Joukov, Pierre" in profile
    assert "Орлов, Денис Васильевич" in profile
    assert Scientist.objects.get(code="4").user.username == "staff"


def test_the_registry_filters_by_a_department_and_its_parts(faculty, signed_in):
    query = {"q": "orlov", "department": faculty.optics.parent_id}
    page = signed_in("staff").get(reverse("authors:scientists"), query)
    assert [card.code for card in page.context["cards"]] == ["1"]


def test_pages_cost_the_same_queries_at_any_length(faculty, publish, signed_in, count_queries):
    client = signed_in("curator")
    pages = [reverse("authors:scientists"), reverse("authors:departments")]
    pages += [faculty.optics.get_absolute_url(), faculty.physicist.get_absolute_url()]
    before = [count_queries(client, page) for page in pages]
    for name in ("Ким", "Ли", "Пак"):
        part = faculty.optics.children.create(name=name)
        publish(name, faculty.physicist, create_scientist(name, department=part))
    assert [count_queries(client, page) for page in pages] == before


def test_only_the_admin_gives_rights_over_a_department(faculty, signed_in):
    top = faculty.optics.parent
    url, data = (
        reverse("authors:edit-department", args=[top.pk]),
        {"name": "Физика", "managers": "curator"},
    )
    signed_in("curator").post(url, data)
    assert not top.managers.exists()
    admin = signed_in("admin")
    admin.post(url, data)
    assert top.managers.get().username == "curator"
    assert "part of itself" in admin.post(url, {**data, "parent": faculty.optics.pk}).text
    assert admin.post(reverse("authors:remove-department", args=[top.pk])).status_code == 409
    assert "Физика" in admin.get(reverse("authors:departments")).text
    assert "Яковлева" in admin.get(top.get_absolute_url()).text


def test_a_curator_dates_an_affiliation(faculty, signed_in):
    client, url = signed_in("curator"), reverse("authors:affiliate", args=[faculty.yakovleva.pk])
    client.post(url, {"department": faculty.optics.pk, "end": "2021-06-30"})
    assert str(faculty.yakovleva.affiliations.get().end) == "2021-06-30"
    assert "Яковлева" not in client.get(faculty.optics.get_absolute_url()).text


def test_an_invitation_sets_a_password_once(db, signed_in):
    def upload(role):
        table = SimpleUploadedFile("staff.csv", b"id,name,login\n1,Li An,li\n")
        return signed_in(role).post(reverse("authors:upload"), {"file": table, "accounts": "on"})

    assert upload("curator").context["outcome"].accounts == 0
    assert upload("admin").context["outcome"].accounts == 1
    links = b"".join(signed_in("admin").get(reverse("authors:invitations")).streaming_content)
    [row] = csv.DictReader(io.StringIO(links.decode("utf-8-sig")))
    newcomer, password = Client(), "long enough to pass"
    form = newcomer.get(row["link"])["Location"]
    newcomer.post(form, {"new_password1": password, "new_password2": password})
    assert User.objects.get(username="li").check_password(password)
    assert "has been used" in Client().get(row["link"], follow=True).text


def test_a_large_personnel_table_is_loaded_by_a_job(db, signed_in, run_jobs, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_AT_ONCE", 10)
    client = signed_in("curator")

    def upload(content):
        table = SimpleUploadedFile("staff.csv", content)
        answer = client.post(reverse("authors:upload"), {"file": table, "accounts": "on"})
        job = Job.objects.latest("pk")
        assert answer["Location"] == job.get_absolute_url()
        return job

    job = upload(b"id,name,login,orcid\n1,Li An,li,0000-0002-1825-0098\n")
    result = uploads.LOADING_PERSONNEL.result_url(job)
    assert not Scientist.objects.exists()
    assert client.get(result)["Location"] == job.get_absolute_url()
    run_jobs()
    assert Scientist.objects.get().user is None
    assert "not an ORCID" in client.get(result).text
    unreadable = upload(b"colour,size\nred,9\n")
    with pytest.raises(Refusal):
        run_jobs()
    assert "lacks these columns" in client.get(unreadable.get_absolute_url()).text
    assert not StoredFile.objects.exists()


def test_from_the_personnel_table_to_a_merge_and_back(browse, faculty):
    page = browse("curator", reverse("authors:upload"))
    table = {"name": "staff.csv", "mimeType": "text/csv", "buffer": b'id,name\n9,"Zhukov, Petr"\n'}
    page.get_by_label("Personnel table").set_input_files(table)
    page.get_by_role("button", name="Upload", exact=True).click()
    page.get_by_role("link", name="Open the registry").click()
    for link in ("Жуков, Пётр Ильич", "Merge with…", "Zhukov, Petr"):
        page.get_by_role("link", name=link).click()
    page.get_by_role("button", name="Merge", exact=True).click()
    page.get_by_role("heading", name="Merged profiles").wait_for()
    assert Scientist.objects.get(code="9").root == faculty.zhukov
    page.get_by_role("button", name="Split off").last.click()
    page.get_by_text("is a separate profile again").wait_for()
    assert Scientist.objects.get(code="9").root is None


def test_a_question_shows_the_candidates_and_takes_an_answer(faculty, add_record, signed_in):
    create_scientist("<b>Орлов</b>", "Д. В.", variants=["Орлов, Д. В."])
    record = add_record("Заметка", "Орлов Д. В.", year=2022)
    run_here(start_matching())
    client, question = signed_in("curator"), open_questions("authors").get()
    shown = client.get(question.get_absolute_url()).text
    assert "Ботаника" in shown
    assert "<b>Орлов" not in shown
    answer = {"answer": f"same:{faculty.botanist.pk}", "question_left": question.left_id}
    client.post(reverse("training:answer", args=["authors", question.pk]), answer)
    assert record.contributions.get().scientist == faculty.botanist
