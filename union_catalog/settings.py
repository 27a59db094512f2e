"""Settings, read from the environment. docs/operations.md lists the variables."""

import gc
from datetime import timedelta
from pathlib import Path
from typing import Any

import environ
from django.utils.translation import gettext_lazy as _

from union_catalog.api_settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from union_catalog.data_folder import kept_secret_key

env = environ.Env()
# Imports and matching keep many small acyclic objects alive, which the collector would
# otherwise walk over and over.
gc.set_threshold(100_000, 20, 20)

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(env.str("UNION_CATALOG_DATA", "data")).resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = env.str("SECRET_KEY", "") or kept_secret_key(DATA_DIR)
DEBUG = env.bool("DEBUG", False)
ALLOWED_HOSTS = env.list("ALLOWED_HOSTS", default=["localhost", "127.0.0.1", "[::1]"])

BEHIND_HTTPS_PROXY = env.bool("BEHIND_HTTPS_PROXY", False)
if BEHIND_HTTPS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]  # health checks do not come through the proxy
    SECURE_HSTS_SECONDS = env.int("SECURE_HSTS_SECONDS", 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "union_catalog.web",
    "union_catalog.accounts",
    "union_catalog.jobs",
    "union_catalog.catalog",
    "union_catalog.training",
    "union_catalog.reports",
    "union_catalog.exchange",
    "union_catalog.operations",
    "union_catalog.demo",
    "dedup",
    "dedup.federated",
    "linking.authorities",
    "linking.authors",
    "linking.translations",
    "linking.entry",
    "linking.orcid",
    "catalog_api",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "axes",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "union_catalog.web.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "union_catalog.web.middleware.RefusalMiddleware",
    "union_catalog.operations.audit.audit_middleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "union_catalog.urls"
WSGI_APPLICATION = "union_catalog.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Served from where they are installed, so there is no collectstatic step to forget.
WHITENOISE_USE_FINDERS = True

DATABASES: dict[str, dict[str, Any]]
if env.str("DATABASE_URL", ""):
    DATABASES = {"default": {**env.db(), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
    # On large tables PostgreSQL would compile short queries for longer than they run.
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("options", "-c jit=off")
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "catalog.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                "init_command": (
                    "PRAGMA page_size=16384;"  # for a new file: a record nearly fills 4 KB
                    "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL; PRAGMA cache_size=-32000;"
                    "PRAGMA wal_autocheckpoint=4000;"  # each batch rewrites the same index pages
                    "PRAGMA secure_delete=FAST"  # else some builds write deleted uploads again
                ),
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = env.str("REDIS_URL", "")
if REDIS_URL:
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {
        "global_keyprefix": env.str("REDIS_KEY_PREFIX", "union-catalog:"),
        "socket_connect_timeout": 2,
    }
else:
    CELERY_BROKER_TRANSPORT = "union_catalog.jobs.folder_broker:Transport"
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(DATA_DIR / "broker" / "queue"),
        "data_folder_out": str(DATA_DIR / "broker" / "queue"),
        "control_folder": str(DATA_DIR / "broker" / "control"),
        "polling_interval": 0.2,
    }
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# A chunk whose worker has been silent this long is given to another.
JOB_LEASE_SECONDS = env.float("JOB_LEASE_SECONDS", 60)
# A command starts a second process for a stage with more than this left; 0 is never.
JOB_ASSISTANT_SECONDS = env.float("JOB_ASSISTANT_SECONDS", 30)
JOB_TICK_SECONDS = JOB_LEASE_SECONDS / 6
CELERY_BEAT_SCHEDULE = {
    "tick": {
        "task": "union_catalog.tick",
        "schedule": JOB_TICK_SECONDS,
        "options": {"expires": JOB_LEASE_SECONDS},
    }
}

# Files to use in place of the shipped starting models, and a folder of further word lists.
TRANSLATIONS_STARTING_MODEL = env.str("TRANSLATIONS_STARTING_MODEL", "")
TRANSLATIONS_GLOSSARIES = env.str("TRANSLATIONS_GLOSSARIES", "")

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "accounts:login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# Locked by name and address together: neither a stranger nor a shared proxy locks a person out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
# The audit log has sign-ins, failed ones too.
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_CLIENT_IP_CALLABLE = "union_catalog.accounts.addresses.client_address"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"

HAS_MAIL = bool(env.str("EMAIL_URL", ""))
if HAS_MAIL:
    vars().update(env.email_url("EMAIL_URL"))
    DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL")
    EMAIL_TIMEOUT = 15

OIDC_RP_CLIENT_ID = env.str("OIDC_CLIENT_ID", "")
OIDC_TRUST_EMAIL = env.bool("OIDC_TRUST_EMAIL", False)
if OIDC_RP_CLIENT_ID:
    AUTHENTICATION_BACKENDS.append("union_catalog.accounts.oidc.Backend")
    OIDC_RP_CLIENT_SECRET = env.str("OIDC_CLIENT_SECRET")
    OIDC_OP_AUTHORIZATION_ENDPOINT = env.str("OIDC_AUTHORIZATION_ENDPOINT")
    OIDC_OP_TOKEN_ENDPOINT = env.str("OIDC_TOKEN_ENDPOINT")
    OIDC_OP_USER_ENDPOINT = env.str("OIDC_USERINFO_ENDPOINT")
    OIDC_OP_JWKS_ENDPOINT = env.str("OIDC_JWKS_URI")
    OIDC_RP_SIGN_ALGO = "RS256"
    OIDC_RP_SCOPES = "openid email profile"
    OIDC_USE_PKCE = True
    OIDC_TIMEOUT = 15
    LOGIN_REDIRECT_URL_FAILURE = "/accounts/login/?refused=1"

LANGUAGE_CODE = env.str("LANGUAGE_CODE", "en")
LANGUAGES = [("en", _("English")), ("ru", _("Russian"))]
# Django finds the catalogues of apps; those of Django-free packages have to be named.
LOCALE_PATHS = sorted(
    path
    for package in ("union_catalog", "dedup", "linking", "catalog_api")
    for path in (PACKAGE_DIR.parent / package).rglob("locale")
    if not (path.parent / "apps.py").exists()
)
FORMAT_MODULE_PATH = "union_catalog.web.date_formats"
TIME_ZONE = env.str("TIME_ZONE", "UTC")
USE_TZ = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": env.str("LOG_LEVEL", "WARNING")},
    "loggers": {"axes": {"level": "WARNING"}},
}
