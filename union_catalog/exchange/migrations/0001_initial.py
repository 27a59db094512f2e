import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalog", "0001_initial"),
        ("jobs", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Publishing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "oai_pmh",
                    models.BooleanField(
                        default=False,
                        help_text="Anyone may harvest the merged catalogue.",
                        verbose_name="OAI-PMH",
                    ),
                ),
                (
                    "sru",
                    models.BooleanField(
                        default=False,
                        help_text="Anyone may search the merged catalogue.",
                        verbose_name="SRU",
                    ),
                ),
                (
                    "reconciliation",
                    models.BooleanField(
                        default=False,
                        help_text="Anyone may match names and titles against the catalogue, as in OpenRefine.",
                        verbose_name="reconciliation service",
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        default="Union Catalog",
                        max_length=255,
                        verbose_name="name of the catalogue",
                    ),
                ),
                (
                    "contact",
                    models.EmailField(
                        blank=True,
                        help_text="OAI-PMH requires one, and shows it to all.",
                        max_length=254,
                        verbose_name="contact address",
                    ),
                ),
                (
                    "namespace",
                    models.CharField(
                        default="union-catalog.local",
                        help_text="Set it before the first harvest: to harvesters, a change renames every record.",
                        max_length=100,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[a-zA-Z][a-zA-Z0-9-]*(\\.[a-zA-Z][a-zA-Z0-9-]*)+\\Z",
                                "Enter a domain name, such as library.example.org.",
                            )
                        ],
                        verbose_name="domain in OAI identifiers",
                    ),
                ),
            ],
            options={
                "verbose_name": "publishing",
                "verbose_name_plural": "publishing",
            },
        ),
        migrations.CreateModel(
            name="Remote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("sru", "SRU"), ("sql", "SQL"), ("oai", "OAI-PMH")],
                        editable=False,
                        max_length=3,
                    ),
                ),
                ("address", models.CharField(max_length=2000, verbose_name="address")),
                (
                    "username",
                    models.CharField(blank=True, max_length=255, verbose_name="user name"),
                ),
                ("password", models.TextField(blank=True, editable=False)),
                (
                    "timeout",
                    models.FloatField(
                        default=10,
                        validators=[
                            django.core.validators.MinValueValidator(0.1),
                            django.core.validators.MaxValueValidator(300),
                        ],
                        verbose_name="time limit, seconds",
                    ),
                ),
                ("is_searched", models.BooleanField(default=True, verbose_name="use in searches")),
                (
                    "schema",
                    models.CharField(
                        blank=True,
                        help_text="The server's own name for MARCXML or Dublin Core. Empty: the usual one.",
                        max_length=200,
                        verbose_name="record format",
                    ),
                ),
                (
                    "version",
                    models.CharField(
                        choices=[("1.1", "1.1"), ("1.2", "1.2"), ("2.0", "2.0")],
                        default="1.2",
                        max_length=3,
                        verbose_name="SRU version",
                    ),
                ),
                (
                    "title_index",
                    models.CharField(
                        default="dc.title",
                        max_length=100,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w.-]+\\Z", "Enter the name of an index, such as dc.title."
                            )
                        ],
                        verbose_name="index of titles",
                    ),
                ),
                (
                    "author_index",
                    models.CharField(
                        default="dc.creator",
                        max_length=100,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[\\w.-]+\\Z", "Enter the name of an index, such as dc.title."
                            )
                        ],
                        verbose_name="index of authors",
                    ),
                ),
                (
                    "query",
                    models.TextField(
                        help_text="One SELECT that gives a row for each publication.",
                        verbose_name="query",
                    ),
                ),
                ("column_mapping", models.JSONField(editable=False, null=True)),
                (
                    "set_spec",
                    models.CharField(
                        blank=True,
                        help_text="Empty: the whole repository.",
                        max_length=255,
                        verbose_name="set",
                    ),
                ),
                (
                    "every_hours",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Empty: only when someone asks.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(8784),
                        ],
                        verbose_name="harvest every, hours",
                    ),
                ),
                (
                    "applies_deletions",
                    models.BooleanField(
                        default=True,
                        help_text="Such records go with their corrections and links, and this cannot be undone.",
                        verbose_name="delete what the source deletes",
                    ),
                ),
                ("harvested_until", models.DateTimeField(editable=False, null=True)),
                ("started_at", models.DateTimeField(editable=False, null=True)),
                ("busy_until", models.DateTimeField(editable=False, null=True)),
                ("warning", models.JSONField(editable=False, null=True)),
                (
                    "job",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="jobs.job",
                    ),
                ),
                (
                    "load",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="catalog.import",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="remotes",
                        to="catalog.source",
                    ),
                ),
            ],
            options={
                "ordering": ["source__name", "kind"],
            },
        ),
        migrations.CreateModel(
            name="OaiRemote",
            fields=[],
            options={
                "verbose_name": "OAI-PMH source",
                "verbose_name_plural": "OAI-PMH sources",
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("exchange.remote",),
        ),
        migrations.CreateModel(
            name="SqlRemote",
            fields=[],
            options={
                "verbose_name": "SQL source",
                "verbose_name_plural": "SQL sources",
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("exchange.remote",),
        ),
        migrations.CreateModel(
            name="SruRemote",
            fields=[],
            options={
                "verbose_name": "SRU source",
                "verbose_name_plural": "SRU sources",
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("exchange.remote",),
        ),
        migrations.CreateModel(
            name="StagedItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=255)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("present", "Present"),
                            ("deleted", "Deleted"),
                            ("damaged", "Damaged"),
                        ],
                        max_length=7,
                    ),
                ),
                ("data", models.BinaryField()),
                (
                    "remote",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="staged",
                        to="exchange.remote",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Tombstone",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["updated_at", "id"], name="exchange_to_updated_25253f_idx")
                ],
            },
        ),
        migrations.CreateModel(
            name="PastSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("publication_id", models.BigIntegerField()),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.source",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("publication_id", "source"), name="one_past_set"
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="remote",
            constraint=models.UniqueConstraint(fields=("source", "kind"), name="one_remote_a_kind"),
        ),
        migrations.AddConstraint(
            model_name="stageditem",
            constraint=models.UniqueConstraint(fields=("remote", "key"), name="one_staged_per_key"),
        ),
    ]
