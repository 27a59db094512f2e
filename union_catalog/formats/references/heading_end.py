"""Where the heading ends. Rules for the few cases that the tagger gets wrong."""

import re

from union_catalog.formats.references.tagger import Part

# «Орлов Д.В. Старый Томск.»: words after the last initials, with no comma, are not a name.
_RUN_ON = re.compile(
    r"(?![А-ЯЁ]\.)"  # unless initials come first: «Д.В. Орлов, А.Н. Белова.»
    r"(.*[а-яё]{2},? (?:[А-ЯЁ]\. ?){1,2}) ((?=[^.,]*[а-яё]{5})[А-ЯЁ][^.,]{4,}[.,]?)"
)
# «Орлов Д.В., Нгуен Ван Тхань Метод…»: a name cited whole has no initial's dot to end it.
_WHOLE_NAME = re.compile(r"(?:[А-ЯЁ][а-яё]{0,4},? ){2,}(?=[A-ZА-ЯЁ])")
_AFTER_OTHERS = re.compile(r"(.*\b(?:et al|и др)\.\]?\.?) (\w.*)")
_AFTER_EDITORS = re.compile(r"(In\b.*\([Ee]ds?\.?\)[.,:]?) (\w.*)")


def with_heading_mended(parts: list[Part]) -> list[Part]:
    labels = [part.label for part in parts]
    if labels[:1] == ["author"] and "title" not in labels and parts[0].text.isalpha():
        return [parts[0]._replace(label="title"), *parts[1:]]  # "Editorial // …"
    if "title" not in labels:
        return _divided(parts, "author", _AFTER_OTHERS, "title")
    if "container" not in labels:
        parts = _divided(parts, "credit", _AFTER_EDITORS, "container")
    if labels[:2] != ["author", "title"]:
        return parts
    heading, title, *rest = parts
    if run_on := _RUN_ON.fullmatch(heading.text):
        names, words = run_on[1], f"{run_on[2]} {title.text}"
    elif heading.text.endswith(",") and (name := _WHOLE_NAME.match(title.text)):
        names, words = f"{heading.text} {name[0].strip()}", title.text[name.end() :]
    else:
        return parts
    return [heading._replace(text=names), title._replace(text=words), *rest]


def _divided(parts: list[Part], label: str, pattern: re.Pattern[str], rest: str) -> list[Part]:
    """What follows "et al." or "(ed.)" is no name, but the title of the work or of its host."""
    for place, part in enumerate(parts):
        if part.label == label and (found := pattern.fullmatch(part.text)):
            halves = part._replace(text=found[1]), part._replace(label=rest, text=found[2])
            return [*parts[:place], *halves, *parts[place + 1 :]]
    return parts
