from django.urls import path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from union_catalog.accounts.access import public
from union_catalog.web import views
from union_catalog.web.health import health

urlpatterns = [
    path("", views.home, name="home"),
    path("health/", public(health), name="health"),
    path("favicon.ico", public(RedirectView.as_view(url="/static/img/mark.svg")), name="favicon"),
    path("language/", public(set_language), name="set_language"),
]
