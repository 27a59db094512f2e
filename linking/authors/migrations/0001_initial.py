import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalog", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Doubt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("probability", models.FloatField()),
                ("rival_probability", models.FloatField()),
                ("reason", models.JSONField()),
                ("is_dismissed", models.BooleanField(default=False)),
                (
                    "contribution",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="doubt",
                        to="catalog.contribution",
                    ),
                ),
                (
                    "rival",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="catalog.scientist",
                    ),
                ),
                (
                    "scientist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.scientist",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Guess",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("probability", models.FloatField()),
                (
                    "state",
                    models.CharField(
                        choices=[("linked", "Linked"), ("review", "Review"), ("none", "None")],
                        max_length=6,
                    ),
                ),
                (
                    "contribution",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="guess",
                        to="catalog.contribution",
                    ),
                ),
                (
                    "scientist",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.scientist",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="NameKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("group", models.BigIntegerField()),
                ("key", models.CharField(max_length=100)),
                ("family", models.TextField()),
                ("given", models.TextField()),
                ("family_key", models.CharField(max_length=100)),
                ("folded", models.CharField(max_length=200)),
                (
                    "scientist",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.scientist",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["key"], name="authors_nam_key_edcaf7_idx"),
                    models.Index(
                        fields=["family_key", "group"], name="authors_nam_family__8d29d5_idx"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="UnknownId",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("scheme", models.CharField(max_length=20)),
                ("value", models.CharField(max_length=100)),
                (
                    "contribution",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="catalog.contribution",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["value"], name="authors_unk_value_a12268_idx")],
            },
        ),
    ]
