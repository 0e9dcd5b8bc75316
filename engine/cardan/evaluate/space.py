"""A space lays the shafts that can be built from a catalogue along the axes of the arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.evaluate.arrays import AXES, BUILD_AXES, DUTY, JOINT, POINT, SECTIONS, Array, Mask, along
from cardan.read.catalogue.model import OUTPUT_FLANGE, UNTRUSTED, Catalogue, Part

Positions = NDArray[np.intp]
OPEN = -1
PART_AXES = {kind: axis for kind, axis in AXES.items() if kind != "sections"}


class Cell(tuple[int, ...]):
    """A cell names one shaft of a space: its joint, then its place among that joint's options along each of AXES.

    Cells sort in catalogue order.
    """

    __slots__ = ()

    @property
    def joint(self) -> int:
        return self[0]

    @property
    def sections(self) -> int:
        return self[SECTIONS]


@dataclass(frozen=True, eq=False)
class Space:
    """`positions` holds, for each place of a part, where in the catalogue each joint's options are.

    Where both ends have the same flange, the output's is left open.

    A joint with fewer options than the widest repeats its first, which changes no minimum and no "any".
    """

    catalogue: Catalogue
    positions: Mapping[str, Positions]
    sections: tuple[int, ...]
    _columns: dict[str, Array] = field(default_factory=dict, init=False)

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """Return the lengths of the axes from tube to joint."""
        widths = (self.positions[kind].shape[axis] for kind, axis in PART_AXES.items())
        return (*widths, len(self.sections), self.positions["joint"].size)

    @property
    def size(self) -> int:
        return prod(self.shape)

    @cached_property
    def counts(self) -> Positions:
        """Return how many options each joint has along each axis from tube to sections."""
        repeats = [self.positions[kind] == self.positions[kind].take([0], axis) for kind, axis in PART_AXES.items()]
        counts = [1 + (~repeated).sum(axis=BUILD_AXES).ravel() for repeated in repeats]
        return np.array([*counts, np.full(self.shape[-1], len(self.sections))]).T

    @cached_property
    def cells(self) -> Positions:
        """Return all distinct cells in catalogue order, each as a column."""
        grid = np.indices((self.shape[-1], *self.shape[:-1])).reshape(len(self.shape), -1)
        return grid[:, (grid[1:] < self.counts[grid[0]].T).all(axis=0)]

    def column(self, name: str) -> Array:
        if name not in self._columns:
            if name == "sections":
                self._columns[name] = along(SECTIONS, self.sections)
            else:
                self._columns[name] = _numbers(self.catalogue, name)[self.positions[name.partition(".")[0]]]
        return self._columns[name]

    def estimated(self, name: str) -> Mask:
        return _estimated(self.catalogue, name)[self.positions[name.partition(".")[0]]]

    def without_default(self, name: str) -> Mask:
        return _without_default(self.catalogue, name)[self.positions[name.partition(".")[0]]]

    def with_joints(self, joints: Sequence[int] | Positions) -> "Space":
        return replace(self, positions={kind: each.take(joints, JOINT) for kind, each in self.positions.items()})

    def turned_round(self) -> "Space":
        """Return the same shafts with each flange under the name of the other."""
        swapped = {"flange": self.positions[OUTPUT_FLANGE], OUTPUT_FLANGE: self.positions["flange"]}
        space = replace(self, positions={**self.positions, **swapped})
        space._columns["sections"] = self.column("sections")
        return space

    def places_in(self, place: str) -> Positions:
        """Return the position of each shaft's part in the catalogue, or the number of its sections."""
        return self.column(place).astype(np.intp) if place == "sections" else self.positions[place]

    def ids(self, place: str) -> list[Any]:
        """Return the options of a space of one joint: the ids of its parts, or its numbers of sections."""
        if place == "sections":
            return list(self.sections)
        positions = dict.fromkeys(self.positions[place].ravel().tolist())
        return [self.catalogue.parts(place)[at].id for at in positions if at != OPEN]

    def with_options(self, place: str, ids: Sequence[Any]) -> "Space":
        """Leave just these options in a space of one joint."""
        if place == "sections":
            return replace(self, sections=tuple(ids))
        positions = along(AXES[place], [self.catalogue.positions[place][each] for each in ids] or [OPEN])
        return replace(self, positions={**self.positions, place: positions.astype(np.intp)})

    def at(self, cell: Cell) -> "Space":
        positions = {kind: each[index_of(cell, each.shape)].reshape(POINT) for kind, each in self.positions.items()}
        return Space(self.catalogue, positions, (self.sections[cell.sections],))

    def one_for_each_duty(self, cells: Positions) -> "Space":
        """Lay the cells along the axis of the duties, so that each duty meets only its own."""
        shape = (*(1,) * DUTY, cells.shape[1])
        positions = {
            kind: np.broadcast_to(each[index_of(cells, each.shape)], shape) for kind, each in self.positions.items()
        }
        space = Space(self.catalogue, positions, self.sections)
        space._columns["sections"] = along(DUTY, np.take(self.sections, cells[-1]))
        return space

    def of_duties(self, duties: Positions) -> "Space":
        """Keep the shafts of these duties, in a space that has one for each duty or one for all."""

        def taken(values: Any) -> Any:
            return values.take(duties, DUTY) if values.shape[DUTY] > 1 else values

        space = Space(self.catalogue, {kind: taken(each) for kind, each in self.positions.items()}, self.sections)
        space._columns.update({name: taken(values) for name, values in self._columns.items()})
        return space

    def part(self, kind: str, joint: int = 0) -> Part | None:
        """Return the first option of a joint: in a space of one shaft, that shaft's part."""
        position = self.positions[kind].take(joint, JOINT).item(0)
        return None if position == OPEN else self.catalogue.parts(kind)[position]

    def joint_id(self, joint: int) -> str:
        return self.catalogue.joints[self.positions["joint"].item(joint)].id


def index_of(cell: Sequence[int] | Positions, shape: tuple[int, ...], duty: int | Positions = 0) -> tuple[int, ...]:
    """Return where a cell, or each of many, is in an array of this shape."""
    joint, *options = cell
    index = (0, *options, joint, duty)
    return tuple(at if length > 1 else 0 for at, length in zip(index, shape, strict=True))  # type: ignore[misc]


@lru_cache(maxsize=16)
def space_of(catalogue: Catalogue, sections: tuple[int, ...], has_two_ends: bool = False) -> Space:
    positions = _positions(catalogue)
    if not has_two_ends:
        positions = positions | {OUTPUT_FLANGE: np.full_like(positions["joint"], OPEN)}
    return Space(catalogue, positions, sections)


@lru_cache(maxsize=8)
def _positions(catalogue: Catalogue) -> dict[str, Positions]:
    positions = {"joint": along(JOINT, range(len(catalogue.joints))).astype(np.intp)}
    for kind, axis in PART_AXES.items():
        position_of = catalogue.positions[kind]
        options = [
            [position_of[each] for each in dict.fromkeys(catalogue.fitting(joint, kind))] or [OPEN]
            for joint in catalogue.joints
        ]
        width = max(map(len, options))
        padded = np.array([each + each[:1] * (width - len(each)) for each in options], dtype=np.intp)
        shape = list(POINT)
        shape[axis], shape[JOINT] = width, len(options)
        positions[kind] = np.ascontiguousarray(padded.T).reshape(shape)
    return positions


@lru_cache(maxsize=512)
def _numbers(catalogue: Catalogue, name: str) -> Array:
    """Return one field of every part, and last that of a part left open: unknown, but at no cost."""
    kind, _, attribute = name.partition(".")
    of_open = 0 if attribute == "price" else None
    stated = (part.stated(attribute) for part in catalogue.parts(kind))
    # Of a text, such as a material, a formula can only ask whether it is given.
    return np.array([*(1 if isinstance(each, str) else each for each in stated), of_open], dtype=float)


@lru_cache(maxsize=512)
def _estimated(catalogue: Catalogue, name: str) -> Mask:
    kind, _, attribute = name.partition(".")
    return np.array([*(part.basis_of(attribute).basis in UNTRUSTED for part in catalogue.parts(kind)), False])


@lru_cache(maxsize=512)
def _without_default(catalogue: Catalogue, name: str) -> Mask:
    kind, _, attribute = name.partition(".")
    return np.array([*(part.is_unknown(attribute) for part in catalogue.parts(kind)), False])
