"""A load class may have a name, and a table that was saved before it could is read as it was."""

import pandas as pd
import pytest

import cardan

DUTY = {"angle": "5", "life": "5000", "length": "1500"}
CLASSES = {
    "spectrum.1.share": "5", "spectrum.1.torque": "3000", "spectrum.1.speed": "100",
    "spectrum.2.share": "95", "spectrum.2.torque": "800", "spectrum.2.speed": "900",
}  # fmt: skip
READ = [{"share": 5, "torque": 3000, "speed": 100}, {"share": 95, "torque": 800, "speed": 900}]
NAMED = [READ[0] | {"name": "jam"}, READ[1] | {"name": "run"}]


@pytest.mark.parametrize("key", ["spectrum.1.name", "spectrum.2.name"])
def test_every_door_takes_the_name_and_selects_as_without(answer, key):
    assert answer(DUTY | CLASSES | {key: "jam"}) == answer(DUTY | CLASSES)
    assert answer(DUTY | CLASSES)[0] == "selected"


def test_a_word_names_a_class_of_a_file(run, write):
    file = write("duty.yaml", f"name: Mill\nspectrum: {READ}")
    duty = run("select --json angle=5 life=5000 spectrum.1.name=jam", file).json["duty"]
    assert (duty["name"], duty["spectrum"]) == ("Mill", [NAMED[0], READ[1]])


@pytest.mark.parametrize(
    "table",
    [
        "name,share,torque,speed\njam,5,3000,100\nrun,95,800,900\n",
        "share,torque,speed,Bezeichnung\n5,3000,100,jam\n95,800,900,run\n",
        "name,Bezeichnung,Name,share,torque,speed\njam,a,b,5,3000,100\nrun,c,d,95,800,900\n",
        "name,share,torque,speed\nRoughing,,,\njam,5,3000,100\nrun,95,800,900\n",
    ],
)
@pytest.mark.filterwarnings("ignore:.*not read")
def test_a_table_s_first_column_of_names_is_read(write, table):
    assert cardan.select(DUTY | {"spectrum": write("classes.csv", table)}).duty["spectrum"] == NAMED


def test_a_column_of_names_can_be_chosen_or_ignored(run, write):
    table = write("classes.csv", "name,state,share,torque,speed\nx,jam,5,3000,100\ny,run,95,800,900\n")
    for choice, classes in (("state=name", NAMED), ("name=ignore", READ)):
        finished = run("select --json angle=5 life=5000 --column", choice, [f"spectrum={table}"])
        assert finished.json["duty"]["spectrum"] == classes


def test_a_name_above_the_header_names_no_class(write):
    table = write("classes.csv", "name,Mill\n\nshare,torque,speed\n5,3000,100\n95,800,900\n")
    assert cardan.select(DUTY | {"spectrum": table}).duty["spectrum"] == READ


def test_the_rows_of_a_log_have_no_names():
    log = pd.DataFrame({"duration": [5, 95], "torque": [3000, 800], "speed": [100, 900]})
    with pytest.warns(UserWarning, match="not read: name"):
        named = cardan.select(DUTY | {"spectrum": log.assign(name=["jam", "run"])})
    assert named.duty == cardan.select(DUTY | {"spectrum": log}).duty


def test_in_a_batch_a_name_alone_makes_no_class():
    frame = pd.DataFrame([DUTY | CLASSES | {"spectrum.3.name": "idle"}] * 2)
    assert list(cardan.select_many(frame)["status"]) == ["selected"] * 2


def test_the_answer_shows_the_name(run):
    keys = DUTY | CLASSES | {"spectrum.1.name": "jam"}
    assert [each.name for each in cardan.select(keys).classes] == ["jam", None]
    assert "1 jam 5 %" in run("select --explain", [f"{key}={value}" for key, value in keys.items()]).flat
