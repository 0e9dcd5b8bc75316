"""The functions that programs call. The command line and the web service go through the same code."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cardan.errors import InputError as InputError
from cardan.errors import quoted, refusal
from cardan.evaluate.rulebook import Rulebook
from cardan.explain.comparison import compare_jobs
from cardan.explain.house_rules import read_rulebook
from cardan.explain.job import Setting, job_for
from cardan.explain.records import Calculation, Comparison, Result, VehicleResult
from cardan.explain.selection import check_shaft
from cardan.explain.topics import calculate
from cardan.explain.vehicle import select_duty
from cardan.read.catalogue import Catalogue
from cardan.read.catalogue_merge import CatalogueSource, FileName, read_catalogue
from cardan.read.duty import Duty
from cardan.read.duty_sources import DutySource, read_duty

if TYPE_CHECKING:
    import pandas as pd

Catalogues = CatalogueSource | Sequence[CatalogueSource] | None
Rules = Rulebook | FileName | Sequence[FileName] | None


def _several(given: Any) -> list[Any]:
    return [] if given is None else list(given) if isinstance(given, list | tuple) else [given]


def load_catalogue(
    name_or_path: Catalogues = None, *more: CatalogueSource, prices: FileName | None = None
) -> Catalogue:
    """A bundled catalogue (`swc`, the default, or `klein`) or a file. Several merge by id, later values winning.

    >>> load_catalogue("klein").joints[0].rating  # Nm
    1460.0
    """
    return read_catalogue([*_several(name_or_path), *more], prices)


def load_rules(*paths: FileName) -> Rulebook:
    """The method with a company's own rule files, for `rules=`. Loading once saves reading them on every call.

    >>> select({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, rules=load_rules()).status
    'selected'
    """
    for path in paths:
        if not isinstance(path, str | os.PathLike):
            raise refusal(f"must be a file, not {quoted(path)}.", "rules")
    return read_rulebook(paths)


def setting_of(catalogue: Catalogues, prices: FileName | None, rules: Rules, strict: bool) -> Setting:
    rulebook = rules if isinstance(rules, Rulebook) else load_rules(*_several(rules))
    return Setting(load_catalogue(catalogue, prices=prices), rulebook, strict)


def select(
    duty: DutySource,
    catalogue: Catalogues = None,
    *,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    explain: bool = False,
    headroom: bool = False,
) -> Result | VehicleResult:
    """The cheapest shaft that meets every rule. Bare numbers are in Nm, kW, rpm, degrees, h, mm, kg and N.

    `strict` accepts neither unknown nor estimated values, `explain` adds every step, and `headroom` adds how far
    the duty can grow and what would admit the next cheaper size.

    >>> result = select({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000, "length": "1.5 m"})
    >>> result.status, result.shaft.joint, result.shaft.tube
    ('selected', 'swc-i-150', '89x4.2')
    """
    return select_duty(setting_of(catalogue, prices, rules, strict), read_duty(duty), explain, headroom)


def check(
    duty: DutySource,
    joint: str,
    *,
    tube: str | None = None,
    profile: str | None = None,
    coating: str | None = None,
    flange: str | None = None,
    sections: int | None = None,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    explain: bool = False,
    headroom: bool = False,
) -> Result:
    """Every rule for one size, in the units of `select`. `shaft` names one shaft of a vehicle.

    Parts that are not named are the cheapest that pass, or else the nearest to passing.

    >>> check({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, joint="swc-i-120").status
    'failed'
    """
    job = job_for(setting_of(catalogue, prices, rules, strict), read_duty(duty), shaft)
    parts = {"tube": tube, "profile": profile, "coating": coating, "flange": flange, "sections": sections}
    return check_shaft(job, joint, parts, explain, headroom)


def comparison_of(
    setting: Setting, duties: Sequence[tuple[object, Duty]], joints: Sequence[str], shaft: str | None
) -> Comparison:
    """Each duty comes with its source, whose file name labels a scenario that has no name."""
    if not duties:
        raise refusal("is missing. Give at least one.", "duty")
    scenarios = []
    for number, (source, duty) in enumerate(duties, start=1):
        label = duty.name or (Path(source).stem if isinstance(source, str | os.PathLike) else f"Duty {number}")
        scenarios.append((label, job_for(setting, duty, shaft)))
    return compare_jobs(scenarios, joints)


def compare(
    duty: DutySource | Sequence[DutySource],
    joints: str | Sequence[str] | None = None,
    *,
    shaft: str | None = None,
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
) -> "pd.DataFrame":
    """One row for each size, with every rule's utilisation, life (h), mass (kg), cost and the gap to the winner.

    Without `joints` the rows are the winner and its neighbours; for a list of duties, the winner of each.

    >>> table = compare({"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}, ["swc-i-120", "swc-i-150"])
    >>> list(table["status"])
    ['failed', 'passed']
    """
    from cardan.show.frames import comparison_frame

    duties = [(source, read_duty(source)) for source in _several(duty)]
    return comparison_frame(
        comparison_of(setting_of(catalogue, prices, rules, strict), duties, _several(joints), shaft)
    )


def select_many(
    frame: "pd.DataFrame",
    catalogue: Catalogues = None,
    *,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
) -> "pd.DataFrame":
    """The answer of `select` for each row: the frame's columns, then the result's. A bad row gets status "error".

    A column is a duty key, nested keys dotted, in the units of `select` or with its own, as in "Torque (lb-ft)".

    >>> import pandas as pd
    >>> duties = pd.DataFrame({"torque": [1000, -5], "speed": 1450, "angle": 7, "life": 2000})
    >>> list(select_many(duties)["status"])
    ['selected', 'error']
    """
    from cardan.show.frames import answer_frame

    return answer_frame(setting_of(catalogue, prices, rules, strict), frame)


def calc(topic: str, /, *, catalogue: Catalogues = None, rules: Rules = None, **inputs: Any) -> Calculation:
    """One topic of the method on its own. `cardan calc TOPIC` lists its inputs and their units.

    >>> round(calc("line-shaft", power="100 PS", speed=100).values["diameter"])  # mm
    119
    """
    setting = setting_of(catalogue, None, rules, False)
    return calculate(setting.rulebook, setting.catalogue, topic, inputs)
