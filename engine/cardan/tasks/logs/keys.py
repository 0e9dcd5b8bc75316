"""This module settles how a log is read, and gives its classes and what was found in it as the keys of a duty."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from cardan.doubts import about_column, harmless, left_open, read_the_harder_way
from cardan.errors import InputError, quoted, refusal
from cardan.evaluate.arrays import Array
from cardan.evaluate.log_classes import KEYS, LogSums, Points
from cardan.language import figure, joined, say
from cardan.read.duty.groups import UNREAD_ROWS
from cardan.read.duty.log_rows import LogReader
from cardan.read.method.rulefiles import threshold
from cardan.read.notation.times import HOUR, MINUTE
from cardan.read.tables.choices import option
from cardan.tasks.logs.motor_ratings import Ratings, ratings_for
from cardan.tasks.logs.survey import Survey
from cardan.tasks.logs.timeline import Timing

_WORST_PART = 0.1


def log_keys(reader: LogReader, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Return the duty's `spectrum` and `log`. `inputs` are its other keys. The doubts are noted on the table."""
    ratings, stated_gaps = ratings_for(reader.table, inputs), inputs.get("log.gaps")
    in_minutes = reader.table.targets[reader.time_column].unit == "min"
    survey = _in_order(
        Survey(reader, ratings.scales, Timing(None, stated_gaps == "held", False, MINUTE if in_minutes else HOUR))
    )
    survey = _with_harder_clock(survey if stated_gaps else _with_harder_gaps(survey))
    sums = survey.sums
    if not sums.sums["damage"].any():
        raise refusal(say("has no row that lasts and has both torque and speed."), place=reader.table.sheet.source)
    _note_unread_rows(reader)
    _note_standstill(survey)
    gaps_as_read = "held" if survey.timeline.timing.holds_gaps else "pause"
    found = {
        "gaps_as_read": gaps_as_read if survey.timeline.gaps else None,
        "duration": float(f"{sums.duration:.6g}"),
        "top_at": str(survey.top.moment),
        "direction": "both ways" if survey.reverses else "one way",
        "course": "pulsating" if survey.pulsates and not survey.reverses else None,
        "peak": float(max(survey.peak, ratings.peak)) or None,
        "worst_tenth": round(100 * sums.damage_of_the_worst(_WORST_PART), 1),
        "unread_rows": reader.unread_rows or None,
    }
    return {"spectrum": _written(survey, ratings), "log": found} | ({"motor": None} if ratings.scales else {})


def _again(survey: Survey, **changes: Any) -> Survey:
    return Survey(survey.reader, survey.scales, survey.timeline.timing._replace(**changes))


def _in_order(survey: Survey) -> Survey:
    reader, table, timeline = survey.reader, survey.reader.table, survey.timeline
    _check_rows(reader)
    if reader.example is not None and timeline.backward_steps > timeline.steps.total():
        survey = _again(survey, median=None, is_newest_first=True)
        timeline = survey.timeline
    # A clock is set back once a year, however short the log.
    most_back = max(
        threshold("unreadable") * (timeline.backward_steps + timeline.steps.total()), reader.example is not None
    )
    if "time" in table.keys and (not timeline.steps or timeline.backward_steps > most_back):
        column = table.columns[reader.time_column]
        meaning = f"duration [{table.targets[reader.time_column].unit or 's'}]"
        message = say(
            "does not run forward from row to row. Sort the rows, or if these are durations, add {option}.",
            option=option(column.handle, meaning),
        )
        raise refusal(message, column.header, table.sheet.source)
    if timeline.backward_steps:
        message = say(
            "The time steps back in {place}, as at the end of summer time. Each step back counts as one step.",
            place=survey.first_back,
        )
        table.note(harmless(_about_times(reader), message, say("If the rows are out of order, sort them.")))
    return _again(survey, median=timeline.median) if timeline.has_misjudged_median else survey


def _about_times(reader: LogReader) -> str:
    return about_column(reader.table.headers[reader.time_column])


def _with_harder_gaps(paused: Survey) -> Survey:
    timeline, table, about = paused.timeline, paused.reader.table, _about_times(paused.reader)
    if not timeline.gaps:
        return paused
    gaps = say(
        "Gaps in the times: {count}, of up to {longest}.", count=timeline.gaps, longest=figure(max(timeline.steps), "s")
    )
    if timeline.follows_a_clock:
        reading = say("A clock wrote the rows, so a gap counts as a pause. If the load was held, add log.gaps=held.")
        table.note(harmless(about, joined(" ", (gaps, reading)), "log.gaps=pause"))
        return paused
    held = _again(paused, holds_gaps=True)
    if held.hardness > paused.hardness:
        reading = say(
            "The load counts as held, which is the harder reading. If the recording paused, add log.gaps=pause."
        )
        table.note(read_the_harder_way(about, joined(" ", (gaps, reading)), "log.gaps=held"))
        return held
    reading = say("A gap counts as a pause, which is the harder reading. If the load was held, add log.gaps=held.")
    table.note(read_the_harder_way(about, joined(" ", (gaps, reading)), "log.gaps=pause"))
    return paused


def _with_harder_clock(in_hours: Survey) -> Survey:
    """Beside 0:15:00, the shares depend on whether 1:30 is in hours or in minutes. A unit in the header says which."""
    reader = in_hours.reader
    target, short = reader.table.targets[reader.time_column], reader.times.short_time
    if not (target.key == "duration" and short and reader.times.has_full_times) or target.unit in ("h", "min"):
        return in_hours
    harder = max(in_hours, _again(in_hours, short_unit=MINUTE), key=lambda survey: survey.hardness)
    minutes, seconds = short.split(":")
    ways = [f"{short}:00", f"0:{minutes:0>2}:{seconds}"]
    message = say(
        "{text} may be hours and minutes, or minutes and seconds. It is read as {taken}, which is the harder reading.",
        text=quoted(short),
        taken=ways[harder is not in_hours],
    )
    cure = say("Write {one} or {other}.", one=ways[0], other=ways[1])
    reader.table.note(read_the_harder_way(_about_times(reader), message, cure))
    return harder


def _note_unread_rows(reader: LogReader) -> None:
    if reader.unread_rows:
        count = say("Rows that cannot be read are left out: {count}.", count=reader.unread_rows)
        cure = say("Correct these rows, or remove them if they hide no higher load.")
        reader.table.note(left_open(UNREAD_ROWS, joined(" ", (count, *reader.first_faults)), cure))


def _note_standstill(survey: Survey) -> None:
    table, top, slowest = survey.reader.table, survey.top, threshold("standstill") * survey.top_speed
    if "power" in table.keys and top.speed < slowest:
        message = say(
            "{place} has a power at only {speed}, which makes the top torque of {torque}.",
            place=top.place,
            speed=figure(top.speed, "rpm"),
            torque=figure(top.torque, "Nm"),
        )
        cure = say(
            "If that power is only the drive's loss, remove the rows under {speed}, and give the starting torque as "
            "peak_torque.",
            speed=figure(slowest, "rpm"),
        )
        table.note(read_the_harder_way(top.place, message, cure))


def _check_rows(reader: LogReader) -> None:
    source = reader.table.sheet.source
    if not reader.rows:
        raise no_rows(source)
    faulty = reader.unread_rows - reader.incomplete_rows
    if faulty > threshold("unreadable") * reader.rows or reader.unread_rows == reader.rows:
        count = say(
            "{count} of its {rows} rows cannot be read. Correct them.", count=reader.unread_rows, rows=reader.rows
        )
        raise refusal(joined(" ", (count, *reader.first_faults)), place=source)


def no_rows(source: str) -> InputError:
    return refusal(say("has a header but no rows. Add a load class below it."), place=source)


def _reduced(sums: LogSums) -> list[tuple[Points, Array]]:
    peaks = sums.peak_classes()
    # The length's travel and a resonance depend on the smallest angle and the lowest speed.
    lowest = {key: np.array([0 if key == "torque" else sums.lowest[key]]) for key in KEYS}
    return [sums.sharing_classes(), (peaks, 0 * peaks["torque"]), (lowest, np.zeros(1))]


def _written(survey: Survey, ratings: Ratings) -> list[dict[str, float]]:
    """Return the classes with the keys that the log has. Those that share the time need no more than six digits."""
    given = {*survey.reader.table.keys, *(own for own, _ in ratings.scales.values())}
    names = {"torque": "torque" if "torque" in given or "speed" in given else "power"}
    names |= {key: key for key in ("speed", "angle") if key in given}
    of_all = {"speed": ratings.speed} if ratings.speed is not None and "speed" not in given else {}
    classes = []
    for points, durations in survey.rows if survey.is_short else _reduced(survey.sums):
        for at, time in enumerate(durations.tolist()):
            numbers = {"share": 100 * time / survey.sums.duration} | {
                name: points[key].item(at) for key, name in names.items()
            }
            is_mean = time and not survey.is_short
            classes.append(
                {key: float(f"{value:.6g}") if is_mean else value for key, value in numbers.items()} | of_all
            )
    return classes
