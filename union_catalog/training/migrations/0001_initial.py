import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="BulkAcceptance",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40)),
                ("threshold", models.FloatField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("undone_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40)),
                ("left_id", models.BigIntegerField()),
                ("right_id", models.BigIntegerField(null=True)),
                ("slot", models.BigIntegerField()),
                (
                    "answer",
                    models.CharField(
                        choices=[
                            ("same", "same"),
                            ("different", "different"),
                            ("nobody", "nobody"),
                        ],
                        max_length=10,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("probability", models.FloatField(null=True)),
                ("reasons", models.JSONField(default=list)),
                ("candidate_ids", models.JSONField(default=list)),
                ("options", models.JSONField(default=dict)),
                ("effect", models.JSONField(default=dict)),
                ("applied", models.BooleanField(default=True)),
                ("undone_at", models.DateTimeField(null=True)),
                (
                    "bulk",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="training.bulkacceptance",
                    ),
                ),
                (
                    "replaced_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="replaced",
                        to="training.decision",
                    ),
                ),
                (
                    "undone_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ModelVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40, verbose_name="task")),
                ("number", models.PositiveIntegerField(verbose_name="version")),
                ("kind", models.CharField(max_length=40, verbose_name="kind")),
                ("content", models.TextField()),
                ("imported", models.BooleanField(default=False)),
                ("figures", models.JSONField(default=dict)),
                ("trial_content", models.TextField(blank=True)),
                ("packed_trial", models.BinaryField(default=bytes)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "model version",
                "verbose_name_plural": "model versions",
            },
        ),
        migrations.CreateModel(
            name="Activation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("rolled_back_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="training.modelversion",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Question",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40)),
                ("left_id", models.BigIntegerField()),
                ("right_id", models.BigIntegerField()),
                ("slot", models.BigIntegerField()),
                ("probability", models.FloatField()),
                ("instructiveness", models.FloatField()),
                ("listed", models.BooleanField(default=True)),
                ("reasons", models.JSONField(default=list)),
                ("candidates", models.JSONField(default=list)),
                ("rejected_ids", models.JSONField(default=list)),
                (
                    "decision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="questions",
                        to="training.decision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TaskSettings",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40, unique=True, verbose_name="task")),
                ("apply_precision", models.FloatField(null=True)),
                ("review_precision", models.FloatField(null=True)),
                ("apply_threshold", models.FloatField(null=True)),
                ("review_threshold", models.FloatField(null=True)),
                (
                    "version",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="training.modelversion",
                    ),
                ),
            ],
            options={
                "verbose_name": "active model",
                "verbose_name_plural": "active models",
            },
        ),
        migrations.CreateModel(
            name="TrainingSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40, verbose_name="task")),
                ("name", models.CharField(blank=True, max_length=200, verbose_name="name")),
                ("origins", models.JSONField(default=list)),
                ("feature_names", models.JSONField(default=list)),
                ("same_count", models.PositiveIntegerField(default=0, verbose_name="same pairs")),
                (
                    "different_count",
                    models.PositiveIntegerField(default=0, verbose_name="different pairs"),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("packed_pairs", models.BinaryField()),
                ("packed_matrix", models.BinaryField()),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="created by",
                    ),
                ),
            ],
            options={
                "verbose_name": "training set",
                "verbose_name_plural": "training sets",
            },
        ),
        migrations.AddField(
            model_name="modelversion",
            name="training_set",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="versions",
                to="training.trainingset",
            ),
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("task", models.CharField(max_length=40)),
                ("left_id", models.BigIntegerField()),
                ("right_id", models.BigIntegerField()),
                ("same", models.BooleanField(null=True)),
                ("made_at", models.DateTimeField(auto_now=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("task", "left_id", "right_id"), name="one_correction"
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="decision",
            index=models.Index(fields=["task", "right_id"], name="training_de_task_64e5ad_idx"),
        ),
        migrations.AddIndex(
            model_name="decision",
            index=models.Index(fields=["task", "created_at"], name="training_de_task_46eb83_idx"),
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("undone_at", None)),
                fields=("task", "left_id", "slot"),
                name="one_standing_decision",
            ),
        ),
        migrations.AddIndex(
            model_name="question",
            index=models.Index(fields=["task", "right_id"], name="training_qu_task_a6705f_idx"),
        ),
        migrations.AddIndex(
            model_name="question",
            index=models.Index(
                fields=["task", "listed", "-probability", "id"], name="training_qu_task_56ef5b_idx"
            ),
        ),
        migrations.AddIndex(
            model_name="question",
            index=models.Index(
                fields=["task", "-instructiveness", "id"], name="training_qu_task_29c07e_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="question",
            constraint=models.UniqueConstraint(
                fields=("task", "left_id", "slot"), name="one_question"
            ),
        ),
        migrations.AddConstraint(
            model_name="modelversion",
            constraint=models.UniqueConstraint(fields=("task", "number"), name="one_version"),
        ),
    ]
