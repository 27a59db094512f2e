from dedup.finding.job import start_matching
from union_catalog.jobs.local import run_here


def test_a_curator_sets_a_clash_aside_on_a_phone_in_russian(add_record, browse):
    for source, title in (("РГБ", "Стальная крыса"), ("РНБ", "Четвёртые звёздные войны")):
        add_record(title, source=source, year=2001, isbn=["5-02-013850-9"])
    run_here(start_matching())
    page = browse("curator", "/clashes/", language="ru", width=375)
    assert page.get_by_text("ISBN 9785020138506").is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    page.get_by_role("button", name="Отметить как просмотренный").click()
    page.get_by_text("Конфликтов нет").wait_for()
