"""Measures cardan beside its peers and prints Markdown tables. It stops if any two methods disagree.

Usage: python run.py benchmark [PART ...], of select, options, many, joints, forms, sizes, batch, logs, start, serve and
drawings.
"""

import compileall
import os
import platform
import random
import subprocess
import sys
import tempfile
import time
import tracemalloc
from functools import partial
from math import isclose
from pathlib import Path
from statistics import mean, median

import peers
from catalogues import DUTIES, duty_frame, generated_catalogue
from drawings import drawings
from logs import logs
from many_duties import forms, joints, sizes
from markdown_table import table
from serving import serve

import cardan
from cardan.show.tables.exports import catalogue_document

CARDAN = [sys.executable, "-m", "cardan"]
# pydantic imports most of itself only when the first model is defined.
DEPENDENCIES = "import numpy, yaml, typer, constraint, pydantic; pydantic.create_model('Empty')"
# A fresh small process, or the peak would be that of this one, which a child inherits.
PEAK_MEMORY = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def timed(work, *arguments):
    start = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - start, result


def typical(work, *arguments, seconds=1.0):
    """The median time of as many runs as fit in `seconds`, and the result."""
    runs = [timed(work, *arguments)]
    while sum(each for each, _ in runs) < seconds:
        runs.append((timed(work, *arguments)[0], None))
    return median(each for each, _ in runs), runs[0][1]


def select():
    rows, growth = [], []
    cardan.select(DUTIES[0])
    for size in ("bundled", 100, 1000, 10_000):
        document = catalogue_document(cardan.load_catalogue()) if size == "bundled" else generated_catalogue(size)
        loading, catalogue = timed(cardan.load_catalogue, document)
        for duty in DUTIES:
            cardan.select(duty, catalogue)
        own = [typical(cardan.select, duty, catalogue) for duty in DUTIES]
        seconds = mean(each for each, _ in own)
        row = [f"{size:,}" if size != "bundled" else "19 (bundled)", f"{1000 * seconds:.1f} ms"]
        for peer in (peers.brute_force, peers.all_solutions, peers.cp_sat):
            found = [typical(peer, duty, document) for duty in DUTIES]
            for (_, cost), (_, result) in zip(found, own, strict=True):
                assert isclose(cost, result.shaft.cost, rel_tol=1e-6), f"{peer.__name__} disagrees on {size}"
            other = mean(each for each, _ in found)
            row.append(f"{1000 * other:,.1f} ms ({other / seconds:.1f}×)")
        rows.append(row)
        tracemalloc.start()
        cardan.select(DUTIES[-1], catalogue)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        remedying, result = typical(cardan.select, DUTIES[0] | {"speed": 3000, "angle": 12}, catalogue)
        assert result.remedies
        growth.append([row[0], f"{1000 * loading:,.0f} ms", f"{1000 * remedying:,.0f} ms", f"{peak / 1e6:.1f} MB"])
    table(["Joints", "`select`", "Brute force", "All solutions", "CP-SAT"], rows)
    table(["Joints", "Loading the catalogue", "Infeasible, with remedies", "Peak memory of a `select`"], growth)


def options(sampled=20):
    """On 1,000 joints. The aim is at most 5× one `select`. The loops are timed on a sample, and scaled up."""
    rows = []
    for prices, by_size in (("random", False), ("by size", True)):
        document = generated_catalogue(1000, by_size)
        catalogue, times = cardan.load_catalogue(document), []
        for duty in DUTIES:
            found = cardan.options(duty, catalogue)
            listed = [(kind, option) for kind, own in found.options.items() for option in own]
            sample = random.Random(0).sample(listed, sampled)
            loops = [_each_option(way, duty, catalogue, document, sample) for way in (_by_select, _by_cp_sat)]
            once = [typical(ask, duty, catalogue)[0] for ask in (cardan.select, cardan.options)]
            times.append([*once, *(seconds * len(listed) / sampled for seconds in loops)])
        one, every, *loops = map(mean, zip(*times, strict=True))
        peers_took = [f"{each:.0f} s ({each / every:,.0f}×)" for each in loops]
        rows.append([prices, f"{1000 * one:.0f} ms", f"{1000 * every:.0f} ms ({every / one:.1f}×)", *peers_took])
    table(["Prices", "`select`", "`options`", "A loop of `select`", "A loop of CP-SAT"], rows)


def _each_option(way, duty, catalogue, document, sample):
    runs = [timed(way, duty, catalogue, document, kind, option.id) for kind, option in sample]
    for (_, cost), (_, option) in zip(runs, sample, strict=True):
        assert cost == option.cost or isclose(cost, option.cost, rel_tol=1e-6), f"{way.__name__} disagrees"
    return sum(seconds for seconds, _ in runs)


def _by_select(duty, catalogue, document, kind, part):
    shaft = cardan.select(duty | {"only": {kind: part}}, catalogue).shaft
    return shaft and shaft.cost


def _by_cp_sat(duty, catalogue, document, kind, part):
    return peers.cp_sat(duty, document, (kind, part))


def many():
    frame = duty_frame(100_000)
    seconds, answers = typical(cardan.select_many, frame, seconds=5)
    duties = frame[:1000].to_dict("records")
    runs = [timed(cardan.select, duty) for duty in duties]
    assert [result.shaft and result.shaft.joint for _, result in runs] == list(answers["joint"][:1000])
    rate = len(frame) / seconds
    loops = {
        "all duties": [each for each, _ in runs],
        "the feasible ones": [each for each, result in runs if result.shaft],
    }
    rows = [
        [f"a loop of `select`, {name}", f"{1 / mean(times):,.0f}", f"{rate * mean(times):.0f}×"]
        for name, times in loops.items()
    ]
    table(["Method", "Duties a second", "`select_many` is"], [["`select_many`", f"{rate:,.0f}", ""], *rows])


def batch():
    runs = {100_000: [], 1_000_000: []}
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.csv")
        for count in runs:
            duty_frame(count).to_csv(Path(folder, f"{count}.csv"), index_label="order")
        # Short runs on both sides of the long one, so that they meet the machine in the same state.
        for count in (*[100_000] * 3, 1_000_000, *[100_000] * 3):
            command = [sys.executable, "-c", PEAK_MEMORY, *CARDAN, "batch", Path(folder, f"{count}.csv"), "-o", output]
            runs[count].append(timed(subprocess.check_output, command))
            with output.open() as lines:
                assert sum(1 for _ in lines) == count + 1
    seconds = {count: mean(each for each, _ in found) for count, found in runs.items()}
    rows = [
        [f"{count:,}", f"{each:.1f} s ({each / seconds[100_000]:.1f}×)", f"{int(runs[count][0][1]) / 1024:.0f} MB"]
        for count, each in seconds.items()
    ]
    table(["Rows of CSV", "`cardan batch`", "Peak memory"], rows)


def start():
    words = [f"{key}={value}" for key, value in DUTIES[0].items()]
    select_command = [*CARDAN, "select", *words]
    commands = [
        partial(subprocess.check_output, [sys.executable, "-c", DEPENDENCIES]),
        partial(subprocess.check_output, select_command),
    ]
    # pip compiles what it installs; a checkout may not have been.
    compileall.compile_dir(Path(cardan.__file__).parent, quiet=1)
    # In turns, so that a busy moment of the machine hits all alike.
    turns = [[timed(command)[0] for command in commands] for _ in range(21)]
    imports, selecting = map(median, zip(*turns, strict=True))
    table(
        ["Importing the dependencies", "`cardan select`"],
        [[f"{1000 * imports:.0f} ms", f"{1000 * selecting:.0f} ms ({selecting / imports:.2f}×)"]],
    )


if __name__ == "__main__":
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    for part in (select, options, many, joints, forms, sizes, batch, logs, start, serve, drawings):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
