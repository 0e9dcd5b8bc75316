"""This module holds what the commands that read a table have in common: --column, --preview and a progress bar."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer

from cardan.cli.arguments import print_answer, tell
from cardan.errors import refusal
from cardan.explain.shaft_duty import Context
from cardan.language import LocaleChoice, say, shown
from cardan.read.duty.loading import WrittenDuty
from cardan.read.tables.choices import decimal_mark, read_options
from cardan.tasks import spectra

if TYPE_CHECKING:
    from rich.progress import Progress

    from cardan.read.tables.table import Table

Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="HEADER=KEY",
        help="What a table's column is, by header or letter: 'Pmot=power [kW]', 'D=ignore'. Repeat it.",
    ),
]


class DecimalMark(StrEnum):
    point = "point"
    comma = "comma"


Decimal = Annotated[DecimalMark | None, typer.Option(help="The decimal mark, where a table does not show it.")]
Preview = Annotated[bool, typer.Option("--preview", help="Only show how each column of the table would be read.")]


def show_preview(
    tables: Iterable["Table"], as_json: bool, locale: LocaleChoice, decimal: str | None = None
) -> NoReturn:
    from cardan.show.terminal.preview import preview_page
    from cardan.tasks.preview import preview_of

    previews = [preview_of(table, decimal) for table in tables]
    if not previews:
        raise refusal(say("no table is given. It is for a CSV file or a workbook."), "--preview")
    content = {"tables": [each.model_dump(mode="json") for each in previews]}
    print_answer(as_json, content, lambda: preview_page(previews), locale)
    raise typer.Exit(0)


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as progress:
        # A signal ends the process before the bar could bring the cursor back.
        progress.console.show_cursor()
        yield progress


@dataclass
class SpectrumOptions:
    locale: LocaleChoice
    columns: list[str] | None
    decimal: DecimalMark | None
    preview: bool = False
    as_json: bool = False
    files: list[Path] = field(default_factory=list)
    """These tables have been read, and must not be overwritten."""

    def written(self, context: Context, file: str | None, changes: Mapping[str, Any]) -> WrittenDuty:
        return self.each_written(context, [file], changes)[0]

    def each_written(
        self, context: Context, files: Iterable[str | None], changes: Mapping[str, Any]
    ) -> list[WrittenDuty]:
        """Return each duty with the classes of the table that it names as its spectrum, if any."""
        duties = [spectra.named_tables(context.written(file, changes)) for file in files]
        tables, columns = [table for _, own in duties for table in own], read_options(self.columns)
        reading = spectra.Reading(columns, decimal_mark(self.decimal))
        self.files += [each.source for each in tables]
        if self.preview:
            from cardan.read.duty.spectrum_table import spectrum_table

            previews = (spectrum_table(each.content(context), columns, each.given, is_preview=True) for each in tables)
            show_preview(previews, self.as_json, self.locale, reading.decimal)
        spectra.check_has_a_table(reading, tables)
        return [self._read(context, rest, own, reading) if own else rest for rest, own in duties]

    def _read(
        self, context: Context, rest: WrittenDuty, tables: list[spectra.NamedTable], reading: spectra.Reading
    ) -> WrittenDuty:
        with progress_bar() as progress:
            with self.locale.applied():
                task = progress.add_task(shown(say("Reading the table")), total=None)
            written, read = spectra.with_spectra(
                context, rest, tables, reading, lambda rows, total: progress.update(task, advance=rows, total=total)
            )
        tell(self.locale, (each.read for each in read))
        return written
