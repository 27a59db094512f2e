from dedup.models.merges import Merge

__all__ = ["Merge"]
