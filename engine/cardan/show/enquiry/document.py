"""The enquiry as one HTML file that loads nothing and prints on A4."""

from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from cardan.language import reader, say
from cardan.show.drawing.lettering import printable
from cardan.show.drawing.svg import embedded
from cardan.show.enquiry.content import Page


def document(pages: Sequence[Page]) -> bytes:
    return _template().render(pages=pages, lang=reader().lang, say=say, embedded=embedded).encode()


@cache
def _template() -> Template:
    return Environment(
        loader=PackageLoader("cardan.show.enquiry"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda text: text if isinstance(text, Markup) else printable(text),
    ).get_template("enquiry.html")
