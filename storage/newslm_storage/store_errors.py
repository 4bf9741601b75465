"""What the store raises. Each message names the cause and the remedy, and holds no password."""


class StoreError(Exception):
    """The database failed, or refused the work."""


class StoreBusy(StoreError):
    """Another process or thread holds the lock."""
