"""Numbers, formulas and lists as text."""

import math
from collections.abc import Iterable, Sequence

from cardan.read.expressions import COMPARISONS, Call, Name, Node, Number, Word

_ATOM = 10
PRECEDENCE = {"if": 0, "or": 1, "and": 2, "not": 3, **dict.fromkeys((*COMPARISONS, "in"), 4)}
PRECEDENCE |= {"+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "^": 8}
UNKNOWN_WORD = "unknown"


def known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def digits(value: float, significant: int = 6) -> str:
    """A number as it goes into a pocket calculator."""
    if not math.isfinite(value):
        return UNKNOWN_WORD
    text = f"{value + 0.0:.{significant}g}"
    if "e" not in text and abs(value) < 1e7:
        return text
    if 1 <= abs(value) < 1e7:
        return f"{value:.0f}"
    mantissa, exponent = f"{value:.{significant - 1}e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"


def with_unit(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit[:1] in ("", "°") else f"{number} {unit}"


def figure(value: float | str | None, unit: str = "", significant: int = 4) -> str:
    """A number for reading: whole numbers keep all their digits."""
    if value is None or isinstance(value, str):
        return value or UNKNOWN_WORD
    return with_unit(f"{value:.0f}" if 10**significant <= abs(value) < 1e10 else digits(value, significant), unit)


def percent(utilisation: float | None) -> str:
    """Never 100 % for a rule that fails, nor for one with room to spare."""
    if utilisation is None:
        return "-"
    share = 100 * utilisation
    if share >= 1e5:
        return f"{share:.0e} %".replace("e+0", "e").replace("e+", "e")
    if abs(share - 100) < 0.5 and abs(share - 100) > 1e-9:
        return f"{(math.ceil if share > 100 else math.floor)(share * 10) / 10:.1f} %"
    return f"{share:.0f} %"


def listing(words: Iterable[str], most: int = 12, last: str = "and") -> str:
    items = list(words)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def precedence(node: Node) -> int:
    if isinstance(node, Number) and node.value < 0:
        return PRECEDENCE["neg"]
    return PRECEDENCE.get(node.op, _ATOM) if isinstance(node, Call) else _ATOM


def needs_brackets(parent: Call, position: int) -> bool:
    inner, outer = precedence(parent.args[position]), PRECEDENCE[parent.op]
    if parent.op == "^":
        operand = parent.args[position]
        return inner < _ATOM or (isinstance(operand, Number) and "e" in digits(operand.value, 12))
    if inner == PRECEDENCE["neg"] and position > 0:
        return True
    return inner < outer or (inner == outer and (parent.op in ("if", "neg") or position > 0))


def write(node: Node) -> str:
    """A formula in the language of rules/."""
    if isinstance(node, Number):
        return digits(node.value, 12)
    if isinstance(node, Name):
        return node.id
    if isinstance(node, Word):
        return repr(node.text)
    args = [write(arg) for arg in node.args]
    if node.op not in PRECEDENCE:
        return f"{node.op}({', '.join(args)})"
    return _operator(node.op, [f"({arg})" if needs_brackets(node, at) else arg for at, arg in enumerate(args)])


def _operator(op: str, args: Sequence[str]) -> str:
    if op == "if":
        return f"{args[1]} if {args[0]} else {args[2]}"
    if op == "in":
        return f"{args[0]} in ({', '.join(args[1:])})"
    if op in ("neg", "not"):
        return f"{'-' if op == 'neg' else 'not '}{args[0]}"
    return ("^" if op == "^" else f" {op} ").join(args)


def summary(
    conflict: Sequence[str] = (),
    unknown: Sequence[str] = (),
    lengthless: Sequence[str] = (),
    warned: Sequence[str] = (),
    unpriced: object = False,
) -> str:
    """What a reader of one line must know beside the status. Empty where there is nothing."""
    sentences = [
        conflict and f"No shaft meets {listing(conflict)}{' together' if len(conflict) > 1 else ''}.",
        unknown and f"Not checked: {listing(unknown, 50)}.",
        lengthless and f"Skipped without a length: {listing(lengthless, 50)}.",
        warned and f"Warning: {listing(warned, 50)}.",
        unpriced and "A part has no price.",
    ]
    return " ".join(str(sentence) for sentence in sentences if sentence)
