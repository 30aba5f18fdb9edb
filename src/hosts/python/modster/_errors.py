"""The package's exceptions and warnings."""


class Error(RuntimeError):
    """A call failed, with the library's message. `modster doctor` checks the installation."""

    __module__ = "modster"


class SettingError(Error, ValueError):
    """An argument is malformed or out of range, or does not go with another."""

    __module__ = "modster"


class MapWarning(UserWarning):
    """The result stands, but it may not be what was meant."""

    __module__ = "modster"
