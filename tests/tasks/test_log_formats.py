"""A log gives the same answer from a CSV file, an XLSX or ODS workbook, and a DataFrame."""

import io
import random
import warnings
from datetime import datetime, time, timedelta
from itertools import accumulate
from statistics import median
from zipfile import ZipFile

import pandas as pd
import pytest
from pytest import approx

import cardan
from support import thorough
from support.workbooks import by_openpyxl

# The longer logs pass midnight.
START = datetime(2026, 3, 1, 23, 59, 30)
CLOCKS = {
    "seconds": lambda seconds: seconds,
    "stamps": lambda seconds: START + timedelta(seconds=seconds),
    "times of day": lambda seconds: (START + timedelta(seconds=seconds)).time(),
}
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def ods_cell(cell):
    """It shows less than it stores, as a formatted cell does. The XML is that of OpenDocument 1.2."""
    if cell == "":
        return "<table:table-cell/>"
    if isinstance(cell, str):
        stored, shown = '"string"', cell
    elif isinstance(cell, datetime):
        stored, shown = f'"date" office:date-value="{cell.isoformat()}"', f"{cell:%d.%m.%y %H:%M}"
    elif isinstance(cell, time):
        stored, shown = f'"time" office:time-value="{cell:PT%HH%MM%S.%fS}"', f"{cell:%H:%M}"
    else:
        stored, shown = f'"float" office:value="{cell}"', f"{cell:.0f}"
    return f"<table:table-cell office:value-type={stored}><text:p>{shown}</text:p></table:table-cell>"


def as_ods(rows):
    body = "".join(f"<table:table-row>{''.join(map(ods_cell, cells))}</table:table-row>" for cells in rows)
    stream = io.BytesIO()
    with ZipFile(stream, "w") as archive:
        archive.writestr(
            "content.xml",
            f'<office:document-content {NAMESPACES}><office:body><office:spreadsheet><table:table table:name="Log">'
            f"{body}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def as_csv(rows, separator, mark):
    def text(cell):
        return cell if isinstance(cell, str) else str(cell).replace(".", mark)

    return "\n".join(separator.join(map(text, cells)) for cells in rows)


def random_log(rng, clock):
    """Return the rows with their header, and the seconds that they cover. A row lasts until the next."""
    steps = [rng.choice([0.25, 0.5, 0.5, 0.75]) for _ in range(rng.choice([12, 60, 300]))]
    load, top = rng.choice([("Torque (Nm)", 2000), ("Torque (kNm)", 2), ("Power (kW)", 90)])
    lowest = rng.choice([0.1, -1]) * top
    rows = [
        [CLOCKS[clock](seconds), round(rng.uniform(lowest, top), 2), rng.randint(300, 1500), rng.choice(["on", "off"])]
        for seconds in accumulate(steps, initial=0)
    ]
    return [["Time", load, "Speed (rpm)", "Fan"], *rows], sum(steps) + median(steps)


def with_a_loggers_habits(rng, rows):
    """Repeat some stamps, leave out a stretch, and add peaks, an empty row and a row of totals."""
    header, *body = ([*cells, rng.choice([3000, 9000, ""])] for cells in rows)
    start = rng.randrange(3, len(body) - 3)
    body = [*body[:start], *body[start + len(body) // 2 :]] if len(body) - start > len(body) // 2 else body
    body = [again for cells in body for again in [cells] * rng.choice([1, 1, 2])]
    body.insert(rng.randrange(1, len(body)), [""] * len(header))
    return [[*header[:-1], "Torque max (Nm)"], *body, ["Total", 7, 7, "", ""]]


def answer_to(spectrum):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        result = cardan.select({"spectrum": spectrum, "angle": 5, "life": 2000, "length": 1500})
    # Each format writes the moment of the top torque in its own way.
    found = {key: value for key, value in result.duty["log"].items() if key != "top_at"}
    return result.status, result.shaft, found, result.duty["spectrum"]


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("seed", range(thorough(24)))
def test_each_format_gives_the_same_answer(write, seed, clock):
    rng = random.Random(f"{seed} {clock}")
    rows, seconds = random_log(rng, clock)
    has_bad_row = len(rows) > 100 and seed % 2 == 1
    if has_bad_row:
        rows[rng.randrange(30, 290)][1] = rng.choice(["", "overload"])
    status, shaft, found, classes = answer_to(pd.DataFrame(rows[1:], columns=rows[0]))
    assert (found["duration"], found.get("unread_rows", 0)) == (approx(seconds), int(has_bad_row))
    assert_each_format_gives(write, rows, (status, shaft, found, classes))


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("seed", range(thorough(12)))
def test_each_format_gives_the_same_answer_for_an_untidy_log(write, seed, clock):
    rng = random.Random(f"untidy {seed} {clock}")
    rows = with_a_loggers_habits(rng, random_log(rng, clock)[0])
    answer = answer_to(pd.DataFrame(rows[1:], columns=rows[0]))
    assert "unread_rows" not in answer[2]
    assert_each_format_gives(write, rows, answer)


def assert_each_format_gives(write, rows, answer):
    status, shaft, found, classes = answer
    files = {
        "point.csv": as_csv(rows, ",", "."),
        "comma.csv": as_csv(rows, ";", ","),
        "log.xlsx": by_openpyxl(rows),
        "log.ods": as_ods(rows),
    }
    for name, content in files.items():
        assert answer_to(write(name, content)) == (status, shaft, found, [approx(each) for each in classes]), name
