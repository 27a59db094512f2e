import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from union_catalog.jobs.models import Job
from union_catalog.text.messages import Refusal
from union_catalog.training.active import active_model
from union_catalog.training.fitting import train
from union_catalog.training.models import ModelVersion, TrainingSet
from union_catalog.training.questions import Ask, replace_questions
from union_catalog.training.registry import all_tasks, learning_tasks
from union_catalog.training.sets import build_set, read_set


def url(name, *args):
    return reverse(f"admin:training_{name}", args=args)


@pytest.fixture
def admin(pairs, signed_in):
    return signed_in("admin")


def test_only_the_admin_gets_in(pairs, signed_in):
    version = train("pairs", "mahalanobis")
    pages = [
        url("tasksettings_changelist"),
        url("task", "pairs"),
        url("compare", "pairs"),
        url("activate", "pairs", 1),
        url("modelversion_changelist"),
        url("modelversion_change", version.pk),
        url("export_model", version.pk),
        url("trainingset_changelist"),
        url("trainingset_add"),
        url("trainingset_change", version.training_set_id),
        url("export_set", version.training_set_id),
    ]
    for role, status in [("curator", 302), ("admin", 200)]:
        client = signed_in(role)
        assert {client.get(page).status_code for page in pages} == {status}


def test_every_registered_task_has_working_pages_in_an_empty_catalogue(admin):
    pages = [reverse("training:queue", args=[task.name]) for task in all_tasks()]
    for task in learning_tasks():
        pages += [url("task", task.name), url("activate", task.name, 0)]
    assert [page for page in pages if admin.get(page).status_code != 200] == []


def test_an_exported_set_can_be_uploaded_again(admin, run_jobs):
    first = build_set("pairs")
    admin.post(url("trainingset_change", first.pk), {"row": 0, "label": "dropped"})
    table = admin.get(url("export_set", first.pk)).getvalue() + b"main,zz,main,b1,,,,,,,same\r\n"
    form = {"name": "Checked", "table": SimpleUploadedFile("set.csv", table)}
    page = admin.post(url("trainingset_add") + "?task=pairs", form, follow=True)
    assert "“main zz” was not found" in page.text
    run_jobs()
    second = TrainingSet.objects.get(name="Checked")
    first.refresh_from_db()
    assert (second.origins, second.same_count) == (["table"], 149)
    assert (read_set(second)[0].matrix == read_set(first)[0].matrix).all()


def test_a_table_that_contradicts_itself_is_refused(admin):
    table = SimpleUploadedFile("set.csv", b"left_id,right_id,label\nb1,b2,1\nb2,b1,0\n")
    page = admin.post(url("trainingset_add") + "?task=pairs", {"table": table})
    assert "Line 3 contradicts" in page.text
    assert not Job.objects.exists()


def test_a_set_is_filtered(admin):
    address = url("trainingset_change", build_set("pairs").pk)
    rows = admin.get(address, {"label": "same", "side": "test"}).context["rows"]
    assert {(row["label"], row["side"]) for row in rows} == {("same", "test")}
    assert len(admin.get(address, {"left": 3, "right": 4}).context["rows"]) == 1


def test_a_job_with_too_few_pairs_fails_with_the_reason(admin, pairs, run_jobs):
    pairs.identified = 4
    admin.post(url("task", "pairs"), {"action": "train", "kind": "boosted", "activate": "on"})
    with pytest.raises(Refusal):
        run_jobs()
    assert "The active model stays" in admin.get(Job.objects.get().get_absolute_url()).text
    assert not ModelVersion.objects.exists()


def test_a_version_outlives_its_set_and_its_records(admin, pairs):
    version = train("pairs", "mahalanobis")
    admin.post(url("trainingset_delete", version.training_set_id), {"post": "yes"})
    pairs.things.clear()
    page = admin.get(url("modelversion_change", version.pk))
    assert not TrainingSet.objects.exists()
    assert "no longer in the catalogue" in page.text
    assert "Forward selection" in page.text


def test_export_import_and_thresholds(admin):
    content = admin.get(url("export_model", train("pairs").pk)).getvalue()
    for sent, said in [(content[:-9], "file is damaged"), (content, "not been tested")]:
        form = {"action": "import", "file": SimpleUploadedFile("model.json", sent)}
        assert said in admin.post(url("task", "pairs"), form, follow=True).text
    admin.post(url("activate", "pairs", 1))
    admin.post(url("task", "pairs"), {"action": "precision", "apply": "60"})
    assert active_model("pairs").apply_threshold < 0.95


def test_train_inspect_compare_activate_and_roll_back_in_a_browser(pairs, browse, run_jobs):
    replace_questions("pairs", [Ask(n, n + 1, 0.6) for n in range(301, 321)])
    page = browse("admin", url("task", "pairs"))
    page.get_by_role("button", name="Train", exact=True).click()
    page.wait_for_url("**/jobs/*/")
    run_jobs()
    page.reload()
    page.get_by_role("link", name="See the result").click()
    page.wait_for_selector("svg.plot polyline")
    page.get_by_role("link", name="Compare two models").click()
    page.wait_for_selector("text=Where they disagree most")
    page.go_back()
    page.get_by_role("link", name="Preview and activate").click()
    page.get_by_role("button", name="Activate").click()
    page.wait_for_selector("text=Active now: Version 1")
    page.get_by_role("button", name="Roll back").click()
    page.wait_for_selector("text=Active now: Starting model")
    assert active_model("pairs").version is None
