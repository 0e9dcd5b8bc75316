"""One shaft of a duty with the catalogue and rules to judge it by."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from cardan.errors import Fault, quoted, refusal, suggestion
from cardan.evaluate.cases import Case, case_of
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.rulebook import Rulebook
from cardan.evaluate.space import Space, space_of
from cardan.read.catalogue.model import Catalogue
from cardan.read.duty.loading import read_duty
from cardan.read.duty.model import Duty
from cardan.read.fields.values import as_text, read_value
from cardan.read.method.rulefiles import method_inputs
from cardan.read.notation.numbers import Notation


@dataclass(frozen=True)
class Setting:
    """What stays the same from one duty to the next."""

    catalogue: Catalogue
    rulebook: Rulebook
    strict: bool = False

    def __post_init__(self) -> None:
        if not self.catalogue.joints:
            raise refusal("has no joints. Name a catalogue with joints before it.", "catalogue", self.catalogue.name)

    def evaluate(self, case: Case) -> Evaluation:
        return Evaluation(self.rulebook, case, space_of(self.catalogue, case.sections), self.strict)

    def stamp(self, duty: Duty, name: str | None) -> dict[str, Any]:
        return {
            "catalogue": self.catalogue.name,
            "catalogue_digest": self.catalogue.digest,
            "rules_digest": self.rulebook.digest,
            "currency": self.catalogue.currency,
            "strict": self.strict,
            "name": name,
            "duty": duty.as_written(),
        }


@dataclass(frozen=True)
class ShaftDuty:
    setting: Setting
    duty: Duty
    shaft: str | None = None

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.setting.evaluate(case_of(self.duty, self.shaft))

    @property
    def name(self) -> str | None:
        if self.shaft and self.duty.shafts:
            return self.duty.shafts[self.shaft].name or f"Shaft {self.shaft}"
        return self.duty.name

    def changed(self, changes: Mapping[str, Any]) -> "ShaftDuty":
        return replace(self, duty=read_duty(self.duty, changes))

    def space_with(self, joint: object, parts: Mapping[str, object]) -> Space:
        """The builds of one joint, with the parts that are named fixed."""
        catalogue = self.setting.catalogue
        position = catalogue.positions["joint"].get(_id("joint", joint))
        if position is None:
            known = catalogue.positions["joint"]
            raise refusal(f"{catalogue.name} has no joint {quoted(joint)}. {suggestion(str(joint), known)}", "joint")
        space = self.evaluation.space.with_joints([position])
        for kind, wanted in parts.items():
            if wanted is not None and kind == "sections":
                space = replace(space, sections=(self._sections(wanted),))
            elif wanted is not None:
                fitting = catalogue.fitting(catalogue.joints[position], kind)
                if _id(kind, wanted) not in fitting:
                    cure = f"Use one of {', '.join(fitting)}." if fitting else "It lists none: leave this part out."
                    raise refusal(f"{quoted(wanted)} does not fit {catalogue.joints[position].id}. {cure}", kind)
                space = space.with_part(kind, _id(kind, wanted))
        return space

    def _sections(self, wanted: object) -> int:
        try:
            count = int(read_value(method_inputs()["limits.sections"], wanted, Notation()))
        except Fault as fault:
            raise refusal(fault.message, "sections") from None
        case = self.evaluation.case
        if count in case.sections:
            return count
        if "angles" in case.numbers:
            raise refusal(f"is {count}, but the joint angles make {case.sections[0]}. Leave it out.", "sections")
        if "length" not in case.numbers:
            raise refusal("more than one section needs the length. Add length.", "sections")
        if "limits.sections" in case.numbers:
            raise refusal(f"is {count}, but limits.sections is {case.sections[-1]}. Raise the limit.", "sections")
        return count


def _id(kind: str, written: object) -> str:
    try:
        return as_text(written)
    except Fault as fault:
        raise refusal(fault.message, kind) from None


def shaft_duty_of(setting: Setting, duty: Duty, shaft: str | None = None) -> ShaftDuty:
    """The shaft_duty of a stationary duty, or of one shaft of a vehicle: the named one, or the only one."""
    if duty.vehicle is None:
        if shaft is not None:
            raise refusal("only a vehicle has several shafts. Leave it out.", "shaft")
        return ShaftDuty(setting, duty)
    listed = list(duty.shafts or ())
    if not listed:
        raise refusal("is missing. List the shaft under `shafts`, with its angle and length.", "shafts")
    name = listed[0] if shaft is None and len(listed) == 1 else str(shaft).strip().upper()
    if name not in listed:
        raise refusal(f"this takes one shaft of the vehicle at a time. Name one of {', '.join(listed)}.", "shaft")
    return ShaftDuty(setting, duty, name)
