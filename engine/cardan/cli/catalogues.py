"""`cardan catalogue`: list, show, check and export."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import options
from cardan.cli.encoding import Encoding
from cardan.cli.options import EXIT_STATUS, paths_among, print_answer, print_json, writing
from cardan.cli.reader import Lang, Units, for_the_reader
from cardan.language import say, shown
from cardan.read.catalogue.contents import Reading
from cardan.read.catalogue.merging import read_catalogue
from cardan.read.catalogue.model import PARTS, named_part
from cardan.read.files import bundled
from cardan.show.terminal.page import harmless

app = typer.Typer(
    help="List, show, check and export catalogues.\n\nWithout a name or file it is swc. Several merge by id.",
    no_args_is_help=True,
    rich_markup_mode=None,
)
Sources = Annotated[list[str] | None, typer.Argument(metavar="NAME|FILE", hidden=True)]


def _named(catalogue: list[str] | None, sources: list[str] | None) -> list[str]:
    return [*(catalogue or ()), *(sources or ())] or [bundled.DEFAULT_CATALOGUE]


@app.command("list")
def list_bundled(units: Units = None, lang: Lang = None, as_json: options.AsJson = False) -> None:
    """List the bundled catalogues."""
    from cardan.show.tables.exports import catalogue_summary
    from cardan.show.terminal.overviews import catalogues_page

    names = sorted(bundled.catalogue_names(), key=lambda name: (not name.startswith(bundled.DEFAULT_CATALOGUE), name))
    catalogues = [read_catalogue([name]) for name in names]
    summaries = [catalogue_summary(name, each) for name, each in zip(names, catalogues, strict=True)]
    print_answer(as_json, {"catalogues": summaries}, lambda: catalogues_page(catalogues, names))


@app.command()
def show(
    sources: Sources = None,
    joint: Annotated[
        str | None, typer.Option(metavar="ID", help="Show one size, with the source of each value.")
    ] = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    encoding: Encoding = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
) -> None:
    """Show a catalogue's parts and how well each value is known."""
    from cardan.show.tables.exports import catalogue_document
    from cardan.show.terminal.overviews import catalogue_page, joint_page

    loaded = read_catalogue(_named(catalogue, sources), prices)
    if joint:
        part = named_part(loaded, "joint", joint)
        print_answer(as_json, part.model_dump(exclude_none=True), lambda: joint_page(loaded, part))
    else:
        print_answer(as_json, catalogue_document(loaded), lambda: catalogue_page(loaded))


@app.command()
def check(
    sources: Sources = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    encoding: Encoding = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
) -> None:
    """Report every fault, and warn of implausible values."""
    from cardan.tasks.catalogue_check import check_catalogue

    loaded, faults, warnings = check_catalogue(_named(catalogue, sources), prices)
    read = [each.message for each in warnings if isinstance(each.message, Reading)]
    warnings = [each for each in warnings if not isinstance(each.message, Reading)]
    if as_json:
        print_json({"faults": list(map(asdict, faults)), "warnings": list(map(asdict, warnings)), "read": read})
    else:
        lines = [*read, *(say("Warning: {problem}", problem=each.text) for each in warnings)]
        summary = say("Faults: {faults}. Warnings: {warnings}.", faults=len(faults), warnings=len(warnings))
        if loaded and not faults:
            counts = {kind: len(loaded.parts(kind)) for kind in PARTS}
            parts = say(
                "{joint} joints, {tube} tubes, {profile} profiles, {coating} coatings, {flange} flanges.", **counts
            )
            summary = parts + " " + summary
        with for_the_reader():
            for fault in faults:
                print(harmless(shown(say("Error: {problem}", problem=fault.text))), file=sys.stderr)
            for line in (*lines, summary):
                print(harmless(shown(line)))
    raise typer.Exit(EXIT_STATUS["error"] if faults else 0)


@app.command()
def export(
    sources: Sources = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="XLSX or YAML. Default: print YAML.")
    ] = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    encoding: Encoding = None,
    units: Units = None,
    lang: Lang = None,
) -> None:
    """Write a catalogue as a file to edit and load again.

    \b
    cardan catalogue export klein -o klein.xlsx
    """
    from cardan.show.tables.exports import CATALOGUE_SUFFIXES, write_catalogue

    named = _named(catalogue, sources)
    loaded = read_catalogue(named, prices)
    with for_the_reader():
        for note in loaded.notes:
            print(harmless(shown(note)), file=sys.stderr)
    if output is None:
        write_catalogue(sys.stdout.buffer, loaded, ".yaml")
        return
    with writing(output, CATALOGUE_SUFFIXES, paths_among(named, prices)) as (stream, suffix):
        write_catalogue(stream, loaded, suffix)
