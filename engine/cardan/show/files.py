"""Writing a file whole or not at all, and never over an input."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardan.errors import refusal
from cardan.language import listing


def suffix_of(path: Path, allowed: Sequence[str]) -> str:
    if path.suffix.lower() not in allowed:
        raise refusal(
            f"cannot be written in this format. End the name with {listing(allowed, last='or')}.", place=str(path)
        )
    return path.suffix.lower()


@contextmanager
def replacing(path: Path, inputs: Iterable[str | Path] = ()) -> Iterator[BinaryIO]:
    for source in inputs:
        with suppress(OSError):
            if path.samefile(source):
                raise refusal("is also an input, and would be overwritten. Choose another name.", place=str(path))
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as stream:
            yield stream
        draft.replace(path)
    except OSError as error:
        message = f"cannot be written ({error.strerror}). Check the folder, and close the file if it is open elsewhere."
        raise refusal(message, place=str(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()
