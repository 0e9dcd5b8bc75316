"""This module joins one shaft of a duty with the catalogue and rules to judge it by."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cardan import limits
from cardan.doubts import Doubt
from cardan.errors import Fault, InputError, Problem, quoted, refusal, suggestion
from cardan.evaluate.arrays import POINT, Mask
from cardan.evaluate.cases import Case, case_of, flattened
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.flange_patterns import flange_spreads
from cardan.evaluate.rulebook import Rulebook
from cardan.evaluate.space import Space, space_of
from cardan.language import say
from cardan.read.catalogue.model import Catalogue, Part
from cardan.read.catalogue.own_shaft import id_text
from cardan.read.catalogue.part_ids import find_part, named_part
from cardan.read.duty.loading import DutySource, WrittenDuty, written_duty
from cardan.read.duty.model import Duty
from cardan.read.fields.house_groups import with_house_inputs
from cardan.read.fields.values import read_value
from cardan.read.method.names import qualified
from cardan.read.method.rulefiles import method_inputs
from cardan.read.method.vocabulary import Vocabulary
from cardan.read.notation.numbers import Notation


@dataclass(frozen=True)
class Context:
    """A context holds the catalogue, the rules and all else that stays the same from one duty to the next."""

    catalogue: Catalogue
    rulebook: Rulebook
    strict: bool = False
    is_bundled: bool = False
    """The user brought no catalogue of their own."""
    is_default: bool = False
    """The user named no catalogue at all."""
    encoding: str | None = None
    """The user's files are in this encoding where they are not Unicode."""

    def __post_init__(self) -> None:
        if not self.catalogue.joints:
            raise refusal(
                say("has no joints. Name a catalogue with joints before it."), "catalogue", self.catalogue.name
            )

    @property
    def vocabulary(self) -> Vocabulary:
        return self.rulebook.vocabulary

    @property
    def duty_model(self) -> type[Duty]:
        return with_house_inputs(Duty, self.vocabulary)

    def written(self, source: DutySource | None, changes: Mapping[str, Any] | None = None) -> WrittenDuty:
        return written_duty(self.duty_model, source, changes, self.encoding)

    def evaluate(self, case: Case, parts: Catalogue | None = None) -> Evaluation:
        """`parts` are the catalogue's, with any that the user has described."""
        for _, problem in self.unknown_parts(case):
            raise InputError(problem)
        space = space_of(parts or self.catalogue, case.sections, has_two_ends=("ends", True) in case.form.facts)
        if space.size > limits.SHAFTS:
            message = say(
                "makes more than the limit of {most:,} shafts, since the flanges may differ. Split the catalogue.",
                most=limits.SHAFTS,
            )
            raise refusal(message, "ends")
        evaluation = Evaluation(self.rulebook, case, space, self.strict)
        spreads = flange_spreads(evaluation)
        return evaluation.of(case.with_numbers(spreads)) if spreads else evaluation

    def unknown_parts(self, case: Case) -> Iterator[tuple[Mask, Problem]]:
        """Yield each id that the catalogue lacks as a fault, after the duties of the case that name it."""
        for name, lists in case.part_lists.items():
            for at, message in lists.faults(self.catalogue):
                if (duties := case.numbers[name].ravel() == at).any():
                    yield duties, Problem(message, self.vocabulary.key_of(name))

    def check_enforced(self, names: Iterable[str]) -> None:
        for name in names:
            warnings = [
                each.id for each in self.rulebook.criteria.values() if each.is_warning and not each.is_standalone
            ]
            if name not in warnings and qualified(name) not in warnings:
                message = say("{name} is not a warning. {cure}", name=quoted(name), cure=suggestion(name, warnings))
                raise refusal(message, "options.enforce")

    def doubts_of_duty(self, duty: Duty, shaft: str | None = None) -> list[Doubt]:
        """Of a vehicle they are those of the one shaft, or else of all."""
        shafts = [keys for name, keys in (duty.shafts or {}).items() if shaft in (None, name)]
        return [each for keys in (duty, *shafts) if keys.log for each in keys.log.all_doubts()]

    def doubts(self, duty: Duty, shaft: str | None = None) -> list[Doubt]:
        return [*self.doubts_of_duty(duty, shaft), *self.catalogue.doubts]

    def stamp(self, duty: Duty, name: str | None, shaft: str | None = None) -> dict[str, Any]:
        return {
            "catalogue": self.catalogue.name,
            "catalogue_digest": self.catalogue.digest,
            "rules_digest": self.rulebook.digest,
            "currency": self.catalogue.currency,
            "strict": self.strict,
            "name": name,
            "duty": duty.as_written(),
            "doubts": self.doubts(duty, shaft),
        }


class OwnParts(NamedTuple):
    """These are the parts of a checked shaft, by their places, as the user describes them."""

    parts: dict[str, Part] = {}  # noqa: RUF012
    fields: tuple[str, ...] = ()
    """The user gave these fields of the parts, such as tube.wall."""
    notes: tuple[str, ...] = ()
    standard: dict[str, Any] = {}  # noqa: RUF012
    """The user said nothing of these places, so they have these standard parts, or this number of sections."""
    has_unlisted_tube: bool = False
    standard_modulus: float | None = None

    def told_to(self, case: Case) -> Case:
        """Return the case with what the rules must know of a tube that the joint does not list."""
        if not self.has_unlisted_tube:
            return case
        numbers = {"standard_modulus": np.full(POINT, self.standard_modulus)} if self.standard_modulus else {}
        return case.with_fact("own_tube", True).with_numbers(numbers)


NO_OWN_PARTS = OwnParts()


@dataclass(frozen=True)
class ShaftDuty:
    context: Context
    duty: Duty
    shaft: str | None = None
    own: OwnParts = NO_OWN_PARTS

    def __post_init__(self) -> None:
        for keys in (self.duty, *(self.duty.shafts or {}).values()):
            self.context.check_enforced((keys.options and keys.options.enforce) or ())

    @cached_property
    def catalogue(self) -> Catalogue:
        """Return the catalogue's parts together with the user's own."""
        catalogue = self.context.catalogue
        for place, part in self.own.parts.items():
            catalogue = catalogue.with_part(place, part)
        return catalogue

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.context.evaluate(self.own.told_to(case_of(self.duty, self.shaft)), self.catalogue)

    @property
    def is_own(self) -> bool:
        """Tell whether the shaft has a part that the catalogue does not sell, so that prices are beside the point."""
        return self.catalogue is not self.context.catalogue

    @property
    def name(self) -> str | None:
        if self.shaft and self.duty.shafts:
            return self.duty.shafts[self.shaft].name or f"Shaft {self.shaft}"
        return self.duty.name

    @property
    def most_sections(self) -> int:
        """Return the limit on the sections, whether or not the duty's lengths and angles leave a choice."""
        limit = self.evaluation.value("limits.sections").item()
        return max(int(limit), *self.evaluation.case.sections)

    def key(self, name: str) -> str:
        """Return the dotted key by which the duty gives this input for this shaft alone."""
        key = self.context.vocabulary.key_of(name)
        return f"shafts.{self.shaft}.{key}" if self.shaft and not name.startswith("vehicle.") else key

    def own_keys(self, keys: Iterable[str]) -> list[str]:
        """Keep the keys of this shaft alone, without those that it shares with the other shafts of a vehicle."""
        if not (self.shaft and self.duty.shafts):
            return list(keys)
        own = dict(flattened(self.duty.shafts[self.shaft].as_inputs()))
        return [key for key in keys if key in own]

    def changed(self, changes: Mapping[str, Any]) -> "ShaftDuty":
        return replace(self, duty=self.context.written(self.duty, changes).duty())

    def space_with(self, joint: object, parts: Mapping[str, object]) -> Space:
        """Return the builds of one joint, with the parts that are named fixed."""
        catalogue = self.catalogue
        size = named_part(catalogue, "joint", id_text("joint", joint))
        space = self.evaluation.space.with_joints([catalogue.positions["joint"][size.id]])
        if "profile" in self.own.parts:
            space = space.with_options("coating", [each.id for each in catalogue.coatings])
        for place, part in self.own.parts.items():
            if place != "joint":
                space = space.with_options(place, [part.id])
        for place, wanted in parts.items():
            if wanted is not None:
                choice = self._sections(wanted) if place == "sections" else _fitting_id(space, place, wanted)
                space = space.with_options(place, [choice])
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
            raise refusal(
                say(
                    "is {count}, but the joint angles make {fixed}. Leave it out.", count=count, fixed=case.sections[0]
                ),
                "sections",
            )
        if case.has_fixed_sections:
            raise refusal(
                say("is {count}, but spans makes {fixed}. Leave it out.", count=count, fixed=case.sections[0]),
                "sections",
            )
        if not self.evaluation.plan.has("length"):
            raise refusal(say("more than one section needs the length. Add length."), "sections")
        if count > case.numbers.get("limits.sections", np.array(np.inf)).item():
            raise refusal(
                say("is {count}, but limits.sections is {most}. Raise the limit.", count=count, most=case.sections[-1]),
                "sections",
            )
        return count


def _fitting_id(space: Space, place: str, wanted: object) -> str:
    part, fitting = find_part(space.catalogue, place, id_text(place, wanted)), space.ids(place)
    if part and part.id in fitting:
        return part.id
    cure = (
        say("Use one of {names}.", names=", ".join(fitting)) if fitting else say("It lists none: leave this part out.")
    )
    raise refusal(
        say("{part} does not fit {joint}. {cure}", part=quoted(wanted), joint=space.joint_id(0), cure=cure), place
    )


def shaft_duty_of(context: Context, duty: Duty, shaft: str | None = None) -> ShaftDuty:
    """Return the shaft of a stationary duty, or one of a vehicle: the named one, or the only one."""
    if duty.vehicle is None:
        if shaft is not None:
            raise refusal(say("only a vehicle has several shafts. Leave it out."), "shaft")
        return ShaftDuty(context, duty)
    listed = list(duty.shafts or ())
    if not listed:
        raise refusal(say("is missing. List the shaft under `shafts`, with its angle and length."), "shafts")
    name = listed[0] if shaft is None and len(listed) == 1 else str(shaft).strip().upper()
    if name not in listed:
        raise refusal(
            say("this takes one shaft of the vehicle at a time. Name one of {shafts}.", shafts=", ".join(listed)),
            "shaft",
        )
    return ShaftDuty(context, duty, name)
