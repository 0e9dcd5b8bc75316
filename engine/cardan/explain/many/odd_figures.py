"""This module doubts a column whose figures do not suit its key, such as a motor's service factor beside a crusher."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cardan.doubts import Doubt, about_column, left_open, read_the_harder_way
from cardan.evaluate.arrays import DUTY, along
from cardan.evaluate.cases import Case
from cardan.evaluate.evaluation import Evaluation
from cardan.explain.shaft_duty import Context
from cardan.language import say
from cardan.read.duty.rows import RowGroup, RowPlaces
from cardan.read.tables.choices import IGNORE, option
from cardan.read.tables.column_units import Column

OnDoubt = Callable[[RowPlaces, Doubt], None]


def with_harder_figures(context: Context, group: RowGroup, case: Case, on_doubt: OnDoubt) -> Case:
    """Where the duty would have a value without the doubted figure, the larger of the two is taken."""
    if not any(each.doubts in group.loosely_headed for each in context.rulebook.advice):
        return case
    given = Evaluation(context.rulebook, case)
    for when, advice in given.plan.advice:
        key, column = advice.doubts, group.loosely_headed.get(advice.doubts)
        if column is None:
            continue
        is_odd = np.broadcast_to(given.compute(when).ravel() == 1, len(group.rows))
        if not is_odd.any():
            continue
        without = given.of(_without(case, key))
        if without.plan.has(key):
            harder = np.maximum(without.value(key), case.numbers[key])
            case = case.with_numbers({key: np.where(along(DUTY, is_odd), harder, case.numbers[key])})
        on_doubt(group.rows[is_odd], _doubt(column, key, has_harder=without.plan.has(key)))
    return case


def _without(case: Case, key: str) -> Case:
    numbers = {name: each for name, each in case.numbers.items() if name != key}
    return replace(case, form=case.form._replace(numbers=case.form.numbers - {key}), numbers=numbers)


def _doubt(column: Column, key: str, has_harder: bool) -> Doubt:
    assert column.target
    named = {"header": column.header, "key": key, "option": option(column.handle, column.target.with_unit)}
    if has_harder:
        message = say(
            "The figure under {header} is too low for {key} beside the other columns, so the usual value is taken. If "
            "the figure is meant, add {option}.",
            **named,
        )
        return read_the_harder_way(about_column(column.header), message, option(column.handle, IGNORE))
    message = say(
        "The figure under {header} is too low for {key} beside the other columns. It may be a factor, or in "
        "another unit.",
        **named,
    )
    cure = say(
        "Write it in {unit}. If it is right as it stands, add {option}.",
        unit=column.target.unit or column.target.field.quantity.unit,
        option=named["option"],
    )
    return left_open(about_column(column.header), message, cure)
