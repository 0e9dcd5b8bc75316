"""This module writes a file whole or not at all, and never over an input."""

import errno
import os
import stat
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardan.errors import InputError, Problem, refusal
from cardan.language import listing, say
from cardan.show.leftovers import own_temporary_folder, removed_afterwards

Writer = Callable[[BinaryIO], object]
_WRONG_PATH = (errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.ENAMETOOLONG, errno.ELOOP, errno.EINVAL)
# Leaves room for the draft's additions in a name of 255 bytes.
_DRAFT_LETTERS = 50
_DEVICES = "\\\\.\\"


class OutputError(InputError):
    """The path is sound, but the system would not take the file."""


def known_suffix(suffix: str, allowed: Collection[str], key: str = "", place: str = "") -> str:
    """Return the suffix in lower case, or refuse a format that this kind of file does not have."""
    if suffix.lower() not in allowed:
        formats = listing(allowed, last="or")
        raise refusal(say("cannot be written in this format. Use {suffixes}.", suffixes=formats), key, place)
    return suffix.lower()


def suffix_of(path: Path, allowed: Collection[str]) -> str:
    return known_suffix(path.suffix, allowed, place=str(path))


def write_all(writers: Mapping[Path, Writer], inputs: Sequence[str | Path]) -> None:
    """Write every file as a draft before the first takes its name, so that a failure leaves no half of a set."""
    with own_temporary_folder(), ExitStack() as drafts:
        for path, write in writers.items():
            stream = drafts.enter_context(replacing(path, inputs))
            write(stream)
            stream.flush()


@contextmanager
def replacing(path: Path, inputs: Iterable[str | Path] = ()) -> Iterator[BinaryIO]:
    # Windows turns a name such as nul.csv or con.csv into that of a device, which would swallow the file.
    if os.path.abspath(path).startswith(_DEVICES) and not str(path).startswith(_DEVICES):  # noqa: PTH100
        raise refusal(say("is the name of a device on Windows. Choose another name."), place=str(path))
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
    if old:
        _check_replaceable(target)
    draft = target.with_name(f".{target.name[:_DRAFT_LETTERS]}.{os.getpid()}.part")
    with removed_afterwards(draft):
        with draft.open("wb") as stream:
            if old:
                _inherit_rights(draft, old)
            yield stream
        draft.replace(target)


def _check_replaceable(target: Path) -> None:
    """Fail before any file of a set has been replaced, and before a long batch has run."""
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    # This changes nothing, but Windows refuses it while a program such as Excel has the file open.
    target.rename(target)


def _inherit_rights(draft: Path, old: os.stat_result) -> None:
    """Keep owner and rights as far as the user and the file system may."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
