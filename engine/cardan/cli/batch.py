"""This module is `cardan batch`. It imports what only it needs, to keep `select` quick."""

from pathlib import Path
from typing import Annotated, Any

import typer

from cardan.cli import arguments
from cardan.cli.arguments import EXIT_STATUS, inputs_of, print_answer, split_words
from cardan.cli.locales import Lang, Units, chosen_locale
from cardan.cli.tables import Columns, Decimal, Preview, progress_bar, show_preview
from cardan.errors import refusal
from cardan.language import say, shown
from cardan.read.duty.words import read_words
from cardan.read.tables.choices import decimal_mark, read_options
from cardan.show.files import replacing, suffix_of
from cardan.show.leftovers import own_temporary_folder
from cardan.tasks.context import context_of


def _for_all_rows(words: list[str]) -> dict[str, Any]:
    files, pairs = split_words(words)
    if files:
        raise refusal(
            say(
                "'{word}' is neither the one table nor KEY=VALUE. Write keys as angle=7, without spaces.", word=files[0]
            )
        )
    return read_words(pairs)


def batch(
    call: typer.Context,
    table: Annotated[Path, typer.Argument(help="CSV, TSV or XLSX with one duty a row and one key a column.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="CSV, TSV, XLSX or JSONL.")
    ] = None,
    words: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE", hidden=True)] = None,
    column: Columns = None,
    preview: Preview = False,
    max_sizes: Annotated[
        int | None, typer.Option(metavar="N", help="Use at most N joint sizes, at the least total cost.")
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For --max-sizes: then take the best so far. Default: 30.")
    ] = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    strict: arguments.Strict = False,
    decimal: Decimal = None,
    encoding: arguments.Encoding = None,
    units: Units = None,
    lang: Lang = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Select a shaft for each row of a table.

    Values such as angle=5 fill empty cells and absent columns. With --max-sizes, a column `quantity` weights the rows.
    The exit status is that of the worst row: a bad row, then an infeasible one, then a provisional one.

    \b
    cardan batch examples/drives.csv -o results.csv
    cardan batch examples/motors.csv --preview
    cardan batch examples/motors.csv angle=5 life=20000 -o results.csv
    cardan batch examples/motors.csv angle=5 life=20000 --max-sizes 3 -o results.csv
    """
    from cardan.read.files.sheets import read_sheets
    from cardan.show.tables.batch import write_batch
    from cardan.show.tables.spreadsheets import TABLE_SUFFIXES
    from cardan.show.terminal.batch import batch_page
    from cardan.tasks import batch as batching

    locale = chosen_locale(call, lang, units)
    context = context_of(catalogue, prices, rules, strict, encoding)
    mark = decimal_mark(decimal)
    for_all, columns = _for_all_rows(words or []), read_options(column)
    if preview:
        found = batching.table_of(context, read_sheets(table, encoding), for_all, columns, is_preview=True)
        show_preview([found], as_json, locale, mark)
    if not output:
        raise refusal(say("is missing. Name the file for the results, as in -o results.csv."), "--output")
    suffix, sheets = suffix_of(output, TABLE_SUFFIXES), read_sheets(table, encoding)
    with progress_bar() as progress, own_temporary_folder():

        def report(text: str) -> None:
            with locale.applied():
                progress.update(task, description=shown(text))

        run = batching.batch(
            context,
            sheets,
            mark,
            lambda rows: progress.advance(task, rows),
            words=for_all,
            columns=columns,
            max_sizes=max_sizes,
            time_limit=time_limit,
            report=report,
        )
        task = progress.add_task(say("Selecting"), total=run.table.sheet.size or None)
        with replacing(output, inputs_of(None, table, catalogue, prices, rules)) as stream:
            write_batch(run, stream, suffix)
    summary = {
        "output": str(output),
        "statuses": run.summary.statuses,
        "read": run.table.description,
        "other_columns": run.other_columns,
        "warnings": run.warnings,
        "doubts": [each.model_dump() for each in run.doubts],
        "hints": run.hints,
        "fewest_sizes": run.sizes and run.sizes.model_dump(mode="json"),
    }
    print_answer(as_json, summary, lambda: batch_page(run, str(output)), locale)
    raise typer.Exit(
        next((EXIT_STATUS[each] for each in ("error", "infeasible", "provisional") if run.summary.statuses[each]), 0)
    )
