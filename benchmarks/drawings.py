"""The time that each drawing, enquiry and model takes. The aim is under 3 s for a drawing's whole command."""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

from cardan.show.documents import DRAWING, ENQUIRY
from cardan.show.drawing.files import drawing, installation_svg
from cardan.show.enquiry import enquiry
from cardan.show.model.step import can_model, model
from cardan.tasks.context import context_of
from cardan.tasks.select import select

DUTY = Path(__file__).parents[1] / "examples" / "two-piece-line.yaml"


def median_time(work, runs=3):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    # The first run pays for imports and for the cache of fonts.
    work()
    return median(once() for _ in range(runs))


def drawings():
    context = context_of()
    solved = select(context, context.written(DUTY), explain=True)
    outputs = [("--drawing", suffix, partial(drawing, solved, suffix)) for suffix in DRAWING.media_types]
    outputs += [("--enquiry", suffix, partial(enquiry, solved, suffix)) for suffix in ENQUIRY.media_types]
    if can_model():
        outputs.append(("--model", ".step", partial(model, solved)))
    print("| Output of a two-piece line | Whole command | In a running process |\n| --- | --- | --- |")
    side_view = median_time(partial(installation_svg, *next(solved.shafts())))
    print(f"| The page's side view | | {1000 * side_view:.0f} ms |")
    with tempfile.TemporaryDirectory() as folder:
        for option, suffix, make in outputs:
            command = [sys.executable, "-m", "cardan", "select", DUTY, option, Path(folder, f"shaft{suffix}")]
            whole = median_time(partial(subprocess.run, command, check=True, capture_output=True))
            print(f"| `{option}` {suffix[1:].upper()} | {whole:.2f} s | {1000 * median_time(make):.0f} ms |")
    print(flush=True)
