"""Standard output and standard error: results, messages, the progress bar, and exit statuses."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from rcopt.errors import DeckError

DONE, NO_DESIGN, WRONG_CALL = 0, 1, 2
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
_BAR_LENGTH = 24


def show(text: str) -> None:
    """Write results. They are UTF-8 whatever the locale, so that no title is mangled."""
    sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    sys.stdout.buffer.flush()


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


class ProgressBar:
    """One line on standard error, drawn only on a terminal."""

    def __init__(self, total: int) -> None:
        self.total, self.done = total, 0
        self._visible = sys.stderr.isatty()

    def draw(self, step: str) -> None:
        filled = _BAR_LENGTH * self.done // self.total
        self._write(f"[{'#' * filled:-<{_BAR_LENGTH}}] {self.done}/{self.total} {step}")

    def clear(self) -> None:
        self._write("")

    def _write(self, line: str) -> None:
        if self._visible:
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{line:<{width}.{width}}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def ending_cleanly() -> Iterator[None]:
    """Turn a wrong deck, Ctrl-C, a closed pipe or a full disk into a message and a status."""
    try:
        yield
    except DeckError as error:
        tell(str(error))
        sys.exit(WRONG_CALL)
    except KeyboardInterrupt:
        _leave_now(_INTERRUPTED, "interrupted")
    except BrokenPipeError:
        _leave_now(_PIPE_CLOSED)
    except OSError as error:
        _leave_now(WRONG_CALL, f"cannot write the results: {error.strerror}")


def _leave_now(status: int, message: str = "") -> NoReturn:
    """Skip Python's shutdown, which would wait for a solver or flush a dead stream again."""
    with suppress(OSError):
        if message:
            tell(message)
    os._exit(status)
