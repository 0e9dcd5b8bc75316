"""The result for a whole vehicle: the design torque of every shaft, and a selection for each listed one."""

from collections.abc import Iterator, Sequence

from cardan.evaluate.cases import case_from, inputs_of
from cardan.evaluate.evaluation import Evaluation
from cardan.explain.checks import steps_of
from cardan.explain.job import Job, Setting
from cardan.explain.records import Assumption, DesignTorque, Result, Status, VehicleResult
from cardan.explain.selection import select_shaft
from cardan.explain.trace import Trace
from cardan.explain.wording import listing
from cardan.read.duty import Duty, Vehicle
from cardan.read.duty_checks import LAYOUTS, TRANSFER_KEYS

_WORST_FIRST: tuple[Status, ...] = ("infeasible", "provisional")
_ROOTS = ("design_torque", "shaft_speed")


def select_duty(setting: Setting, duty: Duty, explain: bool = False, headroom: bool = False) -> Result | VehicleResult:
    if duty.vehicle is None:
        return select_shaft(Job(setting, duty), explain, headroom)
    torques: dict[str, DesignTorque] = {}
    assumptions: dict[str, Assumption] = {}
    for name in LAYOUTS[str(duty.vehicle.layout)].shafts:
        trace = Trace(Evaluation(setting.rulebook, case_from(inputs_of(duty, name), has_parts=False)))
        torques[name] = DesignTorque(
            engine_part=trace.value("engine_part"),
            wheel_part=trace.value("wheel_part"),
            design_torque=trace.value("design_torque"),
            speed=trace.value("shaft_speed"),
            steps=steps_of(trace, (), _ROOTS) if explain else [],
        )
        assumptions |= {each.key: each for each in trace.assumptions(trace.sources(_ROOTS))}
    listed = [name for name in torques if name in (duty.shafts or ())]
    shafts = {name: select_shaft(Job(setting, duty, name), explain, headroom) for name in listed}
    statuses = {result.status for result in shafts.values()}
    messages = [f"{name}: {result.message}" for name, result in shafts.items() if result.message]
    return VehicleResult(
        **setting.stamp(duty, duty.name),
        status=next((status for status in _WORST_FIRST if status in statuses), "selected"),
        message=" ".join(messages) if shafts else "No shaft is listed, so none is selected.",
        design_torques={name: each.design_torque for name, each in torques.items()},
        torque_parts=torques,
        shafts=shafts,
        cost=_total([result.shaft.cost if result.shaft else None for result in shafts.values()]),
        mass=_total([result.shaft.mass if result.shaft else None for result in shafts.values()]),
        assumptions=list(assumptions.values()),
        notes=list(_notes(duty.vehicle, [name for name in torques if name not in shafts])),
    )


def _total(parts: Sequence[float | None]) -> float | None:
    return None if None in parts or not parts else sum(filter(None, parts))


def _notes(vehicle: Vehicle, unlisted: Sequence[str]) -> Iterator[str]:
    if unlisted:
        yield f"Not listed under shafts, and so not selected: {listing(unlisted)}."
    idle = [key for key in TRANSFER_KEYS if getattr(vehicle, key) is not None]
    if idle and not LAYOUTS[str(vehicle.layout)].all_wheel:
        yield f"A {vehicle.layout} has no transfer case, so {listing(idle)} had no effect."
