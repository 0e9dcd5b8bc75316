"""One shaft judged under one duty: its checks, values, assumptions and notes."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from typing import Any

from cardan.evaluate.plan import Plan, Test
from cardan.evaluate.space import PART_AXES, Cell, Space
from cardan.explain import sentences
from cardan.explain.checks import check_of, governing_rule, sources_of, steps_of
from cardan.explain.records import Assumption, Check, ClassResult, Estimate, Piece, Shaft, Step
from cardan.explain.shaft_duty import ShaftDuty
from cardan.explain.trace import Trace
from cardan.read.catalogue.model import FURTHER_TUBES, LISTED_PARTS, PARTS, Catalogue, Joint, is_part_field
from cardan.read.method.names import qualified
from cardan.read.method.rulefiles import bundled_rule_files

# From this utilisation on, what a rule assumes could well change the size.
_CLOSE = 0.8


def unchecked_limits(plan: Plan) -> list[Test]:
    """Rules that the duty asks for by a limit, but gives too little to check."""
    asked = {name for name in plan.form.numbers if name.startswith("limits.")}
    return [test for test in plan.tests if test.skipped and test.needs and asked.intersection(test.capacity.names)]


def lengthless_rules(plan: Plan) -> list[str]:
    """Every shaft has a length, so unlike other skipped rules these could well fail."""
    return [test.id for test in plan.tests if test.needs == ("length",) and not test.is_warning]


def _is_close(check: Check) -> bool:
    return not check.is_warning and (check.utilisation or 0) >= _CLOSE


@cache
def required_fields() -> dict[str, str]:
    """Each field of a joint that a duty asks something of, and the value that says what."""
    return {
        field: name
        for file in bundled_rule_files()
        for field, name in (file.topic.at_least | file.topic.at_most).items()
    }


class Assessment:
    def __init__(self, shaft_duty: ShaftDuty, space: Space, cell: Cell) -> None:
        self.shaft_duty = shaft_duty
        self.trace = Trace(shaft_duty.evaluation.over(space.at(cell)))
        self.plan = self.trace.plan

    @cached_property
    def checks(self) -> list[Check]:
        return [check_of(self.trace, test) for test in self.plan.tests]

    def rules_that(self, verdict: str) -> list[str]:
        return [each.rule for each in self.checks if each.verdict == verdict and each.is_warning == (verdict == "warn")]

    @cached_property
    def shaft(self) -> Shaft:
        ids = {kind: part.id if (part := self.trace.part(kind)) else None for kind in PARTS}
        sections = int(self.trace.number("sections"))
        designation = sentences.designation(ids, sections, self.trace.value("compressed_length"))
        cost, mass = self.trace.value("cost"), self.trace.value("mass")
        return Shaft.model_validate(
            ids | {"sections": sections, "cost": cost, "mass": mass, "designation": designation}
        )

    @property
    def unasked_essentials(self) -> list[str]:
        """Life and torque, where a check was given too little for them. A vehicle goes by its limit torque."""
        wanted = ("limit_torque",) if self.shaft_duty.shaft else ("life", "max_torque")
        return [test.id for test in self.plan.tests if test.id in wanted and test.skipped and not test.is_waived]

    @property
    def message(self) -> str:
        unknown = (
            self.unasked_essentials + self.rules_that("unknown") + [test.id for test in unchecked_limits(self.plan)]
        )
        return sentences.summary(
            (),
            unknown,
            lengthless_rules(self.plan),
            self.rules_that("warn"),
            self.shaft.cost is None and not self.shaft_duty.is_own,
            self.rules_that("fail"),
            self.plan.listed("options.waive"),
        )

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
        """What the rules and the ranking rest on."""
        found: dict[str, None] = {}
        for test in self.plan.rules:
            found |= sources_of(self.trace, test)
        return found | self.trace.sources(("mass", "cost"))

    @cached_property
    def sources(self) -> dict[str, None]:
        """Enough of what the values rest on to hold every default that any of them takes."""
        found = dict(self.deciding)
        for name in self.reported:
            if not self.plan.may_assume(name) <= found.keys():
                found |= self.trace.sources([name])
        return found

    @property
    def assumptions(self) -> list[Assumption]:
        close = (test for test, check in zip(self.plan.tests, self.checks, strict=True) if _is_close(check))
        decisive = {name for test in close for name in sources_of(self.trace, test)}
        # That the load is steady decides whether fatigue is checked, but only where there is a load.
        tests = self.plan.tests if self.plan.has("load_torque") else self.plan.rules
        facts = (fact for test in tests for fact in test.facts)
        found = self.trace.assumptions(self.sources, facts, decisive)
        case = self.shaft_duty.evaluation.case
        if len(case.sections) > 1 and "limits.sections" not in case.numbers:
            found.append(Assumption(key="limits.sections", value=case.sections[-1]))
        return found

    @property
    def estimates(self) -> list[Estimate]:
        found = self.trace.estimates(name for name in self.deciding if is_part_field(name))
        joint, tube = self.trace.part("joint"), self.trace.part("tube")
        assert isinstance(joint, Joint)
        is_further = tube and joint.tubes and tube.id != joint.tubes[0]
        for field in (*(f"{kind}s" for kind in LISTED_PARTS), *([FURTHER_TUBES] if is_further else [])):
            basis, source, _ = joint.basis_of(field)
            if basis != "published":
                found.append(Estimate(key=f"joint.{field}", part=joint.id, basis=basis, source=source))
        return found

    def classes(self, of_shaft: bool = True) -> list[ClassResult]:
        trace = self.trace
        return [
            ClassResult(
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
            yield sentences.limit_not_checked(test.id, test.needs)
        is_own = self.shaft_duty.is_own
        if self.shaft.cost is None and not is_own:
            lacking = [
                name for name in self.trace.sources(["cost"]) if is_part_field(name) and self.trace.value(name) is None
            ]
            yield sentences.no_cost(lacking)
        yield from self.shaft_duty.setting.catalogue.notes
        yield from () if is_own else _price_notes(self.shaft_duty.setting.catalogue)
        yield from self.trace.advice()

    def steps(self) -> list[Step]:
        return steps_of(self.trace, self.plan.tests, self.reported)

    def fields(self, with_steps: bool, of_shaft: bool = True) -> dict[str, Any]:
        """The fields of a Result. Without `of_shaft`, this shaft is only the nearest miss."""
        common = self.shaft_duty.setting.stamp(self.shaft_duty.duty, self.shaft_duty.name) | {
            "values": self.values(of_shaft),
            "classes": self.classes(of_shaft),
            "joints": self.trace.joints(),
            "requirements": self.requirements,
            "waived": list(self.plan.listed("options.waive")),
            "assumptions": self.assumptions,
            "estimates": self.estimates,
            "notes": list(self.notes()),
            "steps": self.steps() if with_steps else [],
        }
        if not of_shaft:
            return common | {"shaft": None, "checks": []}
        return common | {
            "shaft": self.shaft,
            "pieces": self.pieces,
            "checks": self.checks,
            "governing_rule": governing_rule(self.checks),
        }


@lru_cache(maxsize=8)
def _price_notes(catalogue: Catalogue) -> tuple[str, ...]:
    if all(joint.price is None for joint in catalogue.joints):
        return (sentences.NO_PRICES,)
    unpriced = unpriced_parts(catalogue)
    return (sentences.unpriced(unpriced),) if unpriced else ()


def unpriced_parts(catalogue: Catalogue) -> list[str]:
    """Those that some joint can use."""
    used = {(kind, each) for joint in catalogue.joints for kind in PART_AXES for each in catalogue.fitting(joint, kind)}
    parts = [
        sentences.part(kind, part.id)
        for kind in PARTS
        for part in catalogue.parts(kind)
        if part.price is None and (kind == "joint" or (kind, part.id) in used)
    ]
    priced = (joint for joint in catalogue.joints if joint.price is not None)
    return parts + [sentences.further_section(joint.id) for joint in priced if joint.section_price is None]
