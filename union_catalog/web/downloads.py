from collections.abc import Iterable

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header


def download(content: Iterable[bytes], name: str, media_type: str) -> StreamingHttpResponse:
    """A file to save, under a name that may hold a user's text."""
    response = StreamingHttpResponse(content, content_type=media_type)
    printable = "".join(letter for letter in name if letter.isprintable())
    response["Content-Disposition"] = content_disposition_header(True, printable) or "attachment"
    return response
