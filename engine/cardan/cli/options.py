"""This module is `cardan options`."""

from typing import Annotated

import typer

from cardan.cli import arguments
from cardan.cli.arguments import EXIT_STATUS, files_and_changes, only_file, print_answer
from cardan.cli.locales import Lang, Units, chosen_locale
from cardan.cli.tables import Columns, Decimal, SpectrumOptions
from cardan.read.notation.units import unit_system
from cardan.tasks.context import context_of


def options(
    call: typer.Context,
    words: arguments.Words = None,
    shaft: arguments.Shaft = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    strict: arguments.Strict = False,
    show_all: Annotated[bool, typer.Option("--all", help="List every part, as the JSON does.")] = False,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
) -> None:
    """Show which parts can still be chosen, and what each costs.

    The duty is given as for select. Choose a part as in only.coating=rilsan, and ask again.

    \b
    cardan options examples/pump.yaml
    cardan options examples/pump.yaml only.joint=swc-i-180
    """
    from cardan.show.terminal.options import options_page
    from cardan.tasks import options as listing

    locale = chosen_locale(call, lang, units)
    files, changes = files_and_changes(words)
    context = context_of(catalogue, prices, rules, strict, encoding)
    written = SpectrumOptions(locale, column, decimal).written(context, only_file(files), changes)
    found = listing.options(context, written, shaft)
    print_answer(as_json, found, lambda: options_page(found, show_all), locale, unit_system(written.imperial_numbers()))
    raise typer.Exit(EXIT_STATUS[found.status])
