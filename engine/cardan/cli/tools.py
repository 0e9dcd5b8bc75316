"""The other commands: batch, calc, schema and serve. Each imports what only it needs, to keep `select` quick."""

import sys
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from cardan.api import load_catalogue, load_rules, setting_of
from cardan.cli import options
from cardan.cli.options import EXIT_STATUS, files_and_changes, only_file, paths_among, print_answer, print_json
from cardan.errors import refusal
from cardan.explain.topics import calculate, calculators, find_calculator
from cardan.read.documents import load_document
from cardan.read.duty import Duty
from cardan.show.files import replacing, suffix_of


class DecimalMark(StrEnum):
    point = "point"
    comma = "comma"


class Schema(StrEnum):
    duty = "duty"
    catalogue = "catalogue"
    result = "result"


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
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Select a shaft for each row of a table.

    The exit status is that of the worst row: a bad row, then an infeasible one, then a provisional one.

    \b
    cardan batch examples/drives.csv -o results.csv
    """
    from rich.console import Console
    from rich.progress import Progress

    from cardan.read.sheets import read_sheets
    from cardan.read.tables import first_table
    from cardan.show.batch import batch_page, resemblance_warnings, write_batch
    from cardan.show.spreadsheets import TABLE_SUFFIXES

    suffix = suffix_of(output, TABLE_SUFFIXES)
    setting = setting_of(catalogue, prices, rules, strict)
    duties = first_table(read_sheets(table), Duty)
    mark = {DecimalMark.point: ".", DecimalMark.comma: ",", None: None}[decimal]
    progress = Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())
    with progress, replacing(output, paths_among(table, catalogue, prices, rules)) as stream:
        task = progress.add_task("Selecting", total=duties.sheet.size or None)
        tally = write_batch(setting, duties, stream, suffix, mark, lambda rows: progress.advance(task, rows))
    summary = {"output": str(output), "statuses": tally.statuses, "other_columns": duties.other_columns}
    summary["warnings"] = resemblance_warnings(duties)
    print_answer(as_json, summary, lambda: batch_page(setting, duties, tally, str(output)))
    raise typer.Exit(
        next((EXIT_STATUS[each] for each in ("error", "infeasible", "provisional") if tally.statuses[each]), 0)
    )


def calc(
    words: Annotated[list[str] | None, typer.Argument(metavar="TOPIC KEY=VALUE", hidden=True)] = None,
    catalogue: options.Catalogues = None,
    rules: options.Rules = None,
    explain: Annotated[bool, typer.Option("--explain", help="Changes nothing: the text always has the steps.")] = False,
    as_json: options.AsJson = False,
) -> None:
    """Evaluate one topic of the method on its own.

    Without arguments it lists the topics; with a topic alone, its inputs. A YAML file can hold the keys.

    \b
    cardan calc balance mass=44 speed=3500 diameter=90
    """
    from cardan.show.overview_text import calculation_page, topic_page, topics_page

    rulebook = load_rules(*rules or ())
    topic, *rest = words or [""]
    if rest:
        files, changes = files_and_changes(rest)
        calculation = calculate(rulebook, load_catalogue(catalogue), topic, _keys_in(only_file(files)) | changes)
        content, page = calculation.model_dump(mode="json"), partial(calculation_page, calculation)
    elif topic:
        calculator = find_calculator(rulebook, topic)[1]
        content = {"inputs": list(calculator.inputs), "outputs": list(calculator.outputs)}
        page = partial(topic_page, rulebook, topic)
    else:
        content, page = {"topics": list(calculators(rulebook))}, partial(topics_page, rulebook)
    print_answer(as_json, content, page)
    raise typer.Exit(
        EXIT_STATUS["failed"] if any(each["verdict"] == "fail" for each in content.get("checks", ())) else 0
    )


def _keys_in(file: str | None) -> dict[str, Any]:
    document = load_document(Path(file)) if file else {}
    if not isinstance(document, dict):
        raise refusal("must be `key: value` lines.", place=str(file))
    return document


def schema(of: Annotated[Schema, typer.Argument(metavar="duty|catalogue|result")]) -> None:
    """Print a JSON Schema, for programs and YAML editors."""
    from pydantic import TypeAdapter

    from cardan.explain.records import Result, VehicleResult
    from cardan.read.catalogue import CatalogueFile

    if of is Schema.result:
        content = TypeAdapter(Result | VehicleResult).json_schema(mode="serialization")
    else:
        content = (Duty if of is Schema.duty else CatalogueFile).model_json_schema()
    print_json({"$schema": "https://json-schema.org/draft/2020-12/schema", **content})


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any other address opens it to others, with no authentication.")
    ] = "127.0.0.1",
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
) -> None:
    """Start the web page and the HTTP API."""
    from cardan.web.server import run_server

    settings = [setting_of(catalogue, prices, rules, False)]
    if not (catalogue or prices):
        settings.append(setting_of("klein", None, settings[0].rulebook, False))
    run_server(settings, host, port)
