"""The errors that newslm expects. Each message names the cause and the remedy."""


class NewslmError(Exception):
    """The work failed. The command line prints the message and exits 1."""


class UsageError(NewslmError):
    """The call or the config is wrong. The command line prints the message and exits 2."""


class InputError(NewslmError):
    """A file or a feed cannot be read."""


class BusyError(NewslmError):
    """Another process is doing the same work."""


class Refused(NewslmError):
    """A release did not pass its checks, and was not put on air."""
