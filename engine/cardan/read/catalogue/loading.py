"""This module reads one catalogue file, YAML or spreadsheet, as a draft that later files can still add to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from cardan import limits
from cardan.doubts import Doubt
from cardan.errors import Problem, quoted, refusal
from cardan.language import listing, say
from cardan.read.catalogue.contents import Contents, Suggester, section_named
from cardan.read.catalogue.model import (
    FURTHER_TUBES,
    PARTS,
    BasisNote,
    CatalogueFile,
    FileInfo,
    Provenance,
    part_model,
)
from cardan.read.fields.entries import EntryReader, evidence_in, stop_at_too_many
from cardan.read.fields.format import NEWER_FORMAT
from cardan.read.fields.keys import Group, fields_of, find_target, unknown_key_message
from cardan.read.files.documents import load_document, place_of
from cardan.read.files.encodings import is_table
from cardan.read.method.vocabulary import BUNDLED, Vocabulary, at_odds
from cardan.read.notation import units
from cardan.read.notation.numbers import Notation, plain
from cardan.read.tables.choices import ColumnChoices
from cardan.version import FORMAT


@dataclass
class DraftPart:
    values: dict[str, Any]
    places: dict[str, str]
    provenance: dict[str, Provenance] = field(default_factory=dict)
    faulty: set[str] = field(default_factory=set)
    edited: set[str] = field(default_factory=set)
    """These fields no longer have the value that an export gave them."""
    outdated: set[str] = field(default_factory=set)
    """These fields follow from a value that has since been replaced."""

    def place(self, key: str) -> str:
        return self.places.get(key) or self.places.get("id", "")

    @property
    def unknown(self) -> set[str]:
        return {name for name, of in self.provenance.items() if of.basis == "unknown"}

    def derived_from(self, origins: set[str]) -> set[str]:
        """Return the fields that follow from these, directly or through one another."""
        found: set[str] = set()
        while origins := {name for name, of in self.provenance.items() if of.derived_from in origins} - found:
            found |= origins
        return found


@dataclass
class Draft:
    source: str = ""
    name: str = ""
    about: str = ""
    currency: str | None = None
    include: list[str] = field(default_factory=list)
    parts: dict[str, dict[str, DraftPart]] = field(default_factory=lambda: {kind: {} for kind in PARTS})
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    suggest: Suggester = field(default_factory=Suggester)
    vocabulary: Vocabulary = BUNDLED


def _contents(
    source: Path | Mapping[str, Any],
    shown_as: str,
    vocabulary: Vocabulary,
    encoding: str | None,
    choices: ColumnChoices,
) -> Contents:
    if isinstance(source, Mapping):
        return _from_document(source, shown_as)
    if source.suffix and not is_table(source):
        return _from_document(load_document(source, encoding), shown_as)
    from cardan.read.catalogue.workbook import from_sheets
    from cardan.read.files.sheets import sheets_or_document

    sheets, document = sheets_or_document(source, encoding)
    return from_sheets(sheets, shown_as, vocabulary, choices) if sheets else _from_document(document, shown_as)


def read_draft(
    source: Path | Mapping[str, Any],
    shown_as: str,
    vocabulary: Vocabulary = BUNDLED,
    encoding: str | None = None,
    choices: ColumnChoices | None = None,
) -> Draft:
    contents = _contents(source, shown_as, vocabulary, encoding, choices or ColumnChoices())
    if sum(len(contents.sections.get(kind, ())) for kind in PARTS) > limits.PARTS:
        raise refusal(
            say("has more than the limit of {most:,} parts. Split the range.", most=limits.PARTS), place=shown_as
        )

    rows = [(part_model(kind, vocabulary), row) for kind in PARTS for row, _ in contents.sections.get(kind, ())]
    reader = EntryReader(shown_as, Notation(lambda: chain.from_iterable(evidence_in(*row) for row in rows)))
    heading = FileInfo(**read_file_info(reader, FileInfo, contents.heading))
    name = heading.name or Path(shown_as).stem
    draft = Draft(shown_as, name, heading.about or "", None, heading.include or [], notes=contents.notes)
    draft.doubts = contents.doubts
    draft.vocabulary = vocabulary
    for kind in PARTS:
        for mapping, place in contents.sections.get(kind, ()):
            _add_part(draft, reader, kind, mapping, place)
            stop_at_too_many(reader.problems, shown_as)
    for mapping, place in contents.sections.get("basis", ()):
        _add_basis(draft, reader, mapping, place)
        stop_at_too_many(reader.problems, shown_as)
    if not any(draft.parts.values()) and not (reader.problems or contents.problems or draft.include):
        raise refusal(say("has no parts. List them under `joints:`, each with an id."), place=shown_as)
    draft.currency = one_currency(reader, heading.currency, *contents.currencies)
    draft.problems = contents.problems + reader.problems
    return draft


def read_file_info(reader: EntryReader, group: type[Group], mapping: object) -> dict[str, Any]:
    """Return the keys about a file as a whole. One of a newer format is not read further."""
    keys = reader.read(group, mapping).nested()
    if keys.get("format", FORMAT) > FORMAT:
        raise refusal(NEWER_FORMAT, "format", reader.source)
    return keys


def one_currency(reader: EntryReader, *stated: str | None) -> str | None:
    """Return the currency that a file states, in its heading or beside its prices."""
    found = reader.currencies | {units.currency_code(text) or text for text in stated if text}
    if len(found) > 1:
        message = say(
            "the prices are in {currencies}, which cannot be added. Convert them to one.",
            currencies=listing(sorted(found)),
        )
        reader.problems.append(Problem(message, "currency", reader.source))
    return min(found, default=None)


def _from_document(document: Any, source: str) -> Contents:
    if not isinstance(document, Mapping):
        raise refusal(say("is not a catalogue. It needs `joints:` with a list of parts."), place=source)
    contents = Contents()
    for key, value in document.items():
        place = place_of(document, key, source)
        section = section_named(str(key))
        if section is None and find_target(FileInfo, str(key)):
            contents.heading[key] = value
        elif section is None:
            contents.problems.append(Problem(unknown_key_message(CatalogueFile, str(key)), str(key), place))
        elif section in contents.sections:
            contents.problems.append(Problem(say("is given twice. Join the two lists."), str(key), place))
        elif isinstance(value, list | tuple):
            contents.sections[section] = [(item, _start_of(item, source, place)) for item in value]
        elif value is not None:
            contents.problems.append(Problem(say("must be a list. Start each entry with `- `."), str(key), place))
    return contents


def _start_of(item: Any, source: str, otherwise: str) -> str:
    place = place_of(item, next(iter(item), None), source) if isinstance(item, dict) else source
    return otherwise if place == source else place


def _add_part(draft: Draft, reader: EntryReader, kind: str, mapping: Any, place: str) -> None:
    before = len(reader.problems)
    entries = reader.read(part_model(kind, draft.vocabulary), mapping, place)
    values = entries.nested()
    label = f"{kind} {values['id']}" if "id" in values else kind
    faulty = {problem.key for problem in reader.problems[before:]}
    reader.problems[before:] = [
        Problem(problem.message, f"{label}, {problem.key}".removesuffix(", "), problem.place)
        for problem in reader.problems[before:]
    ]
    if "id" not in values:
        if isinstance(mapping, Mapping):
            reader.problems.append(Problem(say("has no id. Give every part one."), kind, place))
    elif values["id"] in draft.parts[kind]:
        first = draft.parts[kind][values["id"]].place("id")
        reader.problems.append(
            Problem(say("is listed twice (first at {place}). Rename or remove one.", place=first), label, place)
        )
    else:
        reader.problems += [
            Problem(at_odds(key.partition(".")[2], other.partition(".")[2]), label, place)
            for key, other in draft.vocabulary.clashes({f"{kind}.{name}" for name in values}.__contains__)
            if not draft.vocabulary.inputs[key].printed_beside
        ]
        places = {str(path[0]): entry.place for path, entry in entries.items() if path}
        draft.parts[kind][values["id"]] = DraftPart(values, places, faulty=faulty)


def _add_basis(draft: Draft, reader: EntryReader, mapping: Any, place: str) -> None:
    before = len(reader.problems)
    values = reader.read(BasisNote, mapping, place).nested()
    if len(reader.problems) > before:
        return
    faults = list(_basis_faults(draft, values))
    reader.problems += [Problem(fault, "basis", place) for fault in faults]
    if faults:
        return
    note = BasisNote(**values)
    parts = draft.parts[note.part]
    names = _field_names(draft, note.part)
    derived_from = names[note.derived_from] if note.derived_from else ""
    for part_id in parts.keys() & (note.ids or parts):
        part = parts[part_id]
        for name in map(names.__getitem__, note.fields):
            value = part.values.get(described_field(name))
            if note.basis == "unknown":
                if value is None:
                    part.provenance[name] = Provenance(note.basis, note.source or "")
            elif value is not None and note.value in (None, value_text(value)):
                part.provenance[name] = Provenance(note.basis, note.source or "", derived_from)
            elif value is not None:
                part.edited.add(name)


def _field_names(draft: Draft, kind: str) -> dict[str, str]:
    """Return the name of each field that may have a basis, by its key."""
    fields = fields_of(part_model(kind, draft.vocabulary))
    return {each.key: name for name, each in fields.items()} | {FURTHER_TUBES: FURTHER_TUBES}


def _basis_faults(draft: Draft, note: dict[str, Any]) -> Iterator[str]:
    if missing := [key for key in ("part", "fields", "basis") if key not in note]:
        yield say("lacks {keys}. Each entry needs part, fields and basis.", keys=listing(missing))
        return
    known = _field_names(draft, note["part"])
    for name in (*note["fields"], *filter(None, [note.get("derived_from")])):
        if name not in known:
            yield say(
                "a {part} has no field {name}. {cure}",
                part=note["part"],
                name=quoted(name),
                cure=draft.suggest(name, known),
            )
    # An entry with a value comes from an export, whose user may have deleted the part since.
    if "value" in note:
        return
    for part_id in note.get("ids", ()):
        if part_id not in draft.parts[note["part"]]:
            cure = draft.suggest(part_id, draft.parts[note["part"]])
            yield say("this file has no {part} {id}. {cure}", part=note["part"], id=quoted(part_id), cure=cure)


def described_field(name: str) -> str:
    return "tubes" if name == FURTHER_TUBES else name


def value_text(value: float | str | list[str]) -> str:
    """Return a value as an export ties it to its basis. A spreadsheet keeps only 15 digits."""
    if isinstance(value, str):
        return value
    return "; ".join(value) if isinstance(value, list) else plain(float(f"{value:.12g}"))
