"""From a file's bytes to its text, in the encodings that offices save."""

import codecs
import re
from pathlib import Path
from typing import BinaryIO

from cardan import limits
from cardan.errors import InputError, refusal

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UTF8_LETTER = re.compile(rb"[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
# Digits, letters and brackets as an East Asian keyboard types them. Full NFKC would also turn 10² into 102.
NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)


def is_table(path: Path) -> bool:
    return path.suffix.lower() in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def open_file(path: Path, most_bytes: int) -> BinaryIO:
    try:
        if path.is_file() and path.stat().st_size > most_bytes:
            raise too_large(str(path), most_bytes)
        return path.open("rb")
    except FileNotFoundError:
        raise refusal("there is no such file. Check its name and folder.", place=str(path)) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refusal(f"cannot be read ({cause}). Name a file that you may open.", place=str(path)) from None


def read_file(path: Path, most_bytes: int) -> bytes:
    with open_file(path, most_bytes) as stream:
        content = stream.read(most_bytes + 1)
    if len(content) > most_bytes:
        raise too_large(str(path), most_bytes)
    return content


def too_large(source: str, most_bytes: int) -> InputError:
    return refusal(f"is larger than the limit of {most_bytes // limits.MEGABYTE} MB. Split it.", place=source)


def find_encoding(stream: BinaryIO, source: str) -> str:
    """The encoding in which the whole stream can be read. The stream is left at its start."""
    head = stream.read(1024)
    marked = [encoding for mark, encoding in _MARKS.items() if head.startswith(mark)]
    if not marked and head.count(0) > len(head) / 4:
        marked = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in marked[:1] or ["utf-8", "cp1252"]:
        stream.seek(0)
        if _reads_as(stream, encoding):
            stream.seek(0)
            return encoding
    raise refusal("is not text in one known encoding. Save it again as UTF-8.", place=source)


def _reads_as(stream: BinaryIO, encoding: str) -> bool:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while block := stream.read(limits.MEGABYTE):
            # Windows-1252 reads nearly anything, so it would hide a UTF-8 file with a stray byte.
            if "\0" in decoder.decode(block) or (encoding == "cp1252" and _UTF8_LETTER.search(block)):
                return False
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True
