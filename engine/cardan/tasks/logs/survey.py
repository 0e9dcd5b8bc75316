"""This module goes through the rows of a log once, and keeps its sums, its extremes and the course of its torque."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cardan.cancellation import stop_if_cancelled
from cardan.evaluate.arrays import Array, quietly
from cardan.evaluate.log_classes import LogSums, Points, evaluated
from cardan.read.duty.log_rows import PEAK, LogBlock, LogReader
from cardan.read.method.rulefiles import threshold
from cardan.read.notation.times import is_clock
from cardan.tasks.logs.timeline import Timeline, Timing

MOST_CLASSES = 100
Scales = Mapping[str, tuple[str, float]]
"""A column's key has the key that it stands for, and the factor that makes it so."""


class TopRow(NamedTuple):
    torque: float = 0
    speed: float = 0
    moment: str = ""
    place: str = ""


class Survey:
    def __init__(self, reader: LogReader, scales: Scales, timing: Timing) -> None:
        self.reader, self.scales = reader, scales
        self.timeline = Timeline(timing, passes_midnight=is_clock(reader.example))
        self.sums, self.top, self.peak, self.first_back = LogSums(), TopRow(), 0.0, ""
        self.extremes = {"torque": (0.0, 0.0), "speed": (0.0, 0.0)}
        self.rows: list[tuple[Points, Array]] = []
        """The rows of a short log are kept, with their durations."""
        self._turning_points: list[Array] = []
        for block in reader.blocks(timing.short_unit):
            stop_if_cancelled()
            self._take(block)
        for last in self.timeline.end():
            self._add(*last)

    def _take(self, block: LogBlock) -> None:
        points = self._points(block)
        if "duration" in block.numbers:
            self._add(points, block.numbers["duration"])
            return
        for timed in self.timeline.add(points, block.numbers["time"]):
            self._add(*timed)
        if self.timeline.back_at is not None and not self.first_back:
            self.first_back = block.moment(self.timeline.back_at)[1]

    def _add(self, points: Points, durations: Array) -> None:
        if len(durations):
            self.sums.add(points, durations)
            self.rows += [(points, durations)] if self.is_short else []

    @property
    def is_short(self) -> bool:
        return self.reader.rows <= MOST_CLASSES

    def _points(self, block: LogBlock) -> Points:
        numbers = block.numbers | {own: block.numbers[key] * factor for key, (own, factor) in self.scales.items()}
        torque = _signed_torque(numbers)
        signed = {"torque": torque, "speed": numbers.get("speed", np.ones(len(torque)))}
        points = {key: abs(each) for key, each in (*signed.items(), ("angle", numbers.get("angle", 0 * torque)))}
        top = int(points["torque"].argmax())
        if points["torque"][top] > self.top.torque:
            self.top = TopRow(points["torque"][top], points["speed"][top], *block.moment(top))
        for key, (low, high) in self.extremes.items():
            self.extremes[key] = min(low, signed[key].min()), max(high, signed[key].max())
        self.peak = max(self.peak, abs(numbers[PEAK]).max()) if PEAK in numbers else 0
        is_turning = points["speed"] > 0
        self._keep_turning_points(points["torque"] if is_turning.all() else points["torque"][is_turning])
        return points

    def _keep_turning_points(self, torque: Array) -> None:
        """The top torque is not known yet. So a run of rows that may be high keeps its most, and another its least."""
        if torque.size:
            may_be_high = torque > threshold("pulse_high") * self.top.torque
            starts = np.append(0, np.flatnonzero(np.diff(may_be_high)) + 1)
            most, least = np.maximum.reduceat(torque, starts), np.minimum.reduceat(torque, starts)
            self._turning_points.append(np.where(may_be_high[starts], most, least))

    @property
    def pulsates(self) -> bool:
        torque = np.concatenate([np.zeros(0), *self._turning_points])
        torque = torque[::-1] if self.timeline.timing.is_newest_first else torque
        is_high = torque > threshold("pulse_high") * self.top.torque
        levels = is_high[is_high | (torque < threshold("pulse_low") * self.top.torque)]
        return bool(np.count_nonzero(levels[1:] & ~levels[:-1]) >= threshold("pulses"))

    @property
    def reverses(self) -> bool:
        """A logger that writes no negative torque may show the direction by the speed alone."""
        has_signed_torque = self.extremes["torque"][0] < 0
        low, high = self.extremes["torque" if has_signed_torque else "speed"]
        return min(-low, high) > threshold("reversal") * max(-low, high)

    @property
    def top_speed(self) -> float:
        return max(map(abs, self.extremes["speed"]))

    @property
    def hardness(self) -> float:
        """The rating that the log needs grows with this."""
        return float(self.sums.sums["damage"].sum()) / (self.sums.duration or 1)


@quietly
def _signed_torque(numbers: dict[str, Array]) -> Array:
    """Without a speed, the power stands in for the torque, to which it is proportional."""
    if "torque" in numbers or "speed" not in numbers:
        return numbers.get("torque", numbers.get("power", np.zeros(0)))
    torque = evaluated({key: numbers[key] for key in ("power", "speed")}).value("torque").ravel()
    return np.where(numbers["power"] == 0, 0, torque)
