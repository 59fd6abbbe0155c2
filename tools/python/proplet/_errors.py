"""What the module raises and warns of. The messages are those of the command."""


class Error(Exception):
    """Any failure of PropletDB."""


class InputError(Error, ValueError):
    """A file, query, grammar or text is wrong. The message names the place."""


class NotFoundError(Error, FileNotFoundError):
    """There is no such bank, file or grammar."""


class BusyError(Error):
    """Another process holds the bank, and the wait ran out."""


class StorageError(Error, OSError):
    """The operating system refused a read or a write."""


class CorruptError(Error):
    """Stored bytes are damaged."""


class VersionError(Error):
    """The bank was written in a newer format."""


class LimitError(Error):
    """A stated limit or the memory budget was passed."""


class CancelledError(Error, TimeoutError):
    """The timeout ran out."""


class Notice(UserWarning):
    """A likely mistake, or something that was guessed or skipped."""
