"""A page holds text that reads at 80 columns: in colour on a terminal, plain through a pipe, and in any code page."""

import codecs
import io
import re
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from cardan.language import current_locale, shown

WIDTH = 79
STYLES = {
    **dict.fromkeys(("pass", "passed", "selected"), "green"),
    **dict.fromkeys(("fail", "failed", "infeasible", "error"), "bold red"),
    **dict.fromkeys(("warn", "unknown", "skipped", "provisional"), "yellow"),
}
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_STAND_INS = {
    "█": "#",
    "░": ".",
    "°": "deg",
    "·": "*",
    "×": "x",
    "′": "'",
    "−": "-",
    "²": "2",
    "³": "3",
    "⁴": "4",
    "⁻": "^-",
    "¹": "1",
}
_FALLBACK = "cardan-plain"
_BAR = 10
_LABEL_WIDTHS = {"de": 14}

StyledText = str | tuple[str, str]


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)

    def spelled(letter: str) -> str:
        name = unicodedata.name(letter, "")
        bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        return _STAND_INS.get(letter) or bare or (name.split()[-1].lower() if name.startswith("GREEK") else "?")

    return "".join(map(spelled, error.object[error.start : error.end])), error.end


codecs.register_error(_FALLBACK, _stand_in)


def accept_any_character() -> None:
    """Where a console or pipe lacks a character, it gets a plain one instead of an error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_FALLBACK)


def harmless(text: str) -> str:
    """Users' text must not steer the terminal."""
    return _CONTROLS.sub(" ", shown(text))


def printable(text: str) -> str:
    """Return the text as it will come out, so that it can be measured."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return harmless(text).replace("\n", " ").encode(encoding, _FALLBACK).decode(encoding)


def bar(utilisation: float | None) -> str:
    if utilisation is None:
        return ""
    filled = _BAR if utilisation >= 1 else min(_BAR - 1, max(0, round(utilisation * _BAR)))
    return "█" * filled + "░" * (_BAR - filled)


def _wrapped(text: str, width: int) -> list[str]:
    # A number stays on one line with its unit, and a key with its value.
    glued = re.sub(
        r"(?<=\d) (?=%|(?:mm|Nm|rpm|kg|h|N|g|GPa|in|lb|mph|km)\b|min⁻¹)|(?<=\w) (?== \S)|(?<=\w =) ", "\0", text
    )
    return [line.replace("\0", " ") for line in textwrap.wrap(glued, max(width, 10), break_on_hyphens=False)] or [""]


class Page:
    def __init__(self) -> None:
        self.lines: list[list[tuple[str, str]]] = []

    def blank(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append([])

    def text(self, text: str, style: str = "", indent: int = 0, hanging: int = 0) -> None:
        if not text:
            return
        for number, line in enumerate(_wrapped(printable(text), WIDTH - indent - hanging)):
            self.lines.append([(" " * (indent + (hanging if number else 0)) + line, style)])

    def heading(self, text: str) -> None:
        self.blank()
        self.text(text, "bold")

    def labelled(self, label: str, items: str | Iterable[str], style: str = "bold", width: int = 0) -> None:
        """Add paragraphs beside a label, or nothing where there are none."""
        label = printable(label)
        width = width or max(len(label) + 1, _LABEL_WIDTHS.get(current_locale().lang, 11))
        for item in filter(None, [items] if isinstance(items, str) else items):
            for line in _wrapped(printable(item), WIDTH - width):
                self.lines.append([(label.ljust(width), style), (line, "")])
                label = ""

    def remarks(self, remarks: Iterable[tuple[str, Iterable[str], str]]) -> None:
        """Each is a label, its paragraphs and the verdict that colours it."""
        for label, items, verdict in remarks:
            self.labelled(label, items, STYLES.get(verdict, "bold"))

    def table(self, rows: Sequence[Sequence[StyledText]], align: str, header: bool = True, indent: int = 0) -> None:
        """`align` has < or > for each column. Where the table is too wide, its widest left-aligned columns wrap."""
        cells = [
            [(printable(cell), "") if isinstance(cell, str) else (printable(cell[0]), cell[1]) for cell in row]
            for row in rows
        ]
        widths = [max(len(row[at][0]) for row in cells) for at in range(len(align))]
        gap = 2 if indent + sum(widths) + 2 * (len(widths) - 1) <= WIDTH or len(widths) < 4 else 1
        wrappable = [at for at, side in enumerate(align) if side == "<"]
        while (
            indent + sum(widths) + gap * (len(widths) - 1) > WIDTH
            and max((widths[at] for at in wrappable), default=0) > 10
        ):
            widths[max(wrappable, key=widths.__getitem__)] -= 1
        for number, row in enumerate(cells):
            pieces = [
                _wrapped(text, width) if len(text) > width else [text]
                for (text, _), width in zip(row, widths, strict=True)
            ]
            for line in range(max(map(len, pieces))):
                self.lines.append([(" " * indent, "")])
                for lines, (_, style), side, width in zip(pieces, row, align, widths, strict=True):
                    text = lines[line] if line < len(lines) else ""
                    self.lines[-1].append(
                        (f"{text:{side}{width}}" + " " * gap, "dim" if header and not number else style)
                    )

    def __str__(self) -> str:
        return "\n".join("".join(text for text, _ in line).rstrip() for line in self.lines)

    def print(self) -> None:
        if not sys.stdout.isatty():
            print(self)
            return
        from rich.console import Console
        from rich.text import Text

        console = Console(highlight=False)
        for line in self.lines:
            text = Text.assemble(*line)
            text.rstrip()
            console.print(text, soft_wrap=True)
