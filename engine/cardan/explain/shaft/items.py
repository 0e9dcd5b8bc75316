"""This module reads the priced lines of a shaft from the terms of its cost, and names the parts that have no price."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from cardan.evaluate.arrays import POINT, known
from cardan.evaluate.plan import Formula
from cardan.evaluate.space import PART_AXES
from cardan.explain import sentences
from cardan.explain.records import Item
from cardan.explain.shaft.trace import Trace
from cardan.read.catalogue.model import PARTS, PLACES, Catalogue
from cardan.read.method.rulefiles import method_inputs


def items_of(trace: Trace) -> list[Item]:
    """Return a line for each part of which the shaft has any. Two flanges of one id share theirs."""
    items: dict[tuple[str, str], Item] = {}
    for item in (item for term in trace.plan.cost_terms for item in _item(trace, term)):
        twin = items.get((item.part, item.id))
        items[item.part, item.id] = item.model_copy(update=_sums(twin, item)) if twin else item
    return list(items.values())


def _sums(one: Item, other: Item) -> dict[str, float | None]:
    pairs = {"quantity": (one.quantity, other.quantity), "total": (one.total, other.total)}
    return {
        field: None if first is None or second is None else first + second for field, (first, second) in pairs.items()
    }


def _item(trace: Trace, term: Formula) -> Iterator[Item]:
    """A term reads one price, and its value at a price of 1 is the quantity."""
    [name] = (name for name in term.names if trace.definitions[name].quantity.kind == "money")
    place, _, field = name.partition(".")
    part = trace.part(place)
    quantity = trace.evaluation.with_values({name: np.ones(POINT)}).compute(term).item()
    if part is None or quantity == 0:
        return
    yield Item(
        part=field.removesuffix("price").removesuffix("_") or PLACES[place],
        id=part.id,
        article=getattr(part, field.replace("price", "article")),
        quantity=known(quantity),
        unit=method_inputs()[name].priced_per,
        price=trace.value(name),
        total=known(trace.evaluation.compute(term).item()),
    )


@lru_cache(maxsize=8)
def price_notes(catalogue: Catalogue) -> tuple[str, ...]:
    if all(joint.price is None for joint in catalogue.joints):
        return (sentences.NO_PRICES,)
    unpriced = unpriced_parts(catalogue)
    return (sentences.unpriced(unpriced),) if unpriced else ()


def unpriced_parts(catalogue: Catalogue) -> list[str]:
    """Return the parts without a price that some joint can use."""
    used = {(kind, each) for joint in catalogue.joints for kind in PART_AXES for each in catalogue.fitting(joint, kind)}
    parts = [
        sentences.part(kind, part.id)
        for kind in PARTS
        for part in catalogue.parts(kind)
        if part.price is None and (kind == "joint" or (kind, part.id) in used)
    ]
    priced = (joint for joint in catalogue.joints if joint.price is not None)
    return parts + [sentences.further_section(joint.id) for joint in priced if joint.section_price is None]
