"""Bad input gets exit status 2 and a message with the key and the cure."""

import pandas as pd
import pytest

import cardan
from support import HANDBOOK, HANDBOOK_WORDS

CLASS = {"share": 100, "torque": 1000, "speed": 1450, "angle": 7}
SPECTRUM = {"life": 2000}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            "torque=-5 speed=1450 angle=7 life=2000",
            "torque: '-5' is out of range. Give a finite number that is at least 0 Nm.",
        ),
        ("torque=0 speed=1450 angle=7 life=2000", "torque: is 0. Give a value above 0"),
        (
            "torque=1000 speed=1450 angle=90 life=2000",
            "angle: '90' is out of range. Give a finite number that is at least 0° and below 90°.",
        ),
        ("torque=NaN speed=1450 angle=7 life=2000", "torque: 'NaN' is not a number."),
        ("torque=1e999 speed=1450 angle=7 life=2000", "torque: '1e999' is out of range."),
        (
            "torque=1500mm speed=1450 angle=7 life=2000",
            "torque: 'mm' is the unit of a length. Give a torque in Nm, kNm",
        ),
        ("torque=1000 speed=1.450 angle=7 life=2000", "speed: '1.450' is ambiguous: it could be 1.45 or 1450"),
        ("torque=1000 speed=14501/min angle=7 life=2000", "speed: '14501/min' is not a number."),
        ("torque=1000 speed=1450 angle=7", "life: is missing. Add it (required life, in h)."),
        (f"{HANDBOOK_WORDS} power=150", "power: power and torque are both given"),
        (f"{HANDBOOK_WORDS} lenght=1500", "lenght: is not a known key. Did you mean length?"),
        (f"{HANDBOOK_WORDS} axial_force=3000", "Did you mean limits.axial_force?"),
        (f"{HANDBOOK_WORDS} angle=8", "angle: is given twice. Remove one of them."),
        (f"{HANDBOOK_WORDS} Drehzahl=980", "speed: is given twice."),
        (f"{HANDBOOK_WORDS} angles=7,6", "angles: angles and angle are both given"),
        (f"{HANDBOOK_WORDS} driver=diesel", "cylinders: is missing"),
        (f"{HANDBOOK_WORDS} cylinders=6", "driver: is missing"),
        (f"{HANDBOOK_WORDS} driver=steam", "driver: 'steam' is not a choice. Use one of electric"),
        (f"{HANDBOOK_WORDS} options.critical_speed_factor=0.9", "at least 0.5 and at most 0.85"),
        (f"{HANDBOOK_WORDS} options.balance_grade=G0.1", "at least 0.4 and at most 4000"),
        (f"{HANDBOOK_WORDS} limits.sections=1.5", "Give a whole number"),
        (f"{HANDBOOK_WORDS} bearings.spacing=200", "bearings.overhang: is missing."),
        (f"{HANDBOOK_WORDS} format=2", "format: is newer than format 1"),
        (f"{HANDBOOK_WORDS} --catalogue kleine", "Did you mean klein?"),
        (f"{HANDBOOK_WORDS} --catalogue din5480", "has no joints"),
        ("life=5 spectrum=[{shar:100}]", "Error: spectrum.1.shar:100: is not a known key."),
        ("no-such-file.yaml", "no-such-file.yaml: there is no such file."),
        ("torque 1000", "'1000' is neither the one duty file nor KEY=VALUE."),
        ("", "no duty is given."),
    ],
)
def test_words(run, words, message):
    finished = run("select", words)
    assert (finished.code, finished.out) == (2, "")
    assert message in finished.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("torque: 1000\nspeed: 1450\nangle: 7\nlife: 2000\ntorque: 900\n", "line 5: torque: is given twice."),
        ('{"torque": 1000, "torque": 900}', "torque: is given twice."),
        ("torque: 1000\nspeed: 1450\nangle: .nan\nlife: 2000\n", "line 3: angle: '.nan' is not a number."),
        ("torque: 1000\nlimits:\n  mas: 3\n", "line 3: limits.mas: is not a known key. Did you mean mass?"),
        (
            "life: 5\nspectrum:\n- {share: 60, torque: 1, speed: 1, angle: 1}\n- {share: 40, torque: -1}\n",
            "line 4: spectrum.2.torque",
        ),
        ("torque: 1000\nlimits:\n\tmass: 3\n", "line 3: is not valid YAML"),
        ("torque: 1000\nspeed: 1450\nlife: 2000\nangles: [7,5, 6,5]\n", "line 4: in a [list] a decimal comma splits"),
        ("limits: {mass: 40,5}\n", "Inside { } a comma ends the value"),
        ("torque: !!python/name:os.getcwd\n", "the YAML tag"),
        ("torque: 1000\n---\ntorque: 900\n", "a second document starts here"),
        ("- 1000\n", "must be a group of `key: value` lines, not a list."),
        ("# nothing\n", "the file is empty."),
    ],
)
def test_files(run, write, text, message):
    finished = run("select", write("duty.yaml", text))
    assert finished.code == 2
    assert "duty.yaml" in finished.err
    assert message in finished.err


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        (HANDBOOK | {"torque": float("nan")}, "torque: NaN is not a number"),
        (HANDBOOK | {"torque": True}, "torque: must be a number"),
        (HANDBOOK | {"torque": 10**400}, "torque: is too large"),
        (SPECTRUM | {"spectrum": [CLASS | {"share": 90}]}, "spectrum: the shares add up to 90"),
        (SPECTRUM | {"spectrum": [CLASS], "torque": 5}, "torque: is given beside a spectrum"),
        (SPECTRUM | {"spectrum": [CLASS], "speed": 5}, "speed: is given beside a spectrum"),
        (SPECTRUM | {"spectrum": [{"share": 100, "power": 5, "speed": 0, "angle": 1}]}, "gives no torque at rest"),
        (SPECTRUM | {"spectrum": []}, "must be a list of load classes"),
        (HANDBOOK | {"angle": None, "angles": [7]}, "angles: gives one joint"),
        (HANDBOOK | {"angle": None, "slopes": [0, 95, 0]}, "slopes: makes a joint angle of 95°"),
        (HANDBOOK | {"angle": None, "slopes": [0, 5, 0], "yaws": [0, 1]}, "yaws: has 2 readings"),
        (HANDBOOK | {"angle": None, "slopes": [0, 5, 10], "arrangement": "Z"}, "arrangement: is Z, but"),
        (HANDBOOK | {"angle": None, "angles": [7, 6], "phasing": ["aligned", "crossed"]}, "phasing: has 2 entries"),
        (HANDBOOK | {"angle": None, "angles": [7, 6, 5], "limits.sections": 1}, "makes 2 sections"),
        (HANDBOOK | {"angle": None, "angles": [], "slopes": "[]"}, "angle: is missing"),
        (pd.Series(HANDBOOK), "must be a group"),
        (42, "must be a group"),
    ],
)
def test_mappings(duty, message):
    with pytest.raises(cardan.InputError, match=message):
        cardan.select(duty)


def test_every_bad_value_is_reported_at_once():
    with pytest.raises(cardan.InputError) as raised:
        cardan.Duty(torque=-1, speed="fast", angle=91, life=2000)
    assert [problem.key for problem in raised.value.problems] == ["torque", "speed", "angle"]


def test_a_duty_changed_behind_the_readers_back_is_read_again():
    with pytest.raises(cardan.InputError, match="torque"):
        cardan.select(cardan.Duty(**HANDBOOK).model_copy(update={"torque": -5}))


@pytest.mark.parametrize("word", ["Kranhilfsantrieb", "Kranfahrantrieb", "Großventilator"])
def test_a_longer_word_is_not_taken_for_a_misspelt_machine(word):
    with pytest.raises(cardan.InputError, match="driven"):
        cardan.select(HANDBOOK | {"driven": word})
