"""Bad input as text."""

from cardan.errors import InputError
from cardan.language import say, shown
from cardan.show.terminal.page import harmless


def error_text(error: InputError) -> str:
    return "\n".join(shown(say("Error: {fault}", fault=line)) for line in harmless(error.text).split("\n"))
