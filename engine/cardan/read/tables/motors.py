"""This module tells the columns of a motor from those of the shaft, in a list that has a gear between the two."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from cardan.read.fields.keys import Group, find_target
from cardan.read.tables.column_units import Column
from cardan.read.tables.names import Grade, alias_of, is_among
from cardan.read.tables.unit_words import bare_unit, factor_for, name_and_unit

_RATIO = "motor.ratio"


def with_motor(
    group: type[Group], columns: Sequence[Column], given: Collection[str], fits: Callable[[int], bool]
) -> list[Column]:
    """Beside a gear ratio or the shaft's own speed, `kW` and `RPM` are the motor's. `Speed` could be either.

    `fits` tells whether every cell of a column is a value of its key.
    """
    keys = {at: column.target.key for at, column in enumerate(columns) if column.target}
    gears = [at for at in keys if columns[at].grade == Grade.LIKELY and _tells_of_a_gear(columns[at].header)]
    speeds = [at for at, key in keys.items() if key in ("speed", "motor.speed") and at not in gears]
    loads = [at for at, key in keys.items() if key.removeprefix("motor.") in ("power", "torque")]
    has_chosen_ratio = any(columns[at].grade == Grade.CHOSEN and keys[at] == _RATIO for at in keys)
    if not (gears or has_chosen_ratio) or (not speeds and _RATIO not in keys.values()):
        return list(columns)
    is_told_so = _RATIO in given or has_chosen_ratio
    # A power is the same on both sides of a gear.
    are_the_motors = is_told_so or all(keys[at] == "power" or _is_a_motors(columns[at]) for at in (*speeds, *loads))
    if len(gears) > 1 or not (speeds and loads and are_the_motors and all(map(fits, gears))):
        return [Column(each.header, each.handle) if at in gears else each for at, each in enumerate(columns)]
    return [_of_motor(group, each) if at in (*speeds, *loads) else each for at, each in enumerate(columns)]


def _tells_of_a_gear(header: str) -> bool:
    return any(
        is_among(name, kind) for name in (header, name_and_unit(header)[0]) for kind in ("gears", "shaft_speeds")
    )


def _is_a_motors(column: Column) -> bool:
    assert column.target
    is_a_unit = factor_for(column.target.field.quantity, bare_unit(column.header))
    return bool(column.target.path[0] == "motor" or is_a_unit or alias_of(column.header))


def _of_motor(group: type[Group], column: Column) -> Column:
    assert column.target
    target = find_target(group, f"motor.{column.target.path[-1]}")
    if target is None or column.grade == Grade.CHOSEN:
        return column
    return replace(column, target=replace(target, unit=column.target.unit))
