"""This module defines the results, as programs get them.

Numbers are unrounded and in the method's units; null is unknown.
"""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from cardan.doubts import Doubt, Words
from cardan.read.method.names import qualified
from cardan.version import FORMAT, __version__

Verdict = Literal["pass", "fail", "warn", "unknown", "skipped"]
Status = Literal["selected", "provisional", "infeasible", "passed", "failed"]


class Record(BaseModel):
    # Built on first use: a command pays only for the records that it makes.
    model_config = ConfigDict(frozen=True, defer_build=True, json_schema_serialization_defaults_required=True)


class Shaft(Record):
    """A part is null where the catalogue leaves it open. A user's own joint is "own", and none at all "unknown"."""

    joint: str
    tube: str | None
    profile: str | None
    coating: str | None
    flange: str | None
    """This flange is at the input."""
    output_flange: str | None
    sections: int
    cost: float | None
    mass: float | None
    designation: Words


class WithoutWarnings(Shaft):
    """This is the cheapest shaft that is free of the warnings in `avoids`, and raises no other."""

    avoids: tuple[str, ...]


class FreeChoice(Shaft):
    """This is the cheapest shaft without the `restrictions` of the duty. The answer costs `extra` more."""

    status: Status
    restrictions: tuple[str, ...]
    extra: float | None


class Replacement(Shaft):
    """This is the cheapest shaft that passes where a checked one fails, but for the rules in `unchecked`."""

    status: Status
    unchecked: tuple[str, ...]


class Item(Record):
    """An item is one priced line of the shaft. The totals add up to its cost."""

    part: str
    id: str
    article: str | None
    quantity: float | None
    unit: str
    price: float | None
    total: float | None


class Piece(Record):
    """A piece is one shaft to order. `length` is the shortest in service, from flange to flange; `phasing` is in °."""

    kind: Literal["intermediate", "sliding", "fixed"]
    span: float | None
    length: float | None
    compressed_length: float | None
    phasing: float
    critical_speed: float | None
    mass: float | None
    unbalance_mass: float | None


class OtherMake(Record):
    """This is the smallest size of another bundled catalogue that fails no rule. Its data leave `unchecked` open."""

    catalogue: str
    joint: str
    unchecked: tuple[str, ...]
    note: Words = ""


class Check(Record):
    """A check judges one rule or warning.

    `lacks` names what to give (skipped) or what the catalogue leaves out (unknown).
    """

    rule: str
    verdict: Verdict
    demand: float | None = None
    capacity: float | None = None
    utilisation: float | None = None
    title: str
    unit: str
    source: str
    formula: str
    numbers: str = ""
    is_warning: bool
    is_restriction: bool = False
    """The check is of a key under `only` or `ends`, and has no figures."""
    end: Literal["input", "output"] | None = None
    """Where the flanges differ, the figures are those of this end, the worse."""
    governing_class: int | None = None
    lacks: tuple[str, ...] = ()
    estimated: tuple[str, ...] = ()
    """The check rests on these values, which are estimated or second-hand."""
    unpublished: tuple[str, ...] = ()
    """It rests on these too, counting the values that are derived or that the method estimates."""
    no_issue: bool = False
    """The capacity lies far beyond anything that the joint allows."""
    note: Words = ""


class Step(Record):
    """A step gives one quantity of the trace.

    A list, such as a value per load class, has a value and numbers for each member.
    """

    name: str
    title: Words
    symbol: str
    unit: str
    source: Words
    origin: Literal[
        "given", "chosen", "assumed", "computed", "published", "derived", "estimated", "second-hand", "unknown"
    ]
    values: tuple[float | str | None, ...]
    formula: str = ""
    numbers: tuple[str, ...] = ()
    because: Words = ""
    section: str = ""
    """This is the id of the first rule that needs the step, or else the title of its topic."""


class Assumption(Record):
    key: str
    value: float | str | None
    unit: str = ""
    note: Words = ""
    is_decisive: bool = False
    """Another value could well change the size."""


class Estimate(Record):
    """The result rests on this catalogue value, which is not published."""

    key: str
    part: str
    basis: Literal["derived", "estimated", "second-hand"]
    source: str
    value: float | None = None
    unit: str = ""
    limit: float | None = None
    """With the headroom, this is the nearest value at which `rule` is fully used."""
    rule: str | None = None


class ClassResult(Record):
    """`life` is that under this class alone; null where the class does no damage."""

    share: float
    torque: float | None
    speed: float
    angle: float
    life: float | None
    damage_share: float | None
    name: str | None = None


class JointAngle(Record):
    """`yoke_offset` turns this joint's yoke from that of the joint before, clockwise seen from the input."""

    angle: float
    sign: int
    yoke_offset: float
    bend: float | None = None
    """Where slopes are given, this is their change, with down to the rear positive."""


class Rejection(Record):
    """A rejection says why a size lost.

    `utilisations` has the best that any build of the size reaches in each of `rules`.
    """

    joint: str
    rules: tuple[str, ...]
    reason: Words
    cause: Literal["rules", "together", "dearer", "price"]
    utilisations: dict[str, float | None]
    lacks: tuple[str, ...]


class Remedy(Record):
    """A remedy is one change to the duty, confirmed by solving again.

    `set` has the keys to change, nested ones dotted.
    """

    set: dict[str, Any]
    joint: str
    cost: float | None
    status: Status
    text: Words
    saving: float | None = None
    is_likely: bool = True
    """The change is small enough that someone might make it."""


class Headroom(Record):
    """One input can grow up to `limit` before `rule` fails. Both are null where no checked rule stops it."""

    key: str
    unit: str
    value: float
    limit: float | None
    rule: str | None


class CheaperSize(Record):
    """Each of these single changes would admit the next cheaper size. The smallest comes first."""

    joint: str
    changes: tuple[Remedy, ...]


class NearestMiss(Record):
    shaft: Shaft
    checks: list[Check]


class Stamp(Record):
    """The stamp has what it takes to get the same result again."""

    format: Literal[1] = FORMAT
    version: str = __version__
    catalogue: str
    catalogue_digest: str
    rules_digest: str
    currency: str | None
    strict: bool
    name: str | None
    duty: dict[str, Any]
    doubts: list[Doubt] = []


class Result(Stamp):
    status: Status
    message: Words
    shaft: Shaft | None
    values: dict[str, float | None]
    checks: list[Check]
    governing_rule: str | None = None
    sized_by: list[str] = []
    """These rules bar the next cheaper size."""
    valid_length: tuple[float, float] | None = None
    """Where the duty has no length, this very shaft passes between these two, to 0.1 mm."""
    unused: list[str] = []
    """These keys were given, and no rule or value reads them."""
    contradictions: list[str] = []
    """These warnings tell of a part whose values contradict each other, where a rule rests on one of them."""
    pieces: list[Piece] = []
    items: list[Item] = []
    free_choice: FreeChoice | None = None
    without_warnings: WithoutWarnings | None = None
    unavoidable_warnings: list[str] = []
    """These warnings depend on the parts, and no shaft of the catalogue avoids them."""
    requirements: dict[str, float] = {}
    other_makes: list[OtherMake] = []
    waived: list[str] = []
    own_parts: dict[str, dict[str, Any]] = {}
    """The user described the parts by these values."""
    standard_fails: list[str] = []
    """A check chose other parts than those of the standard shaft in one piece, which fails these rules."""
    standard: NearestMiss | None = None
    replacement: Replacement | None = None
    no_replacement: Words = ""
    """This says why a failed check has no replacement."""
    classes: list[ClassResult] = []
    joints: list[JointAngle] = []
    rejected: list[Rejection] = []
    cheaper_build_fails: list[str] = []
    conflict: list[str] = []
    conflict_text: Words = ""
    nearest: NearestMiss | None = None
    remedies: list[Remedy] = []
    headroom: list[Headroom] = []
    cheaper: CheaperSize | None = None
    assumptions: list[Assumption] = []
    estimates: list[Estimate] = []
    notes: list[Words] = []
    minor_notes: list[Words] = []
    """A short answer leaves these of the notes out."""
    worked_out: list[str] = []
    """The duty does not state these values, but gives what they follow from."""
    steps: list[Step] = []

    @property
    def shown_shaft(self) -> Shaft:
        """Return the shaft that the trace is about: the answer, or else the nearest miss."""
        if self.shaft:
            return self.shaft
        assert self.nearest
        return self.nearest.shaft

    def method_value(self, name: str) -> float | None:
        """Return the method's own value of this name, also where a house rule has taken the name."""
        return self.values.get(qualified(name), self.values.get(name))

    @property
    def shown_checks(self) -> list[Check]:
        return self.nearest.checks if self.nearest else self.checks


class DesignTorque(Record):
    engine_part: float | None
    wheel_part: float | None
    design_torque: float | None
    speed: float | None
    steps: list[Step]


class VehicleResult(Stamp):
    """`status` is the worst of the shafts'; `cost` and `mass` are their totals."""

    status: Status
    message: Words
    design_torques: dict[str, float | None]
    torque_parts: dict[str, DesignTorque]
    shafts: dict[str, Result]
    cost: float | None
    mass: float | None
    assumptions: list[Assumption]
    unused: list[str] = []
    notes: list[Words]


class Difference(Record):
    """Each figure is a candidate's less its scenario's winner's. Among winners alone, the first is the reference."""

    scenario: Words
    joint: str
    is_winner: bool
    cost: float | None
    mass: float | None
    life: float | None


class Comparison(Record):
    format: Literal[1] = FORMAT
    candidates: list[Result]
    differences: list[Difference]
    doubts: list[Doubt] = []


class Answer(Record):
    """An answer is a selection in brief: one row of a batch or one point of a sweep."""

    status: Literal["selected", "provisional", "infeasible", "error"]
    joint: str | None
    tube: str | None
    profile: str | None
    coating: str | None
    flange: str | None
    sections: int | None
    cost: float | None
    governing_rule: str | None
    utilisation: float | None
    message: Words
    pieces: str | None = None
    output_flange: str | None = None
    shaft_torque: float | None = None
    """It is the top working torque in Nm, as `shaft_speed` is the top working speed in rpm."""
    shaft_speed: float | None = None
    life_reached: float | None = None
    sized_by: str | None = None
    """This rule turns away the next cheaper size."""
    doubts: list[Doubt] = []


class PartOption(Record):
    """An option has the status and cost that a selection gives with this part alone allowed of its kind."""

    id: str | int
    status: Literal["selected", "provisional", "infeasible"]
    cost: float | None
    extra: float | None
    """It costs this much more than the present answer. Beside a part that is chosen already, this can be negative."""
    rules: tuple[str, ...]
    reason: Words
    is_chosen: bool
    """The duty's `only` names this part."""
    is_near: bool
    """A short list shows this option."""


class PartOptions(Stamp):
    """`status`, `shaft` and `cost` are those of a selection. `options` has every part of the catalogue, by kind."""

    status: Literal["selected", "provisional", "infeasible"]
    shaft: Shaft | None
    cost: float | None
    options: dict[str, list[PartOption]]


class SweepPoint(Answer):
    set: dict[str, float | str]
    conflict: list[str] = []
    """No shaft meets these rules together."""


class SweepAxis(Record):
    key: str
    unit: str
    values: list[float | str]


class Sweep(Record):
    format: Literal[1] = FORMAT
    currency: str | None
    axes: list[SweepAxis]
    points: list[SweepPoint]
    doubts: list[Doubt] = []


class Calculation(Record):
    format: Literal[1] = FORMAT
    topic: str
    title: str
    outputs: dict[str, str]
    """These keys of `values` answer the topic. Each comes with the name of its step."""
    values: dict[str, float | None]
    solved: dict[str, float] = {}
    """With `solve`, it has the input that was sought. All else is calculated with that figure."""
    solution: Words = ""
    """It says the same in words, with the figure rounded to the safe side."""
    checks: list[Check]
    joints: list[JointAngle] = []
    unused: list[str] = []
    notes: list[Words] = []
    minor_notes: list[Words] = []
    assumptions: list[Assumption]
    steps: list[Step]
    doubts: list[Doubt] = []
