"""A spectrum that is laid over a duty takes the place of its load."""

import pytest

from support import EXAMPLES

REST = {"life": 2000, "length": 1500}
WORDS = "life=2000 length=1500 --json"


@pytest.mark.parametrize(
    "load",
    [
        "torque: 1000\nspeed: 1450",
        "power: 150\nspeed: 1450",
        "motor: {power: 150, speed: 1450}",
        "torque: 1000\nroad: {speed: 80, axle_ratio: 4, wheel_radius: 400}",
        "spectrum: [{share: 100, torque: 5}]\nspeed: 1450\nlog: {unread_rows: 3}",
    ],
)
@pytest.mark.parametrize("way", ["table", "guessed columns", "list", "keys"])
def test_a_spectrum_among_the_words_replaces_the_load_of_the_file(run, write, load, way):
    named, guessed = write("a.csv", "share,torque,speed\n100,900,300"), write("b.csv", "share,Nm,rpm\n100,900,300")
    words = {
        "table": f"spectrum={named}",
        "guessed columns": f"spectrum={guessed}",
        "list": "spectrum=[{share: 100, torque: 900, speed: 300}]",
        "keys": "spectrum.1.share=100 spectrum.1.torque=900 spectrum.1.speed=300",
    }
    if way == "keys" and "spectrum" in load:
        load = "speed: 1450"
    duty = run("select", write("duty.yaml", f"{load}\nangle: 5"), words[way], WORDS).json["duty"]
    assert duty == {"spectrum": [{"share": 100, "torque": 900, "speed": 300}], "angle": 5, **REST}


def test_a_log_without_speeds_keeps_the_speed_of_the_file(run, write):
    log = write("log.csv", "Hours,torque\n7,900")
    duty = run("select", EXAMPLES / "pump.yaml", f"spectrum={log} --json").json
    assert (duty["duty"]["speed"], duty["values"]["top_torque"], "torque" in duty["duty"]) == (1450, 900, False)


def test_a_torque_beside_a_spectrum_of_the_same_source_is_refused(run, write):
    log = write("log.csv", "Hours,torque,speed\n7,900,300")
    in_file = run("select", write("duty.yaml", "spectrum: log.csv\ntorque: 5000\nangle: 5"), WORDS)
    in_words = run("select", EXAMPLES / "pump.yaml", f"spectrum={log} torque=5000")
    assert ["torque: is given beside a spectrum" in each.err for each in (in_file, in_words)] == [True, True]


def test_the_page_empties_the_fields_that_a_log_replaces(client):
    fields = client.post("/view/spectrum-fields", content="Hours,torque,speed\n7,900,300").json()["fields"]
    assert [fields[key] for key in ("torque", "power", "speed", "motor.power", "road.speed")] == [""] * 5
    assert "angle" not in fields
