"""What the commands have in common."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, BinaryIO

import typer
from pydantic import BaseModel

from cardan.cli.reader import for_the_reader
from cardan.errors import refusal
from cardan.language import say, shown
from cardan.read.duty.loading import read_words, split_words
from cardan.read.duty.spectrum_table import names_table, read_spectrum
from cardan.show.files import replacing, suffix_of
from cardan.show.terminal.page import Page, harmless

EXIT_STATUS = {"selected": 0, "passed": 0, "infeasible": 1, "failed": 1, "error": 2, "provisional": 3}

# Hidden from the list of arguments, which would show a Python type. Each command's own help explains them.
Words = Annotated[list[str] | None, typer.Argument(metavar="DUTY KEY=VALUE", hidden=True)]
Catalogues = Annotated[
    list[str] | None,
    typer.Option(
        "--catalogue",
        "--catalog",
        metavar="NAME|FILE",
        help="swc (default), swc-fixed, spicer, gwb, klein or your own. Repeat it to merge; later values win.",
    ),
]
Prices = Annotated[Path | None, typer.Option(metavar="FILE", help="A price list of part, id and price.")]
Rules = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Your own rules, added to the method.")]
Strict = Annotated[bool, typer.Option("--strict", help="Accept neither unknown nor estimated catalogue values.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, unrounded.")]
Explain = Annotated[bool, typer.Option("--explain", help="Add all assumptions, the headroom and every step.")]
Headroom = Annotated[bool, typer.Option("--headroom", help="Add the headroom and the margins to the JSON.")]
Report = Annotated[Path | None, typer.Option(metavar="FILE.html", help="Also write a calculation report.")]
Shaft = Annotated[str | None, typer.Option(metavar="NAME", help="Which shaft of a vehicle: A, A2, B, B2 or C.")]


def files_and_changes(words: list[str] | None) -> tuple[list[str], dict[str, Any]]:
    files, pairs = split_words(words or ())
    if not words:
        raise refusal(say("no duty is given. Name a duty file, or try: torque=1000 speed=1450 angle=7 life=2000"))
    changes = read_words(pairs)
    # Only here: a request to the server must never name a file.
    if names_table(changes.get("spectrum")):
        changes["spectrum"], notes = read_spectrum(Path(changes["spectrum"]))
        with for_the_reader():
            for note in notes:
                typer.echo(harmless(shown(note)), err=True)
    return files, changes


def inputs_of(words: list[str] | None, *given: Any) -> list[str | Path]:
    """`paths_among`, with the files that the words name."""
    files, pairs = split_words(words or ())
    return paths_among(files, [value for pair in pairs if names_table(value := pair.partition("=")[2])], *given)


def only_file(files: list[str]) -> str | None:
    if len(files) > 1:
        raise refusal(
            say(
                "'{word}' is neither the one duty file nor KEY=VALUE. Write keys as angle=7, without spaces.",
                word=files[1],
            )
        )
    return files[0] if files else None


def paths_among(*given: Any) -> list[str | Path]:
    """The files that a command reads, which it must not overwrite."""
    return [each for group in given for each in (group if isinstance(group, list) else [group]) if each]


@contextmanager
def writing(
    path: Path, suffixes: Sequence[str], inputs: Sequence[str | Path], units: str | None = None
) -> Iterator[tuple[BinaryIO, str]]:
    """The stream for a file and its suffix. The message goes to stderr, so that JSON beside it stays JSON."""
    suffix = suffix_of(path, suffixes)
    with for_the_reader(units):
        with replacing(path, inputs) as stream:
            yield stream, suffix
        typer.echo(shown(say("Wrote {path}", path=path)), err=True)


def print_json(content: Any) -> None:
    # ASCII only, so that it arrives whole through any console or pipe.
    print(json.dumps(content.model_dump(mode="json") if isinstance(content, BaseModel) else content, indent=2))


def print_answer(as_json: bool, content: Any, page: Callable[[], Page], units: str | None = None) -> None:
    if as_json:
        print_json(content)
    else:
        with for_the_reader(units):
            page().print()
