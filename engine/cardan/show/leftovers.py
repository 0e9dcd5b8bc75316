"""Drafts and temporary files go when their work ends, also where a signal ends it and would skip every `finally`."""

import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NoReturn

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_INTERRUPTED = 130
_MOST_OPEN_FILES = 2048
_pending: list[Callable[[], object]] = []


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink()


def _tidy_all() -> None:
    if os.name == "nt":
        # Windows removes no file that is open.
        os.closerange(3, _MOST_OPEN_FILES)
    for tidy in reversed(_pending):
        tidy()


def end_interrupted(number: int, frame: object) -> NoReturn:
    """Handle Ctrl+C. A KeyboardInterrupt would not do: libraries swallow it, or turn it into an error of their own."""
    try:
        _tidy_all()
    finally:
        os._exit(_INTERRUPTED)


def _tidy_all_and_end(number: int, frame: object) -> None:
    _tidy_all()
    signal.signal(number, signal.SIG_DFL)
    os.kill(os.getpid(), number)


@contextmanager
def tidied_afterwards(tidy: Callable[[], object]) -> Iterator[None]:
    """A signal can have `tidy` called at any moment, and a second time."""
    may_handle = threading.current_thread() is threading.main_thread()
    fatal = [number for number in _ENDING_SIGNALS if may_handle and signal.getsignal(number) == signal.SIG_DFL]
    _pending.append(tidy)
    for number in fatal:
        signal.signal(number, _tidy_all_and_end)
    try:
        yield
    finally:
        tidy()
        _pending.remove(tidy)
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def removed_afterwards(path: Path) -> AbstractContextManager[None]:
    return tidied_afterwards(partial(_remove, path))


@contextmanager
def own_temporary_folder() -> Iterator[None]:
    """Gather the libraries' temporary files, which may hold the user's rows. It holds for the whole process."""
    before = tempfile.tempdir
    with ExitStack() as stack:
        # Without a temporary folder there are no such files either.
        with suppress(OSError):
            tempfile.tempdir = tempfile.mkdtemp(prefix="cardan-")
            stack.enter_context(removed_afterwards(Path(tempfile.tempdir)))
        try:
            yield
        finally:
            tempfile.tempdir = before
