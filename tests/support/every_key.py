"""Examples for every key that rules/ declares. A key that no generator knows gets a value from its declaration."""

import random
from collections import Counter
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import cardan
from cardan.evaluate.cases import flattened
from cardan.evaluate.rulebook import bundled_rulebook
from cardan.read.catalogue.model import is_part_field
from cardan.read.fields.values import accepts
from cardan.read.method.rulefiles import method_inputs
from cardan.read.method.vocabulary import BUNDLED
from support.generators import random_case

DUTY_KEYS = [
    key for key, each in bundled_rulebook().duty_keys.items() if each.quantity.kind != "group" or key == "spectrum"
]
PART_KEYS = [key for key, each in method_inputs().items() if is_part_field(key) and each.level != "none"]
# It passes most of the generated duties, so that a single key can make it fail.
ROOMY_SHAFT = {
    "joint": {
        "rating": 20000, "max_torque": 60000, "limit_torque": 120000, "reversing_torque": 30000,
        "pulsating_torque": 40000, "max_speed": 9000, "max_speed_angle": 90000, "max_angle": 40, "swing_diameter": 125,
        "flange_to_joint": 60, "min_length": 300, "slip": 400, "mass": 10, "section_mass": 3, "inertia": 0.01,
        "price": 100, "section_price": 50,
    },
    "tube": {"outer_diameter": 120, "wall": 20, "price": 10, "yield_strength": 900, "density": 7850, "modulus": 1400},
    "profile": {"pitch_cos": 300, "overlap": 400, "price": 5},
    "coating": {"friction": 0.02, "price": 1},
    "flange": {"diameter": 125, "bolt_circle": 110, "holes": 16, "bolt_size": 12, "tightening_torque": 900, "price": 1},
}  # fmt: skip
_TOGETHER = {"joint.rated_torque": 20000, "joint.rated_life": 5000, "joint.rated_speed": 500, "joint.rated_angle": 4}


class Example(NamedTuple):
    """A duty with its parts, all as dotted keys. `path` is where the key under test stands."""

    keys: dict
    path: str

    @property
    def value(self):
        return self.keys[self.path]

    def with_value(self, value):
        return self.keys | {self.path: value}

    def without(self):
        return {key: value for key, value in self.keys.items() if key != self.path}

    def only_duty(self):
        return self._replace(keys={key: each for key, each in self.keys.items() if not is_part_field(key)})


def checked(keys, **options):
    """The result of `check`, or None where it is refused."""
    with suppress(cardan.InputError):
        return cardan.check(keys, **options)
    return None


@cache
def _pool():
    cases = (random_case(random.Random(seed)) for seed in range(600))
    return [(dict(flattened(duty)), shaft) for duty, shaft in cases]


def _in_range(quantity, value):
    low = quantity.min if quantity.min is not None else (quantity.above or 0) + 1e-3
    high = quantity.max or (quantity.below and quantity.below * 0.98) or 1e9
    value = min(max(value, low), high)
    value = round(value) if quantity.kind == "integer" else value
    return value if accepts(quantity, value) else None


def sample(quantity):
    if quantity.choices:
        return list(quantity.choices)[-1]
    return True if quantity.kind == "flag" else quantity.example or _in_range(quantity, 50)


def scaled(quantity, value, factor):
    """The value times a factor, as far as its range allows."""
    if isinstance(value, list):
        return [scaled(quantity, each, factor) for each in value]
    if isinstance(value, dict):
        return value | {key: value[key] * factor for key in ("torque", "power") if key in value}
    if isinstance(value, str):
        return f"{float(value.split()[0]) * factor} N" if quantity.kind == "load" else value
    return _in_range(quantity, (value or 1) * factor)


def other_values(quantity, value):
    """Values that are far from this one, to either side."""
    if quantity.kind == "flag":
        return [not value]
    if quantity.kind == "tyre":
        return ["12 in"]
    if quantity.kind == "text":
        warnings = [each for each in bundled_rulebook().criteria.values() if each.is_warning and not each.is_standalone]
        return [[each.id for each in warnings]]
    if quantity.choices:
        choices = [each for each in quantity.choices if each != value]
        choices = [*choices[:2], *choices[2:][-1:]]
        return [[each] * len(value) for each in choices] if isinstance(value, list) else choices
    return [scaled(quantity, value, factor) for factor in (300, 1 / 300, 1.7, 0.6)]


def _path(key, keys, shaft):
    own = f"shafts.{shaft}.{key}"
    return own if shaft and (own in keys or method_inputs()[key].level == "shaft") and "vehicle." not in key else key


def _parts_with(key):
    parts = dict(flattened(ROOMY_SHAFT))
    if is_part_field(key) and key not in parts:
        parts = {name: value for name, value in parts.items() if name not in BUNDLED.alternatives_of(key)}
        parts |= _TOGETHER if key in _TOGETHER else {key: sample(method_inputs()[key])}
    return parts


def examples(key, count, suits=lambda keys: True):
    """Duties with a whole shaft that have this key, and that `check` accepts."""
    rng = random.Random(key)
    pool = [(keys, shaft) for keys, shaft in rng.sample(_pool(), len(_pool())) if suits(keys)]
    having = [(keys, shaft) for keys, shaft in pool if _path(key, keys, shaft) in keys]
    found = []
    for keys, shaft in having or pool:
        path = key if is_part_field(key) else _path(key, keys, shaft)
        keys = keys | _parts_with(key)
        if path not in keys:
            keys = keys | {path: _made_up(key, keys, path)}
        with suppress(cardan.InputError, TypeError):
            cardan.Duty(**Example(keys, path).only_duty().keys)
            found.append(Example(keys, path))
        if len(found) == count:
            return found
    raise AssertionError(f"No duty takes {key}. Add it to support/generators.py.")


def _made_up(key, keys, path):
    if key == "yaws" and (slopes := keys.get(path.replace("yaws", "slopes"))):
        return [2 * (at % 2) for at in range(len(slopes))]
    return sample(method_inputs()[key])


class Reached(Counter):
    """Counts the examples that get as far as the assertion, since a property proves nothing of the others."""

    def count(self, has_reached):
        self[bool(has_reached)] += 1
        return has_reached

    def assert_at_least_half(self):
        assert self[True] >= self.total() / 2 > 0, f"Only {self[True]} of {self.total()} examples reach the assertion."
