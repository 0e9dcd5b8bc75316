"""This package is the `cardan` command."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from cardan.cli.arguments import EXIT_STATUS
from cardan.cli.locales import Invocation
from cardan.cli.streams import StreamFailure, watched_streams
from cardan.errors import InputError, refusal
from cardan.language import LocaleChoice, say
from cardan.show.files import OutputError
from cardan.show.terminal.error import error_text
from cardan.show.terminal.page import accept_any_character
from cardan.version import __version__

_OUTPUT_FAILED = 4
# Each command, and the module that has it.
_COMMANDS = {
    "select": "duties", "check": "duties", "options": "options", "compare": "duties", "sweep": "duties",
    "batch": "batch", "align": "align", "calc": "calc", "schema": "schema", "serve": "serve", "catalogue": "catalogues",
}  # fmt: skip


def _print_version(asked: bool) -> None:
    if asked:
        print(f"cardan {__version__}")
        raise typer.Exit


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


def app_for(arguments: Sequence[str] = ()) -> typer.Typer:
    """Return the command line with the command that the arguments name, or else with all. Each takes time to load."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_cardan)
    for name in [name for name in arguments[:1] if name in _COMMANDS] or _COMMANDS:
        command = getattr(import_module(f"cardan.cli.{_COMMANDS[name]}"), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command()(command)
    return app


def main(arguments: list[str] | None = None) -> None:
    accept_any_character()
    invocation = Invocation()
    try:
        with watched_streams():
            app = app_for(sys.argv[1:] if arguments is None else arguments)
            # On Windows, Click would take a word such as tube=89*4.2 for a pattern of file names.
            app(arguments, prog_name="cardan", obj=invocation, windows_expand_args=False)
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
