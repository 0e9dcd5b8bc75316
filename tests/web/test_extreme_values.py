"""No value within a declared range, however large or small, ends in an error of the server."""

import pytest

from cardan import limits
from cardan.read.fields.values import accepts
from cardan.read.method.rulefiles import method_inputs
from support import PUMP, thorough
from support.every_key import DUTY_KEYS, PART_KEYS, examples

INPUTS = method_inputs()
FIGURES = (5e-324, 1e-300, 1e-30, 0, 1e-9, limits.MAGNITUDE, -limits.MAGNITUDE, 89.99999999999999, 0.9999999999999999)


def extremes(quantity):
    bounds = [each for each in (quantity.min, quantity.max) if each is not None]
    return sorted({each for each in (*FIGURES, *bounds) if accepts(quantity, each)})


def written(quantity, value, like):
    value = f"{value} N" if quantity.kind == "load" else value
    return [value] * len(like) if isinstance(like, list) else value


@pytest.mark.slow_cases
@pytest.mark.parametrize("key", [key for key in (*DUTY_KEYS, *PART_KEYS) if not INPUTS[key].is_fact])
def test_each_extreme_gets_an_answer_or_a_refusal(client, key):
    for example in examples(key, thorough(2, otherwise=1)):
        for value in extremes(INPUTS[key]):
            value = written(INPUTS[key], value, example.value)
            duties = {"check": example.with_value(value)}
            if key in DUTY_KEYS:
                duties["select"] = example.only_duty().with_value(value)
            for task, duty in duties.items():
                reply = client.post(f"/api/{task}", json={"duty": duty, "explain": True, "headroom": True})
                assert reply.status_code in (200, 422), (task, value)


@pytest.mark.parametrize("torque", [1e-300, limits.MAGNITUDE])
@pytest.mark.parametrize("route", ["api/report", "api/enquiry", "api/drawing", "api/compare", "view/answer"])
def test_each_view_words_an_extreme_load(client, route, torque):
    assert client.post(f"/{route}", json={"duty": PUMP | {"torque": torque}}).status_code == 200


def test_a_list_of_ids_has_a_limit(client):
    reply = client.post("/api/select", json={"duty": PUMP | {"only.joint": [str(at) for at in range(100_000)]}})
    assert (reply.status_code, f"limit of {limits.PARTS:,} entries" in reply.text) == (422, True)
