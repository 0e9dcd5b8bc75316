"""This module runs several processes that do the same work, and end with the one that started them."""

import multiprocessing
import signal
from collections.abc import Callable
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from cardan.errors import refusal
from cardan.language import say
from cardan.show.leftovers import tidied_afterwards


class _Terminated(BaseException):
    """SIGTERM has arrived."""


def _terminate(number: int, frame: object) -> None:
    raise _Terminated


def run_workers(work: Callable[[Connection], None], count: int, seconds_to_end: float) -> None:
    """Run until Ctrl+C or SIGTERM. `work` is pickled, and must end when its connection closes.

    The system closes that connection even if this process is killed.
    """
    # Spawning is the one way to start a process that every system has.
    context = multiprocessing.get_context("spawn")
    lifeline, own_end = context.Pipe(duplex=False)
    workers: list[BaseProcess] = []

    def start() -> None:
        worker = context.Process(target=work, args=(lifeline,))
        # The worker inherits this, so Ctrl+C during its imports prints no traceback.
        on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            worker.start()
            workers.append(worker)
        finally:
            signal.signal(signal.SIGINT, on_interrupt)

    def kill_all() -> None:
        for worker in workers:
            worker.kill()
        for worker in workers:
            worker.join()

    before = signal.signal(signal.SIGTERM, _terminate)
    with tidied_afterwards(kill_all):
        try:
            while True:
                while len(workers) < count:
                    start()
                _drop_the_next_to_end(workers)
        except _Terminated:
            pass
        finally:
            signal.signal(signal.SIGTERM, before)
            own_end.close()
            for worker in workers:
                worker.join(seconds_to_end)


def _drop_the_next_to_end(workers: list[BaseProcess]) -> None:
    wait([worker.sentinel for worker in workers])
    for ended in [worker for worker in workers if not worker.is_alive()]:
        # One that was killed is replaced. One that failed by itself would only fail again.
        if (ended.exitcode or 0) > 0:
            raise refusal(say("a worker could not run. Mend the fault above, or leave out --workers."))
        workers.remove(ended)
