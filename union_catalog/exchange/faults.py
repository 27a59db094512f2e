"""What can go wrong with a remote source. No message holds a credential."""

from union_catalog.text.messages import Message, Refusal

TOO_SLOW = Message("The source did not answer in time.")
TOO_LARGE = Message("The source's answer is too large.")
UNREADABLE = Message("The source's answer cannot be read.")


class Fault(Refusal):
    """The source gave no usable answer."""


class BadStatus(Fault):
    def __init__(self, status: int, body: bytes = b"") -> None:
        if status in (401, 403):
            message = Message("The server refused access (HTTP %(status)s).", {"status": status})
        else:
            message = Message("The server answered with HTTP error %(status)s.", {"status": status})
        super().__init__(message)
        self.status, self.body = status, body


class Busy(Fault):
    """The server wants no request for this many seconds."""

    def __init__(self, seconds: int) -> None:
        super().__init__(
            Message("The server is busy; it may be asked again in %(n)s s.", {"n": seconds})
        )
        self.seconds = seconds
