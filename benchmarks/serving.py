"""Requests a second with one worker and with two."""

import json
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from statistics import median
from urllib.parse import urlsplit

from catalogues import DUTIES

CLIENTS = 8
REQUESTS = 800
TURNS = 5
BODY = json.dumps({"duty": DUTIES[0]}).encode()
# Bare sockets, since the client shares the cores with the workers. A connection for each request, as nginx makes.
REQUEST = (
    b"POST /api/select HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
    b"Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%b" % (len(BODY), BODY)
)


@contextmanager
def server(workers):
    command = [sys.executable, "-m", "cardan", "serve", "--port", "0", "--workers", str(workers)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = urlsplit(process.stdout.readline().split()[3])
            yield address.hostname, address.port
        finally:
            process.terminate()


def ask(address, count):
    for _ in range(count):
        with socket.create_connection(address, timeout=60) as connection:
            connection.sendall(REQUEST)
            reply = b"".join(iter(lambda: connection.recv(65536), b""))
        assert reply.startswith(b"HTTP/1.1 200") and b'"status":"selected"' in reply, reply[:300]


def rate(address):
    start = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(ask, [address] * CLIENTS, [REQUESTS // CLIENTS] * CLIENTS))
    return REQUESTS / (time.perf_counter() - start)


def serve():
    with server(1) as one, server(2) as two:
        # In turns, so that a busy moment of the machine hits both alike. The first turn warms them up.
        turns = [(rate(one), rate(two)) for _ in range(TURNS + 1)][1:]
    alone, together = map(median, zip(*turns, strict=True))
    print(f"| Workers | `POST /api/select` a second, {CLIENTS} clients | Ratio |\n| --- | --- | --- |")
    print(f"| 1 | {alone:.0f} | 1.00× |\n| 2 | {together:.0f} | {together / alone:.2f}× |\n", flush=True)
