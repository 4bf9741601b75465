"""Why work failed, in words for a log, a page or the history of builds."""

import errno

from newslm.errors import NewslmError
from newslm_storage.store_errors import StoreError


def cause_of(error: BaseException) -> str | None:
    """The cause and the remedy. None for a bug, whose own message may hold a secret."""
    match error:
        case NewslmError() | StoreError():
            return str(error)
        case OSError(errno=errno.ENOSPC | errno.EDQUOT):
            return f"Cannot write {error.filename or 'a file'}: the disk is full. Free some space."
        case OSError():
            return f"{error.filename or 'A file'}: {error.strerror or error}. Run `newslm doctor`."
        case MemoryError():
            return "Out of memory. Lower build.memory_mb or build.workers."
        case KeyboardInterrupt() | SystemExit():
            return "It was stopped before it finished."
    return None
