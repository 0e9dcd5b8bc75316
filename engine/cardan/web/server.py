"""The application: its routes, its guards and how it answers bad input."""

import ipaddress
import json
import socket
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.staticfiles import StaticFiles
from starlette.datastructures import Headers
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cardan import limits
from cardan.errors import InputError, Problem, refusal
from cardan.explain.shaft_duty import Setting
from cardan.read.files.documents import parse_json
from cardan.version import __version__
from cardan.web import page, routes
from cardan.web.messages import Settings

_CURES = {
    "missing": "is missing. Add it.",
    "extra_forbidden": "is not a field of this request. Remove it; /openapi.json lists the fields.",
    "model_attributes_type": 'the body must be a JSON object, such as {"duty": {...}}, sent as application/json.',
}


def _refused(status: int, problems: Iterable[Problem]) -> Response:
    detail = [{"field": each.key, "message": each.message, "place": each.place} for each in problems]
    return Response(json.dumps({"detail": detail}), status, media_type="application/json")


def _bad_input(request: Request, error: Exception) -> Response:
    assert isinstance(error, InputError)
    return _refused(422, error.problems)


def _bad_request(request: Request, error: Exception) -> Response:
    assert isinstance(error, RequestValidationError)
    problems = [
        Problem(_CURES.get(each["type"], f"{each['msg']}."), ".".join(map(str, each["loc"][1:])))
        for each in error.errors()
    ]
    return _refused(422, problems)


class _BodyGuard:
    """Stops reading a body at the limit, and refuses JSON with a repeated key or deep nesting, as in a file."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "POST":
            return await self.app(scope, receive, send)
        body = bytearray()
        while True:
            message = await receive()
            body += message.get("body", b"")
            if len(body) > limits.REQUEST_BYTES or not message.get("more_body"):
                break
        if response := _fault_of(bytes(body), Headers(scope=scope)):
            return await response(scope, receive, send)
        pending: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def replay() -> Message:
            return pending.pop() if pending else await receive()

        return await self.app(scope, replay, send)


def _fault_of(body: bytes, headers: Headers) -> Response | None:
    if len(body) > limits.REQUEST_BYTES:
        most = limits.REQUEST_BYTES // limits.MEGABYTE
        return _refused(
            413, [Problem(f"the body is larger than the limit of {most} MB. Split it, or use `cardan batch`.")]
        )
    try:
        if "json" in headers.get("content-type", "") and parse_json(body, "") is None:
            raise refusal('the body is not a JSON object. Send {"duty": {...}}, and check its quotes and commas.')
    except InputError as error:
        return _refused(422, error.problems)
    return None


def create_app(settings: list[Setting]) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from the network.
    app = FastAPI(title="cardan", version=__version__, summary="Cardan shaft selection.", docs_url=None, redoc_url=None)
    app.state.settings = Settings(settings)
    app.include_router(routes.router)
    app.include_router(page.router)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.add_exception_handler(InputError, _bad_input)
    app.add_exception_handler(RequestValidationError, _bad_request)
    app.add_middleware(_BodyGuard)
    return app


def run_server(settings: list[Setting], host: str, port: int) -> None:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise refusal(f"cannot listen on {host}, port {port} ({error.strerror}). Choose another with --port.") from None
    # Without this, each small reply waits 40 ms for the client's acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    address, port = listener.getsockname()[:2]
    shown = f"[{address}]" if ":" in address else address
    app: Any = create_app(settings)
    print(f"cardan is at http://{shown}:{port}/ (Ctrl+C stops it)", flush=True)
    if ipaddress.ip_address(address).is_loopback:
        # A web site could otherwise point its own name at this address and read the prices.
        app = TrustedHostMiddleware(app, allowed_hosts=["localhost", shown])
    else:
        print(
            "There is no authentication: whoever can reach this address can read the catalogue and its prices.",
            flush=True,
        )
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run(sockets=[listener])
