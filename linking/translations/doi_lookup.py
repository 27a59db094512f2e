"""Asking Crossref which journals the originals' DOIs belong to. It runs only when asked for."""

from collections.abc import Callable

from linking.translations.engine.articles import language_of
from linking.translations.loading import searched
from linking.translations.models import ResolvedDoi, TranslationSettings
from union_catalog.catalog.models import Identifier
from union_catalog.exchange import crossref
from union_catalog.text.folding import fold


def look_up_dois(progress: Callable[[int, int], None]) -> int:
    """Resolve the DOIs not asked about before. If Crossref fails, the answers so far are kept."""
    languages = {original for original, _ in TranslationSettings.current().language_pairs}
    rows = (
        Identifier.objects.filter(scheme="doi", record__publication__in=searched())
        .exclude(value__in=ResolvedDoi.objects.values("doi"))
        .values_list("value", "record__publication__title", "record__publication__language")
    )
    dois = sorted({doi for doi, title, code in rows if language_of(fold(title), code) in languages})
    for done, doi in enumerate(dois):
        progress(done, len(dois))
        resolved = ResolvedDoi(doi)
        try:
            work = crossref.look_up(doi)
        except (crossref.UnknownDoi, crossref.BadReply):
            pass
        else:
            if language_of(fold(work.title), work.language) not in languages:
                resolved.venue, resolved.issns = work.venue.replace("\0", ""), work.issn
        resolved.save()
    return len(dois)
