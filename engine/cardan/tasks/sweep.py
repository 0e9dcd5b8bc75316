"""This task finds the winner over a range of one or two inputs."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import floor, prod
from typing import Any

from cardan import limits
from cardan.cancellation import stop_if_cancelled
from cardan.errors import Fault, InputError, quoted, refusal
from cardan.explain.many.brief_answers import answer_duties
from cardan.explain.records import Sweep, SweepAxis, SweepPoint
from cardan.explain.shaft_duty import Context
from cardan.language import figure, say
from cardan.read.duty.loading import WrittenDuty, overlaid
from cardan.read.duty.model import Duty
from cardan.read.fields.entries import Entries, Entry
from cardan.read.fields.keys import Target, find_target, unknown_key_message
from cardan.read.fields.values import read_value, split_list
from cardan.read.method.declarations import Quantity
from cardan.read.notation.numbers import Notation, split_number
from cardan.read.notation.units import zero_point

# A point holds its own copy of every value of the duty, load classes too, so only so many are held at once.
_VALUES_AT_ONCE = 50_000


def sweep(
    context: Context,
    written: WrittenDuty,
    *,
    vary: Mapping[str, Any],
    shaft: str | None = None,
) -> Sweep:
    """`vary` gives each key a range "from:to:step" or a list of values."""
    base = written.entries()
    if not 1 <= len(vary) <= 2:
        raise refusal(say("takes one or two inputs, each as in angle=3:15:1."), "vary")
    targets = [_target(written.model, key) for key in vary]
    if len({target.key for target in targets}) < len(targets):
        raise refusal(say("is varied twice. Remove one of them."), targets[0].key)
    axes = [_axis(target, values) for target, values in zip(targets, vary.values(), strict=True)]
    if prod(len(axis.values) for axis in axes) > limits.SWEEP_POINTS:
        raise refusal(_too_many(), "vary")
    points = list(product(*(axis.values for axis in axes)))
    found = list(_answered(context, base, targets, points, shaft))
    if all(point.status == "error" for point in found):
        first = _duty(written.model, base, targets, points[0])
        raise first if isinstance(first, InputError) else refusal(found[0].message)
    doubts = [*dict.fromkeys(each for point in found for each in point.doubts), *context.catalogue.doubts]
    return Sweep(currency=context.catalogue.currency, axes=axes, points=found, doubts=doubts)


def _answered(
    context: Context, base: Entries, targets: Sequence[Target], points: Sequence[Sequence[Any]], shaft: str | None
) -> Iterator[SweepPoint]:
    keys = [target.key for target in targets]
    values = sum(len(entry.value) if isinstance(entry.value, list | tuple) else 1 for entry in base.values())
    size = max(1, _VALUES_AT_ONCE // (values + len(targets)))
    for start in range(0, len(points), size):
        chunk = points[start : start + size]
        duties = []
        for point in chunk:
            stop_if_cancelled()
            duties.append(_duty(context.duty_model, base, targets, point))
        answers = answer_duties(context, duties, shaft)
        for answer, conflict, point in zip(answers.records(), answers.conflicts, chunk, strict=True):
            yield SweepPoint(**dict(answer), set=dict(zip(keys, point, strict=True)), conflict=conflict or [])


def _too_many() -> str:
    return say("makes more than the limit of {most} points. Take larger steps.", most=figure(limits.SWEEP_POINTS))


def _target(model: type[Duty], key: str) -> Target:
    target = find_target(model, key)
    if target is None:
        raise refusal(unknown_key_message(model, key), quoted(key)[1:-1])
    is_list = target.field.many and not target.field.quantity.restricts
    if target.field.group or is_list or target.field.quantity.kind == "flag":
        raise refusal(say("cannot be swept. Vary a key that has one number or one choice."), key)
    return target


def _axis(target: Target, written: Any) -> SweepAxis:
    quantity = target.field.quantity
    try:
        if isinstance(written, str) and ":" in written:
            # The steps are in the method's unit already, so an axle load must not be asked for its unit again.
            bare = quantity.model_copy(update={"kind": "number"}) if quantity.kind == "load" else quantity
            values = [read_value(bare, each, Notation()) for each in _steps(quantity, written, target.unit)]
        else:
            values = [read_value(quantity, each, Notation(), target.unit) for each in split_list(written, quantity)]
        if not values:
            raise Fault(say("has no values. Write from:to:step, as in 3:15:1."))
    except Fault as fault:
        raise refusal(fault.message, target.key) from None
    return SweepAxis(key=target.key, unit=quantity.unit, values=list(dict.fromkeys(values)))


def _steps(quantity: Quantity, written: str, unit: str) -> list[float]:
    pieces = written.split(":")
    if len(pieces) != 3 or quantity.is_fact:
        raise Fault(
            say("{range} is not a range. Write from:to:step, as in 3:15:1, or list the values.", range=quoted(written))
        )
    # In 1:3:0.5m the one unit holds for all three.
    unit = next(filter(None, (split_number(piece)[1] for piece in reversed(pieces))), unit)
    notation = Notation(lambda: (split_number(piece)[0] for piece in pieces))
    unbounded = quantity.model_copy(update=dict.fromkeys(("min", "above", "max", "below")))
    start, stop, step = (read_value(unbounded, piece, notation, unit) for piece in pieces)
    # A step is a difference, so it has no part in the shift from °F to °C.
    step -= zero_point(split_number(pieces[2])[1] or unit, quantity.unit)
    if step <= 0 or stop < start:
        raise Fault(say("{range} does not rise. Write from:to:step with a step above 0.", range=quoted(written)))
    if (stop - start) / step >= limits.SWEEP_POINTS:
        raise Fault(_too_many())
    return [float(f"{start + at * step:.12g}") for at in range(floor((stop - start) / step + 1e-9) + 1)]


def _duty(model: type[Duty], base: Entries, targets: Sequence[Target], point: Sequence[Any]) -> Duty | InputError:
    pairs = zip(targets, point, strict=True)
    changes = Entries({target.path: Entry([value] if target.field.many else value, "") for target, value in pairs})
    try:
        return model.model_validate(overlaid(model.vocabulary, base, changes))
    except InputError as error:
        return error
