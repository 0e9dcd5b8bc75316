"""This module is `cardan catalogue`: list, show, check and export."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import arguments
from cardan.cli.arguments import EXIT_STATUS, inputs_of, print_answer, print_json, tell, write_files
from cardan.cli.locales import Lang, Units, chosen_locale
from cardan.cli.tables import Columns, Preview, show_preview
from cardan.language import say, shown
from cardan.read.catalogue.contents import ReadNote
from cardan.read.catalogue.merging import read_catalogue
from cardan.read.catalogue.model import PARTS
from cardan.read.catalogue.part_ids import named_part
from cardan.read.files import bundled
from cardan.read.tables.choices import read_options
from cardan.show.files import suffix_of
from cardan.show.terminal.page import harmless
from cardan.tasks.context import rulebook_of

catalogue = typer.Typer(
    help="List, show, check and export catalogues.\n\nWithout a name or file it is swc. Several merge by id.",
    no_args_is_help=True,
    rich_markup_mode=None,
)
Sources = Annotated[list[str] | None, typer.Argument(metavar="NAME|FILE", hidden=True)]


def _named(catalogue: list[str] | None, sources: list[str] | None) -> list[str]:
    return [*(catalogue or ()), *(sources or ())] or [bundled.DEFAULT_CATALOGUE]


@catalogue.command("list")
def list_bundled(
    call: typer.Context, units: Units = None, lang: Lang = None, as_json: arguments.AsJson = False
) -> None:
    """List the bundled catalogues."""
    from cardan.show.tables.exports import catalogue_summary
    from cardan.show.terminal.overviews import catalogues_page

    names = sorted(bundled.catalogue_names(), key=lambda name: (not name.startswith(bundled.DEFAULT_CATALOGUE), name))
    catalogues = [read_catalogue([name]) for name in names]
    summaries = [catalogue_summary(name, each) for name, each in zip(names, catalogues, strict=True)]
    print_answer(
        as_json, {"catalogues": summaries}, lambda: catalogues_page(catalogues, names), chosen_locale(call, lang, units)
    )


@catalogue.command()
def show(
    call: typer.Context,
    sources: Sources = None,
    joint: Annotated[
        str | None, typer.Option(metavar="ID", help="Show one size, with the source of each value.")
    ] = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
) -> None:
    """Show a catalogue's parts and how well each value is known."""
    from cardan.show.tables.exports import catalogue_document
    from cardan.show.terminal.overviews import catalogue_page, joint_page

    locale = chosen_locale(call, lang, units)
    loaded = read_catalogue(_named(catalogue, sources), prices, rulebook_of(rules, encoding).vocabulary, encoding)
    if joint:
        part = named_part(loaded, "joint", joint)
        print_answer(as_json, part.as_keys(), lambda: joint_page(loaded, part), locale)
    else:
        print_answer(as_json, catalogue_document(loaded), lambda: catalogue_page(loaded), locale)


@catalogue.command()
def check(
    call: typer.Context,
    sources: Sources = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
    column: Columns = None,
    preview: Preview = False,
) -> None:
    """Report every fault, and warn of implausible values."""
    from cardan.tasks.catalogue_check import check_catalogue

    locale, vocabulary = chosen_locale(call, lang, units), rulebook_of(rules, encoding).vocabulary
    named, columns = _named(catalogue, sources), read_options(column)
    if preview:
        from cardan.tasks.preview import catalogue_tables

        show_preview(catalogue_tables(named, prices, vocabulary, encoding, columns), as_json, locale)
    loaded, faults, warnings = check_catalogue(named, prices, vocabulary, encoding, columns)
    read = [each.message for each in warnings if isinstance(each.message, ReadNote)]
    warnings = [each for each in warnings if not isinstance(each.message, ReadNote)]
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
        tell(locale, (say("Error: {problem}", problem=fault.text) for fault in faults))
        with locale.applied():
            for line in (*lines, summary):
                print(harmless(shown(line)))
    raise typer.Exit(EXIT_STATUS["error"] if faults else 0)


@catalogue.command()
def export(
    call: typer.Context,
    sources: Sources = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="XLSX or YAML. Default: print YAML.")
    ] = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    units: Units = None,
    lang: Lang = None,
    column: Columns = None,
) -> None:
    """Write a catalogue as a file to edit and load again.

    \b
    cardan catalogue export klein -o klein.xlsx
    """
    from cardan.show.tables.exports import CATALOGUE_SUFFIXES, write_catalogue

    locale, named = chosen_locale(call, lang, units), _named(catalogue, sources)
    loaded = read_catalogue(named, prices, rulebook_of(rules, encoding).vocabulary, encoding, read_options(column))
    tell(locale, loaded.notes)
    if output is None:
        write_catalogue(sys.stdout.buffer, loaded, ".yaml")
        return
    suffix = suffix_of(output, CATALOGUE_SUFFIXES)
    write_files(
        {output: lambda stream: write_catalogue(stream, loaded, suffix)}, inputs_of(None, named, prices, rules), locale
    )
