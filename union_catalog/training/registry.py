"""The tasks that apps register at start-up, in `AppConfig.ready`."""

from union_catalog.text.messages import Message, Refusal
from union_catalog.training.protocol import LearningTask, Task

_tasks: dict[str, Task] = {}


def register(task: Task) -> None:
    _tasks[task.name] = task


def unregister(name: str) -> None:
    del _tasks[name]


def all_tasks() -> list[Task]:
    return list(_tasks.values())


def learning_tasks() -> list[LearningTask]:
    return [task for task in _tasks.values() if isinstance(task, LearningTask)]


def get_task(name: str) -> Task:
    if name not in _tasks:
        values = {"name": name, "known": ", ".join(_tasks)}
        raise Refusal(Message("There is no task “%(name)s”. The tasks are: %(known)s.", values))
    return _tasks[name]


def get_learning_task(name: str) -> LearningTask:
    task = get_task(name)
    if not isinstance(task, LearningTask):
        raise Refusal(Message("The task “%(name)s” has no model to train.", {"name": name}))
    return task
