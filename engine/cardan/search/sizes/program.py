"""This module proves a range of joint sizes the cheapest, by an integer program that HiGHS solves.

It is the p-median problem in Benders' decomposition. Each joint is in the range or not, and each cluster of rankings
has a surcharge. A trial range shows what each cluster would pay, and what each other joint would save it: that gives a
row which no range can undercut. So the program stays small, and its optimum is at all times a lower bound.
"""

from collections.abc import Iterator
from threading import Event
from time import monotonic
from typing import NamedTuple

import highspy
import numpy as np

from cardan.cancellation import interruptible, stop_if_cancelled
from cardan.evaluate.arrays import Array
from cardan.search.pairs import COST, RATING
from cardan.search.sizes.surcharges import Range, Surcharges

_CLUSTERS = 60
_COVERS_AT_ONCE = 50
# The solver's tolerances are absolute, so the largest surcharge of a cluster is scaled to this in any currency.
_LARGEST = 1e6
_DUST, _SAME_TOTAL = 1e-6, 1 + 1e-9
_COUNT_ROW, _COST_ROW = 0, 1


class Trial(NamedTuple):
    joints: Range
    bound: float
    """No range of this many sizes is below it."""
    is_optimal: bool


class Program:
    """The columns are the joints and then the clusters. The first two rows limit the number of sizes and the cost."""

    def __init__(self, surcharges: Surcharges, deadline: float) -> None:
        self.surcharges, self.deadline = surcharges, deadline
        self.joints = surcharges.table.shape[1]
        of_measure = (np.flatnonzero(surcharges.measures == measure) for measure in (COST, RATING))
        self.starts = np.array(
            [part[0] for rows in of_measure for part in np.array_split(rows, _CLUSTERS) if part.size]
        )
        self.dearest = np.where(surcharges.serves, surcharges.table, 0).max(axis=1)
        measures, most = surcharges.measures[self.starts], np.add.reduceat(self.dearest, self.starts)
        self.scales = {each: _LARGEST / (most[measures == each].max(initial=0) or 1) for each in (COST, RATING)}
        self.cluster_scales = np.array([self.scales[each] for each in measures.tolist()])
        self.sums = {each: np.concatenate([np.zeros(self.joints), measures == each]) for each in (COST, RATING)}
        self.counting = np.concatenate([np.ones(self.joints), np.zeros(len(self.starts))])
        self.highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", 0.0)
        # The solver's own HandleKeyboardInterrupt can hang on its locks, and prints to the standard output.
        self.given_up = given_up = Event()
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(given_up.is_set()))
        upper = np.concatenate([np.where(surcharges.serves.any(axis=0), 1.0, 0.0), np.full(len(self.starts), np.inf)])
        highs.addVars(len(upper), np.zeros(len(upper)), upper)
        for weights in (self.counting, self.sums[COST]):
            self._add_row(-np.inf, weights)

    def fewest(self) -> Iterator[Trial]:
        """Yield trials for the least number of sizes that serves all. Their bound is such a number."""
        return self._trials(self.counting, np.inf, np.inf, scale=1)

    def cheapest(self, count: int, measure: int = COST, most_cost: float = np.inf) -> Iterator[Trial]:
        """Yield ever better trials, until one is optimal or the time is up. A trial may leave a duty unserved."""
        return self._trials(self.sums[measure], count, most_cost, self.scales[measure])

    def _trials(self, weights: Array, count: float, most_cost: float, scale: float) -> Iterator[Trial]:
        highs, columns = self.highs, np.arange(len(weights), dtype=np.int32)
        highs.changeColsCost(len(weights), columns, weights)
        highs.changeRowBounds(_COUNT_ROW, -np.inf, count)
        highs.changeRowBounds(_COST_ROW, -np.inf, most_cost * self.scales[COST] * _SAME_TOTAL + _DUST)
        # Fractions of joints are quick to solve for, and mostly come out whole.
        for is_whole in (False, True):
            highs.changeColsIntegrality(self.joints, columns[: self.joints], np.full(self.joints, is_whole, np.uint8))
            has_new_rows = True
            while has_new_rows and (found := self._solved(is_whole)):
                shares, paid, bound, is_finished = found
                has_new_covers = self._add_covers(shares)
                has_new_cuts = count < np.inf and self._add_cuts(shares, paid)
                has_new_rows = has_new_covers or has_new_cuts
                is_optimal = is_finished and not has_new_rows and abs(shares - shares.round()).max() < _DUST
                largest = np.argsort(-shares, kind="stable")[: int(min(count, float((shares > _DUST).sum())))]
                yield Trial(sorted(largest.tolist()), bound / scale, bool(is_optimal))
                if is_optimal:
                    return
            if not is_whole:
                self._drop_slack_rows()

    def _solved(self, is_whole: bool) -> tuple[Array, Array, float, bool] | None:
        """Return the joints' shares, the clusters' surcharges, the bound, and whether the solver got to its end."""
        stop_if_cancelled()
        highs = self.highs
        if (seconds := self.deadline - monotonic()) <= 0:
            return None
        # For a linear program, HiGHS counts the time of all runs so far.
        highs.setOptionValue("time_limit", seconds + (0 if is_whole else highs.getRunTime()))
        interruptible(self._run, on_giving_up=self.given_up.set)
        status, info = highs.getModelStatus(), highs.getInfo()
        is_finished = status == highspy.HighsModelStatus.kOptimal
        if not (is_finished or (is_whole and highs.getSolution().value_valid)):
            return None
        values = np.array(highs.getSolution().col_value)
        shares = values[: self.joints].round() if is_whole else values[: self.joints]
        return (
            shares,
            values[self.joints :],
            info.mip_dual_bound if is_whole else info.objective_function_value,
            is_finished,
        )

    def _run(self) -> None:
        self.highs.run()
        # On Windows, a thread that ends with the solver's own threads still alive can hang.
        self.highs.resetGlobalScheduler(False)

    def _add_row(self, least: float, weights: Array) -> None:
        used = np.flatnonzero(weights)
        self.highs.addRow(least, np.inf, len(used), used.astype(np.int32), weights[used])

    def _add_covers(self, shares: Array) -> bool:
        """Demand a joint for the rankings that have none, those with the fewest to choose from first."""
        serves = self.surcharges.serves
        unserved = serves[serves[:, shares > 0] @ shares[shares > 0] < 1 - _DUST]
        hardest = unserved[np.argsort(unserved.sum(axis=1), kind="stable")[:_COVERS_AT_ONCE]]
        for joints in np.unique(hardest, axis=0):
            self._add_row(1, joints.astype(float))
        return len(unserved) > 0

    def _add_cuts(self, shares: Array, paid: Array) -> bool:
        """Add a row for each cluster that pays less in the program than it would with these shares."""
        table, rankings = self.surcharges.table, self.surcharges.rankings
        is_served = np.append(shares, 0)[rankings].cumsum(axis=1) >= 1 - _DUST
        rows = np.arange(len(table))
        levels = np.where(is_served[:, -1], table[rows, rankings[rows, is_served.argmax(axis=1)]], self.dearest)
        savings = np.add.reduceat(np.maximum(levels[:, None] - table, 0), self.starts) * self.cluster_scales[:, None]
        due = np.add.reduceat(levels, self.starts) * self.cluster_scales
        short = np.flatnonzero(due - savings @ shares > paid + _DUST * (1 + due / 1000))
        for cluster in short.tolist():
            self._add_row(due[cluster], np.concatenate([savings[cluster], np.arange(len(due)) == cluster]))
        return short.size > 0

    def _drop_slack_rows(self) -> None:
        """Rows that the best fractions leave room in only slow the solver. They come back if they are needed."""
        highs = self.highs
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            room = np.array(highs.getSolution().row_value) - np.array(highs.getLp().row_lower_)
            slack = np.flatnonzero((room > _LARGEST * _DUST) & (room < np.inf)).astype(np.int32)
            highs.deleteRows(len(slack), slack)
