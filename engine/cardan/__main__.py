"""This module starts the command. Most of a selection's time is this start, so it is spared what it can be."""

import gc
import os
import signal
import sys

from cardan.show.leftovers import end_interrupted


def start() -> None:
    # A shell's background job is started with Ctrl+C ignored, and stays so.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, end_interrupted)
    # No matrix is ever multiplied, and starting the threads for it takes longer than the search.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would search every installed package for plug-ins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # What the imports create lives to the end, so the collector need never look at it.
    gc.disable()
    from cardan.cli import main

    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    try:
        main()
    finally:
        # A library's half-written workbook would fail once more as it is discarded, with a traceback.
        sys.unraisablehook = lambda _: None
        gc.freeze()


if __name__ == "__main__":
    start()
