"""For whom a reply is written: `lang` and `units` in the address of a request. JSON takes no notice of them."""

from collections.abc import Callable, Coroutine
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import Depends, Query, Request, Response
from fastapi.routing import APIRoute

from cardan.errors import InputError
from cardan.language import reading, shown
from cardan.web.refusals import bad_input

# In bytes. Proxies and clients refuse a reply whose headers are much longer.
_LONGEST_HEADER = 7000


@dataclass(frozen=True)
class Audience:
    lang: str | None = None
    units: str | None = None

    def reading(self, written_units: str | None = None) -> AbstractContextManager[None]:
        """Only views go inside: what is computed there could carry the reader's words into a record."""
        return reading(self.lang, self.units or written_units)


async def _audience(
    request: Request,
    lang: Annotated[Literal["en", "de"] | None, Query(description="Default: en.")] = None,
    units: Annotated[
        Literal["metric", "imperial"] | None, Query(description="Default: as the duty is written.")
    ] = None,
) -> Audience:
    request.state.audience = audience = Audience(lang, units)
    return audience


Readers = Annotated[Audience, Depends(_audience)]


def header_text(text: str) -> str:
    kept = shown(text)
    while len(encoded := quote(kept, errors="replace")) > _LONGEST_HEADER:
        kept = f"{kept[: min(_LONGEST_HEADER, len(kept) * 9 // 10)]}…"
    return encoded


class WordedRoute(APIRoute):
    """Where a request names its readers, a refusal also has its text for them, in the header Cardan-Message."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_for_readers(request: Request) -> Response:
            try:
                return await handle(request)
            except InputError as error:
                response = bad_input(request, error)
                if audience := getattr(request.state, "audience", None):
                    with audience.reading():
                        response.headers["Cardan-Message"] = header_text(error.text)
                return response

        return handle_for_readers
