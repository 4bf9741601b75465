"""What the working daemon tells `status` about itself, through the store."""

from datetime import datetime, timedelta

from pydantic import BaseModel, ValidationError

from newslm_storage.state import State

INTERVAL = timedelta(minutes=1)
_KEY = "daemon"


class Heartbeat(BaseModel):
    host: str
    pid: int
    seen: datetime
    next_build: datetime | None  # None until there are stories
    failures: dict[str, str]  # why each job that is failing does so

    def is_recent(self, now: datetime) -> bool:
        return now - self.seen < 5 * INTERVAL


def read(state: State) -> Heartbeat | None:
    try:
        return Heartbeat.model_validate_json(state.get(_KEY) or "")
    except ValidationError:
        return None


def write(state: State, beat: Heartbeat) -> None:
    state.set(_KEY, beat.model_dump_json())


def clear(state: State) -> None:
    state.delete(_KEY)
