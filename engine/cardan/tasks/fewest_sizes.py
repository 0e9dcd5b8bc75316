"""This task finds the range of at most so many joint sizes that serves a table of duties at the least total cost."""

from collections.abc import Callable, Iterable, Sequence
from math import ceil
from numbers import Integral, Real
from typing import NamedTuple

import numpy as np

from cardan import limits
from cardan.errors import Fault, InputError, Problem, quoted, refusal
from cardan.evaluate.arrays import Array
from cardan.evaluate.space import Positions
from cardan.explain.many.row_cases import cases_of
from cardan.explain.records import Record
from cardan.explain.sentences import currency_name
from cardan.explain.shaft_duty import Context
from cardan.language import figure, joined, listing, say
from cardan.read.duty.columns import Column, cell_at
from cardan.read.duty.rows import RowGroup
from cardan.read.fields.values import is_blank, read_value
from cardan.read.method.declarations import Quantity
from cardan.read.notation.numbers import Notation
from cardan.read.notation.words import fold
from cardan.read.tables.names import Grade
from cardan.read.tables.table import Table
from cardan.search.sizes.preferences import Preferences, standings_by_joint

_QUANTITY = Quantity(above=0)
_QUANTITY_HEADERS = ("quantity", "qty", "menge", "anzahl", "stueckzahl")
# The search holds some 50 bytes for each joint of each ranking.
MOST_RANKED = 20_000_000


class SizeRange(Record):
    """This is the best range of at most `sizes` joints.

    The costs leave out shafts without a price, and are null if all are.
    """

    sizes: int
    joints: list[str]
    cost: float | None
    extra_cost: float | None
    is_proven: bool
    """No other range of so many sizes is cheaper. Otherwise the time ran out."""
    gap: float | None
    """Another range could be cheaper by at most this much."""


class FewestSizes(Record):
    """`ranges` run from the fewest sizes possible to the free choice, and `joints` are those that were taken."""

    max_sizes: int
    joints: list[str]
    currency: str | None
    quantity_column: str | None
    unpriced_rows: int
    ranges: list[SizeRange]


class SizeLimit(NamedTuple):
    most: int
    seconds: float
    report: Callable[[str], None]
    """It is told how far the work has got."""


class Quantities(NamedTuple):
    values: Array
    faults: dict[int, str]


def checked_max_sizes(given: object) -> int:
    if isinstance(given, bool) or not isinstance(given, Integral) or int(given) < 1:
        message = say("{given} is no number of sizes. Give a whole number of at least 1.", given=quoted(given))
        raise refusal(message, "max_sizes")
    return int(given)


def checked_time_limit(given: object) -> float:
    if given is None:
        return limits.SECONDS_FOR_SIZES
    if isinstance(given, bool) or not isinstance(given, Real) or not float(given) > 0:
        raise refusal(say("{given} is no time. Give a number of seconds above 0.", given=quoted(given)), "time_limit")
    return float(given)


def quantity_column(table: Table) -> int | None:
    """A column that the user has ignored or given a key is not the quantity."""
    found = [
        at
        for at, header in enumerate(table.headers)
        if fold(header.partition("(")[0].partition("[")[0].removesuffix(":")) in _QUANTITY_HEADERS
        and table.columns[at].grade != Grade.CHOSEN
    ]
    if len(found) > 1:
        headers = listing(table.headers[at] for at in found)
        message = say("the columns {headers} could each be the quantity. Rename all but one.", headers=headers)
        raise refusal(message, place=table.sheet.source)
    return found[0] if found else None


def read_quantities(column: Column, header: str, notation: Notation) -> Quantities:
    """An empty cell counts as one."""
    quantities = Quantities(np.ones(len(column)), {})
    known: dict[str, float] = {}
    for row in range(len(column)):
        if is_blank(cell := cell_at(column, row)):
            continue
        try:
            if repr(cell) not in known:
                known[repr(cell)] = read_value(_QUANTITY, cell, notation)
            quantities.values[row] = known[repr(cell)]
        except Fault as fault:
            quantities.faults[row] = Problem(fault.message, header).text
    return quantities


def fewest_sizes(
    context: Context, blocks: Iterable[tuple[Iterable[RowGroup], Array]], limit: SizeLimit, quantity: str | None
) -> FewestSizes:
    """A block is some groups of rows, and the quantity of each row."""
    from cardan.search.sizes.ranges import BestRange, RangeSearch

    def as_record(best: BestRange) -> SizeRange:
        extra = best.surcharges[0] if preferences.priced else None
        return SizeRange(
            sizes=best.sizes,
            joints=[context.catalogue.joints[at].id for at in best.joints],
            cost=None if extra is None else round(preferences.least_cost + extra, 6),
            extra_cost=extra,
            is_proven=best.is_proven,
            gap=None if extra is None else round(extra - best.bound, 6),
        )

    def report(best: BestRange) -> None:
        limit.report(say("Range of {count} sizes: {gap}", count=best.sizes, gap=standing(as_record(best))))

    preferences = _preferences(context, blocks, limit.report)
    search = RangeSearch(preferences, len(context.catalogue.joints), limit.seconds, report)
    ranges = list(map(as_record, search.prove(limit.most)))
    if limit.most < ranges[0].sizes:
        problem = Problem(_too_few(limit.most, ranges[0].sizes, search.fewest_possible), "max_sizes")
        raise InputError(problem, guidance=[range_rows(ranges, context.catalogue.currency)])
    return FewestSizes(
        max_sizes=limit.most,
        joints=[each for each in ranges if each.sizes <= limit.most][-1].joints,
        currency=context.catalogue.currency,
        quantity_column=quantity,
        unpriced_rows=preferences.unpriced,
        ranges=ranges,
    )


def _too_few(given: int, found: int, possible: int) -> str:
    if possible >= found:
        return say(
            "is {given}, but these duties need at least {needed} sizes. Allow {needed} or more.",
            given=given,
            needed=found,
        )
    return say(
        "is {given}, but no range of under {found} sizes was found in time. Allow {found}, or raise the time limit.",
        given=given,
        found=found,
    )


def standing(best: SizeRange) -> str:
    """The share is rounded up, so that it still holds."""
    if best.is_proven:
        return say("proven")
    if not (best.gap and best.cost):
        return say("not proven")
    return say("up to {share} too dear", share=figure(ceil(1000 * best.gap / best.cost) / 10, "%"))


def _preferences(
    context: Context, blocks: Iterable[tuple[Iterable[RowGroup], Array]], report: Callable[[str], None]
) -> Preferences:
    preferences, joints = Preferences(), len(context.catalogue.joints)
    for groups, quantities in blocks:
        for rows, case in cases_of(context, groups, None, refuse=lambda rows, reason: None):
            for places, standings in standings_by_joint(context.evaluate(case)):
                preferences.add(standings, quantities[rows[places]])
                report(say("Pricing each size: {count} rows", count=preferences.priced + preferences.unpriced))
                if len(preferences.surcharges) * joints > MOST_RANKED:
                    message = say(
                        "these duties rank the {count} joints in too many ways to hold in memory. "
                        "Take a catalogue of fewer joints, or split the table.",
                        count=joints,
                    )
                    raise refusal(message, "max_sizes")
    return preferences


def places_of(context: Context, sizes: FewestSizes) -> Positions:
    return np.array([context.catalogue.positions["joint"][joint] for joint in sizes.joints], dtype=np.intp)


def range_rows(ranges: Sequence[SizeRange], currency: str | None) -> list[list[str]]:
    """Describe each range by what it changes in the one before."""
    least = ranges[-1].cost
    total = say("Cost in {currency}", currency=currency_name(currency)) if currency else say("Cost")
    is_open = not all(each.is_proven for each in ranges)
    rows = [
        [
            say("Sizes"),
            *([total, say("Extra"), ""] if least is not None else []),
            *([say("Proof")] if is_open else []),
            say("Joints"),
        ]
    ]
    before: list[str] = []
    for each in ranges:
        changes = [("+" if before else "") + joint for joint in each.joints if joint not in before]
        changes += ["-" + joint for joint in before if joint not in each.joints]
        costs = []
        if least is not None and each.extra_cost is not None:
            share = figure(round(100 * each.extra_cost / least, 1), "%") if least else ""
            costs = [figure(each.cost), figure(each.extra_cost), share]
        rows.append([str(each.sizes), *costs, *([standing(each)] if is_open else []), joined(", ", changes)])
        before = each.joints
    return rows
