import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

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
    ]
