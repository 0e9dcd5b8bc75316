"""This module fixes one part of a shaft: the catalogue's part, or none, with the user's own values laid over it."""

from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from typing import Any, NamedTuple

from cardan.language import say
from cardan.read.catalogue.merging import laid_over
from cardan.read.catalogue.model import Catalogue, Part, Provenance, Tube
from cardan.read.catalogue.own_shaft import OWN_JOINT, NamedParts, check_has_wall, tube_values
from cardan.read.catalogue.part_ids import find_part, named_part
from cardan.read.method.rulefiles import method_inputs

_TUBE_SIZES = ("outer_diameter", "wall", "bore")
_OF_ONE_SIZE = (*_TUBE_SIZES, "limit_torque")
_OF_ONE_ARTICLE = ("price", "article")


class FixedPart(NamedTuple):
    part: Part
    base: Part | None = None
    """This part of the catalogue supplies what the user does not say."""
    notes: tuple[str, ...] = ()

    @property
    def is_another_tube(self) -> bool:
        """Tell whether its size or material is not that of the catalogue's tube."""
        figures = (name.partition(".")[2] for name in method_inputs()["tube.material"].gives)
        base = self.base
        return base is None or any(self.part.stated(each) != base.stated(each) for each in (*_TUBE_SIZES, *figures))


def with_tube_size(catalogue: Catalogue, named: NamedParts) -> NamedParts:
    """Read a tube such as "100x3 aluminium" as its values, unless the catalogue has that id."""
    written = named.id_of("tube")
    if written is None or find_part(catalogue, "tube", written):
        return named
    check_has_wall(catalogue, written)
    size = tube_values(written)
    return named._replace(values=named.values | {"tube": size | named.values.get("tube", {})}) if size else named


def fixed_part(
    catalogue: Catalogue, kind: str, named: NamedParts, standard: Part | None = None, listed: Sequence[str] = ()
) -> FixedPart:
    """Without an id, the values are laid over the `standard` part. `listed` are the ids that the joint has."""
    written, values = named.id_of(kind), named.parsed().get(kind, {})
    is_id = written and (find_part(catalogue, kind, written) or not tube_values(written))
    if kind == "tube" and not is_id:
        return _tube_by_values(catalogue, named, standard, listed)
    base = named_part(catalogue, kind, written) if written else standard
    return _changed(catalogue, named, kind, base, values)


def _tube_by_values(catalogue: Catalogue, named: NamedParts, standard: Part | None, listed: Sequence[str]) -> FixedPart:
    """A size means the same tube however it is written. One of another size shares only the standard's material."""
    values = named.parsed().get("tube", {})
    size = _size_of(values)
    named_by_size = (tube.id for tube in catalogue.tubes if tube_values(tube.id))
    for tube in (catalogue.part("tube", each) for each in (*listed, *named_by_size)) if size else ():
        if (other := _size_of(dict(tube))) and size and all(map(isclose, size, other)):
            others = {name: value for name, value in values.items() if name not in _TUBE_SIZES}
            return _changed(catalogue, named, "tube", tube, others)
    blank = _without(standard, _OF_ONE_SIZE) if standard and size else standard
    part, _, notes = _changed(catalogue, named, "tube", blank, values)
    keeps_size = standard and values.keys().isdisjoint(_TUBE_SIZES)
    part_id = part.id if keeps_size else named.id_of("tube") or OWN_JOINT
    return FixedPart(part.model_copy(update={"id": part_id}), standard, notes)


def _size_of(tube: Mapping[str, Any]) -> tuple[float, float] | None:
    """Return the diameter and the wall. Where both wall and bore are given, the thinner wall counts."""
    diameter, wall, bore = map(tube.get, _TUBE_SIZES)
    if diameter is None or (wall is None and bore is None):
        return None
    return diameter, min(wall or diameter, (diameter - (bore or 0)) / 2)


def _without(part: Part, fields: Sequence[str]) -> Part:
    provenance = {name: basis for name, basis in part.provenance.items() if name not in fields}
    return part.model_copy(update={**dict.fromkeys(fields), "provenance": provenance})


def _changed(
    catalogue: Catalogue, named: NamedParts, kind: str, base: Part | None, values: Mapping[str, Any]
) -> FixedPart:
    if base and not values:
        return FixedPart(base, base)
    earlier = base or named.model(kind)(id=OWN_JOINT)
    part, notes = laid_over(
        earlier.model_copy(update=dict(_shrunk(kind, earlier, values))), kind, values, named.vocabulary
    )
    fixed = FixedPart(part, base, notes)
    if isinstance(part, Tube) and fixed.is_another_tube:
        return fixed._replace(part=_without(part, [name for name in _OF_ONE_ARTICLE if name not in values]))
    return fixed


def _shrunk(kind: str, part: Part, values: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield the values that must fall with a smaller size, as a bolt's tightening torque must, and their basis."""
    provenance = dict(part.provenance)
    for field, value in part:
        quantity = method_inputs().get(f"{kind}.{field}")
        for other, power in quantity.shrinks_with.items() if quantity and value is not None else ():
            size = other.partition(".")[2]
            old, new = part.stated(size), values.get(size)
            if old and new and new < old:
                source = say("{field} of {part}, scaled down to the given {size}", field=field, part=part.id, size=size)
                provenance[field] = Provenance("estimated", source)
                yield field, value * (new / old) ** power
    yield "provenance", provenance
