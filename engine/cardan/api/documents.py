"""This module holds the functions that give a document for people.

Each imports its libraries only when it is called.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict, Unpack

from cardan.api.duties import written_in_python
from cardan.errors import quoted, refusal
from cardan.language import LANGUAGES, UNIT_SYSTEMS, LocaleChoice, say
from cardan.read.catalogue.merging import FileName
from cardan.read.duty.loading import DutySource
from cardan.show.documents import DRAWING, ENQUIRY, MODEL, REPORT, Document
from cardan.show.files import known_suffix
from cardan.tasks.context import Catalogues, Rules, context_of
from cardan.tasks.solve import solve


class DocumentOptions(TypedDict, total=False):
    """`parts` has the arguments of `check`, such as {"joint": "swc-i-150"}. With no part named, one is selected."""

    catalogue: Catalogues
    prices: FileName | None
    rules: Rules
    strict: bool
    parts: Mapping[str, Any] | None
    shaft: str | None
    lang: str | None
    units: str | None
    encoding: str | None
    columns: Mapping[str, str] | None
    decimal: str | None


def _written(document: Document, format: str, duty: DutySource, options: DocumentOptions) -> bytes:
    if unknown := sorted(options.keys() - DocumentOptions.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    suffix = known_suffix("." + str(format).removeprefix("."), document.media_types, key="format")
    locale = LocaleChoice(options.get("lang"), options.get("units"))
    _check_choice("lang", locale.lang, LANGUAGES)
    _check_choice("units", locale.units, UNIT_SYSTEMS)
    context = context_of(
        options.get("catalogue"),
        options.get("prices"),
        options.get("rules"),
        options.get("strict", False),
        options.get("encoding"),
    )
    solved = solve(
        context,
        written_in_python(context, duty, options.get("columns"), options.get("decimal")),
        parts=options.get("parts"),
        shaft=options.get("shaft"),
        detail=document.detail,
    )
    with locale.applied(solved.units):
        return document.write(solved, suffix)


def _check_choice(key: str, given: str | None, choices: Sequence[str]) -> None:
    if given and given not in choices:
        message = say("{text} is not a choice. Use one of {choices}.", text=quoted(given), choices=", ".join(choices))
        raise refusal(message, key)


def report(duty: DutySource, **options: Unpack[DocumentOptions]) -> str:
    """Return the calculation report as one HTML file. The duty is in the units of `select`.

    >>> "swc-i-150" in report({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, lang="de")
    True
    """
    return _written(REPORT, "html", duty, options).decode()


def drawing(duty: DutySource, format: str = "svg", **options: Unpack[DocumentOptions]) -> bytes:
    """Return the installation drawing as `svg`, `pdf` or `dxf`. The duty is in the units of `select`.

    >>> b"<svg" in drawing({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})
    True
    """
    return _written(DRAWING, format, duty, options)


def enquiry(duty: DutySource, format: str = "html", **options: Unpack[DocumentOptions]) -> bytes:
    """Return one page to send to a maker, as `html` or `xlsx`. The duty is in the units of `select`.

    >>> b"1339" in enquiry({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})
    True
    """
    return _written(ENQUIRY, format, duty, options)


def model(duty: DutySource, **options: Unpack[DocumentOptions]) -> bytes:
    """Return the shaft's envelope as installed, as a STEP file in mm. It needs the extra `cardan[cad]`.

    >>> model({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})[:13]  # doctest: +SKIP
    b'ISO-10303-21;'
    """
    return _written(MODEL, "step", duty, options)
