"""Ctrl+C ends a command without a word and leaves no file, wherever the command is."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import highspy
import httpx
import pandas as pd
import pytest

import cardan
from cardan.cancellation import Cancelled, cancelled_when
from support import EXAMPLES
from support.server import server_process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sends signals")
MOTORS = [EXAMPLES / "motors.csv", "angle=5", "life=20000"]
# The named function gets Ctrl+C. It swallows every exception, and never returns.
INTERRUPTED_IN = """
import os, pkgutil, signal, sys, time
from cardan.__main__ import start

def stuck(*arguments, **keywords):
    try:
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(600)
    except BaseException:
        time.sleep(600)

owner, _, name = sys.argv.pop(1).rpartition(".")
setattr(pkgutil.resolve_name(owner), name, stuck)
start()
"""


@pytest.mark.slow_cases
@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("highspy.Highs.run", ["batch", *MOTORS, "--max-sizes", "3", "-o", "out.csv"]),
        ("gc.disable", ["select", EXAMPLES / "pump.yaml"]),
        ("openpyxl.Workbook.save", ["batch", *MOTORS, "-o", "out.xlsx"]),
        ("pandas.read_csv", ["select", "spectrum=log.csv", "angle=5", "life=2000"]),
        ("cardan.tasks.sweep.stop_if_cancelled", ["sweep", EXAMPLES / "pump.yaml", "--vary", "life=1000,2000"]),
    ],
)
def test_a_command_ends_even_where_a_library_would_go_on(write, tmp_path, place, words):
    log = write("log.csv", "time,torque,speed\n0,900,300\n1,900,300")
    finished = subprocess.run(
        [sys.executable, "-c", INTERRUPTED_IN, place, *words],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        capture_output=True,
        timeout=120,
    )
    assert (finished.returncode, finished.stdout, finished.stderr, list(tmp_path.iterdir())) == (130, b"", b"", [log])


@pytest.mark.other_program
@pytest.mark.parametrize("workers", [1, 2])
def test_the_server_does_not_wait_for_a_request(tmp_path, workers):
    spectrum = [{"share": 0.1, "torque": 500 + at, "speed": 1000} for at in range(1000)]
    vary = {"life": "1000:100000:1000", "length": "1000:2990:10"}
    minutes_of_work = {"duty": {"spectrum": spectrum, "angle": 5}, "vary": vary}
    how = {"stderr": subprocess.PIPE, "start_new_session": True, "env": os.environ | {"TMPDIR": str(tmp_path)}}
    is_sent = Event()

    def trace(step, details):
        if step == "http11.receive_response_headers.started":
            is_sent.set()

    with (
        server_process("--workers", workers, **how) as (server, address),
        httpx.Client(base_url=address, trust_env=False, timeout=120) as client,
        ThreadPoolExecutor(1) as pool,
    ):
        client.get("/")
        asking = pool.submit(client.post, "/api/sweep", json=minutes_of_work, extensions={"trace": trace})
        assert is_sent.wait(120)
        os.killpg(server.pid, signal.SIGINT)
        assert (server.communicate(timeout=120)[1], server.returncode) == ("", 130)
        assert isinstance(asking.exception(), httpx.TransportError)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("ending", [KeyboardInterrupt, Cancelled])
def test_a_python_caller_is_let_go_while_the_solver_runs(monkeypatch, ending):
    left, released = Event(), Event()

    def run(highs):
        if ending is Cancelled:
            left.set()
        else:
            os.kill(os.getpid(), signal.SIGINT)
        released.wait(120)

    monkeypatch.setattr(highspy.Highs, "run", run)
    frame = pd.DataFrame({"torque": [200, 1000, 3000], "speed": 900, "angle": 5, "life": 2000})
    with pytest.raises(ending), cancelled_when(left):
        cardan.select_many(frame, max_sizes=2)
    released.set()
