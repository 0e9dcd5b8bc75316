"""This module finds faults that lie between the numbers of a duty.

Each number may be an array that holds it for many duties.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from math import inf
from operator import add
from typing import Any, NamedTuple

import numpy as np

from cardan.language import figure, say
from cardan.read.fields.keys import KeyPath

# Shares such as three times 33.3 should count as whole.
_SHARE_SLACK = 0.005


class NumberCheck(NamedTuple):
    path: KeyPath
    fails: Any
    """It is one truth value, or one for each duty."""
    message: Callable[[], str]
    """It words the fault of a single duty."""


def number_checks(duty: Mapping[str, Any]) -> Iterator[NumberCheck]:
    """`duty` has the parsed keys, nested as in a file. They need not be complete."""
    yield from _gears(duty.get("vehicle", {}), "gear_low", "gear_high")
    yield from _gears(duty.get("vehicle", {}), "transfer_low", "transfer_high")
    shafts = {(): duty} | {("shafts", name): shaft for name, shaft in duty.get("shafts", {}).items()}
    for at, shaft in shafts.items():
        for check in (*_shares(shaft), *_offset_within_length(shaft), *_working_offset(shaft)):
            yield check._replace(path=(*at, *check.path))


def _gears(vehicle: Mapping[str, Any], low: str, high: str) -> Iterator[NumberCheck]:
    if low in vehicle and high in vehicle:
        yield NumberCheck(
            ("vehicle", low),
            vehicle[low] < vehicle[high],
            lambda: say("is smaller than {high}, but the low gear has the larger ratio. Swap the two.", high=high),
        )


def _total(numbers: Any) -> Any:
    # Not sum(): since Python 3.12 it rounds plain numbers differently from arrays.
    return reduce(add, numbers)


def _shares(shaft: Mapping[str, Any]) -> Iterator[NumberCheck]:
    classes = shaft.get("spectrum", ())
    if classes and all("share" in each for each in classes):
        total = _total(each["share"] for each in classes)
        yield NumberCheck(
            ("spectrum",),
            (abs(total - 1) > _SHARE_SLACK) & (abs(total / 100 - 1) > _SHARE_SLACK),
            lambda: say(
                "the shares add up to {total}. Make each share a part of 100 (or of 1).",
                total=figure(total, significant=6),
            ),
        )


def _offset_within_length(shaft: Mapping[str, Any]) -> Iterator[NumberCheck]:
    key = next((key for key in ("offset", "side_offset") if key in shaft), None)
    length = _total(shaft["spans"]) if "spans" in shaft else shaft.get("length", shaft.get("centre_length"))
    if key and length is not None:
        yield NumberCheck(
            (key,),
            np.hypot(shaft.get("offset", 0), shaft.get("side_offset", 0)) >= length,
            lambda: say("is more than the shaft is long. Check the units of both."),
        )


def _working_offset(shaft: Mapping[str, Any]) -> Iterator[NumberCheck]:
    if (working := shaft.get("working_offset")) is not None:
        ends = shaft.get("offset", 0), shaft.get("max_offset", inf)
        yield NumberCheck(
            ("working_offset",),
            (working < np.minimum(*ends)) | (working > np.maximum(*ends)),
            lambda: say("must lie between offset, the smallest, and max_offset. Check all three."),
        )
