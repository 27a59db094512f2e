from union_catalog.training.admin import sets, tasks, versions

__all__ = ["sets", "tasks", "versions"]
