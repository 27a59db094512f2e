import pytest

from linking.translations.jobs import start_search
from tests.crossref_server import crossref  # noqa: F401
from union_catalog.catalog.models import Contribution, Scientist, TranslationLink
from union_catalog.jobs.local import run_here
from union_catalog.training.questions import open_questions


@pytest.fixture
def russian(add_record):
    def add(title="Рассеяние звука на пузырьках в вязкой жидкости", **fields):
        usual = {"authors": "Яковлев Ю.А.; Орлова Д.В.", "year": 2021, "venue": "Физика волн"}
        return add_record(title, **usual | fields)

    return add


@pytest.fixture
def english(add_record):
    def add(title="Sound scattering by bubbles in a viscous liquid", **fields):
        usual = {"authors": "Yakovlev Yu.A.; Orlova D.V.", "year": 2021, "venue": "Wave Physics"}
        return add_record(title, **usual | fields)

    return add


@pytest.fixture
def suggested(db):
    return lambda: set(
        open_questions("translations").filter(listed=True).values_list("left_id", "right_id")
    )


@pytest.fixture
def search(suggested):
    def run(method=""):
        run_here(start_search(method=method))
        return suggested()

    return run


@pytest.fixture
def links(db):
    return lambda: list(TranslationLink.objects.values_list("original", "translation", "set_by"))


@pytest.fixture
def author_of(user_with_role):
    """The staff account of a record's first author."""

    def link(record):
        user = user_with_role("staff", "yakovlev")
        scientist = Scientist.objects.create(code="1", family="Яковлев", user=user)
        Contribution.objects.filter(record=record, position=1).update(scientist=scientist)
        return user

    return link
