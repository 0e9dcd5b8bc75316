"""`cardan batch`. It imports what only it needs, to keep `select` quick."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import options
from cardan.cli.options import EXIT_STATUS, paths_among, print_answer
from cardan.cli.reader import Lang, Units
from cardan.show.files import replacing, suffix_of
from cardan.tasks.setting import setting_of


class DecimalMark(StrEnum):
    point = "point"
    comma = "comma"


def batch(
    table: Annotated[Path, typer.Argument(help="CSV, TSV or XLSX with one duty a row and one key a column.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="CSV, TSV, XLSX or JSONL.")],
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
    strict: options.Strict = False,
    decimal: Annotated[
        DecimalMark | None, typer.Option(help="The decimal mark, where the file does not show it.")
    ] = None,
    units: Units = None,
    lang: Lang = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Select a shaft for each row of a table.

    The exit status is that of the worst row: a bad row, then an infeasible one, then a provisional one.

    \b
    cardan batch examples/drives.csv -o results.csv
    """
    from rich.console import Console
    from rich.progress import Progress

    from cardan.read.files.sheets import read_sheets
    from cardan.show.tables.batch import write_batch
    from cardan.show.tables.spreadsheets import TABLE_SUFFIXES
    from cardan.show.terminal.batch import batch_page
    from cardan.tasks import batch as batching

    suffix = suffix_of(output, TABLE_SUFFIXES)
    setting = setting_of(catalogue, prices, rules, strict)
    mark = {DecimalMark.point: ".", DecimalMark.comma: ",", None: None}[decimal]
    progress = Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())
    run = batching.batch(setting, read_sheets(table), mark, lambda rows: progress.advance(task, rows))
    task = progress.add_task("Selecting", total=run.table.sheet.size or None)
    with progress, replacing(output, paths_among(table, catalogue, prices, rules)) as stream:
        write_batch(run, stream, suffix)
    summary = {"output": str(output), "statuses": run.tally.statuses, "other_columns": run.table.other_columns}
    summary["warnings"] = batching.resemblance_warnings(run.table)
    print_answer(as_json, summary, lambda: batch_page(run, str(output)))
    raise typer.Exit(
        next((EXIT_STATUS[each] for each in ("error", "infeasible", "provisional") if run.tally.statuses[each]), 0)
    )
