"""The errors that a user can cause. Each message is one line that names the cause."""


class RfcheckError(Exception):
    """Base of every error that rfcheck raises on purpose."""


class UnreadableError(RfcheckError):
    """A file cannot be read as a report."""


class UsageError(RfcheckError):
    """An option, a setting or a vocabulary is wrong."""
