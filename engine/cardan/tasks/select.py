"""The cheapest shaft for a duty, or for each listed shaft of a vehicle."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from typing import Any

from cardan.explain import sentences
from cardan.explain.assessment import Assessment
from cardan.explain.design_torques import design_torques
from cardan.explain.headroom import headroom_of
from cardan.explain.records import NearestMiss, Result, Status, VehicleResult
from cardan.explain.rejections import RejectedSizes
from cardan.explain.remedies import cheaper_size, remedies_for
from cardan.explain.shaft_duty import Setting, ShaftDuty
from cardan.language import joined
from cardan.read.duty.groups import Vehicle
from cardan.read.duty.layouts import LAYOUTS, TRANSFER_KEYS
from cardan.read.duty.loading import DutySource, read_duty
from cardan.read.duty.model import Duty
from cardan.search.cheapest import find_winner
from cardan.search.obstacles import nearest_cell, nearest_joint
from cardan.search.ranking import measures_of
from cardan.tasks.sizing import Sizing

_WORST_FIRST: tuple[Status, ...] = ("infeasible", "provisional")


def select(
    setting: Setting,
    source: DutySource | None,
    changes: Mapping[str, Any] | None = None,
    *,
    explain: bool = False,
    headroom: bool = False,
) -> Sizing[Result | VehicleResult]:
    duty = read_duty(source, changes)
    if duty.vehicle is None:
        return Sizing(setting, duty, _select_shaft(ShaftDuty(setting, duty), explain, headroom))
    return Sizing(setting, duty, _select_vehicle(setting, duty, duty.vehicle, explain, headroom))


def _select_shaft(shaft_duty: ShaftDuty, explain: bool = False, headroom: bool = False) -> Result:
    evaluation = shaft_duty.evaluation
    measures = measures_of(evaluation)
    winner = find_winner(evaluation, measures)
    rejected_sizes = RejectedSizes(evaluation, measures, winner)
    if winner is None:
        return _infeasible(shaft_duty, rejected_sizes, explain)
    assessment = Assessment(shaft_duty, evaluation.space, winner.cell)
    rejections = rejected_sizes.rejections()
    joint = evaluation.space.joint_id(winner.cell.joint)
    own = [rule for each in rejections if each.joint == joint for rule in each.rules]
    rejected = [each for each in rejections if each.joint != joint]
    what_if: dict[str, Any] = {}
    if headroom:
        smaller = list(takewhile(lambda each: each.joint != joint, rejections))
        what_if["headroom"] = headroom_of(shaft_duty, assessment.trace.evaluation)
        what_if["cheaper"] = cheaper_size(shaft_duty, smaller or rejected, winner.tier, assessment.shaft.cost)
    return Result(
        **assessment.fields(explain),
        **what_if,
        status=winner.tier.value,
        message=assessment.message,
        rejected=rejected,
        cheaper_build_fails=own,
    )


def _infeasible(shaft_duty: ShaftDuty, rejected_sizes: RejectedSizes, explain: bool) -> Result:
    evaluation = shaft_duty.evaluation
    space = evaluation.space.with_joints([nearest_joint(evaluation)])
    nearest = Assessment(shaft_duty, space, nearest_cell(evaluation.over(space)))
    conflict = rejected_sizes.conflict()
    return Result(
        **nearest.fields(explain, of_shaft=False),
        status="infeasible",
        message=sentences.summary(conflict),
        rejected=rejected_sizes.rejections(),
        conflict=conflict,
        conflict_text=rejected_sizes.conflict_text(conflict),
        nearest=NearestMiss(shaft=nearest.shaft, checks=nearest.checks),
        remedies=remedies_for(shaft_duty, conflict),
    )


def _select_vehicle(setting: Setting, duty: Duty, vehicle: Vehicle, explain: bool, headroom: bool) -> VehicleResult:
    torques, assumptions = design_torques(setting.rulebook, duty, str(vehicle.layout), explain)
    listed = [name for name in torques if name in (duty.shafts or ())]
    shafts = {name: _select_shaft(ShaftDuty(setting, duty, name), explain, headroom) for name in listed}
    statuses = {result.status for result in shafts.values()}
    messages = [f"{name}: " + result.message for name, result in shafts.items() if result.message]
    return VehicleResult(
        **setting.stamp(duty, duty.name),
        status=next((status for status in _WORST_FIRST if status in statuses), "selected"),
        message=joined(" ", messages) if shafts else sentences.NO_SHAFT_LISTED,
        design_torques={name: each.design_torque for name, each in torques.items()},
        torque_parts=torques,
        shafts=shafts,
        cost=_total([result.shaft.cost if result.shaft else None for result in shafts.values()]),
        mass=_total([result.shaft.mass if result.shaft else None for result in shafts.values()]),
        assumptions=assumptions,
        notes=list(_vehicle_notes(vehicle, [name for name in torques if name not in shafts])),
    )


def _total(parts: Sequence[float | None]) -> float | None:
    return None if None in parts or not parts else sum(filter(None, parts))


def _vehicle_notes(vehicle: Vehicle, unlisted: Sequence[str]) -> Iterator[str]:
    if unlisted:
        yield sentences.not_listed(unlisted)
    idle = [key for key in TRANSFER_KEYS if getattr(vehicle, key) is not None]
    if idle and not LAYOUTS[str(vehicle.layout)].all_wheel:
        yield sentences.no_transfer_case(str(vehicle.layout), idle)
