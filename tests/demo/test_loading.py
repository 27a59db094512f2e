from functools import partial

import pytest
from django.core.management import call_command

from union_catalog.demo import loading
from union_catalog.text.messages import Refusal
from union_catalog.training.models import Question

pytestmark = pytest.mark.django_db


def test_the_demo_is_sound_and_gives_each_role_work(client, monkeypatch):
    monkeypatch.setattr(loading, "write_sample", partial(loading.write_sample, count=700))
    passwords = loading.load_demo()
    call_command("check_catalog")
    waiting = set(
        Question.objects.filter(decision=None, listed=True).values_list("task", flat=True)
    )
    assert waiting >= {"duplicates", "translations", "scientists"}
    for role, password in loading.load_demo().items():  # a second start only renews the passwords
        assert password != passwords[role]
        signed_in = client.post("/accounts/login/", {"username": role, "password": password})
        assert client.get(signed_in.url).status_code == 200


def test_a_catalogue_in_use_is_left_alone(add_record):
    add_record("Механика")
    with pytest.raises(Refusal, match="in use"):
        loading.load_demo()
