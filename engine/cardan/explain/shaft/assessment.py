"""An assessment judges one shaft under one duty, and gives its checks, values, assumptions and notes."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from math import isnan
from typing import Any

from cardan.evaluate.cases import inputs_of
from cardan.evaluate.plan import Plan, Test
from cardan.evaluate.rulebook import Rulebook
from cardan.evaluate.space import Cell, Space
from cardan.explain import sentences
from cardan.explain.records import Assumption, Check, ClassResult, Estimate, Piece, Shaft, Step
from cardan.explain.shaft.certain_failures import certain_failures, holding_at_mildest, with_their_steps
from cardan.explain.shaft.checks import check_of, checks_by_end, governing_rule, sources_of, steps_of, traces_for
from cardan.explain.shaft.given_keys import absent_keys, read_by_selection, unused_fields, unused_keys
from cardan.explain.shaft.items import items_of, price_notes
from cardan.explain.shaft.trace import Trace
from cardan.explain.shaft_duty import ShaftDuty
from cardan.language import joined
from cardan.read.catalogue.model import (
    FURTHER_TUBES,
    LISTED_PARTS,
    OUTPUT_FLANGE,
    PLACES,
    Joint,
    is_part_field,
)
from cardan.read.method.names import qualified
from cardan.read.method.rulefiles import bundled_rule_files, threshold
from cardan.search.hopeless_rules import probes_of
from cardan.search.reservations import contradictions
from cardan.search.valid_lengths import ValidLengths, valid_lengths


def unchecked_limits(plan: Plan) -> list[Test]:
    """Return the rules that are asked for and lack an input: by a limit, by enforcing a warning, or by a house."""
    limits = {name for name in plan.form.numbers if name.startswith("limits.")}

    def is_asked(test: Test) -> bool:
        is_enforced = test.criterion.is_warning and not test.is_warning
        is_unconditional = not (test.is_warning or test.criterion.when)
        lacks_house_key = any(name in plan.rulebook.vocabulary.house and "." not in name for name in test.needs)
        return is_enforced or (is_unconditional and lacks_house_key) or not limits.isdisjoint(test.capacity.names)

    return [test for test in plan.tests if test.skipped and test.needs and is_asked(test)]


def lengthless_rules(plan: Plan) -> list[str]:
    """Every shaft has a length, so unlike other skipped rules these could well fail."""
    return [test.id for test in plan.tests if test.needs == ("length",) and not test.is_warning]


def _is_close(check: Check) -> bool:
    return not check.is_warning and (check.utilisation or 0) >= threshold("close")


@cache
def required_fields() -> dict[str, str]:
    """Return each field of a joint that a duty asks something of, and the value that says what."""
    return {
        field: name
        for file in bundled_rule_files()
        for field, name in (file.topic.at_least | file.topic.at_most).items()
    }


@lru_cache(maxsize=16)
def _worked_out_values(rulebook: Rulebook) -> dict[str, tuple[str, ...]]:
    declared = rulebook.in_order(lambda quantity: quantity.worked_out_from)
    return {each.name: each.quantity.worked_out_from for each in declared if not each.file.is_house}


class Assessment:
    """With `is_check`, a rule that would fail whatever its missing inputs are is not skipped but fails."""

    def __init__(self, shaft_duty: ShaftDuty, space: Space, cell: Cell, is_check: bool = False) -> None:
        self.shaft_duty = shaft_duty
        self.trace = Trace(shaft_duty.evaluation.over(space.at(cell)))
        self.plan = self.trace.plan
        self.probes = list(probes_of(self.trace.evaluation, self.plan.tests)) if is_check else []
        self.failures = certain_failures(self.probes)
        self.at_mildest = self.failures | holding_at_mildest(self.probes)

    @cached_property
    def tests(self) -> list[Test]:
        """Return the tests that a result lists: those that keep a shaft provisional only where they are raised."""

        def is_listed(test: Test) -> bool:
            is_optional = test.is_warning and (test.criterion.is_contradiction or test.criterion.rule.makes_provisional)
            return not is_optional or self.trace.evaluation.outcome(test).failed.item()

        return list(filter(is_listed, self.plan.tests))

    @cached_property
    def checks(self) -> list[Check]:
        return [
            self.at_mildest[each.id].check if each.id in self.at_mildest else check_of(self.trace, each)
            for each in self.tests
        ]

    @property
    def contradictions(self) -> list[str]:
        return [rule for rule, is_relied_on in contradictions(self.trace.evaluation).items() if is_relied_on.item()]

    @cached_property
    def _lengths(self) -> ValidLengths | None:
        is_open = lengthless_rules(self.plan) and not self.rules_that("fail")
        return valid_lengths(self.trace.evaluation) if is_open else None

    @property
    def valid_length(self) -> tuple[float, float] | None:
        if self._lengths is None or isnan(self._lengths.least.item()):
            return None
        return self._lengths.least.item(), self._lengths.greatest.item()

    @property
    def _about_lengths(self) -> str:
        if self.valid_length:
            return sentences.holds_for_lengths(*self.valid_length)
        return sentences.NO_LENGTH_HOLDS if self._lengths and self._lengths.fails_throughout.item() else ""

    @cached_property
    def given(self) -> dict[str, Any]:
        return inputs_of(self.shaft_duty.duty, self.shaft_duty.shaft)

    @cached_property
    def unused(self) -> list[str]:
        """A key that a vehicle's shafts share is unused only if none of them reads it, which the vehicle tells."""
        keys = unused_keys(self.plan, self.shaft_duty.own_keys(self.given), read_by_selection(self.plan))
        if own := self.shaft_duty.own.fields:
            keys += unused_fields(self.trace, own, self.reported)
        tried = {name for probe in self.probes for name in probe.names}
        return [self.trace.key_of(key) for key in keys if key not in tried]

    @property
    def worked_out(self) -> list[str]:
        """Return the values that this shaft's duty does not state, and that follow from what it gives instead."""
        given = {key.partition(".")[0] for key in self.given}
        declared = _worked_out_values(self.plan.rulebook).items()
        return [name for name, keys in declared if name not in given and not given.isdisjoint(keys)]

    def rules_that(self, verdict: str) -> list[str]:
        return [each.rule for each in self.checks if each.verdict == verdict and each.is_warning == (verdict == "warn")]

    @cached_property
    def shaft(self) -> Shaft:
        ids = {kind: part.id if (part := self.trace.part(kind)) else None for kind in PLACES}
        if not self.plan.has_two_ends:
            ids[OUTPUT_FLANGE] = ids["flange"]
        sections = int(self.trace.number("sections"))
        designation = sentences.designation(ids, sections, self.trace.value("compressed_length"))
        cost, mass = self.trace.value("cost"), self.trace.value("mass")
        return Shaft.model_validate(
            ids | {"sections": sections, "cost": cost, "mass": mass, "designation": designation}
        )

    @property
    def unasked_essentials(self) -> list[str]:
        """Return the rules that such a shaft must meet, and that a check was given too little for."""
        kind = "vehicle" if self.shaft_duty.shaft else "drive"
        required = (test for test in self.plan.tests if test.criterion.rule.required_for == kind)
        skipped = [test.id for test in required if test.skipped and not test.is_waived]
        return [rule for rule in skipped if rule not in self.failures]

    @property
    def message(self) -> str:
        unknown = (
            self.unasked_essentials + self.rules_that("unknown") + [test.id for test in unchecked_limits(self.plan)]
        )
        summary = sentences.summary(
            (),
            unknown,
            [rule for rule in lengthless_rules(self.plan) if rule not in self.failures],
            self.rules_that("warn"),
            self.shaft.cost is None and not self.shaft_duty.is_own,
            self.rules_that("fail"),
            self.plan.listed("options.waive"),
        )
        return joined(" ", (summary, self._about_lengths))

    @cached_property
    def reported(self) -> list[str]:
        return list(filter(self.trace.applies, self.plan.reported))

    def values(self, of_shaft: bool = True) -> dict[str, float | None]:
        names = [name for name in self.reported if of_shaft or not self.plan.needs_parts(name)]
        used = [name for name in ("shock_factor",) if name in self.sources]
        values = {
            self.trace.id_of(name): self.trace.value(name) for name in (*used, *names) if not self.plan.is_list(name)
        }
        # So that `Result.method_value` never falls back on the house's value.
        return values | {key: values.get(key) for key in map(qualified, sorted(self.plan.rulebook.names.values))}

    @cached_property
    def deciding(self) -> dict[str, None]:
        """Return what the rules and the ranking rest on."""
        found: dict[str, None] = {}
        for test in self.plan.rules:
            found |= sources_of(self.trace, test)
        return found | self.trace.sources(("mass", "cost"))

    @cached_property
    def deciding_at_output(self) -> dict[str, None]:
        """Return what the rules rest on at the output and not at the input, by its names in `trace.at_output`."""
        tests = (test for test in self.plan.rules if len(traces_for(self.trace, test)) > 1)
        names = (name for test in tests for name in sources_of(self.trace.at_output, test))
        return dict.fromkeys(filter(self.plan.reads_one_flange, names))

    @cached_property
    def sources(self) -> dict[str, None]:
        """Return what the rules rest on, and what else a value rests on if it may take a further default."""
        found = dict(self.deciding)
        for name in self.reported:
            if not self.plan.may_assume(name) <= found.keys():
                found |= self.trace.sources([name])
        return found

    @property
    def assumptions(self) -> list[Assumption]:
        close = (
            test for test, check in zip(self.tests, self.checks, strict=True) if _is_close(check) and not test.skipped
        )
        decisive = {name for test in close for name in sources_of(self.trace, test)}
        # That the load is steady decides whether fatigue is checked, but only where there is a load.
        tests = self.plan.tests if self.plan.has("load_torque") else self.plan.rules
        facts = (fact for test in tests for fact in test.facts)
        found = self.trace.assumptions(self.sources, facts, decisive)
        if self.deciding_at_output:
            found += self.trace.at_output.assumptions(self.deciding_at_output, decisive=decisive)
        case = self.shaft_duty.evaluation.case
        if len(case.sections) > 1 and "limits.sections" not in case.numbers:
            found.append(Assumption(key="limits.sections", value=case.sections[-1]))
        for place, choice in self.shaft_duty.own.standard.items():
            note = sentences.NO_FURTHER_SECTION if place == "sections" else sentences.AS_STANDARD
            found.append(Assumption(key=place, value=choice, note=note, is_decisive=True))
        return [*found, *absent_keys(self.trace, self.given)]

    @property
    def estimates(self) -> list[Estimate]:
        found = self.trace.estimates(name for name in self.deciding if is_part_field(name))
        if self.deciding_at_output:
            at_output = self.trace.at_output.estimates(filter(is_part_field, self.deciding_at_output))
            found += [each for each in at_output if each not in found]
        joint, tube = self.trace.part("joint"), self.trace.part("tube")
        assert isinstance(joint, Joint)
        is_further = tube and joint.tubes and tube.id != joint.tubes[0]
        for field in (*(f"{kind}s" for kind in LISTED_PARTS), *([FURTHER_TUBES] if is_further else [])):
            basis, source, _ = joint.basis_of(field)
            if basis not in ("published", "unknown"):
                found.append(Estimate(key=f"joint.{field}", part=joint.id, basis=basis, source=source))
        return found

    def classes(self, of_shaft: bool = True) -> list[ClassResult]:
        trace, duty, shaft = self.trace, self.shaft_duty.duty, self.shaft_duty.shaft
        given = (duty.shafts[shaft] if shaft and duty.shafts else duty).spectrum or []
        return [
            ClassResult(
                name=given[at].name,
                share=100 * trace.number("time_share", at),
                torque=trace.value("torque", at),
                speed=trace.number("speed", at),
                angle=trace.number("angle", at),
                life=trace.value("class_life", at) if of_shaft else None,
                damage_share=trace.value("damage_share", at),
            )
            for at in range(trace.members("share") if "spectrum" in self.plan.facts else 0)
        ]

    @property
    def pieces(self) -> list[Piece]:
        trace = self.trace
        count = trace.members("piece_span") if self.plan.has("piece_span") else 0
        last: Any = "fixed" if trace.value("joint.slip") == 0 else "sliding"
        return [
            Piece(
                kind=last if at == count - 1 else "intermediate",
                span=trace.value("piece_span", at),
                length=trace.value("piece_length", at),
                compressed_length=trace.value("piece_compressed", at),
                phasing=trace.number("piece_phasing", at),
                critical_speed=trace.value("piece_critical_speed", at),
                mass=trace.value("piece_mass", at),
                unbalance_mass=trace.value("piece_unbalance", at),
            )
            for at in range(count)
        ]

    @property
    def requirements(self) -> dict[str, float]:
        values = {field: self.trace.value(name) for field, name in required_fields().items()}
        return {field: value for field, value in values.items() if value is not None}

    def notes(self) -> Iterator[str]:
        for test in unchecked_limits(self.plan):
            yield sentences.limit_not_checked(test.id, list(map(self.trace.key_of, test.needs)))
        yield from self._skipped_at_one_end()
        if not self.valid_length and self._about_lengths:
            yield self._about_lengths
        if self.unused:
            yield sentences.had_no_effect(self.unused)
        is_own = self.shaft_duty.is_own
        if self.shaft.cost is None and not is_own:
            lacking = [
                name for name in self.trace.sources(["cost"]) if is_part_field(name) and self.trace.value(name) is None
            ]
            yield sentences.no_cost(lacking)
        yield from self.shaft_duty.context.catalogue.notes
        yield from self.shaft_duty.own.notes
        yield from (each.check.note for each in self.at_mildest.values() if each.check.verdict == "skipped")
        if not is_own:
            yield from price_notes(self.shaft_duty.context.catalogue)
        yield from self.trace.notes_on_choices(self.sources)
        yield from self.trace.advice()

    def _skipped_at_one_end(self) -> Iterator[str]:
        for test in filter(self.plan.is_for_each_end, self.plan.rules):
            skipped = [each for each in checks_by_end(self.trace, test) if each.end and each.verdict == "skipped"]
            if len(skipped) == 1:
                yield sentences.skipped_at_one_end(test.id, str(skipped[0].end), skipped[0].note)

    def steps(self) -> list[Step]:
        return with_their_steps(steps_of(self.trace, self.tests, self.reported), self.at_mildest.values())

    def fields(self, with_steps: bool, of_shaft: bool = True) -> dict[str, Any]:
        """Return the fields of a Result. Without `of_shaft`, this shaft is only the nearest miss."""
        shaft_duty = self.shaft_duty
        common = shaft_duty.context.stamp(shaft_duty.duty, shaft_duty.name, shaft_duty.shaft) | {
            "values": self.values(of_shaft),
            "classes": self.classes(of_shaft),
            "joints": self.trace.joints(),
            "requirements": self.requirements,
            "waived": list(self.plan.listed("options.waive")),
            "assumptions": self.assumptions,
            "estimates": self.estimates,
            "unused": self.unused,
            "notes": list(self.notes()),
            "minor_notes": list(self.trace.advice(only_minor=True)),
            "worked_out": self.worked_out,
            "steps": self.steps() if with_steps else [],
        }
        if not of_shaft:
            return common | {"shaft": None, "checks": []}
        return common | {
            "shaft": self.shaft,
            "pieces": self.pieces,
            "items": items_of(self.trace),
            "checks": self.checks,
            "valid_length": self.valid_length,
            "contradictions": self.contradictions,
            "governing_rule": governing_rule(self.checks),
        }
