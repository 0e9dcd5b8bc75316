"""The note on what was read is short where nothing had to be guessed, and names whatever was."""

import pytest

import cardan
from support import EXAMPLES

ROW = "J1,2000,5000,9000,30,4000,400,80,20"


def note_on(write, header):
    [note] = cardan.load_catalogue(write("j.csv", f"{header}\n{ROW}")).notes
    return note.partition("j.csv: ")[2]


def test_headers_that_say_it_all_are_only_counted(write):
    header = "Id,Rating (Nm),Max torque (Nm),Limit torque (Nm),Max angle (°),Max speed (rpm),Min length (mm),Slip (mm)"
    assert note_on(write, f"{header},Mass (kg)") == "read 9 columns as headed."


def test_units_that_were_assumed_and_names_that_were_guessed_are_told(write):
    header = "id,rating,max_torque,limit_torque,max_angle [°],max_speed [rpm],min_length,slip,Weight (lb)"
    assert note_on(write, header) == "read Weight as mass [lb] and 8 columns as headed, in Nm, mm."


def test_an_exported_workbook_takes_one_line(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("catalogue export swc -o swc.xlsx")
    lines = run("select", EXAMPLES / "pump.yaml", "--catalogue swc.xlsx").out.splitlines()
    assert "Note       swc.xlsx: read joints, tubes, profiles, coatings and flanges." in lines


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_columns_of_an_earlier_result_draw_no_warning(run, tmp_path, suffix):
    table = EXAMPLES / "drives.csv"
    for turn in range(3):
        output = tmp_path / f"{turn}.{suffix}"
        assert run("batch", table, "--preview --json").json["tables"][0]["warnings"] == []
        assert run("batch", table, "--json -o", output).json["warnings"] == []
        table = output


def test_a_users_own_column_of_sections_still_draws_one(run, write, tmp_path):
    table = write("in.csv", "torque,speed,angle,life,status,sections\n1000,1450,7,2000,ordered,2")
    [warning] = run("batch", table, "--json -o", tmp_path / "out.csv").json["warnings"]
    assert '--column "sections=limits.sections"' in warning
