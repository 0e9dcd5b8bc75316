"""This module loads the templates that the report and the web page share. Everything put into them is escaped."""

from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from cardan.evaluate.rulebook import Rulebook
from cardan.explain.shaft.trace import AT_OUTPUT, CLOSED
from cardan.language import current_locale, digits, figure, joined, listing, percent, phrase, say, shown, using_locale
from cardan.read.catalogue.model import at_other_end
from cardan.show.drawing.files import installation_svg, sheet_svg
from cardan.show.report import vehicle_sketch as sketch
from cardan.show.report.mathml import Typesetter
from cardan.show.tables.comparison import matrix_rows
from cardan.show.words import answer as words
from cardan.show.words import margins, remarks, rows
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
        "joined": joined,
        "metric": _metric,
        "current_locale": current_locale,
    }
    templates.globals |= helpers | {
        "words": words,
        "remarks": remarks,
        "rows": rows,
        "margin_rows": margins.margin_rows,
        "say": say,
        "phrase": phrase,
        "sketch": sketch,
        "sheet_svg": sheet_svg,
        "installation_svg": installation_svg,
        "step_values": step_values,
        "matrix_rows": matrix_rows,
    }
    return templates


def _metric(text: str) -> str:
    """The formulas are written for the method's units, so their results stay in these."""
    with using_locale(units="metric"):
        # A Text would be worded once more, in the reader's units.
        return str(shown(text))


def typesetter(rulebook: Rulebook) -> Typesetter:
    symbols = {rulebook.names.in_result(name): each.quantity.symbol for name, each in rulebook.definitions.items()}
    at_output = {
        at_other_end(name) if name.startswith("flange.") else AT_OUTPUT + name: symbol and f"{symbol}2"
        for name, symbol in symbols.items()
    }
    closed = {CLOSED + name: symbol and f"{symbol}′" for name, symbol in (at_output | symbols).items()}
    return Typesetter(closed | at_output | symbols)
