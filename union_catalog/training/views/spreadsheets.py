"""Taking questions away as a table and bringing the answers back."""

from django import forms
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.formats.tables import output
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.pair_tables import read_answers
from union_catalog.training.queue_files import queue_table, record_answers
from union_catalog.training.views.frame import frame, task_or_404
from union_catalog.web.downloads import download

_MOST_AT_ONCE = 2000


class ExportForm(forms.Form):
    limit = forms.IntegerField(
        label=_("How many questions"), min_value=1, max_value=_MOST_AT_ONCE, initial=100
    )
    format = forms.ChoiceField(label=_("Format"), choices=[("xlsx", "XLSX"), ("csv", "CSV")])


class AnswersForm(forms.Form):
    file = forms.FileField(label=_("The table with your answers"))


@role_required(Role.CURATOR)
def spreadsheet(request: UserRequest, task: str) -> HttpResponse:
    handler = task_or_404(task)
    form = AnswersForm(request.POST, request.FILES) if request.method == "POST" else AnswersForm()
    result = None
    if form.is_valid():
        upload = form.cleaned_data["file"]
        try:
            table = read_answers(handler, upload.file, upload.name)
            if len({pair.left for pair in table.pairs}) > _MOST_AT_ONCE:
                raise Refusal(
                    Message(
                        "This page takes %(most)s answers at a time. Split the table, or use the "
                        "command import_decisions.",
                        {"most": _MOST_AT_ONCE},
                    )
                )
            result = record_answers(task, table, user=request.user)
        except Refusal as refusal:
            form.add_error("file", refusal.message.render(gettext))
    context = {**frame(request, handler), "export": ExportForm(), "form": form, "result": result}
    return render(request, "training/spreadsheet.html", context)


@role_required(Role.CURATOR)
def export(request: UserRequest, task: str) -> HttpResponseBase:
    handler = task_or_404(task)
    form = ExportForm(request.GET)
    if not form.is_valid():
        context = {**frame(request, handler), "export": form, "form": AnswersForm()}
        return render(request, "training/spreadsheet.html", context)
    table = queue_table(task, form.cleaned_data["limit"])
    if form.cleaned_data["format"] == "xlsx":
        return download(output.write_xlsx(*table), f"{task}-queue.xlsx", output.XLSX_MEDIA_TYPE)
    return download(output.write_csv(*table, bom=True), f"{task}-queue.csv", output.CSV_MEDIA_TYPE)
