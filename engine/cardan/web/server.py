"""This module makes the application, and the server that runs it."""

import gc
import ipaddress
import re
import signal
import socket
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from multiprocessing.connection import Connection, wait
from pathlib import Path
from threading import Thread
from types import FrameType

import uvicorn
from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.middleware.trustedhost import TrustedHostMiddleware

from cardan.errors import InputError, quoted, refusal
from cardan.explain.shaft_duty import Context
from cardan.language import say
from cardan.read.duty.model import Duty
from cardan.show.leftovers import end_interrupted, own_temporary_folder
from cardan.show.terminal.error import error_text
from cardan.version import __version__
from cardan.web import page, routes
from cardan.web.guards import BodyGuard, UnderPrefix
from cardan.web.messages import LoadedCatalogues
from cardan.web.refusals import bad_input, bad_request
from cardan.web.workers import run_workers

_SECONDS_TO_FINISH = 5


def create_app(contexts: list[Context], prefix: str = "", hosts: Sequence[str] = ()) -> FastAPI:
    """With `hosts`, it answers to those names alone."""
    app = FastAPI(
        title="cardan",
        version=__version__,
        summary="Cardan shaft selection.",
        servers=[{"url": prefix}] if prefix else None,
        # FastAPI's own documentation pages load their scripts from the network.
        docs_url=None,
        redoc_url=None,
    )
    app.state.contexts = LoadedCatalogues(contexts)
    app.include_router(routes.router)
    app.include_router(page.router)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.add_exception_handler(InputError, bad_input)
    app.add_exception_handler(RequestValidationError, bad_request)
    if contexts[0].vocabulary.house:
        _describe_house_keys(app, contexts[0].duty_model)
    app.add_middleware(BodyGuard)
    app.add_middleware(UnderPrefix, prefix=prefix)
    if hosts:
        app.add_middleware(TrustedHostMiddleware, allowed_hosts=hosts, www_redirect=False)
    return app


def _describe_house_keys(app: FastAPI, duty_model: type[Duty]) -> None:
    """The routes are declared for the method's own duty, so /openapi.json takes the house's keys afterwards."""
    schema = duty_model.model_json_schema(ref_template="#/components/schemas/{model}")
    groups = schema.pop("$defs")
    app.openapi()["components"]["schemas"] |= groups | {duty_model.__name__: schema}


def run_server(
    load: Callable[[], list[Context]],
    host: str,
    port: int,
    *,
    workers: int = 1,
    prefix: str = "",
    public_names: Sequence[str] = (),
) -> None:
    """Each worker calls `load` for itself, so it must be fit to pickle."""
    prefix, names = _checked_prefix(prefix), [_checked_name(name) for name in public_names]
    contexts = load()
    with _listener(host, port) as listener, own_temporary_folder():
        address, port = listener.getsockname()[:2]
        own_name = f"[{address}]" if ":" in address else address
        is_local = ipaddress.ip_address(address).is_loopback
        print(say("cardan is at {url} (Ctrl+C stops it)", url=f"http://{own_name}:{port}{prefix}/"), flush=True)
        if not is_local:
            print(
                say(
                    "There is no authentication: whoever can reach this address can read the catalogue and its prices."
                ),
                flush=True,
            )
        # A web site could otherwise point its own name at this address and read the prices.
        hosts = ["localhost", own_name, *names] if is_local or names else []
        if workers == 1:
            _server_of(create_app(contexts, prefix, hosts), workers).run(sockets=[listener])
        else:
            work = partial(_work, load, prefix, hosts, listener, workers, tempfile.tempdir)
            run_workers(work, workers, _SECONDS_TO_FINISH + 1)


def _checked_prefix(written: str) -> str:
    prefix = f"/{written.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", prefix, re.ASCII):
        message = say("{given} is not a plain path. Write it as in /tools/cardan.", given=quoted(written))
        raise refusal(message, "--prefix")
    return prefix


def _checked_name(written: str) -> str:
    if not re.fullmatch(r"(\*\.)?[\w-]+(\.[\w-]+)*", written, re.ASCII):
        message = say(
            "{given} is not a host name. Write it as in tools.example.com, without http://, port or path.",
            given=quoted(written),
        )
        raise refusal(message, "--allow-host")
    return written.lower()


def _listener(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        message = say(
            "cannot listen on {host}, port {port} ({cause}). Choose another with --port.",
            host=host,
            port=port,
            cause=error.strerror,
        )
        raise refusal(message) from None
    # Without this, each small reply waits 40 ms for the client's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """SIGTERM lets the running requests finish. Ctrl+C does not wait, and workers leave it to their parent."""
        if sig != signal.SIGINT:
            super().handle_exit(sig, frame)
        elif self.config.workers == 1:
            end_interrupted(sig, frame)


def _server_of(app: FastAPI, workers: int) -> uvicorn.Server:
    # What is loaded by now lives to the end, so the collector need never look at it.
    gc.freeze()
    config = uvicorn.Config(
        app,
        log_level="warning",
        # The app has no lifespan, and a stop that cuts one short prints a traceback.
        lifespan="off",
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        # On Windows, uvicorn shares the socket only where it is told of several workers.
        workers=workers,
    )
    return _Server(config)


def _work(
    load: Callable[[], list[Context]],
    prefix: str,
    hosts: list[str],
    listener: socket.socket,
    workers: int,
    temporary_folder: str | None,
    lifeline: Connection,
) -> None:
    try:
        server = _server_of(create_app(load(), prefix, hosts), workers)
    except InputError as error:
        sys.exit(error_text(error))

    def end_with_parent() -> None:
        wait([lifeline])
        server.should_exit = True

    Thread(target=end_with_parent, daemon=True).start()
    # The parent removes its folder, and with it that of a worker that it had to kill.
    tempfile.tempdir = temporary_folder
    with own_temporary_folder():
        server.run(sockets=[listener])
