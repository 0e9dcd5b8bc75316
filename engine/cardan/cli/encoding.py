"""`--encoding`. It holds for the text files that a command reads."""

from typing import Annotated

import typer

from cardan.read.files.encodings import state_encoding

Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Of files that are not Unicode, such as cp1251.", callback=state_encoding),
]
