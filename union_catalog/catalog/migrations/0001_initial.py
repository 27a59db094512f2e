import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Journal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("article_count", models.IntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Source",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255, unique=True, verbose_name="name")),
                (
                    "priority",
                    models.IntegerField(
                        default=0,
                        help_text="Where records disagree, the source with the higher number is shown.",
                        verbose_name="priority",
                    ),
                ),
                ("column_mapping", models.JSONField(editable=False, null=True)),
            ],
            options={
                "verbose_name": "source",
                "verbose_name_plural": "sources",
                "ordering": ["-priority", "name"],
            },
        ),
        migrations.CreateModel(
            name="Department",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                (
                    "managers",
                    models.ManyToManyField(
                        blank=True, related_name="managed_departments", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="catalog.department",
                    ),
                ),
                (
                    "responsible",
                    models.ManyToManyField(
                        blank=True, related_name="verified_departments", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_name", models.TextField()),
                ("encoding", models.CharField(blank=True, max_length=30)),
                ("keep_truncated", models.BooleanField(default=False)),
                ("match", models.BooleanField(default=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("reading", "Reading"),
                            ("needs_mapping", "Needs a column mapping"),
                            ("previewed", "Preview ready"),
                            ("storing", "Storing"),
                            ("imported", "Imported"),
                            ("reverting", "Reverting"),
                            ("reverted", "Reverted"),
                        ],
                        default="reading",
                        max_length=15,
                    ),
                ),
                ("format", models.CharField(blank=True, max_length=30)),
                ("counts", models.JSONField(default=dict)),
                ("warnings", models.JSONField(default=list)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "file",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="jobs.storedfile",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="jobs.job",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="imports",
                        to="catalog.source",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Authority",
            fields=[
                ("id", models.BigAutoField(primary_key=True, serialize=False)),
                ("merged_by", models.BigIntegerField(editable=False, null=True)),
                ("external_id", models.TextField()),
                ("key", models.CharField(max_length=255)),
                ("description", models.JSONField()),
                ("format", models.CharField(blank=True, max_length=30)),
                ("original", models.BinaryField(default=b"")),
                ("checksum", models.BigIntegerField(default=0)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("kind", models.CharField(max_length=15)),
                ("heading", models.TextField()),
                (
                    "merged_into",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="catalog.authority",
                    ),
                ),
                (
                    "root",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="merged",
                        to="catalog.authority",
                    ),
                ),
                (
                    "first_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.import",
                    ),
                ),
                (
                    "last_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.import",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.source",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "authorities",
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ImportProblem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.IntegerField()),
                ("offset", models.BigIntegerField(null=True)),
                ("raw", models.BinaryField()),
                ("reason", models.JSONField()),
                (
                    "load",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="problems",
                        to="catalog.import",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="JournalAlias",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.TextField()),
                ("is_issn", models.BooleanField(default=False)),
                ("key", models.CharField(max_length=250, unique=True)),
                (
                    "journal",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="aliases",
                        to="catalog.journal",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Publication",
            fields=[
                ("id", models.BigAutoField(primary_key=True, serialize=False)),
                ("merged_by", models.BigIntegerField(editable=False, null=True)),
                ("title", models.TextField(blank=True)),
                ("authors", models.TextField(blank=True)),
                ("year", models.IntegerField(null=True)),
                ("type", models.CharField(blank=True, max_length=15)),
                ("venue", models.TextField(blank=True)),
                ("imprint", models.TextField(blank=True)),
                ("language", models.CharField(blank=True, max_length=15)),
                ("record_count", models.IntegerField(default=1)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "merged_into",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="catalog.publication",
                    ),
                ),
                (
                    "root",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="merged",
                        to="catalog.publication",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Record",
            fields=[
                ("external_id", models.TextField()),
                ("key", models.CharField(max_length=255)),
                ("description", models.JSONField()),
                ("format", models.CharField(blank=True, max_length=30)),
                ("original", models.BinaryField(default=b"")),
                ("checksum", models.BigIntegerField(default=0)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("verified_at", models.DateTimeField(null=True)),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "first_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.import",
                    ),
                ),
                (
                    "last_import",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.import",
                    ),
                ),
                (
                    "publication",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="records",
                        to="catalog.publication",
                    ),
                ),
                (
                    "verified_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.source",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Identifier",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("scheme", models.CharField(max_length=20)),
                ("value", models.CharField(max_length=255)),
                (
                    "record",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="identifiers",
                        to="catalog.record",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FieldChoice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("field", models.CharField(max_length=30)),
                ("is_correction", models.BooleanField(default=False)),
                ("value", models.JSONField(null=True)),
                ("merge_id", models.BigIntegerField(null=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="choices",
                        to="catalog.record",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_authority", models.BooleanField()),
                ("entry_id", models.BigIntegerField(db_index=True)),
                ("data", models.BinaryField()),
                (
                    "load",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="revisions",
                        to="catalog.import",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Scientist",
            fields=[
                ("id", models.BigAutoField(primary_key=True, serialize=False)),
                ("merged_by", models.BigIntegerField(editable=False, null=True)),
                ("code", models.CharField(max_length=100, unique=True)),
                ("family", models.TextField()),
                ("given", models.TextField(blank=True)),
                ("variants", models.JSONField(blank=True, default=list)),
                ("organisation", models.TextField(blank=True)),
                (
                    "authority",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="scientists",
                        to="catalog.authority",
                    ),
                ),
                (
                    "merged_into",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="catalog.scientist",
                    ),
                ),
                (
                    "root",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="merged",
                        to="catalog.scientist",
                    ),
                ),
                (
                    "user",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="scientist",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Contribution",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.IntegerField()),
                ("role", models.CharField(max_length=15)),
                ("family", models.TextField(blank=True)),
                ("given", models.TextField(blank=True)),
                ("printed", models.TextField(blank=True)),
                ("name_key", models.CharField(max_length=100)),
                ("authority_ref", models.TextField(blank=True)),
                (
                    "authority_set_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("source", "the source"),
                            ("model", "a model"),
                            ("person", "a person"),
                        ],
                        max_length=6,
                    ),
                ),
                ("authority_model", models.TextField(blank=True)),
                ("authority_probability", models.FloatField(null=True)),
                (
                    "scientist_set_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("source", "the source"),
                            ("model", "a model"),
                            ("person", "a person"),
                        ],
                        max_length=6,
                    ),
                ),
                ("scientist_model", models.TextField(blank=True)),
                ("scientist_probability", models.FloatField(null=True)),
                (
                    "authority",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="contributions",
                        to="catalog.authority",
                    ),
                ),
                (
                    "authority_user",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "scientist_user",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contributions",
                        to="catalog.record",
                    ),
                ),
                (
                    "scientist",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="contributions",
                        to="catalog.scientist",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Affiliation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateField(blank=True, null=True)),
                ("end", models.DateField(blank=True, null=True)),
                (
                    "department",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="affiliations",
                        to="catalog.department",
                    ),
                ),
                (
                    "scientist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="affiliations",
                        to="catalog.scientist",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ScientistId",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "scheme",
                    models.CharField(
                        choices=[
                            ("orcid", "ORCID"),
                            ("researcherid", "ResearcherID"),
                            ("scopus", "Scopus Author ID"),
                            ("rsci", "eLIBRARY AuthorID"),
                            ("spin", "SPIN"),
                        ],
                        max_length=20,
                    ),
                ),
                ("value", models.CharField(max_length=100)),
                (
                    "scientist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="ids",
                        to="catalog.scientist",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StagedBatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("data", models.BinaryField()),
                (
                    "load",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="batches",
                        to="catalog.import",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TranslationLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "set_by",
                    models.CharField(
                        choices=[
                            ("source", "the source"),
                            ("model", "a model"),
                            ("person", "a person"),
                        ],
                        max_length=6,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("probability", models.FloatField(null=True)),
                ("decision_id", models.BigIntegerField(db_index=True, null=True)),
                ("declared_by_id", models.BigIntegerField(db_index=True, null=True)),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="translation_links",
                        to="catalog.record",
                    ),
                ),
                (
                    "translation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="original_links",
                        to="catalog.record",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="JournalPair",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("suggested", "Suggested"),
                            ("confirmed", "Confirmed"),
                            ("rejected", "Rejected"),
                        ],
                        default="suggested",
                        max_length=10,
                    ),
                ),
                ("decided_at", models.DateTimeField(null=True)),
                ("sure_count", models.IntegerField(default=0)),
                ("same_author_count", models.IntegerField(default=0)),
                ("score", models.FloatField(default=0)),
                ("doi_count", models.IntegerField(default=0)),
                ("examples", models.JSONField(default=list)),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="translated_in",
                        to="catalog.journal",
                    ),
                ),
                (
                    "translation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="translates",
                        to="catalog.journal",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("original", "translation"), name="one_journal_pair"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(fields=["updated_at", "id"], name="catalog_pub_updated_2c494c_idx"),
        ),
        migrations.AddIndex(
            model_name="publication",
            index=models.Index(fields=["year", "id"], name="catalog_pub_year_5962fe_idx"),
        ),
        migrations.AddIndex(
            model_name="identifier",
            index=models.Index(fields=["value"], name="catalog_ide_value_19188a_idx"),
        ),
        migrations.AddIndex(
            model_name="contribution",
            index=models.Index(fields=["name_key"], name="catalog_con_name_ke_9f8216_idx"),
        ),
        migrations.AddIndex(
            model_name="contribution",
            index=models.Index(
                condition=models.Q(("authority__isnull", False)),
                fields=["authority", "record"],
                name="contribution_authority",
            ),
        ),
        migrations.AddIndex(
            model_name="contribution",
            index=models.Index(
                condition=models.Q(("scientist__isnull", False)),
                fields=["scientist", "record"],
                name="contribution_scientist",
            ),
        ),
        migrations.AddIndex(
            model_name="scientistid",
            index=models.Index(fields=["value"], name="catalog_sci_value_344435_idx"),
        ),
        migrations.AddConstraint(
            model_name="scientistid",
            constraint=models.UniqueConstraint(
                fields=("scientist", "scheme"), name="one_id_per_scheme"
            ),
        ),
        migrations.AddIndex(
            model_name="record",
            index=models.Index(
                condition=models.Q(("entered_by__isnull", False)),
                fields=["entered_by"],
                name="record_entered_by",
            ),
        ),
        migrations.AddConstraint(
            model_name="record",
            constraint=models.UniqueConstraint(fields=("source", "key"), name="record_key"),
        ),
        migrations.AddConstraint(
            model_name="authority",
            constraint=models.UniqueConstraint(fields=("source", "key"), name="authority_key"),
        ),
    ]
