"""How set-up reports to the person at the terminal."""

import sys


class SiteError(Exception):
    """A failure whose message says what went wrong and what to do."""


def say(message: str) -> None:
    """Report progress."""
    print(message, file=sys.stderr, flush=True)


def tick(message: str) -> None:
    """Show progress on a terminal, on a line that the next message overwrites."""
    if sys.stderr.isatty():
        print(f"  {message}", end="\r", file=sys.stderr, flush=True)
