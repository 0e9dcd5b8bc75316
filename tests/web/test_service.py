"""The server as a process: its workers, its end, its memory, and clients that leave."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import httpx
import pytest

from support import PUMP
from support.server import eventually, server_process

pytestmark = [pytest.mark.other_program, pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")]


def post(address, route, body, timeout=120):
    return httpx.post(f"{address}/api/{route}", json=body, trust_env=False, timeout=timeout)


def status_of(pid):
    """The fields of proc(5), from the third on."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["X"]


def workers_of(server):
    children = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()
    return {int(pid) for pid in children if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()}


def is_busy(server):
    before = status_of(server.pid)[11]
    time.sleep(0.5)
    return int(status_of(server.pid)[11]) - int(before) > 2


def peak_megabytes(server):
    return int(Path(f"/proc/{server.pid}/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024


def sweep_of(classes, lives):
    spectrum = [{"share": 100 / classes, "torque": 500 + at, "speed": 1000} for at in range(classes)]
    vary = {"life": f"1000:{1000 * lives}:1000", "length": "1000:2990:10"}
    return {"duty": {"spectrum": spectrum, "angle": 5}, "vary": vary}


@pytest.mark.parametrize("ending", ["Ctrl+C", "SIGTERM", "SIGKILL"])
def test_workers_end_with_their_parent(ending):
    with server_process("--workers", 2, stderr=subprocess.PIPE, start_new_session=True) as (server, address):
        assert post(address, "select", {"duty": PUMP}).json()["shaft"]["joint"] == "swc-i-150"
        workers = workers_of(server)
        assert len(workers) == 2
        if ending == "Ctrl+C":
            os.killpg(server.pid, signal.SIGINT)
        else:
            server.send_signal(getattr(signal, ending))
        assert eventually(lambda: all(status_of(pid)[0] in "XZ" for pid in workers))
        assert server.communicate(timeout=60)[1] == ""


def test_killed_workers_are_replaced():
    with server_process("--workers", 2) as (server, address):
        assert eventually(lambda: len(workers_of(server)) == 2)
        for pid in workers_of(server):
            os.kill(pid, signal.SIGKILL)
        assert post(address, "select", {"duty": PUMP}).status_code == 200


def test_a_sweep_stops_when_its_client_leaves():
    with server_process(stderr=subprocess.PIPE) as (server, address):
        post(address, "select", {"duty": PUMP})
        # Minutes of work.
        with pytest.raises(httpx.ReadTimeout):
            post(address, "sweep", sweep_of(classes=1000, lives=100), timeout=2)
        assert eventually(lambda: not is_busy(server), seconds=20)
        assert post(address, "select", {"duty": PUMP}).status_code == 200
        server.terminate()
        assert server.communicate(timeout=60)[1] == ""


def test_more_points_of_a_sweep_take_no_more_memory():
    with server_process() as (server, address):
        post(address, "sweep", sweep_of(classes=100, lives=1))
        before = peak_megabytes(server)
        points = post(address, "sweep", sweep_of(classes=100, lives=8)).json()["points"]
        assert [(each["set"]["life"], each["set"]["length"]) for each in points] == [
            (life, length) for life in range(1000, 8001, 1000) for length in range(1000, 3000, 10)
        ]
        assert peak_megabytes(server) - before < 30


def test_a_refusal_has_guidance_only_where_there_is_some():
    with server_process() as (_, address):
        lifeless = post(address, "select", {"duty": {key: PUMP[key] for key in PUMP if key != "life"}}).json()
        assert {type(paragraph) for paragraph in lifeless["guidance"]} == {str, list}
        assert list(post(address, "select", {"duty": PUMP | {"speed": "fast"}}).json()) == ["detail"]
