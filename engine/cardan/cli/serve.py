"""`cardan serve`."""

from typing import Annotated

import typer

from cardan.cli import options
from cardan.tasks.setting import setting_of


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any other address opens it to others, with no authentication.")
    ] = "127.0.0.1",
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
) -> None:
    """Start the web page and the HTTP API."""
    from cardan.web.server import run_server

    settings = [setting_of(catalogue, prices, rules, False)]
    if not (catalogue or prices):
        settings.append(setting_of("klein", None, settings[0].rulebook, False))
    run_server(settings, host, port)
