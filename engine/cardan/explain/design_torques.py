"""The design torque and speed of every shaft of a vehicle."""

from cardan.evaluate.cases import case_from, inputs_of
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.rulebook import Rulebook
from cardan.explain.checks import steps_of
from cardan.explain.records import Assumption, DesignTorque
from cardan.explain.trace import Trace
from cardan.read.duty.layouts import LAYOUTS
from cardan.read.duty.model import Duty

_ROOTS = ("design_torque", "shaft_speed")


def design_torques(
    rulebook: Rulebook, duty: Duty, layout: str, explain: bool
) -> tuple[dict[str, DesignTorque], list[Assumption]]:
    torques: dict[str, DesignTorque] = {}
    assumptions: dict[str, Assumption] = {}
    for name in LAYOUTS[layout].shafts:
        trace = Trace(Evaluation(rulebook, case_from(inputs_of(duty, name), has_parts=False)))
        torques[name] = DesignTorque(
            engine_part=trace.value("engine_part"),
            wheel_part=trace.value("wheel_part"),
            design_torque=trace.value("design_torque"),
            speed=trace.value("shaft_speed"),
            steps=steps_of(trace, (), _ROOTS) if explain else [],
        )
        assumptions |= {each.key: each for each in trace.assumptions(trace.sources(_ROOTS))}
    return torques, list(assumptions.values())
