"""What several test modules share."""

import csv
import json
import os
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
IS_THOROUGH = bool(os.environ.get("CARDAN_ALL_SEEDS"))

HANDBOOK = {"torque": 1000, "speed": 1450, "angle": 7, "life": 2000}
PUMP = HANDBOOK | {"length": 1500}
HANDBOOK_WORDS = "torque=1000 speed=1450 angle=7 life=2000"
TRUCK = {
    "layout": "6x6",
    "engine_torque": 1200,
    "engine_speed": 2200,
    "gear_low": 9.5,
    "gear_high": 0.85,
    "transfer_low": 1.6,
    "transfer_high": 1.1,
    "front_share": 0.3,
    "axle_ratio": 5.2,
    "wheel_radius": 530,
    "front_load": "70 kN",
    "rear_loads": ["90 kN", "80 kN"],
}


def thorough(count, otherwise=None):
    """The number of seeded cases: all of them with CARDAN_ALL_SEEDS=1, and else a sixth unless one is named."""
    return count if IS_THOROUGH else otherwise or max(1, count // 6)


def some_of(cases):
    """All with CARDAN_ALL_SEEDS=1, and else every sixth."""
    return list(cases)[:: 1 if IS_THOROUGH else 6]


def checks_of(result):
    return {check.rule: check for check in result.checks}


def published(name):
    with (ROOT / "tests/method/published" / f"{name}.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def json_lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def one_joint(tube=None, **fields):
    """A catalogue whose only joint passes the pump duty easily, except where `fields` say otherwise."""
    joint = {
        "id": "J", "rating": 5000, "max_torque": 9000, "limit_torque": 20000, "reversing_torque": 4000,
        "pulsating_torque": 6000, "max_speed": 6000, "max_speed_angle": 40000, "max_angle": 30, "swing_diameter": 150,
        "flange_to_joint": 80, "min_length": 600, "slip": 100, "mass": 30, "section_mass": 20, "inertia": 0.03,
        "price": 400, "section_price": 250, "tubes": ["T"], "profiles": ["P"],
    }  # fmt: skip
    return {
        "currency": "EUR",
        "joints": [joint | fields],
        "tubes": [{"id": "T", "outer_diameter": 100, "wall": 4, "price": 40} | (tube or {})],
        "profiles": [{"id": "P", "pitch_cos": 42.7, "overlap": 100, "price": 50}],
        "coatings": [{"id": "steel", "friction": 0.1, "price": 0}],
    }
