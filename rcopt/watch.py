"""The time limit and the progress of the job under way, for any layer to consult."""

import math
import os
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

from rcopt.errors import SolverError

_deadline: ContextVar[float] = ContextVar("deadline", default=math.inf)
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")
_MOST_THREADS = 4

OUT_OF_TIME = "the time limit was reached before the solver finished; raise --time-limit"


@contextmanager
def watching(
    time_limit: float | None = None, on_progress: Callable[[str], None] | None = None
) -> Iterator[None]:
    """Within the block, solvers stop after `time_limit` seconds and progress is passed on."""
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    deadline_token = _deadline.set(min(deadline, _deadline.get()))
    listener_token = _listener.set(on_progress or _listener.get())
    try:
        yield
    finally:
        _deadline.reset(deadline_token)
        _listener.reset(listener_token)


def seconds_left() -> float:
    """The time that a solver may still take. Raises `SolverError` if there is none."""
    left = _deadline.get() - time.monotonic()
    if left <= 0:
        raise SolverError(OUT_OF_TIME)
    return left


def progress(step: str) -> None:
    """Report the step that a long job is at."""
    if listener := _listener.get():
        listener(step)


def parallel_map(work: Callable[[_Item], _Answer], items: Iterable[_Item]) -> list[_Answer]:
    """`map` on threads that share the time limit. The solvers release the GIL."""
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        answers = [pool.submit(copy_context().run, work, item) for item in items]
        try:
            return [answer.result() for answer in answers]
        finally:
            pool.shutdown(cancel_futures=True)
