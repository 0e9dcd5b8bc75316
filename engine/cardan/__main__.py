"""This module starts the command. Most of a selection's time is this start, so it is spared what it can be."""

import gc
import os
import sys


def start() -> None:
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
