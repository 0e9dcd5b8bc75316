"""The brute force."""

from itertools import product
from math import inf, isnan, nan

from support.oracle.basics import ESSENTIAL, get
from support.oracle.duty import Load
from support.oracle.shaft import joint_rating, rules, shaft_values


def verdict(demand, capacity):
    return "unknown" if isnan(demand + capacity) else "pass" if demand <= capacity * (1 + 1e-12) else "fail"


def builds(load, catalogue):
    """Every shaft in catalogue order, as joint, tube, profile, coating, flange and sections."""
    by_id = {kind: {part["id"]: part for part in catalogue.get(kind, ())} for kind in ("tubes", "profiles", "flanges")}
    for joint in catalogue["joints"]:
        tubes, profiles, flanges = ([by_id[kind][each] for each in joint.get(kind, ())] or [None] for kind in by_id)
        coatings = (joint.get("profiles") and catalogue.get("coatings")) or [None]
        yield from product([joint], tubes, profiles, coatings, flanges, load.section_counts())


def judge(load, build):
    v = shaft_values(load, *build)
    return v, {rule: verdict(*sides) for rule, sides in rules(load, build[0], build[-1], v).items()}


# In each pair, the first cannot be the larger.
_ORDERED_TORQUES = (
    ("max_torque", "limit_torque"),
    ("reversing_torque", "limit_torque"),
    ("pulsating_torque", "limit_torque"),
    ("reversing_torque", "pulsating_torque"),
)


def rests_on_a_contradiction(load, build):
    """Tell whether a verdict changes once two torques that cannot both be true are unknown."""
    joint, *others = build
    pairs = [pair for pair in _ORDERED_TORQUES if get(joint, pair[0]) > get(joint, pair[1])]
    return any(judge(load, (joint | dict.fromkeys(pair, nan), *others))[1] != judge(load, build)[1] for pair in pairs)


def barring(verdicts):
    """The rules that keep a shaft from being even provisional."""
    return {rule for rule, each in verdicts.items() if each == "fail" or (each == "unknown" and rule in ESSENTIAL)}


def rank(load, joint, v):
    size = (
        get(joint, "max_torque", get(joint, "limit_torque") / 1.5) if "waive" in load.options else joint_rating(joint)
    )
    cost, rating, mass = (inf if isnan(each) else round(each, 6) for each in (v["cost"], size, v["mass"]))
    return cost, rating if cost == inf else 0, mass


def ids(build):
    return (*(part and part["id"] for part in build[:-1]), build[-1])


def cheapest(duty, catalogue, shaft=None, admits=lambda load, build, v: True):
    """Status, parts and cost."""
    load = Load(duty, shaft)
    best, answer = (2,), ("infeasible", None, None)
    for build in builds(load, catalogue):
        v, verdicts = judge(load, build)
        if not barring(verdicts) and admits(load, build, v):
            key = ("unknown" in verdicts.values(), *rank(load, build[0], v))
            if key < best:
                is_open = key[0] or "waive" in load.options or rests_on_a_contradiction(load, build)
                best, answer = (
                    key,
                    (
                        "provisional" if is_open else "selected",
                        ids(build),
                        None if isnan(v["cost"]) else v["cost"],
                    ),
                )
    return answer
