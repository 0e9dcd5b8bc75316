"""This module reads YAML and JSON files as plain mappings, lists and text.

Every YAML scalar stays text: PyYAML's own typing reads 010 as 8 and 1.22e8 as a word, and only the field knows
whether 008 is a number or an id.
"""

import io
import json
import logging
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from cardan import limits
from cardan.errors import InputError, quoted, refusal
from cardan.language import Text, say, shown
from cardan.read.files.encodings import CODE_FENCE, find_encoding, is_table, open_file, read_file

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_BARE_BOUND = re.compile(r">=? *\d")
_NOTHING = {"", "~", "null", "Null", "NULL"}
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "bool", "map", "seq"))}


class Keys(dict[str, Any]):
    """This mapping remembers the line of each key."""

    def __init__(self) -> None:
        self.lines: dict[str, int] = {}


class _Line(Text):
    """This is a place in a file.

    A large file has a million, so each keeps only its two parts, and is worded when shown.
    """

    __slots__ = ("file", "line")
    file: str
    line: int

    @property
    def reword(self) -> tuple[Callable[..., str], tuple[Any, ...], dict[str, Any]]:  # type: ignore[override]
        return (lambda: say("{file}, line {line}", file=self.file, line=self.line)), (), {}


def _line(source: str, line: int) -> str:
    place = _Line(f"{source}, line {line}")
    place.file, place.line = source, line
    return place


def place_of(mapping: object, key: object, source: str) -> str:
    line = mapping.lines.get(str(key)) if isinstance(mapping, Keys) else None
    return _line(source, line) if line else source


def load_document(path: Path, encoding: str | None = None) -> Any:
    if not is_table(path):
        return parse_document(read_file(path, limits.DOCUMENT_BYTES), str(path), encoding)
    with open_file(path, limits.TABLE_BYTES) as stream:
        content = stream.read(limits.DOCUMENT_BYTES + 1)
    try:
        keys = parse_document(content, str(path), encoding) if len(content) <= limits.DOCUMENT_BYTES else None
        if isinstance(keys, dict):
            return keys
    except InputError:
        if path.suffix.lower() == ".txt":
            raise
    message = say(
        "is a table, not a YAML or JSON file. Give a log or a load spectrum as spectrum=FILE. For a table of duties, "
        "run: cardan batch FILE -o results.xlsx"
    )
    raise refusal(message, place=str(path))


def parse_document(content: bytes, source: str, stated_encoding: str | None = None) -> Any:
    encoding = find_encoding(io.BytesIO(content), source, stated_encoding)
    text = content.decode(encoding.name)
    text = CODE_FENCE.sub("", re.sub("\r\n?", "\n", text)).replace("\u00a0", " ")
    document = parse_json(text, source) if text.lstrip()[:1] in ("{", "[") else None
    if document is None:
        document = _as_yaml(text, source)
    if document is None:
        raise refusal(say("the file is empty. Write its keys as `key: value`, one a line."), place=source)
    if encoding.warning and isinstance(document, dict):
        logging.getLogger("cardan").warning("".join(filter(str.isprintable, shown(encoding.warning))))
    return document


def _too_deep(place: str) -> InputError:
    return refusal(
        say("is nested deeper than the limit of {most} levels. Flatten it.", most=limits.NESTING), place=place
    )


def _too_many_values() -> str:
    return say("has more than the limit of {most:,} values. Split the file.", most=limits.DOCUMENT_VALUES)


def _repeated(key: str, place: str) -> InputError:
    return refusal(say("is given twice. Remove one of them."), key[:80], place)


def parse_json(text: str | bytes, source: str) -> Any:
    """Return the document, or None for text that is no JSON but may be YAML."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key, value in pairs:
            if key in mapping:
                raise _repeated(key, source)
            mapping[key] = value
        return mapping

    try:
        document = json.loads(text, object_pairs_hook=without_repeats)
    except RecursionError:
        raise _too_deep(source) from None
    except ValueError:
        return None
    level, values = [document], 1
    for _ in range(limits.NESTING + 1):
        level = [item for parent in level for item in _children(parent)]
        if (values := values + len(level)) > limits.DOCUMENT_VALUES:
            raise refusal(_too_many_values(), place=source)
    if level:
        raise _too_deep(source)
    return document


def _children(value: Any) -> Any:
    return value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()


def texts_in(document: Any) -> Iterator[tuple[str, str]]:
    """Yield every piece of text in a document with the key that it stands under."""
    pending: list[tuple[str, Any]] = [("", document)]
    while pending:
        key, value = pending.pop()
        if isinstance(value, str):
            yield key, value
        elif isinstance(value, dict):
            pending += [(str(name), item) for name, item in value.items()]
        elif isinstance(value, list):
            pending += [(key, item) for item in value]


def _refuse_bare_bound(text: str, mark: Any, composer: "_Composer") -> None:
    """In YAML a > starts a block of text, so that >5000 is a fault and >2 an empty value."""
    if mark and _BARE_BOUND.match(text, mark.index):
        raise refusal(say("has a value that starts with >. Put it in quotes, or write ≥."), place=composer.place(mark))


def _as_yaml(text: str, source: str) -> Any:
    composer = _Composer(source)
    try:
        for event in yaml.parse(text, _LOADER):
            if isinstance(event, yaml.ScalarEvent) and event.style == ">" and not event.value:
                _refuse_bare_bound(text, event.start_mark, composer)
            composer.take(event)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        _refuse_bare_bound(text, getattr(error, "context_mark", None), composer)
        lines = text.split("\n")
        cause = str(getattr(error, "problem", None) or getattr(error, "reason", "unreadable"))
        if "nesting" in cause:
            raise _too_deep(composer.place(mark)) from None
        tab = mark and mark.line < len(lines) and "\t" in lines[mark.line]
        cure = (
            say("Indent with spaces, not tabs.") if tab else say("Check the colons, brackets and indentation near it.")
        )
        raise refusal(
            say("is not valid YAML ({cause}). {cure}", cause=cause, cure=cure), place=composer.place(mark)
        ) from None
    return composer.documents[0] if composer.documents else None


@dataclass
class _Open:
    """This mapping or list is still being read."""

    content: Any
    anchor: str | None
    values_before: int
    key: str | None = None
    merged: list[Any] = field(default_factory=list)
    previous: Any = None
    gaps: set[str] = field(default_factory=set)


class _Composer:
    """It builds a document from parser events, so that a limit stops the work before it is done."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.documents: list[Any] = []
        self.open: list[_Open] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0
        self.aliased = 0

    def place(self, mark: Any) -> str:
        return _line(self.source, mark.line + 1) if mark else self.source

    def refuse(self, message: str, event: Any) -> InputError:
        return refusal(message, place=self.place(event.start_mark))

    def take(self, event: Any) -> None:
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            raise self.refuse(
                say("the YAML tag {tag} is not read. Write the plain value.", tag=quoted(event.tag)), event
            )
        if isinstance(event, yaml.ScalarEvent):
            self.values += 1
            value = None if not event.style and event.value in _NOTHING else event.value
            if event.anchor:
                self.anchors[event.anchor] = (value, 1)
            self.add(value, event)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.open) >= limits.NESTING:
                raise _too_deep(self.place(event.start_mark))
            content = Keys() if isinstance(event, yaml.MappingStartEvent) else []
            self.open.append(_Open(content, event.anchor, self.values))
            self.values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            self.close(event)
        elif isinstance(event, yaml.AliasEvent):
            self.repeat(event)
        if self.values > limits.DOCUMENT_VALUES:
            raise self.refuse(_too_many_values(), event)

    def repeat(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise self.refuse(
                say("the alias *{name} has no complete anchor before it. Write the value.", name=event.anchor), event
            )
        value, size = self.anchors[event.anchor]
        self.values += size
        self.aliased += size
        if self.aliased > limits.ALIAS_VALUES:
            raise self.refuse(
                say("its aliases expand past the limit of {most:,} values. Use fewer.", most=limits.ALIAS_VALUES), event
            )
        self.add(value, event)

    def close(self, event: Any) -> None:
        done = self.open.pop()
        for defaults in done.merged:
            if not isinstance(defaults, Keys):
                raise self.refuse(say("<< must name a mapping. Write its keys out."), event)
            done.content.update({key: value for key, value in defaults.items() if key not in done.content})
        if done.gaps == {"spaced", "between digits"}:
            raise self.refuse(say("in a [list] a decimal comma splits the number in two. Write 7.5, not 7,5."), event)
        if done.anchor:
            self.anchors[done.anchor] = (done.content, self.values - done.values_before)
        self.add(done.content, event)

    def add(self, value: Any, event: Any) -> None:
        if not self.open:
            if value is not None and self.documents:
                raise self.refuse(say("a second document starts here. Keep one in a file."), event)
            self.documents += [] if value is None else [value]
            return
        parent = self.open[-1]
        if isinstance(parent.content, list):
            parent.content.append(value)
            _note_gap(parent, event)
        elif parent.key is None:
            if not isinstance(value, str):
                raise self.refuse(say("a key is missing or is not text. Write `key: value`."), event)
            if value in parent.content.lines:
                raise _repeated(value, self.place(event.start_mark))
            parent.key = value
            parent.content.lines[value] = event.start_mark.line + 1
        else:
            if parent.key == "<<":
                parent.merged += value if isinstance(value, list) else [value]
            else:
                parent.content[parent.key] = value
            parent.key = None


def _note_gap(parent: _Open, event: Any) -> None:
    """Tell [7,5, 6,5] from [7, 5, 6, 5] and [7,5,6,5] by how its commas are spaced."""
    previous, parent.previous = parent.previous, event
    if isinstance(previous, yaml.ScalarEvent) and isinstance(event, yaml.ScalarEvent):
        before, after = previous.end_mark, event.start_mark
        if before and after and (after.line, after.column) != (before.line, before.column + 1):
            parent.gaps.add("spaced")
        elif previous.value.lstrip("+-").isdigit() and event.value[:1].isdigit():
            parent.gaps.add("between digits")
