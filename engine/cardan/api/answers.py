"""This module holds the functions that give records and tables."""

import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from cardan.api.duties import written_in_python
from cardan.errors import refusal
from cardan.evaluate.rulebook import Rulebook
from cardan.explain.records import Calculation, PartOptions, Result, Sweep, VehicleResult
from cardan.language import say
from cardan.read.catalogue.merging import CatalogueSource, FileName, read_catalogue
from cardan.read.catalogue.model import Catalogue
from cardan.read.duty.loading import DutySource
from cardan.tasks import calc as calculating
from cardan.tasks import check as checking
from cardan.tasks import compare as comparing
from cardan.tasks import select as selecting
from cardan.tasks.context import Catalogues, Rules, context_of, rulebook_of, several
from cardan.tasks.goal_seek import solve_for

if TYPE_CHECKING:
    import pandas as pd

    from cardan.explain.align import Alignment

NamedPart = str | Mapping[str, Any] | None


def load_catalogue(
    name_or_path: Catalogues = None,
    *more: CatalogueSource,
    prices: FileName | None = None,
    rules: Rules = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Catalogue:
    """Return a bundled catalogue or a file. The default is `swc`. Several merge by id, later values winning.

    `rules` are the house rules that declare further fields, and `encoding` is that of files which are not Unicode.
    `columns` says what the headers of a maker's sheet mean, as in {"Tcs": "limit_torque [kNm]"}.

    >>> load_catalogue("klein").joints[0].rating  # Nm
    1460.0
    """
    return read_catalogue(
        [*several(name_or_path), *more], prices, rulebook_of(rules, encoding).vocabulary, encoding, columns
    )


def load_rules(*paths: FileName, encoding: str | None = None) -> Rulebook:
    """Return the method with a company's own rule files, for `rules=`. Loading once saves reading them on every call.

    >>> select({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, rules=load_rules()).status
    'selected'
    """
    return rulebook_of(paths, encoding)


def select(
    duty: DutySource,
    catalogue: Catalogues = None,
    *,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
    explain: bool = False,
    headroom: bool = False,
    other_makes: bool = False,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Result | VehicleResult:
    """Return the cheapest shaft that meets every rule. Bare numbers are in Nm, kW, rpm, degrees, h, mm, kg and N.

    `strict` accepts neither unknown nor estimated values, `explain` adds every step, and `headroom` adds how far
    the duty can grow and what would admit the next cheaper size. `other_makes` adds the smallest size of each
    other bundled catalogue. `spectrum` may be a file or a DataFrame, whose `columns` and `decimal` are as for
    `select_many`.

    >>> result = select({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": "1.5 m"})
    >>> result.status, result.shaft.joint, result.shaft.tube
    ('selected', 'swc-i-150', '89x4.2')
    """
    context = context_of(catalogue, prices, rules, strict, encoding)
    return selecting.select(
        context,
        written_in_python(context, duty, columns, decimal),
        explain=explain,
        headroom=headroom,
        other_makes=other_makes,
    ).result


def check(
    duty: DutySource,
    joint: NamedPart = None,
    *,
    tube: NamedPart = None,
    profile: NamedPart = None,
    coating: NamedPart = None,
    flange: NamedPart = None,
    sections: int | None = None,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
    explain: bool = False,
    headroom: bool = False,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Result:
    """Return every rule that the data allows, in the units of `select`. `shaft` names one shaft of a vehicle.

    A part is an id or a mapping of its values; a tube may also be a size. Parts of a catalogue's size that are not
    named are the cheapest that pass, or else the nearest to passing.

    >>> result = check({"speed": 3500, "centre_length": "58 in"}, tube="3x0.083in")
    >>> result.status, round(result.values["critical_speed"])  # rpm
    ('provisional', 5892)

    >>> check({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, joint="swc-i-120").status
    'failed'
    """
    parts = {
        "joint": joint,
        "tube": tube,
        "profile": profile,
        "coating": coating,
        "flange": flange,
        "sections": sections,
    }
    context = context_of(catalogue, prices, rules, strict, encoding)
    return checking.check(
        context,
        written_in_python(context, duty, columns, decimal),
        parts=parts,
        shaft=shaft,
        explain=explain,
        headroom=headroom,
    ).result


def options(
    duty: DutySource,
    catalogue: Catalogues = None,
    *,
    shaft: str | None = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
) -> PartOptions:
    """Return every part of the catalogue with the cost of the cheapest shaft that has it, or the rules that bar it.

    The duty is in the units of `select`. Its `only` holds for each kind of part but the one that is listed.

    >>> found = options({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": 1500})
    >>> [(each.id, each.extra) for each in found.options["coating"]]
    [('steel', 0.0), ('rilsan', 1.0)]
    """
    from cardan.tasks import options as listing

    context = context_of(catalogue, prices, rules, strict, encoding)
    return listing.options(context, written_in_python(context, duty), shaft)


def compare(
    duty: DutySource | Sequence[DutySource],
    joints: str | Sequence[str] | None = None,
    *,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
    max_sizes: int | None = None,
) -> "pd.DataFrame":
    """Return one row for each size, with every rule's utilisation, life (h), mass (kg), cost and the gap to the winner.

    Without `joints` the rows are the winner and its neighbours; for a list of duties, the winner of each.

    >>> table = compare({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, ["swc-i-120", "swc-i-150"])
    >>> list(table["status"])
    ['failed', 'passed']
    """
    from cardan.show.tables.frames import comparison_frame

    if max_sizes is not None:
        message = "max_sizes has no effect on compare. Leave it out, or use it with select_many."
        warnings.warn(message, DeprecationWarning, stacklevel=2)
    context = context_of(catalogue, prices, rules, strict, encoding)
    return comparison_frame(
        comparing.compare(
            context, [written_in_python(context, each) for each in several(duty)], joints=several(joints), shaft=shaft
        )
    )


def sweep(
    duty: DutySource,
    vary: Mapping[str, Any],
    *,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
) -> Sweep:
    """Return the winner over one or two inputs, each given as "from:to:step" or as a list, in the units of `select`.

    >>> duty = {"torque": 1000, "speed": 1450, "life": 2000}
    >>> [point.joint for point in sweep(duty, {"angle": [7, 9]}).points]
    ['swc-i-150', 'swc-i-180']
    """
    from cardan.tasks import sweep as sweeping

    if not isinstance(vary, Mapping):
        raise refusal(say("must give each key its values, as in {example}.", example='{"angle": "3:15:1"}'), "vary")
    context = context_of(catalogue, prices, rules, strict, encoding)
    return sweeping.sweep(context, written_in_python(context, duty), vary=vary, shaft=shaft)


def align(
    duty: DutySource,
    *,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    rules: Rules = None,
    encoding: str | None = None,
) -> "Alignment":
    """Return the smallest changes that make a line of joints run evenly. Angles are in degrees, and spans in mm.

    >>> line = {"slopes": [3, 9, 5]}
    >>> change = align(line).changes[0]
    >>> round(align(line | change.set).values["equivalent_angle"], 1)
    0.0
    """
    from cardan.tasks import align as aligning

    context = context_of(catalogue, rules=rules, encoding=encoding)
    return aligning.align(context, written_in_python(context, duty), shaft)


def select_many(
    frame: "pd.DataFrame",
    catalogue: Catalogues = None,
    *,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
    max_sizes: int | None = None,
    time_limit: float | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> "pd.DataFrame":
    """Return the answer of `select` for each row: the frame's columns, then the result's.

    A bad row gets status "error".

    A column is a duty key, nested keys dotted, in the units of `select` or with its own, as in "Torque (lb-ft)".
    `columns` says what other headers mean, as in {"Pmot": "power [kW]", "Hours": "ignore"}. `decimal` is "point"
    or "comma", for texts such as 1.250. The table's doubts are in `attrs["doubts"]`.
    With `max_sizes`, the rows share that many joint sizes at most; `attrs["fewest_sizes"]` says what each number costs.
    After `time_limit` seconds, 30 by default, the best range so far is taken with a warning.

    >>> import pandas as pd
    >>> duties = pd.DataFrame({"torque": [1000, -5], "speed": 1450, "angle": 7, "life": 2000})
    >>> list(select_many(duties)["status"])
    ['selected', 'error']
    """
    from cardan.show.tables.frames import answer_frame

    return answer_frame(
        context_of(catalogue, prices, rules, strict, encoding), frame, max_sizes, time_limit, columns, decimal
    )


def calc(
    topic: str, /, *, catalogue: Catalogues = None, rules: Rules = None, solve: str | None = None, **inputs: Any
) -> Calculation:
    """Return one topic of the method on its own. `cardan calc TOPIC` lists its inputs and their units.

    `solve` names an input to find: where an output that is among the `inputs` has that figure, or else where the
    topic's checks just pass.

    >>> round(calc("inertia", speed=1000, speed_fluctuation="12.5 %", solve="angle").solved["angle"], 2)  # degrees
    20.04

    >>> round(calc("line-shaft", power="100 PS", speed=100).values["diameter"])  # mm
    119
    """
    context = context_of(catalogue, rules=rules)
    # A house's topic may have had an input of this name before there was the argument.
    if solve is not None and "solve" in calculating.find_calculator(context.rulebook, topic)[1].inputs:
        return calculating.calc(context, topic, inputs | {"solve": solve})
    return solve_for(context, topic, inputs, solve)
