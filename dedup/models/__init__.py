from dedup.models.keys import Adaptation, BlockKey, Clash, Guess, RecordProfile, Unmatched
from dedup.models.merges import Merge

__all__ = ["Adaptation", "BlockKey", "Clash", "Guess", "Merge", "RecordProfile", "Unmatched"]
