"""The templates that the report and the web page share. Everything put into them is escaped."""

from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from cardan.evaluate.rulebook import Rulebook
from cardan.language import digits, figure, listing, percent, phrase, say, shown
from cardan.show.drawing import sketch
from cardan.show.report.mathml import Typesetter
from cardan.show.tables.comparison import matrix_rows
from cardan.show.words import answer as words
from cardan.show.words import remarks, rows
from cardan.show.words.answer import step_values


@cache
def environment(*packages: str) -> Environment:
    loaders = [PackageLoader(package) for package in ("cardan.show.report", *packages)]
    templates = Environment(
        loader=ChoiceLoader(loaders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=shown,
    )
    helpers: dict[str, Any] = {
        "figure": figure,
        "percent": percent,
        "listing": listing,
        "digits": digits,
    }
    templates.globals |= helpers | {
        "words": words,
        "remarks": remarks,
        "rows": rows,
        "say": say,
        "phrase": phrase,
        "sketch": sketch,
        "step_values": step_values,
        "matrix_rows": matrix_rows,
    }
    return templates


def typesetter(rulebook: Rulebook) -> Typesetter:
    return Typesetter(
        {rulebook.names.in_result(name): each.quantity.symbol for name, each in rulebook.definitions.items()}
    )
