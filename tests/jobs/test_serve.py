import signal

import pytest

from tests.installation import MODES, wait_for

BOOK = 'Теоретическая механика сплошных сред,"Орлов, Д. В.",2001,Наука,М.,320 с.,5-02-013850-9'
TABLE = f"id,source,title,authors,year,publisher,place,pages,isbn\n1,a,{BOOK}\n2,b,{BOOK}\n"


@pytest.mark.parametrize("mode", MODES)
def test_a_real_worker_imports_and_matches_an_upload_and_ctrl_c_stops_all(install, mode):
    site = install(mode)
    site.serve()
    curator = site.sign_in("curator")
    assert curator.get("/static/css/base.css").status_code == 200
    assert curator.get("/health/").status_code == 200
    curator.post("/imports/", data={"match": "on"}, files={"uploads": ("a.csv", TABLE.encode())})
    wait_for(lambda: "2 records" in curator.get("/publications/?q=механика").text)
    site.server.send_signal(signal.SIGINT)
    assert site.server.wait(60) == 0
    assert not site.is_running(site.server)
