"""Writing a file whole or not at all, and never over an input."""

import errno
import os
import signal
import stat
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardan.errors import InputError, Problem, refusal
from cardan.language import listing, say

_WRONG_PATH = (errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.ENAMETOOLONG, errno.ELOOP, errno.EINVAL)
_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
# Leaves room for the draft's additions in a name of 255 bytes.
_DRAFT_LETTERS = 50


class OutputError(InputError):
    """The path is sound, but the system would not take the file."""


def suffix_of(path: Path, allowed: Sequence[str]) -> str:
    if path.suffix.lower() not in allowed:
        message = say(
            "cannot be written in this format. End the name with {suffixes}.", suffixes=listing(allowed, last="or")
        )
        raise refusal(message, place=str(path))
    return path.suffix.lower()


@contextmanager
def replacing(path: Path, inputs: Iterable[str | Path] = ()) -> Iterator[BinaryIO]:
    for source in inputs:
        with suppress(OSError):
            if path.samefile(source):
                message = say("is also an input, and would be overwritten. Choose another name.")
                raise refusal(message, place=str(path))
    try:
        old = None
        with suppress(FileNotFoundError):
            old = path.stat()
        # A named pipe or a device is written to, never replaced.
        is_special = old is not None and not stat.S_ISREG(old.st_mode)
        with path.open("wb") if is_special else _drafted(path.resolve(), old) as stream:
            yield stream
    except OSError as error:
        raise _failure(path, error) from None


def _failure(path: Path, error: OSError) -> InputError:
    cause = error.strerror or str(error)
    if error.errno in _WRONG_PATH or os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
        message = say("cannot be written ({cause}). Name a file in a folder that exists.", cause=cause)
        return refusal(message, place=str(path))
    message = say(
        "cannot be written ({cause}). Check free space and your rights, and close the file if it is open elsewhere.",
        cause=cause,
    )
    return OutputError(Problem(message, place=str(path)))


@contextmanager
def _drafted(target: Path, old: os.stat_result | None) -> Iterator[BinaryIO]:
    if old and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".{target.name[:_DRAFT_LETTERS]}.{os.getpid()}.part")
    with _removed_afterwards(draft):
        with draft.open("wb") as stream:
            if old:
                _inherit_rights(draft, old)
            yield stream
        draft.replace(target)


def _inherit_rights(draft: Path, old: os.stat_result) -> None:
    """As far as the user and the file system may."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))


@contextmanager
def _removed_afterwards(draft: Path) -> Iterator[None]:
    """Also where a signal ends the process, which would skip every `finally`."""

    def remove() -> None:
        with suppress(OSError):
            draft.unlink()

    def remove_and_end(number: int, frame: object) -> None:
        remove()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    may_handle = threading.current_thread() is threading.main_thread()
    fatal = [number for number in _ENDING_SIGNALS if may_handle and signal.getsignal(number) == signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, remove_and_end)
    try:
        yield
    finally:
        remove()
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)
