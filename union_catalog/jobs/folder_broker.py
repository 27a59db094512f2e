"""The broker of embedded mode: Kombu's filesystem transport, with whole messages only."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        # Kombu writes in place, where a polling worker can take the file while it is empty.
        folder = Path(self.data_folder_out)
        name = f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg"
        draft = folder.parent / name
        draft.write_text(dumps(payload), encoding="utf-8")
        draft.replace(folder / name)


class Transport(filesystem.Transport):
    Channel = Channel
