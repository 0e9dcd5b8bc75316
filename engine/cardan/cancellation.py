"""Long work stops when nobody waits for its answer any more."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event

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
