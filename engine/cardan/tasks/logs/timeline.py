"""This module works out how long each row of a log lasts, from the times at which the rows were written."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from cardan.evaluate.arrays import Array
from cardan.evaluate.log_classes import Places, Points
from cardan.read.method.rulefiles import threshold
from cardan.read.notation.times import DAY, HOUR

_PRECISION = 1e-4


class Timing(NamedTuple):
    """These choices on how to read the times can be made only once all rows have been seen."""

    median: float | None = None
    holds_gaps: bool = False
    is_newest_first: bool = False
    short_unit: int = HOUR


@dataclass
class Timeline:
    """A row lasts until the next in time, and the last as long as the median step. Rows with one stamp share that.

    A step back counts as one step, and so does a gap unless the load was held.
    """

    timing: Timing
    passes_midnight: bool
    steps: Counter[float] = field(default_factory=Counter)
    backward_steps: int = 0
    back_at: int | None = None
    """In the block that was added last, this row is the first that steps back."""
    _waiting: list[Points] = field(default_factory=list)
    """These rows have the last stamp so far, and the next block may have more of them."""
    _last_time: float | None = None
    _span_to_last: float | None = None

    def add(self, points: Points, times: Array) -> Iterator[tuple[Points, Array]]:
        """Yield the rows whose duration is known by now, with it."""
        steps = np.diff(times, prepend=times[0] if self._last_time is None else self._last_time)
        self._last_time, self.back_at, starts = times[-1], None, np.flatnonzero(steps)
        if not starts.size:
            self._waiting.append(points)
            return
        spans = self._spans(steps[starts], starts)
        self._waiting.append(_part(points, slice(starts[0])))
        if self.timing.is_newest_first:
            first = self._span_to_last or self.timing.median or 1
            spans, self._span_to_last = np.append(first, spans[:-1]), spans[-1]
        yield from self._of_waiting(spans[0])
        counts = np.diff(starts)
        durations = spans[1:] if (counts == 1).all() else np.repeat(spans[1:] / counts, counts)
        yield _part(points, slice(starts[0], starts[-1])), durations
        self._waiting = [_part(points, slice(starts[-1], None))]

    def end(self) -> Iterator[tuple[Points, Array]]:
        return self._of_waiting(self._span_to_last or self.median) if self.steps else iter(())

    def _of_waiting(self, span: float) -> Iterator[tuple[Points, Array]]:
        count = sum(len(each["torque"]) for each in self._waiting)
        return ((each, np.full(len(each["torque"]), span / count)) for each in self._waiting)

    def _spans(self, steps: Array, rows: Places) -> Array:
        steps = -steps if self.timing.is_newest_first else steps
        if self.passes_midnight:
            steps = np.where((steps < -DAY / 2) & (steps > -DAY), steps + DAY, steps)
        is_back = steps < 0
        if is_back.any():
            self.back_at = rows.item(is_back.argmax())
            self.backward_steps += int(is_back.sum())
        # Five digits keep the count small, however much the steps jitter.
        fractions, powers = np.frexp(steps[~is_back].astype(np.float32))
        distinct, counts = np.unique(np.ldexp(np.rint(fractions * 2**18) / 2**18, powers), return_counts=True)
        self.steps.update(dict(zip(distinct.tolist(), counts.tolist(), strict=True)))
        if self.timing.median is None:
            self.timing = self.timing._replace(median=self.median)
        median = self.timing.median or 1
        return np.where(is_back | ((steps > _longest_step(median)) & (not self.timing.holds_gaps)), median, steps)

    @property
    def median(self) -> float:
        steps = sorted(self.steps) or [1.0]
        reached = np.cumsum([self.steps[step] or 1 for step in steps])
        middle = np.searchsorted(reached, [(reached[-1] + 1) // 2, reached[-1] // 2 + 1])
        return float(f"{(steps[middle[0]] + steps[middle[1]]) / 2:.5g}")

    @property
    def has_misjudged_median(self) -> bool:
        """The median of the first block was taken for that of all. That matters only where a row lasted so long."""
        taken = self.timing.median
        if taken is None or not self.steps or abs(taken / self.median - 1) < _PRECISION:
            return False
        return (
            self.timing.is_newest_first
            or bool(self.backward_steps)
            or max(self.steps) > _longest_step(min(taken, self.median))
        )

    @property
    def gaps(self) -> int:
        longest = _longest_step(self.median)
        return sum(count for step, count in self.steps.items() if step > longest)

    @property
    def follows_a_clock(self) -> bool:
        median = self.median
        regular = sum(count for step, count in self.steps.items() if abs(step / median - 1) <= threshold("jitter"))
        return 2 * regular > self.steps.total()


def _longest_step(median: float) -> float:
    return threshold("pause") * median * (1 + _PRECISION)


def _part(points: Points, rows: slice) -> Points:
    return {key: each[rows] for key, each in points.items()}
