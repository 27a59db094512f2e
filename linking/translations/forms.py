from django import forms
from django.utils.translation import gettext_lazy as _

from linking.translations.models import TranslationSettings

_LARGEST_ID = 2**63 - 1


class SettingsForm(forms.ModelForm):
    class Meta:
        model = TranslationSettings
        fields = ("automatic", "method", "languages")


class AnswerForm(forms.Form):
    original = forms.IntegerField(min_value=1, max_value=_LARGEST_ID)
    translation = forms.IntegerField(min_value=1, max_value=_LARGEST_ID)
    answer = forms.ChoiceField(choices=[(name, name) for name in ("link", "reverse", "reject")])
    then_show = forms.IntegerField(min_value=1, max_value=_LARGEST_ID, required=False)


class PairForm(forms.Form):
    original = forms.CharField(label=_("Original journal: name or ISSN"), max_length=500)
    translation = forms.CharField(label=_("Translated journal: name or ISSN"), max_length=500)


class PairsFileForm(forms.Form):
    file = forms.FileField(
        label=_("Table of journal pairs"),
        help_text=_(
            "CSV or XLSX with the columns original and translation; original_issn, "
            "translation_issn and state are optional."
        ),
    )


class AliasForm(forms.Form):
    text = forms.CharField(label=_("Another name or ISSN"), max_length=500)
    absorb = forms.BooleanField(
        label=_("If it is registered as a separate journal, merge that journal into this one"),
        required=False,
    )
