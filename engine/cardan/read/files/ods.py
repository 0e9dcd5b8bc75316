"""This module reads an ODS workbook.

The fast reader tells neither its merged ranges nor what its cells show, so it is read here.
"""

import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from cardan import limits
from cardan.read.files.cells import PLAIN, RAISED, Formatted, Unsaved, look_of_text
from cardan.read.files.grids import Extent, Grid

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
# A text's position is "super", "sub", or a percentage that is negative below the line.
_ABOVE_THE_LINE = re.compile(r"super|[0.]*[1-9]")
_DURATION = re.compile(r"PT(\d{1,9})H(\d\d?)M(\d\d?(?:\.\d+)?)S")


def read(archive: ZipFile, extent: Extent) -> list[Grid]:
    reader = _Reader(extent)
    with archive.open("content.xml") as stream:
        for event, element in iterparse(stream, ("start", "end")):
            if event == "end":
                reader.end(element)
            elif element.tag == f"{_TABLE}table":
                reader.start_sheet(element)
    return reader.grids


def _time_of(hours: float, minutes: float, seconds: float) -> time | timedelta:
    """Return a time of day or a longer duration, as the other formats do."""
    duration = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    return duration if duration.days else (datetime.min + duration).time()


class _Reader:
    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.grids: list[Grid] = []
        self.hiding: set[str | None] = set()
        self.raising: set[str | None] = set()
        self.rows: list[tuple[int, int, list[Any]]] = []
        self.cells: list[Any] = []
        self.row = self.column = 0

    def start_sheet(self, table: Element) -> None:
        rows = self.rows = []
        self.row = 0

        def values() -> Iterator[tuple[int, list[Any]]]:
            return ((row, list(cells)) for first, count, cells in rows for row in range(first, first + count))

        visible = table.get(f"{_TABLE}style-name") not in self.hiding
        self.grids.append(Grid(table.attrib[f"{_TABLE}name"], self.extent, visible, values=values))

    def end(self, element: Element) -> None:
        if element.tag in (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
            self.add_cell(element, self.grids[-1])
        elif element.tag == f"{_TABLE}table-row":
            count = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if self.cells:
                self.grids[-1].reach(self.row + count - 1, 0)
                self.rows.append((self.row, count, self.cells))
            self.row, self.column, self.cells = self.row + count, 0, []
        elif element.tag == f"{_STYLE}style":
            if any(each.get(f"{_TABLE}display") == "false" for each in element):
                self.hiding.add(element.attrib[f"{_STYLE}name"])
            if any(_ABOVE_THE_LINE.match(each.get(f"{_STYLE}text-position", "")) for each in element):
                self.raising.add(element.attrib[f"{_STYLE}name"])
        else:
            return
        element.clear()

    def add_cell(self, cell: Element, grid: Grid) -> None:
        count = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if grid.visible and (value := self.value(cell)) != "":
            grid.reach(self.row, self.column + count - 1)
            grid.has_unsaved |= isinstance(value, Unsaved)
            self.cells += [""] * (self.column - len(self.cells)) + [value] * count
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            if down or across:
                grid.merges.append(((self.row, self.column), (self.row + down, self.column + across)))
        if (comment := cell.find(f"{_OFFICE}annotation")) is not None:
            grid.comments.append((self.row + 1, self.column, self.text(comment)))
        self.column += count

    def value(self, cell: Element) -> Any:
        kind, text = cell.get(f"{_OFFICE}value-type"), self.text(cell)
        if kind in ("float", "percentage", "currency") and not (text.startswith(("#", "Err:")) and text.strip("#")):
            number = float(cell.attrib[f"{_OFFICE}value"])
            look = look_of_text(text, number, kind == "percentage")
            return number if look == PLAIN else Formatted.of(number, look)
        if kind == "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        if kind == "date":
            return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]).replace(tzinfo=None)
        if kind == "time" and (stored := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
            return _time_of(*map(float, stored.groups()))
        if not (kind or len(cell)) and (formula := cell.get(f"{_TABLE}formula")):
            return Unsaved(formula.removeprefix("of:"))
        # An error is stored as an empty string, and only its text names it.
        return cell.get(f"{_OFFICE}string-value", "")[: limits.LINE_CHARACTERS] or text

    def text(self, cell: Element) -> str:
        return "\n".join(map(self.run, cell.findall(f"{_TEXT}p")))[: limits.LINE_CHARACTERS]

    def run(self, element: Element) -> str:
        if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            return " "
        text = (element.text or "") + "".join(self.run(inner) + (inner.tail or "") for inner in element)
        is_raised = element.get(f"{_TEXT}style-name") in self.raising
        return text.translate(RAISED).replace("-¹", "-1") if is_raised else text
