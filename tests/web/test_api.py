"""The HTTP API, against a real server on this machine."""

import json
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import unquote

import httpx
import pytest
import schemathesis
from hypothesis import given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error

import cardan
from cardan import limits
from support import EXAMPLES, PUMP, ROOT, TRUCK, one_joint, thorough
from support.server import serving

PUMP_FILE = EXAMPLES / "pump.yaml"
NAMED_PUMP = {"name": "Pump drive"} | PUMP


@pytest.fixture(scope="module")
def client(address):
    with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
        yield client


@pytest.mark.slow_cases
@pytest.mark.parametrize(
    ("route", "body", "words"),
    [
        ("select", {"other_makes": True}, ""),
        (
            "select",
            {"catalogue": "klein", "explain": True, "headroom": True, "other_makes": True},
            "--catalogue klein --explain --headroom",
        ),
        ("select", {"strict": True, "other_makes": True}, "--strict"),
        (
            "check",
            {"joint": "swc-i-150", "tube": "102x3.6", "sections": 2},
            "--joint swc-i-150 --tube 102x3.6 --sections 2",
        ),
        ("options", {}, ""),
        ("compare", {}, ""),
        ("compare", {"joints": ["swc-i-120"]}, "--joint swc-i-120"),
        ("sweep", {"vary": {"angle": "3:15:4", "life": [1000, 9000]}}, "--vary angle=3:15:4 --vary life=1000,9000"),
    ],
)
def test_the_json_is_that_of_the_command_line(client, run, route, body, words):
    reply = client.post(f"/api/{route}", json={"duty": NAMED_PUMP} | body)
    assert (reply.status_code, reply.json()) == (200, run(route, PUMP_FILE, words, "--json").json)


def test_align_gives_the_json_of_the_command_line(client, run):
    reply = client.post("/api/align", json={"duty": {"slopes": [3, 5, 9, 2], "spans": [900, 1300]}}).json()
    assert reply == run("align slopes=3,5,9,2 spans=900,1300 --json").json
    assert reply["status"] == "curable"


def test_json_takes_no_notice_of_language_and_units(client):
    for route, duty in (("select", PUMP), ("select", PUMP | {"life": None}), ("report", PUMP | {"torque": "5 mm"})):
        plain, worded = (
            client.post(f"/api/{route}{query}", json={"duty": duty}) for query in ("", "?lang=de&units=imperial")
        )
        assert plain.json() == worded.json()


def test_a_vehicle(client):
    duty = {"vehicle": TRUCK, "shafts": {"B": {"angle": 5}}}
    assert client.post("/api/select", json={"duty": duty}).json() == cardan.select(duty).model_dump(mode="json")


def test_a_batch_of_duties(client):
    rows = client.post(
        "/api/batch", json={"duties": [PUMP, PUMP | {"angle": 90}, "pump.yaml", PUMP | {"angle": 30}]}
    ).json()["rows"]
    assert [row["status"] for row in rows] == ["selected", "error", "error", "infeasible"]


def test_a_batch_as_a_file(client, run, tmp_path):
    run("batch", EXAMPLES / "drives.csv", "-o", tmp_path / "out.csv")
    reply = client.post("/api/batch/file?filename=Größe.csv", content=(EXAMPLES / "drives.csv").read_bytes())
    assert reply.content == (tmp_path / "out.csv").read_bytes()
    assert "Größe-results.csv: 4 selected" in unquote(reply.headers["Cardan-Summary"])


def test_a_batch_takes_words_and_a_most_number_of_sizes(client, run, tmp_path):
    run(
        "batch",
        EXAMPLES / "motors.csv",
        "angle=5 life=20000 driven=centrifugal pump --max-sizes 2 -o",
        tmp_path / "out.csv",
    )
    query = {"filename": "motors.csv", "words": "angle = 5, life=20000 h driven=centrifugal pump", "max_sizes": 2}
    reply = client.post("/api/batch/file", params=query, content=(EXAMPLES / "motors.csv").read_bytes())
    assert reply.content == (tmp_path / "out.csv").read_bytes()


@pytest.mark.parametrize(
    ("words", "field"),
    [
        ("angle 5", "words"),
        ("=5 life=5", "words"),
        ("life=1 life=2", "life"),
        (f"spectrum={EXAMPLES}/drives.csv", "spectrum"),
    ],
)
def test_bad_words_for_a_batch_are_refused(client, words, field):
    reply = client.post("/api/batch/file", params={"words": words}, content=(EXAMPLES / "motors.csv").read_bytes())
    assert (reply.status_code, reply.json()["detail"][0]["field"]) == (422, field)


def test_report_catalogues_and_health(client):
    assert "<math" in client.post("/api/report", json={"duty": PUMP}).text
    names = [each["name"] for each in client.get("/api/catalogues").json()["catalogues"]]
    assert names == ["swc", "gwb", "klein", "spicer", "swc-fixed"]
    assert cardan.load_catalogue(client.get("/api/catalogue?name=klein").json()) == cardan.load_catalogue("klein")
    assert client.get("/api/health").json() == {"status": "ok", "version": cardan.__version__}


@pytest.mark.parametrize(
    ("body", "field", "words"),
    [
        ({"duty": PUMP | {"torque": "5 mm"}}, "torque", "Give a torque in Nm"),
        ({"duty": PUMP | {"limits": {"mas": 1}}}, "limits.mas", "Did you mean mass?"),
        ({"duty": PUMP | {"torque": float("nan")}}, "torque", "not a number"),
        ({"duty": PUMP | {"\ud800": 1}}, "?", "not a known key"),
        ({"duty": str(PUMP_FILE)}, "duty", "must be an object"),
        ({"duty": PUMP, "catalogue": str(ROOT / "catalogue/klein.yaml")}, "catalogue", "has not loaded"),
        ({"duty": PUMP, "rules": str(EXAMPLES / "house-rules.yaml")}, "rules", "is not a field"),
        ({}, "duty", "is missing"),
        ('{"duty": {"torque": 1, "torque": 2}}', "torque", "given twice"),
        ('{"duty": ', "", "not a JSON object"),
        ("[" * 5000 + "]" * 5000, "", "nested deeper"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_bad_input_is_422_with_field_and_cure(client, body, field, words):
    content = body if isinstance(body, str) else json.dumps(body)
    reply = client.post("/api/select", content=content, headers={"Content-Type": "application/json"})
    assert (reply.status_code, reply.json()["detail"][0]["field"]) == (422, field)
    assert words in reply.json()["detail"][0]["message"]


def test_an_oversized_body_is_413_with_or_without_its_length(client):
    body = b" " * (limits.REQUEST_BYTES + 1)
    assert [client.post("/api/select", content=content).status_code for content in (body, iter([body]))] == [413, 413]


def test_another_sites_name_for_this_address_is_refused(client):
    assert [
        client.get("/api/health", headers={"Host": host}).status_code for host in ("localhost", "other.invalid")
    ] == [200, 400]


@pytest.mark.other_program
def test_concurrent_requests_do_not_disturb_each_other(client):
    bodies = [
        {"duty": PUMP | {"torque": 100 + 150 * at, "travel": at}, "catalogue": ("swc", "klein")[at % 2]}
        for at in range(40)
    ]

    def ask(body):
        report = client.post("/api/report", json=body).status_code if body["duty"]["travel"] < 6 else 200
        return report, client.post("/api/select", json=body).json()

    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(ask, bodies))
    assert replies == [(200, cardan.select(**body).model_dump(mode="json")) for body in bodies]


@pytest.mark.other_program
def test_the_server_serves_what_it_was_given_and_nothing_else(write):
    catalogue = write("own.json", json.dumps(one_joint()))
    prices = write("prices.csv", "part,id,price (EUR)\njoint,J,14\n")
    with serving("--catalogue", catalogue, "--prices", prices, "--rules", EXAMPLES / "house-rules.yaml") as address:
        own, other = (
            httpx.post(f"{address}/api/select", json={"duty": PUMP} | more, trust_env=False)
            for more in ({}, {"catalogue": "swc"})
        )
    # The shaft is ordered at 1500 - 100 / 3 mm, which is 867 mm more than its shortest.
    assert own.json()["shaft"]["cost"] == pytest.approx(14 + 0.867 * 40 + 50)
    assert "life_reserve" in [check["rule"] for check in own.json()["checks"]]
    assert other.status_code == 422


def test_a_port_in_use_gets_a_message(run, address):
    finished = run("serve --port", address.rpartition(":")[2])
    assert (finished.code, "Choose another with --port" in finished.err) == (2, True)


OPERATIONS = [("POST", route) for route in ("select", "check", "compare", "sweep", "batch", "batch/file", "align")]
OPERATIONS += [("POST", route) for route in ("options", "report", "enquiry", "drawing", "model", "preview", "spectrum")]
OPERATIONS += [("GET", route) for route in ("health", "catalogues", "catalogue")]


@pytest.fixture(scope="module")
def description(client):
    document = client.get("/openapi.json").json()
    assert {(method.upper(), path) for path, item in document["paths"].items() for method in item} == {
        (method, f"/api/{route}") for method, route in OPERATIONS
    }
    return schemathesis.openapi.from_dict(document)


@pytest.mark.slow_cases
@pytest.mark.parametrize(("method", "route"), OPERATIONS)
@settings(max_examples=thorough(30))
@given(data=st.data())
def test_generated_requests_give_no_500(description, address, method, route, data):
    modes = (
        list(schemathesis.GenerationMode)
        if method == "POST" and route != "batch/file"
        else [schemathesis.GenerationMode.POSITIVE]
    )
    case = data.draw(
        description[f"/api/{route}"][method].as_strategy(generation_mode=data.draw(st.sampled_from(modes)))
    )
    # A random duty is nearly always refused, which would leave the other fields untried.
    if isinstance(case.body, dict) and "duty" in case.body and data.draw(st.booleans()):
        case.body |= {"duty": PUMP, "catalogue": None}
    assert case.call_and_validate(base_url=address, checks=[not_a_server_error]).status_code in (200, 422)


def test_a_body_full_of_unknown_fields_gets_a_short_refusal(client):
    reply = client.post("/api/select", json={"duty": PUMP} | {f"key{count}": 0 for count in range(5000)})
    assert (reply.status_code, len(reply.json()["detail"])) == (422, 100)
