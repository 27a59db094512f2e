from union_catalog.exchange.models.publishing import PastSet, Publishing, Tombstone
from union_catalog.exchange.models.remotes import (
    OaiRemote,
    Remote,
    SqlRemote,
    SruRemote,
    StagedItem,
)

__all__ = [
    "OaiRemote",
    "PastSet",
    "Publishing",
    "Remote",
    "SqlRemote",
    "SruRemote",
    "StagedItem",
    "Tombstone",
]
