"""This task finds the cheapest shaft for a duty, or for each listed shaft of a vehicle."""

from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile

from cardan.explain import sentences
from cardan.explain.advice.centre_bearing import centre_bearing_notes
from cardan.explain.advice.headroom import margins_of
from cardan.explain.advice.missing_inputs import whole_duty
from cardan.explain.advice.other_makes import sizes_of_other_makes
from cardan.explain.advice.rejections import RejectedSizes
from cardan.explain.advice.remedies import cheaper_size, next_cheaper, remedies_for
from cardan.explain.advice.restrictions import adapters, easings, free_choice
from cardan.explain.advice.warning_cures import cure_of
from cardan.explain.records import NearestMiss, Result, Status, VehicleResult
from cardan.explain.shaft.assessment import Assessment
from cardan.explain.shaft.design_torques import design_torques, unused_vehicle_keys
from cardan.explain.shaft_duty import Context, ShaftDuty
from cardan.language import joined
from cardan.read.duty.groups import Vehicle
from cardan.read.duty.layouts import TRANSFER_KEYS
from cardan.read.duty.loading import WrittenDuty
from cardan.read.duty.model import Duty
from cardan.search.cheapest import find_winner, status_of
from cardan.search.obstacles import nearest_cell, nearest_joint
from cardan.search.ranking import measures_of
from cardan.tasks.solved_duty import SolvedDuty

_WORST_FIRST: tuple[Status, ...] = ("infeasible", "provisional")


def select(
    context: Context,
    written: WrittenDuty,
    *,
    explain: bool = False,
    headroom: bool = False,
    other_makes: bool = False,
) -> SolvedDuty[Result | VehicleResult]:
    duty = whole_duty(context, written)

    def of_shaft(name: str | None) -> Result:
        shaft_duty = ShaftDuty(context, duty, name)
        result = _select_shaft(shaft_duty, explain, headroom)
        if other_makes and context.is_bundled:
            return result.model_copy(update={"other_makes": sizes_of_other_makes(shaft_duty, result)})
        return result

    result = of_shaft(None) if duty.vehicle is None else _select_vehicle(context, duty, duty.vehicle, explain, of_shaft)
    return SolvedDuty(context, duty, result, imperial_numbers=written.imperial_numbers)


def _select_shaft(shaft_duty: ShaftDuty, explain: bool, headroom: bool) -> Result:
    evaluation = shaft_duty.evaluation
    measures = measures_of(evaluation)
    winner = find_winner(evaluation, measures)
    rejected_sizes = RejectedSizes(evaluation, measures, winner)
    if winner is None:
        return _infeasible(shaft_duty, rejected_sizes, explain)
    assessment = Assessment(shaft_duty, evaluation.space, winner.cell)
    rejections = rejected_sizes.rejections()
    joint = evaluation.space.joint_id(winner.cell.joint)
    rejected = [each for each in rejections if each.joint != joint]
    fields = assessment.fields(explain)
    smaller = list(takewhile(lambda each: each.joint != joint, rejections)) or rejected
    size = next_cheaper(shaft_duty.context.catalogue, smaller, assessment.shaft.cost)
    if headroom:
        fields |= margins_of(assessment)
        fields["cheaper"] = size and cheaper_size(shaft_duty, size, winner.tier, assessment.shaft.cost)
    fields["notes"] += centre_bearing_notes(assessment, assessment.shaft, size.rules if size else ())
    cure = cure_of(assessment, measures, winner.tier)
    return Result(
        **fields,
        status=status_of(evaluation, winner),
        message=assessment.message,
        rejected=rejected,
        sized_by=list(size.rules) if size else [],
        cheaper_build_fails=[rule for each in rejections if each.joint == joint for rule in each.rules],
        without_warnings=cure.shaft,
        unavoidable_warnings=cure.unavoidable,
        free_choice=free_choice(shaft_duty, assessment.shaft.cost),
    )


def _infeasible(shaft_duty: ShaftDuty, rejected_sizes: RejectedSizes, explain: bool) -> Result:
    evaluation = shaft_duty.evaluation
    space = evaluation.space.with_joints([nearest_joint(evaluation)])
    nearest = Assessment(shaft_duty, space, nearest_cell(evaluation.over(space)))
    conflict = rejected_sizes.conflict()
    ways = adapters(shaft_duty, conflict)
    fields = nearest.fields(explain, of_shaft=False)
    fields["notes"] += centre_bearing_notes(nearest, None, conflict)
    return Result(
        **fields,
        status="infeasible",
        message=sentences.summary(conflict),
        rejected=rejected_sizes.rejections(),
        conflict=conflict,
        conflict_text=joined(
            " ", (rejected_sizes.conflict_text(conflict), sentences.adapter_needed(ways) if ways else "")
        ),
        nearest=NearestMiss(shaft=nearest.shaft, checks=nearest.checks),
        remedies=easings(shaft_duty, conflict, ways) + remedies_for(shaft_duty, conflict),
        free_choice=free_choice(shaft_duty, None),
    )


def _select_vehicle(
    context: Context, duty: Duty, vehicle: Vehicle, explain: bool, of_shaft: Callable[[str], Result]
) -> VehicleResult:
    torques, assumptions = design_torques(context.rulebook, duty, str(vehicle.layout), explain)
    listed = [name for name in torques if name in (duty.shafts or ())]
    shafts = {name: of_shaft(name) for name in listed}
    statuses = {result.status for result in shafts.values()}
    messages = [f"{name}: " + result.message for name, result in shafts.items() if result.message]
    unused = unused_vehicle_keys(context, duty)
    return VehicleResult(
        **context.stamp(duty, duty.name),
        status=next((status for status in _WORST_FIRST if status in statuses), "selected"),
        message=joined(" ", messages) if shafts else sentences.NO_SHAFT_LISTED,
        design_torques={name: each.design_torque for name, each in torques.items()},
        torque_parts=torques,
        shafts=shafts,
        cost=_total([result.shaft.cost if result.shaft else None for result in shafts.values()]),
        mass=_total([result.shaft.mass if result.shaft else None for result in shafts.values()]),
        assumptions=assumptions,
        unused=unused,
        notes=list(_vehicle_notes(vehicle, [name for name in torques if name not in shafts], unused)),
    )


def _total(parts: Sequence[float | None]) -> float | None:
    return None if None in parts or not parts else sum(filter(None, parts))


def _vehicle_notes(vehicle: Vehicle, unlisted: Sequence[str], unused: Sequence[str]) -> Iterator[str]:
    if unlisted:
        yield sentences.not_listed(unlisted)
    idle = [key for key in TRANSFER_KEYS if f"vehicle.{key}" in unused]
    if idle:
        yield sentences.no_transfer_case(str(vehicle.layout), idle)
    if others := [key for key in unused if key.removeprefix("vehicle.") not in idle]:
        yield sentences.had_no_effect(others)
