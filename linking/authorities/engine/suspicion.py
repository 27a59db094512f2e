"""Existing links, judged as if they had yet to be made."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.register import Register
from linking.authorities.engine.verdicts import Option, Policy, judge

# Most links are right, so the evidence has to be well against one.
_SUSPICIOUS = 0.1


class Suspicion(NamedTuple):
    """`linked` is None when the authority has no such name; `better` is a likely namesake."""

    mention: Mention
    linked: Option | None
    better: Option | None


def suspicions(
    register: Register, mentions: Sequence[Mention], policy: Policy
) -> Iterator[Suspicion]:
    for verdict in judge(register, mentions, policy):
        mention, options = verdict.mention, verdict.options
        linked = next((one for one in options if one.authority == mention.authority), None)
        if linked is None or linked.probability < _SUSPICIOUS:
            likely = options and options[0].probability > policy.likely
            yield Suspicion(mention, linked, options[0] if likely else None)
