"""`--encoding`. It holds for the text files that a command reads."""

from typing import Annotated

import typer

from cardan.read.files.encodings import state_encoding


def _for_this_command(context: typer.Context, name: str | None) -> str | None:
    context.call_on_close(lambda: state_encoding(None))
    return state_encoding(name)


Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Of files that are not Unicode, such as cp1251.", callback=_for_this_command),
]
