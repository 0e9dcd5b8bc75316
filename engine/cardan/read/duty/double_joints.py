"""This module takes the key double_joints out of a duty, since a line can be aligned with it but not selected."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from cardan.errors import Fault, refusal
from cardan.read.duty.loading import WrittenDuty
from cardan.read.fields.keys import find_target
from cardan.read.fields.values import fold, is_blank, read_value, split_list
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.numbers import Notation

DOUBLE_JOINTS = "double_joints"


def split_double_joints(written: WrittenDuty) -> tuple[WrittenDuty, dict[str, list[int]]]:
    """Return the duty without the key, and its numbers by the place where it stood, as shafts.B.double_joints."""
    found: dict[str, list[int]] = {}

    def without(mapping: Any, prefix: str = "") -> Any:
        if not isinstance(mapping, Mapping):
            return mapping
        # A copy of a file's mapping still knows the line of each key.
        kept = copy(mapping) if isinstance(mapping, dict) else dict(mapping)
        for key, value in mapping.items():
            head, _, own = f"{prefix}{key}".rpartition(".")
            target, group = (find_target(written.model, each) for each in (f"{prefix}{key}", head))
            is_of_shaft = group is not None and group.path[0] == "shafts" and len(group.path) == 2
            if target and target.path[0] == "shafts" and len(target.path) <= 2:
                kept[key] = without(value, f"{target.key}.")
            elif not target and fold(own).removesuffix("s") == "doublejoint" and (is_of_shaft or not head):
                name = f"{group.key}.{DOUBLE_JOINTS}" if group else DOUBLE_JOINTS
                found[name] = _numbers(kept.pop(key), name)
        return kept

    return written._replace(keys=without(written.keys), changes=without(written.changes)), found


def _numbers(raw: object, key: str) -> list[int]:
    quantity = method_inputs()[DOUBLE_JOINTS]
    try:
        return [] if is_blank(raw) else [read_value(quantity, each, Notation()) for each in split_list(raw, quantity)]
    except Fault as fault:
        raise refusal(fault.message, key) from None
