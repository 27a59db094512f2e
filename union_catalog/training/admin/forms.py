from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.training.models import ModelVersion, Origin, TrainingSet
from union_catalog.training.protocol import LearningTask


def _sets(task: LearningTask) -> QuerySet[TrainingSet]:
    sets = TrainingSet.objects.filter(task=task.name)
    return sets.defer(*TrainingSet.HEAVY_FIELDS).order_by("-pk")


class TrainForm(forms.Form):
    kind = forms.ChoiceField(label=_("Kind of model"))
    activate = forms.BooleanField(label=_("Activate it at once"), required=False)
    field_order = ["kind", "training_set"]

    def __init__(self, task: LearningTask, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].choices = [  # type: ignore[attr-defined]
            (kind.kind, gettext(kind.label)) for kind in task.model_kinds()
        ]
        self.fields["training_set"] = forms.ModelChoiceField(
            _sets(task),
            label=_("Training set"),
            required=False,
            empty_label=_("All that is known now"),
        )
        self.order_fields(self.field_order)


class PrecisionForm(forms.Form):
    apply = forms.FloatField(
        label=_("Precision for applying, %"),
        help_text=_("This share of what is applied without a person should be right."),
        required=False,
        min_value=1,
        max_value=100,
    )
    review = forms.FloatField(
        label=_("Precision for review, %"),
        help_text=_("The same for applied and queued pairs together. Lower means a longer queue."),
        required=False,
        min_value=1,
        max_value=100,
    )

    def shares(self) -> list[float | None]:
        percents = self.cleaned_data["apply"], self.cleaned_data["review"]
        return [None if percent is None else round(percent / 100, 8) for percent in percents]


class ModelFileForm(forms.Form):
    file = forms.FileField(label=_("Model file"))


class CompareForm(forms.Form):
    def __init__(self, task: LearningTask, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        versions = ModelVersion.objects.filter(task=task.name).defer(*ModelVersion.HEAVY_FIELDS)
        for name, label in (("first", _("First model")), ("second", _("Second model"))):
            self.fields[name] = forms.ModelChoiceField(
                versions.order_by("-number"),
                label=label,
                required=False,
                empty_label=_("Starting model"),
            )
        self.fields["on"] = forms.ModelChoiceField(
            _sets(task), label=_("Test side of"), empty_label=None
        )


class BuildForm(forms.Form):
    name = forms.CharField(label=_("Name of the set"), max_length=200, required=False)
    origins = forms.MultipleChoiceField(
        label=_("Take labels from"), required=False, widget=forms.CheckboxSelectMultiple
    )
    table = forms.FileField(
        label=_("Table of labelled pairs"),
        required=False,
        help_text=_(
            "CSV or XLSX with the columns left_source, left_id, right_source, right_id and "
            "decision (same or different). It changes nothing in the catalogue."
        ),
    )

    def __init__(self, origins: list[str], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["origins"] = origins
        choices = [(origin, Origin(origin).label) for origin in origins]
        self.fields["origins"].choices = choices  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not (self.errors or self.cleaned_data["origins"] or self.cleaned_data["table"]):
            raise forms.ValidationError(_("Choose where the labels come from, or upload a table."))


class RowFilterForm(forms.Form):
    label = forms.ChoiceField(
        label=_("Label"),
        required=False,
        choices=[
            ("", _("any")),
            ("same", _("same")),
            ("different", _("different")),
            ("dropped", _("left out")),
        ],
    )
    origin = forms.ChoiceField(
        label=_("Origin"), required=False, choices=[("", _("any")), *Origin.choices]
    )
    side = forms.ChoiceField(
        label=_("Used for"),
        required=False,
        choices=[("", _("any")), ("train", _("training")), ("test", _("testing"))],
    )
    left = forms.IntegerField(required=False, widget=forms.HiddenInput)
    right = forms.IntegerField(required=False, widget=forms.HiddenInput)


class CorrectionForm(forms.Form):
    row = forms.IntegerField()
    label = forms.ChoiceField(choices=[(word, word) for word in ("same", "different", "dropped")])
