"""Long work stops when nobody waits for its answer any more."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from typing import TypeVar

_Answer = TypeVar("_Answer")
_SECONDS_BETWEEN_CHECKS = 0.05
_left: ContextVar[Event | None] = ContextVar("left", default=None)


# Not an Exception, so that no handler for one bad row can swallow it.
class Cancelled(BaseException):
    """Whoever asked has left."""


@contextmanager
def cancelled_when(left: Event) -> Iterator[None]:
    """The work inside ends at its next check once `left` is set, from any thread."""
    token = _left.set(left)
    try:
        yield
    finally:
        _left.reset(token)


def stop_if_cancelled() -> None:
    """Call this in every turn of a long loop. Outside `cancelled_when` it does nothing."""
    left = _left.get()
    if left is not None and left.is_set():
        raise Cancelled


def interruptible(call: Callable[[], _Answer], on_giving_up: Callable[[], object] = lambda: None) -> _Answer:
    """Return the answer of a long call into a compiled library, during which Python would not notice Ctrl+C.

    The call runs in another thread. If the wait for it is interrupted or cancelled, it is left to end by itself.
    """
    from concurrent.futures import ThreadPoolExecutor, wait

    pool = ThreadPoolExecutor(1)
    try:
        running = pool.submit(call)
        while not wait([running], _SECONDS_BETWEEN_CHECKS).done:
            stop_if_cancelled()
    except BaseException:
        on_giving_up()
        raise
    finally:
        pool.shutdown(wait=False)
    return running.result()
