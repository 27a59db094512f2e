import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("username", models.CharField(max_length=150)),
                ("address", models.GenericIPAddressField(null=True)),
                ("action", models.CharField(max_length=200)),
                ("path", models.TextField()),
                ("detail", models.TextField(blank=True)),
                ("search_text", models.TextField()),
            ],
        ),
    ]
