"""The files that `select` and `check` write beside their answer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from cardan.cli.options import writing
from cardan.cli.reader import for_the_reader
from cardan.errors import refusal
from cardan.explain.records import Result, VehicleResult
from cardan.language import say
from cardan.show.files import suffix_of
from cardan.tasks.sizing import Sizing

Drawing = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also write an installation drawing (SVG, PDF or DXF).")
]
Model = Annotated[
    Path | None, typer.Option(metavar="FILE.step", help="Also write a 3D model. It needs the extra cardan[cad].")
]
Enquiry = Annotated[Path | None, typer.Option(metavar="FILE", help="Also write an enquiry to a maker (HTML or XLSX).")]


class Document(NamedTuple):
    path: Path
    suffixes: Sequence[str]
    content: Callable[[Sizing[Result | VehicleResult], str], bytes]


@dataclass(frozen=True)
class Documents:
    """A wrong name or a missing library shows when this is made, before anything is solved or written."""

    report: Path | None
    drawing: Path | None
    model: Path | None
    enquiry: Path | None

    def __post_init__(self) -> None:
        for document in self._asked():
            suffix_of(document.path, document.suffixes)
        if self.report and self.enquiry and self.report.absolute() == self.enquiry.absolute():
            raise refusal(say("is named for the report and for the enquiry. Choose two names."), place=str(self.report))

    def _asked(self) -> Iterator[Document]:
        if self.report:
            from cardan.show.report.document import report_html

            yield Document(self.report, (".html", ".htm"), lambda sizing, _: report_html(sizing).encode())
        if self.drawing:
            from cardan.show.drawing.files import DRAWING_SUFFIXES, drawing

            yield Document(self.drawing, DRAWING_SUFFIXES, drawing)
        if self.model:
            from cardan.show.drawing.model import MODEL_SUFFIXES, model, require_cad

            require_cad()
            yield Document(self.model, MODEL_SUFFIXES, lambda sizing, _: model(sizing))
        if self.enquiry:
            from cardan.show.enquiry import ENQUIRY_SUFFIXES, enquiry

            yield Document(self.enquiry, ENQUIRY_SUFFIXES, enquiry)

    def write(self, sizing: Sizing[Result | VehicleResult], inputs: Sequence[str | Path]) -> None:
        """All are made before the first is written, so that one which is refused leaves no half of a set."""
        asked = list(self._asked())
        if not asked:
            return
        with for_the_reader(sizing.units):
            contents = [each.content(sizing, each.path.suffix.lower()) for each in asked]
        for document, content in zip(asked, contents, strict=True):
            with writing(document.path, document.suffixes, inputs, sizing.units) as (stream, _):
                stream.write(content)
