"""The templates that the report and the web page share. Everything put into them is escaped."""

from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from cardan.evaluate.rulebook import Rulebook
from cardan.explain import wording
from cardan.show import phrases, sketch
from cardan.show.mathml import Typesetter
from cardan.show.matrix import matrix_rows
from cardan.show.result_text import step_values


@cache
def environment(*packages: str) -> Environment:
    loaders = [PackageLoader(package) for package in ("cardan.show", *packages)]
    templates = Environment(
        loader=ChoiceLoader(loaders), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    helpers: dict[str, Any] = {
        "figure": wording.figure,
        "percent": wording.percent,
        "listing": wording.listing,
        "digits": wording.digits,
    }
    templates.globals |= helpers | {
        "phrases": phrases,
        "sketch": sketch,
        "step_values": step_values,
        "matrix_rows": matrix_rows,
    }
    return templates


def typesetter(rulebook: Rulebook) -> Typesetter:
    return Typesetter({name: each.quantity.symbol for name, each in rulebook.definitions.items()})
