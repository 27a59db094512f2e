"""Keep the Russian catalogues in step with the source.

    python -m tools.translations AREA [--fill FILE.json]    update and compile one area
    python -m tools.translations --check                    fail if anything lacks Russian

An area is an app, or a folder that holds `locale/`. It owns the Python files below it that no
deeper area owns, and `templates/<its name>/`; `union_catalog/web` owns the other templates.
"""

import argparse
import io
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message, mofile, pofile
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.conf import settings
from django.utils.translation import templatize

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("union_catalog", "dedup", "linking", "catalog_api")
DEFAULT_AREA = ROOT / "union_catalog" / "web"
CATALOGUE = Path("locale/ru/LC_MESSAGES/django.po")
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **dict.fromkeys(("gettext_lazy", "gettext_noop", "Message")),
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
    "npgettext_lazy": ((1, "c"), 2, 3),
}
# The English text, or its singular and plural; and its context.
Phrase = tuple[str | tuple[str, ...], str | None]


def areas() -> list[Path]:
    found = {path.parent for name in PACKAGES for path in (ROOT / name).rglob("locale")}
    apps = {path.parent for name in PACKAGES for path in (ROOT / name).rglob("apps.py")}
    return sorted(
        found | apps | {ROOT / "union_catalog" / name for name in ("formats", "matching")}
    )


def files_by_area() -> dict[Path, list[Path]]:
    known, owned = areas(), defaultdict(list)
    for name in PACKAGES:
        for path in (ROOT / name).rglob("*.py"):
            if "migrations" not in path.parts:
                owned[next((p for p in path.parents if p in known), DEFAULT_AREA)].append(path)
    by_name = {area.name: area for area in known}
    for path in (ROOT / "templates").rglob("*.*"):
        folders = reversed(path.relative_to(ROOT / "templates").parts[:-1])
        owned[next((by_name[f] for f in folders if f in by_name), DEFAULT_AREA)].append(path)
    return owned


def phrases_in(path: Path) -> Iterator[Phrase]:
    source = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        # templatize keeps the markup's indentation, which Python's tokenizer would refuse.
        source = re.sub(r"(?m)^[ \t]+", "", templatize(source))
    for _, text, _, context in extract("python", io.BytesIO(source.encode()), KEYWORDS):
        yield (text if isinstance(text, str) else tuple(text[:2])), context


def read_catalogue(area: Path) -> Catalog:
    if not (area / CATALOGUE).exists():
        return Catalog(locale="ru")
    with (area / CATALOGUE).open("rb") as file:
        return pofile.read_po(file, locale="ru")


def is_translated(message: Message) -> bool:
    """Whether every form is there and asks only for values that the English supplies."""
    english = message.id if isinstance(message.id, str) else " ".join(message.id)
    forms = [message.string] if isinstance(message.string, str) else message.string or [""]
    places = re.compile(r"%\(\w+\)")
    return all(form and set(places.findall(form)) <= set(places.findall(english)) for form in forms)


def updated_catalogue(area: Path, files: list[Path], fill: dict[str, str | list[str]]) -> Catalog:
    known = [read_catalogue(other) for other in (area, *areas())]
    catalogue = Catalog(
        locale="ru",
        project="Union Catalog",
        header_comment="# Russian for Union Catalog.",
        creation_date=known[0].creation_date,
        revision_date=known[0].creation_date,
        last_translator="Union Catalog",
        language_team="Russian",
        msgid_bugs_address="-",
        version="1",
        fuzzy=False,
    )
    for text, context in sorted({p for path in files for p in phrases_in(path)}, key=str):
        singular = text if isinstance(text, str) else text[0]
        earlier = (
            found.string
            for other in known
            if (found := other.get(singular, context)) and found.id == text and is_translated(found)
        )
        russian = fill.get(f"{context}|{singular}") or fill.get(singular) or next(earlier, "")
        if not isinstance(text, str):
            russian = tuple(russian) if russian and not isinstance(russian, str) else ("",) * 3
        catalogue.add(text, russian, context=context)
    return catalogue


def compiled(catalogue: Catalog) -> bytes:
    buffer = io.BytesIO()
    mofile.write_mo(buffer, catalogue)
    return buffer.getvalue()


def update(area: Path, fill: dict[str, str | list[str]]) -> list[str]:
    (area / CATALOGUE).parent.mkdir(parents=True, exist_ok=True)
    catalogue = updated_catalogue(area, files_by_area()[area], fill)
    with (area / CATALOGUE).open("wb") as file:
        pofile.write_po(file, catalogue, width=0, no_location=True)
    (area / CATALOGUE).with_suffix(".mo").write_bytes(compiled(catalogue))
    lacking = (m for m in catalogue if m.id and not is_translated(m))
    return [json.dumps(m.id, ensure_ascii=False) for m in lacking]


def check() -> list[str]:
    """What a Russian reader would see in English: judged by the compiled catalogues."""
    problems = []
    for area, files in files_by_area().items():
        binary = (area / CATALOGUE).with_suffix(".mo")
        shipped = mofile.read_mo(io.BytesIO(binary.read_bytes())) if binary.exists() else Catalog()
        russian = {
            (m.id if isinstance(m.id, str) else m.id[0], _text(m.context)): m for m in shipped
        }
        for path in files:
            for text, context in phrases_in(path):
                found = russian.get((text if isinstance(text, str) else text[0], context))
                if found is None or not is_translated(found):
                    problems.append(f"{path.relative_to(ROOT)}: {text!r}")
    return problems


def _text(context: str | bytes | None) -> str | None:
    return context.decode() if isinstance(context, bytes) else context


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("area", nargs="?", type=Path)
    parser.add_argument("--fill", type=Path, help='JSON of {"English": "Русский"}')
    parser.add_argument("--check", action="store_true")
    options = parser.parse_args()
    settings.configure(USE_I18N=True)
    if options.check or options.area is None:
        lacking = check()
    else:
        fill = json.loads(options.fill.read_text(encoding="utf-8")) if options.fill else {}
        lacking = update(options.area.resolve(), fill)
    if lacking:
        sys.exit("\n".join([*lacking, f"{len(lacking)} strings lack Russian."]))


if __name__ == "__main__":
    main()
