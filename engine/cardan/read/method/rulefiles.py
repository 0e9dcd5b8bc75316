"""This module reads the files under rules/, and a company's own, as topics."""

from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import ValidationError

from cardan.errors import InputError, Problem, suggestion
from cardan.language import say
from cardan.read.files import bundled
from cardan.read.files.documents import load_document, place_of
from cardan.read.method.declarations import Declaration, Quantity, Topic


class RuleFile(NamedTuple):
    name: str
    source: str
    topic: Topic
    document: Any
    is_house: bool = False

    def problem(self, message: str, *path: str | int) -> Problem:
        return _problem(self.document, self.source, message, path)


def _problem(document: Any, source: str, message: str, path: tuple[str | int, ...]) -> Problem:
    place = source
    for step in path:
        if isinstance(document, dict):
            key = next((key for key in document if key.lower() == str(step).lower()), None)
            place = place_of(document, key, source) if key else place
            document = document.get(key)
        elif isinstance(document, list) and isinstance(step, int) and step < len(document):
            document = document[step]
    return Problem(message, ".".join(str(step + 1 if isinstance(step, int) else step) for step in path), place)


def rule_file(document: Any, source: str) -> RuleFile:
    if isinstance(document, dict) and document.get("format") == 1:
        document["format"] = "1"
    try:
        return RuleFile(Path(source).stem, source, Topic.model_validate(document), document)
    except ValidationError as error:
        faults = (_problem(document, source, _reworded(fault), fault["loc"]) for fault in error.errors())
        raise InputError(*faults) from None


def _reworded(fault: Any) -> str:
    if fault["type"] == "extra_forbidden":
        keys = {key: None for record in Declaration.__subclasses__() for key in record.model_fields}
        written = str(fault["loc"][-1])
        if written in keys:
            return say("does not belong at this level. Check the indentation.")
        if fault["input"] is None or " " in written:
            return say("is not a known key. Inside { }, put text that has a comma in quotes.")
        return say("is not a known key. {cure}", cure=suggestion(written, keys))
    if fault["type"] == "missing":
        return say("is missing. Add it.")
    if fault["type"] in ("model_type", "dict_type"):
        return say("must be a group of `key: value` lines, as in the example of docs/house-rules.md.")
    if fault["loc"] == ("format",):
        return say("is not a format that this version reads. Update cardan.")
    if fault["type"] == "value_error":
        own: str = fault["ctx"]["error"].args[0]
        return own
    return say("is not valid: {cause}.", cause=fault["msg"])


@cache
def _index() -> Any:
    return load_document(bundled.RULES / "index.yaml")


def threshold(
    name: Literal[
        "close", "tight", "longest_life", "unbalanced_speed", "pause", "jitter", "unreadable", "reversal", "pulses",
        "pulse_low", "pulse_high", "standstill",
    ],
) -> float:  # fmt: skip
    return float(_index()[name])


@cache
def usual_lives() -> dict[str, Any]:
    document: dict[str, Any] = load_document(bundled.RULES / "usual-lives.yaml")
    return document


@cache
def bundled_rule_files() -> tuple[RuleFile, ...]:
    names = _index()["topics"]
    return tuple(rule_file(load_document(bundled.RULES / f"{name}.yaml"), f"rules/{name}.yaml") for name in names)


@cache
def method_inputs() -> dict[str, Quantity]:
    """Return the declaration of every input of the method: the keys of a duty and the fields of the parts."""
    return {name: quantity for file in bundled_rule_files() for name, quantity in file.topic.inputs.items()}


@cache
def inputs_with_rows() -> dict[str, Quantity]:
    """Return the inputs whose choices stand for figures, such as the driven machine."""
    return {name: quantity for name, quantity in method_inputs().items() if quantity.rows}


@cache
def restricting_inputs() -> dict[str, tuple[str, ...]]:
    """Return the keys that list parts, such as only.joint, each with the places that it restricts."""
    return {name: quantity.restricts for name, quantity in method_inputs().items() if quantity.restricts}
