import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalog", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="JournalMerge",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kept_id", models.BigIntegerField(db_index=True)),
                ("absorbed_id", models.BigIntegerField()),
                ("name", models.TextField()),
                ("article_count", models.IntegerField()),
                ("alias_ids", models.JSONField()),
                ("pairs", models.JSONField(encoder=django.core.serializers.json.DjangoJSONEncoder)),
            ],
        ),
        migrations.CreateModel(
            name="LearnedLexicon",
            fields=[
                ("languages", models.CharField(max_length=7, primary_key=True, serialize=False)),
                ("entries", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="ResolvedDoi",
            fields=[
                ("doi", models.CharField(max_length=255, primary_key=True, serialize=False)),
                ("venue", models.TextField(blank=True)),
                ("issns", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="TranslationSettings",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "automatic",
                    models.BooleanField(
                        default=False,
                        help_text="Such links change the counts before any person has confirmed them.",
                        verbose_name="Link sure translations automatically",
                    ),
                ),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("learned", "Learned model: titles, authors and journals"),
                            ("paper", "Same authors in paired journals (Kozitsyn et al., 2017)"),
                        ],
                        default="learned",
                        max_length=10,
                        verbose_name="Method",
                    ),
                ),
                (
                    "languages",
                    models.CharField(
                        default="rus-eng",
                        help_text="From which into which, as ISO 639-2 codes: rus-eng, ukr-eng",
                        max_length=200,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A(?:([a-z]{3})-(?!\\1)[a-z]{3}(?:, ?(?!\\Z)|\\Z))+\\Z"
                            )
                        ],
                        verbose_name="Languages",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Declaration",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.BigIntegerField(db_index=True)),
                (
                    "record",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.record",
                    ),
                ),
            ],
        ),
    ]
