"""This module looks up the parts that a key such as only.joint names, for one duty or for many."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from cardan.evaluate.arrays import Mask
from cardan.read.catalogue.model import Catalogue
from cardan.read.catalogue.part_ids import find_part, no_such_part
from cardan.read.method.rulefiles import method_inputs

Ids = tuple[Any, ...]


class PartLists:
    """It holds the distinct lists of one key. Each duty has the place of its list as that key's number."""

    def __init__(self, place: str, lists: Iterable[Ids]) -> None:
        self.place = place
        self.lists = tuple(lists)
        self._tables: dict[Catalogue, Mask] = {}

    def table(self, catalogue: Catalogue) -> Mask:
        """Return a row for each list, and a column for each part and last for one that is left open.

        For the sections, the column is their number.
        """
        if catalogue not in self._tables:
            is_count = self.place == "sections"
            width = int(method_inputs()["only.sections"].max or 0) if is_count else len(catalogue.parts(self.place))
            table = np.zeros((len(self.lists), width + 1), dtype=bool)
            for row, ids in zip(table, self.lists, strict=True):
                row[list(ids if is_count else _looked_up(catalogue, self.place, ids)[0])] = True
            self._tables[catalogue] = table
        return self._tables[catalogue]

    def faults(self, catalogue: Catalogue) -> Iterator[tuple[int, str]]:
        """Yield the place of each list that has an id which the catalogue lacks, and the message."""
        if self.place == "sections":
            return
        for at, ids in enumerate(self.lists):
            if unknown := _looked_up(catalogue, self.place, ids)[1]:
                yield at, no_such_part(catalogue, self.place, unknown[0])


def named_ids(catalogue: Catalogue, place: str, ids: Sequence[str]) -> list[str]:
    """Return the ids as the catalogue spells them."""
    return [catalogue.parts(place)[at].id for at in _looked_up(catalogue, place, tuple(ids))[0]]


@lru_cache(maxsize=4096)
def _looked_up(catalogue: Catalogue, place: str, ids: Ids) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """Return the positions of the parts, and the first id that names none. A comma or a space may belong to an id."""
    positions = catalogue.positions[place]
    if whole := next((each for gap in (",", ", ") if (each := gap.join(ids)) in positions), None):
        return (positions[whole],), ()
    found: list[int] = []
    for written in dict.fromkeys(ids):
        part = find_part(catalogue, place, written)
        parts = [part] if part else [find_part(catalogue, place, word) for word in written.split()]
        if not (parts and all(parts)):
            return tuple(found), (written,)
        found += [positions[each.id] for each in parts if each]
    return tuple(found), ()
