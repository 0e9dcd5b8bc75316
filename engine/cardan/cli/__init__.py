"""The `cardan` command."""

import sys
from contextlib import suppress
from typing import Annotated, NoReturn

import typer

from cardan.cli import align, batch, calc, catalogues, duties, schema, serve
from cardan.cli.locales import Invocation
from cardan.cli.options import EXIT_STATUS
from cardan.cli.streams import StreamFailure, watched_streams
from cardan.errors import InputError, refusal
from cardan.language import LocaleChoice, say
from cardan.show.files import OutputError
from cardan.show.terminal.error import error_text
from cardan.show.terminal.page import accept_any_character
from cardan.version import __version__

_OUTPUT_FAILED = 4

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (
    duties.select,
    duties.check,
    duties.compare,
    duties.sweep,
    batch.batch,
    align.align,
    calc.calc,
    schema.schema,
    serve.serve,
):
    app.command()(command)
app.add_typer(catalogues.app, name="catalogue")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"cardan {__version__}")
        raise typer.Exit


@app.callback()
def _cardan(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Pick the cheapest cardan shaft that meets every engineering rule, and show why.

    \b
    Try: cardan select motor.power=30kW motor.speed=970 distance=1200 offset=100 life=20000

    Exit status: 0 selected or passed, 1 infeasible or failed, 2 bad input, 3 provisional, 4 output failed.
    """


def main(arguments: list[str] | None = None) -> None:
    accept_any_character()
    invocation = Invocation()
    try:
        with watched_streams():
            app(arguments, prog_name="cardan", obj=invocation)
    except InputError as error:
        _end_with(error, invocation.locale, _OUTPUT_FAILED if isinstance(error, OutputError) else EXIT_STATUS["error"])
    except StreamFailure as failure:
        # A reader such as `head` closes the pipe on purpose, and wants no complaint.
        if isinstance(failure.error, BrokenPipeError):
            sys.exit(_OUTPUT_FAILED)
        message = say("the output cannot be written ({cause}). Send it elsewhere.", cause=failure.error.strerror)
        _end_with(refusal(message), invocation.locale, _OUTPUT_FAILED)


def _end_with(error: InputError, locale: LocaleChoice, status: int) -> NoReturn:
    with suppress(StreamFailure), watched_streams(), locale.applied():
        print(error_text(error), file=sys.stderr)
    sys.exit(status)
