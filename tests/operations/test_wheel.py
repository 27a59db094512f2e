import subprocess
import sys

import pytest

from tests.installation import ROOT, wait_for

BOOK = 'Теоретическая механика сплошных сред,"Орлов, Д. В.",2001,Наука,М.,320 с.,5-02-013850-9'
TABLE = f"id,source,title,authors,year,publisher,place,pages,isbn\n1,a,{BOOK}\n2,b,{BOOK}\n"
REFERENCE = "Орлов Д. В. Оптика тонких плёнок // Вестник физики. 2020. Т. 5, № 2. С. 10-15."


def pip(*arguments):
    offline = ("--quiet", "--no-deps", "--no-index", "--no-build-isolation")
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *offline], check=True)


@pytest.mark.embedded_mode
def test_an_installed_wheel_serves_outside_the_checkout(install, tmp_path):
    packages = tmp_path / "packages"
    pip("wheel", ROOT, "--wheel-dir", tmp_path)
    pip("install", next(tmp_path.glob("*.whl")), "--target", packages, "--no-compile")
    site = install(PYTHONPATH=str(packages), CROSSREF_URL="")
    site.home, site.script = tmp_path, packages / "bin" / "union-catalog"
    site.serve()

    curator = site.sign_in("curator")
    assert curator.get("/static/css/base.css").status_code == 200
    assert "Каталог" in curator.get("/publications/", headers={"Accept-Language": "ru"}).text
    curator.post("/imports/", data={"match": "on"}, files={"uploads": ("a.csv", TABLE.encode())})
    wait_for(lambda: "2 records" in curator.get("/publications/?q=механика").text)
    # This page needs the reference tagger and the models of authors and translations.
    (tmp_path / "staff.csv").write_text('id,name\n1,"Орлов, Дмитрий Васильевич"\n', "utf-8")
    site.manage("import_scientists", tmp_path / "staff.csv")
    draft = curator.post("/add/", data={"text": REFERENCE}).text
    assert 'value="Вестник физики"' in draft
    assert "Дмитрий Васильевич" in draft
