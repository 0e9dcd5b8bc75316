"""Drafts and temporary files go when their work ends, also where a signal ends it and would skip every `finally`."""

import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_pending: list[Path] = []


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink()


def _remove_all_and_end(number: int, frame: object) -> None:
    for path in _pending:
        _remove(path)
    signal.signal(number, signal.SIG_DFL)
    os.kill(os.getpid(), number)


@contextmanager
def removed_afterwards(path: Path) -> Iterator[None]:
    may_handle = threading.current_thread() is threading.main_thread()
    fatal = [number for number in _ENDING_SIGNALS if may_handle and signal.getsignal(number) == signal.SIG_DFL]
    _pending.append(path)
    for number in fatal:
        signal.signal(number, _remove_all_and_end)
    try:
        yield
    finally:
        _remove(path)
        _pending.remove(path)
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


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
