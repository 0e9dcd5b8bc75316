"""This module is `cardan align`."""

import typer

from cardan.cli import arguments
from cardan.cli.arguments import EXIT_STATUS, files_and_changes, only_file, print_answer
from cardan.cli.locales import Lang, Units, chosen_locale
from cardan.cli.tables import Columns, Decimal, SpectrumOptions
from cardan.errors import refusal
from cardan.language import say
from cardan.read.notation.units import unit_system
from cardan.tasks.context import context_of


def align(
    call: typer.Context,
    words: arguments.Words = None,
    shaft: arguments.Shaft = None,
    catalogue: arguments.Catalogues = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
) -> None:
    """Find the smallest changes that make a line run evenly.

    It tilts the output or the input, moves a centre bearing or turns a yoke. Give a duty, or only the slopes of the
    input, each section and the output, down to the rear positive. Spans give the change in mm, and a speed keeps
    speed x angle in bounds. With joint=ID or other parts, no cure makes that shaft fail.
    The exit status is 1 where no cure is found.

    \b
    cardan align slopes=3,5,9,2 spans=900,1300
    """
    from cardan.show.terminal.align import alignment_page
    from cardan.tasks import align as aligning

    locale = chosen_locale(call, lang, units)
    if not words:
        raise refusal(say("no line is given. Name a duty file, or try: slopes=3,5,9,2 spans=900,1300"))
    files, changes = files_and_changes(words)
    context = context_of(catalogue, rules=rules, encoding=encoding)
    written = SpectrumOptions(locale, column, decimal).written(context, only_file(files), changes)
    alignment = aligning.align(context, written, shaft)
    print_answer(as_json, alignment, lambda: alignment_page(alignment), locale, unit_system(written.imperial_numbers()))
    raise typer.Exit(EXIT_STATUS["failed" if alignment.status == "incurable" else "passed"])
