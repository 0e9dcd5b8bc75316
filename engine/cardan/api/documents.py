"""The functions that give a document for people. Each imports its libraries only when it is called."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypedDict, Unpack

from cardan.errors import quoted, refusal
from cardan.explain.records import Result, VehicleResult
from cardan.language import LANGUAGES, UNIT_SYSTEMS, reading, say
from cardan.read.catalogue.merging import FileName
from cardan.read.duty.loading import DutySource
from cardan.tasks import check as checking
from cardan.tasks import select as selecting
from cardan.tasks.setting import Catalogues, Rules, setting_of
from cardan.tasks.sizing import Sizing


class DocumentOptions(TypedDict, total=False):
    """`parts` has the arguments of `check`, such as {"joint": "swc-i-150"}. Without it, the shaft is selected."""

    catalogue: Catalogues
    prices: FileName | None
    rules: Rules
    strict: bool
    parts: Mapping[str, Any] | None
    shaft: str | None
    lang: str | None
    units: str | None


@contextmanager
def _solved(duty: DutySource, options: DocumentOptions) -> Iterator[Sizing[Result | VehicleResult]]:
    if unknown := sorted(options.keys() - DocumentOptions.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    lang, units = options.get("lang"), options.get("units")
    _choice("lang", lang or LANGUAGES[0], LANGUAGES)
    _choice("units", units or UNIT_SYSTEMS[0], UNIT_SYSTEMS)
    setting = setting_of(
        options.get("catalogue"), options.get("prices"), options.get("rules"), options.get("strict", False)
    )
    sizing: Sizing[Result | VehicleResult]
    if parts := options.get("parts"):
        sizing = checking.check(setting, duty, parts=parts, shaft=options.get("shaft"), explain=True, headroom=True)
    elif options.get("shaft"):
        raise refusal(say("names the shaft that `parts` describes. Give both, or neither."), "shaft")
    else:
        sizing = selecting.select(setting, duty, explain=True, headroom=True, other_makes=True)
    with reading(lang, units or sizing.units):
        yield sizing


def _choice(key: str, given: str, choices: Sequence[str]) -> str:
    if given not in choices:
        raise refusal(
            say("{text} is not a choice. Use one of {choices}.", text=quoted(given), choices=", ".join(choices)), key
        )
    return given


def _suffix(format: str, suffixes: Sequence[str]) -> str:
    return "." + _choice("format", str(format).lower().removeprefix("."), [each[1:] for each in suffixes])


def report(duty: DutySource, **options: Unpack[DocumentOptions]) -> str:
    """The calculation report as one HTML file. The duty is in the units of `select`.

    >>> "swc-i-150" in report({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, lang="de")
    True
    """
    from cardan.show.report.document import report_html

    with _solved(duty, options) as sizing:
        return report_html(sizing)


def drawing(duty: DutySource, format: str = "svg", **options: Unpack[DocumentOptions]) -> bytes:
    """The installation drawing as `svg`, `pdf` or `dxf`. The duty is in the units of `select`.

    >>> b"<svg" in drawing({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})
    True
    """
    from cardan.show.drawing import files

    suffix = _suffix(format, files.DRAWING_SUFFIXES)
    with _solved(duty, options) as sizing:
        return files.drawing(sizing, suffix)


def enquiry(duty: DutySource, format: str = "html", **options: Unpack[DocumentOptions]) -> bytes:
    """One page to send to a maker, as `html` or `xlsx`. The duty is in the units of `select`.

    >>> b"1339" in enquiry({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})
    True
    """
    from cardan.show import enquiry as enquiries

    suffix = _suffix(format, enquiries.ENQUIRY_SUFFIXES)
    with _solved(duty, options) as sizing:
        return enquiries.enquiry(sizing, suffix)


def model(duty: DutySource, **options: Unpack[DocumentOptions]) -> bytes:
    """The shaft's envelope as installed, as a STEP file in mm. It needs the extra `cardan[cad]`.

    >>> model({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})[:13]  # doctest: +SKIP
    b'ISO-10303-21;'
    """
    from cardan.show.drawing import model as modelling

    with _solved(duty, options) as sizing:
        return modelling.model(sizing)
