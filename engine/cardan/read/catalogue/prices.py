"""This module reads a price list: part, id and price, in one currency."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, ClassVar

from cardan.doubts import Doubt, harmless
from cardan.errors import Problem, quoted, refusal
from cardan.language import listing, say
from cardan.read.catalogue.contents import Placed
from cardan.read.catalogue.loading import Draft, DraftPart, one_currency, read_file_info
from cardan.read.catalogue.model import CURRENCY, PART_KIND, Part
from cardan.read.catalogue.workbook import what_was_read
from cardan.read.fields.entries import EntryReader, evidence_in, stop_at_too_many
from cardan.read.fields.format import FILE_FORMAT
from cardan.read.fields.keys import Group
from cardan.read.files.sheets import Sheet, sheets_or_document
from cardan.read.method.declarations import Quantity
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.numbers import Notation
from cardan.read.notation.units import find_factor
from cardan.read.notation.words import fold
from cardan.read.tables.choices import ColumnChoices, option
from cardan.read.tables.table import first_table

_PER_UNIT = re.compile(r"^\s*([a-z]+)\s*$|(?:\b(?:per|je|pro) |/ ?)([a-z]+)\b", re.IGNORECASE)
_SECTION = {"section": ("sections", "centre bearing", "center bearing", "Zwischenlager")}


class PriceRow(Group):
    others: ClassVar[dict[str, Quantity]] = {
        "part": PART_KIND.model_copy(update={"choices": PART_KIND.choices | _SECTION}),
        "id": Part.others["id"],
        "article": method_inputs()["joint.article"],
        "price": Quantity(title="Price", kind="money", min=0, also=("Preis",)),
        "currency": CURRENCY,
    }
    part: str | None = None
    id: str | None = None
    article: str | None = None
    price: float | None = None
    currency: str | None = None


class _PriceListInfo(Group):
    others: ClassVar[dict[str, Quantity]] = {"format": FILE_FORMAT, "name": Quantity(kind="text"), "currency": CURRENCY}
    format: int | None = None
    name: str | None = None
    currency: str | None = None


def read_prices(path: Path, catalogue: Draft, encoding: str | None, choices: ColumnChoices) -> Draft:
    """Return the prices as a draft to lay over the catalogue, whose parts they must name."""
    draft = Draft(str(path))
    sheets, document = sheets_or_document(path, encoding)
    heading, rows = ({}, _from_table(sheets, draft, choices)) if sheets else _from_document(document, path)
    reader = EntryReader(
        str(path), Notation(lambda: chain.from_iterable(evidence_in(PriceRow, row) for row, _ in rows))
    )
    stated = {_PriceListInfo(**read_file_info(reader, _PriceListInfo, heading)).currency}
    articles = _articles(catalogue)
    for mapping, place in rows:
        before = len(reader.problems)
        row = PriceRow(**reader.read(PriceRow, mapping, place).nested())
        stated.add(row.currency)
        if len(reader.problems) == before:
            named = _by_id(row, catalogue, articles, place)
            fault = named if isinstance(named, Problem) else _add_price(draft, catalogue, named, place)
            reader.problems += [fault] if fault else []
        stop_at_too_many(reader.problems, str(path))
    draft.currency = one_currency(reader, *stated)
    draft.problems += reader.problems
    if not draft.problems and not any(draft.parts.values()):
        raise refusal(say("has no prices. Give part, id and price in each row."), place=str(path))
    if draft.currency is None and any(draft.parts.values()):
        message = say("is missing. Add a currency column, or write it in the header, as in Price (EUR).")
        raise refusal(message, "currency", str(path))
    return draft


def _articles(catalogue: Draft) -> dict[str, list[tuple[str, str]]]:
    """Return the parts that have each article number, as a price list names them."""
    found: dict[str, list[tuple[str, str]]] = {}
    for kind, parts in catalogue.parts.items():
        for part_id, part in parts.items():
            for field, name in (("article", kind), ("section_article", "section")):
                if field in part.values:
                    found.setdefault(part.values[field], []).append((name, part_id))
    return found


def _by_id(
    row: PriceRow, catalogue: Draft, articles: Mapping[str, list[tuple[str, str]]], place: str
) -> PriceRow | Problem:
    """Return the row with the part and id that its article stands for. An id of the catalogue goes first."""
    article = row.id or row.article
    is_id = row.part and row.id in catalogue.parts["joint" if row.part == "section" else row.part]
    if is_id or not article or (row.id and article not in articles):
        return row
    parts = [each for each in articles.get(article, ()) if row.part in (None, each[0])]
    if not parts and row.part == "section":
        parts = [("section", part_id) for kind, part_id in articles.get(article, ()) if kind == "joint"]
    if len(parts) == 1:
        return row.model_copy(update=dict(zip(("part", "id"), parts[0], strict=True)))
    if parts:
        names = listing(" ".join(each) for each in parts)
        message = say(
            "{article} is the article of {parts}. Give part and id instead.", article=quoted(article), parts=names
        )
    else:
        cure = catalogue.suggest(article, articles.keys() - {article})
        message = say(
            "the catalogue has no such part with the article {article}. {cure}", article=quoted(article), cure=cure
        )
    return Problem(message, "article", place)


def _add_price(draft: Draft, catalogue: Draft, row: PriceRow, place: str) -> Problem | None:
    if not (row.part and row.id):
        return Problem(say("is missing. Each row needs part, id and price."), "id" if row.part else "part", place)
    kind, name = ("joint", "section_price") if row.part == "section" else (row.part, "price")
    if row.id not in catalogue.parts[kind]:
        cure = draft.suggest(row.id, catalogue.parts[kind])
        message = say("the catalogue has no {part} {id}. {cure}", part=kind, id=quoted(row.id), cure=cure)
        return Problem(message, "id", place)
    if row.price is None:
        return None
    part = draft.parts[kind].setdefault(row.id, DraftPart({}, {}))
    if name in part.values:
        return Problem(
            say("has a price already, at {place}. Remove one.", place=part.places[name]), f"{row.part} {row.id}", place
        )
    part.values[name], part.places[name] = row.price, place
    return None


def _from_table(sheets: Sequence[Sheet], draft: Draft, choices: ColumnChoices) -> list[Placed]:
    table = replace(first_table(sheets, PriceRow, choices), has_subheadings=True)
    keys = {target.key for target in table.targets.values()}
    for key in ("price",) if "article" in keys else ("part", "id", "price"):
        if key not in keys:
            message = say(
                "there is no such column. A price list needs part, id and price. Name it so, or add {option}.",
                option=option("HEADER", key),
            )
            raise refusal(message, key, table.sheet.source)
    rows = list(table.records(draft.problems))
    draft.notes.append(what_was_read(draft.source, [table]))
    draft.doubts += [*table.all_doubts, *islice(_other_lengths(table.sheet), 1)]
    return rows


def _other_lengths(sheet: Sheet) -> Iterator[Doubt]:
    """A title, a header or a column of units may say that tubes are priced per foot."""
    for number, cells in sheet.rows():
        for at, cell in enumerate(cells):
            found = _PER_UNIT.search(cell[:200]) if isinstance(cell, str) else None
            millimetres = found and find_factor(found[1] or found[2], "mm")
            if found and millimetres and (metres := millimetres / (find_factor("m", "mm") or 1)) != 1:
                place, unit = sheet.place_of_cell(number, at), found[1] or found[2]
                message = say("{place} names {unit}, but a tube's price is read per metre.", place=place, unit=unit)
                cure = say(
                    "Divide each price per {unit} by {factor}, and write m for it.", unit=unit, factor=f"{metres:g}"
                )
                yield harmless(place, message, cure)


def _from_document(document: Any, path: Path) -> tuple[dict[str, Any], list[Placed]]:
    key = (
        next((key for key in document if fold(key) in ("prices", "preise")), None)
        if isinstance(document, dict)
        else None
    )
    if key is None or not isinstance(document[key], list):
        raise refusal(say("needs `currency:` and `prices:` with a list of {part, id, price}."), place=str(path))
    heading: Mapping[str, Any] = {name: value for name, value in document.items() if name != key}
    return dict(heading), [(row, str(path)) for row in document[key]]
