"""Each column is read, guessed or not read, the user can overrule that, and a doubt shows in the status."""

import io
import json
import re
import shlex

import pandas as pd
import pytest
import xlsxwriter
import xlwt
from pytest import approx

import cardan
from support import PUMP, json_lines
from support.workbooks import Shown, by_openpyxl

WORDS = {"angle": 5, "life": 20000, "length": 1500}
MOTOR = {"power": 90, "speed": 985}


@pytest.fixture
def table(write):
    return lambda rows: write("in.csv", rows.replace(" / ", "\n")) if isinstance(rows, str) else write("in.xlsx", rows)


@pytest.fixture
def batch(run, table, tmp_path):
    def batch(rows, *options, words=WORDS):
        typed, output = [f"{key}={value}" for key, value in words.items()], tmp_path / "out.jsonl"
        finished = run(["batch", str(table(rows)), *typed, *options, "-o", str(output), "--json"])
        if finished.code == 2 and not finished.out:
            return finished.err, []
        return " ".join(finished.json["warnings"]), json_lines(output)

    return batch


def assert_sized_for(row, duty, status="selected"):
    """The duty is typed out for `select`, which reads no table."""
    result = cardan.select(WORDS | duty)
    assert (row["status"], row["joint"]) == (status, result.shaft.joint)
    highest = max(each.utilisation or 0 for each in result.checks if not each.is_warning)
    assert row["utilisation"] in (approx(highest), round(highest, 3))


def options_in(message):
    return [word for option in re.findall(r'--column "[^"]*"', message) for word in shlex.split(option)]


@pytest.mark.parametrize(
    ("rows", "duty"),
    [
        ("Tag,kW,RPM,Hours / P1,90,985,24", MOTOR),
        ("Tag,kW,RPM,Deg / P1,90,985,40", MOTOR),
        (
            "kW,RPM,Offset,Distance,Poles / 90,985,100,1400,8",
            {"power": 90, "speed": 985, "angle": None, "length": None, "offset": 100, "distance": 1400},
        ),
        ("Torque M,Speed n / 900,985", {"torque": 900, "speed": 985}),
        ("Tag,Motor kW,Motor RPM / P1,90,985", MOTOR),
        ("Tag,Power,Speed,Peak / ,kW,rpm,Torque / M1,90,985,30000", MOTOR | {"peak_torque": 30000}),
        ("Tag,Rated,Rated,Cable / ,Power,Speed,Length / ,kW,rpm,m / M1,90,985,3", MOTOR),
        (
            ",Operating data,,Geometry, / Tag,Power,Speed,Angle,Length / M1,90,985,9,2000",
            MOTOR | {"angle": 9, "length": 2000},
        ),
        ("Tag,Power,Dim.,Speed / K1,0.3,MW,985", {"power": 300, "speed": 985}),
        ("K 2 / power,speed / 90,985", MOTOR),
        ("Travel 2025 / power,speed / 90,985", MOTOR),
        ("power,speed,length,Head (m) / 90,985,1500,", MOTOR),
        ("power,speed,life,Note / 90,985,20000,lead time in days", MOTOR),
        ("Budget in kEUR / power,speed / 90,985", MOTOR),
        ('hp,speed,length / 7½,985,"5\' 6"""', {"power": "7.5 hp", "speed": 985, "length": 66 * 25.4}),
    ],
)
def test_a_table_gets_the_shaft_of_its_duty(batch, rows, duty):
    assert_sized_for(batch(rows)[1][0], duty)


@pytest.mark.parametrize(
    "rows",
    [
        "Tag,kW,RPM,p / P1,90,985,6",
        "Tag,P,kW,RPM / P1,6,90,985",
        "power,Stage,speed / 90,hp,985",
        "power,speed,length,By / 90,985,1500,CM",
    ],
)
def test_a_column_that_may_change_the_load_is_left_out_once_it_is_ignored(batch, rows):
    (row,) = batch(rows)[1]
    assert_sized_for(row, MOTOR, "provisional")
    assert_sized_for(batch(rows, *options_in(row["doubts"][0]["cure"]))[1][0], MOTOR)


def test_a_motor_without_its_speed_is_pointed_to_the_column_of_speeds(run, table, batch, tmp_path):
    rows = "Tag,Motor kW,RPM / P1,90,985"
    (hint,) = run("batch", table(rows), "angle=5 life=20000 --json -o", tmp_path / "out.csv").json["hints"]
    assert_sized_for(batch(rows, *options_in(hint))[1][0], MOTOR)


def test_a_doubtful_column_keeps_its_name_in_the_results(batch):
    (row,) = batch("Tag,Rated,Rated,Cable / ,Power,Speed,Length / ,kW,rpm,m / M1,90,985,3")[1]
    assert [header for header in row if "length" in header.lower()] == ["Cable Length [m]"]


def test_the_cure_for_an_unknown_unit_suggests_no_unit(batch):
    assert options_in(batch(",10³ Nm, / Tag,Torque,Speed / K1,15,250")[0]) == ["--column", "Torque=torque [UNIT]"]


def test_the_mains_are_no_speed(batch):
    warnings, (row,) = batch("Tag,kW,Poles,Hz,Volt / P1,90,8,50,400")
    assert (row["status"], "speed: is missing" in row["message"], "mains" in warnings) == ("error", True, True)


@pytest.mark.parametrize(
    ("rows", "duty", "lacking"),
    [
        ("kW,RPM,Hours / 90,985,9000", MOTOR | {"life": 9000}, "life"),
        ("kW,RPM,Deg / 90,985,9", MOTOR | {"angle": 9}, "angle"),
        ("kW,RPM,Offset,Deg / 90,985,100,9", MOTOR | {"angle": 9}, "angle"),
        ("kW,Hz / 90,25", {"power": 90, "speed": 1500}, ""),
        ("Tag,Rated,Rated,Cable / ,Power,Speed,Length / ,kW,rpm,m / M1,90,985,3", MOTOR | {"length": 3000}, "length"),
        (
            "Tag,Torque,,Speed / ,nominal,max, / A,900,30000,985",
            {"torque": 900, "speed": 985, "peak_torque": 30000},
            "",
        ),
        (
            by_openpyxl(
                [["Tag", "Torque", "", "Speed"], ["", "nominal", "max"], ["A", 900, 30000, 985]], ["B1:C1", "D1:D2"]
            ),
            {"torque": 900, "speed": 985, "peak_torque": 30000},
            "",
        ),
    ],
    ids=range(7),
)
def test_a_doubtful_guess_is_provisional_until_its_option_settles_it(batch, rows, duty, lacking):
    words = {key: value for key, value in WORDS.items() if key != lacking}
    (row,) = batch(rows, words=words)[1]
    assert_sized_for(row, duty, "provisional")
    warnings, (row,) = batch(rows, *options_in(row["doubts"][0]["cure"]), words=words)
    assert_sized_for(row, duty)
    assert "guessed" not in warnings


def test_a_word_beats_a_good_guess_unless_it_has_cells_to_fill(batch):
    words = WORDS | {"power": 30}
    assert_sized_for(batch("kW,RPM / 90,985", words=words)[1][0], MOTOR | {"power": 30}, "provisional")
    rows = batch("kW,RPM / 90,985 / ,985", words=words)[1]
    assert_sized_for(rows[0], MOTOR)
    assert_sized_for(rows[1], MOTOR | {"power": 30})


@pytest.mark.parametrize(
    ("header", "cell", "duty"),
    [
        ("i", 20, {"motor.power": 90, "motor.speed": 985, "motor.ratio": 20}),
        ("n2", 74, {"power": 90, "speed": 74}),
        ("Peak Nm", 30000, MOTOR | {"peak_torque": 30000}),
        ("Peak kNm", 30, MOTOR | {"peak_torque": 30000}),
        ("SF", 9, MOTOR | {"service_factor": 9}),
    ],
)
def test_a_column_that_may_matter_is_named_with_the_option_that_reads_it(batch, header, cell, duty):
    rows = f"Tag,kW,RPM,{header} / P1,90,985,{cell}"
    warnings, (row,) = batch(rows)
    assert f"The column {header} is not read, but may be" in warnings
    assert_sized_for(row, MOTOR, "provisional")
    option, ignoring, *reading = options_in(warnings)
    assert_sized_for(batch(rows, *reading)[1][0], duty)
    assert batch(rows, option, ignoring)[0] == ""


@pytest.mark.parametrize(
    "rows",
    [
        ",10³ Nm, / Tag,Torque,Speed / K1,15,250",
        ",1000 Nm, / Tag,Torque,Speed / K1,15,250",
        "Mill drives (lb-ft) / Tag,Torque,Speed / K1,15,250",
        "Tag,Torque [Nm],Speed / ,lb-ft, / K1,15,250 / Torque in Nm",
        by_openpyxl([["Tag", "Torque (kNm)", "Speed"], ["K1", Shown(15, '0 "Nm"'), 250]]),
    ],
    ids=range(5),
)
def test_a_unit_in_doubt_is_refused_until_it_is_stated(batch, rows):
    message, answers = batch(rows)
    assert (answers, "=torque [" in options_in(message)[1]) == ([], True)
    assert_sized_for(batch(rows, "--column", "B=torque [kNm]")[1][0], {"torque": 15000, "speed": 250})


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("Pmot,Nmot / 90000,985", ["Pmot=power [W]", "nmot=speed"]),
        ("Site 7 / Pmot_W,Nmot / 90000,985", ["A=power", "B=speed"]),
        ("Pmot,Nmot / W,rpm / 90000,985", ["Pmot=power", "Nmot=speed"]),
        ("90,985", ["A=power", "B=speed"]),
        ("B,A / 985,90", ["A=power", "B=speed"]),
        ("B,A / 90,985", ["A:A=power", "B:B=speed"]),
        ("power,speed,speed,life / 90,1,985,1", ["B=ignore", "life=Ignore"]),
    ],
)
def test_a_column_is_overruled_by_header_or_letter(batch, rows, options):
    assert_sized_for(batch(rows, *(word for each in options for word in ("--column", each)))[1][0], MOTOR)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("Pmto=power", "no such column. Did you mean Pmot?"),
        ("Z=power", "no such column"),
        ("Pmot=powr", "Did you mean power?"),
        ("Pmot=power [mm]", "'mm' is the unit of a length"),
        ("Pmot", "is not HEADER=KEY"),
        ("x=power", "by its letter, as D"),
    ],
)
def test_a_bad_option_is_refused(batch, option, message):
    assert message in batch("Pmot,speed,x,x / 90,985,1,1", "--column", option)[0]


def test_columns_in_python():
    frame = pd.DataFrame([{"Md": 1, "Hours": 24, **PUMP, "torque": 7}])
    with pytest.warns(UserWarning, match="torque is not read as torque"):
        answered = cardan.select_many(frame, columns={"Md": "torque [kNm]", "Hours": "ignore"})
    assert (answered["joint"][0], answered["cost"][0]) == ("swc-i-150", cardan.select(PUMP).shaft.cost)
    with pytest.raises(cardan.InputError, match="columns: must give each header its key"):
        cardan.select_many(frame, columns=["Md"])


def test_the_preview_shows_the_values_as_used_and_writes_nothing(run, table, tmp_path):
    path = table("Tag;hp;RPM;Hours;Torque (MNm) / P1;100;1.450,5;24;1 / P2;much;985;24;1")
    (preview,) = run("batch", path, "life=9000 --preview --json -o", tmp_path / "out.csv").json["tables"]
    assert [(each["letter"], each["reading"], each["key"], each["unit"]) for each in preview["columns"]] == [
        ("A", "not read", None, ""),
        ("B", "guessed", "power", "hp"),
        ("C", "read", "speed", "rpm"),
        ("D", "not read", None, ""),
        ("E", "not read", None, ""),
    ]
    # 1 hp = 745.69987 W
    assert "power [hp] 74.57 kW | much (cannot be used)" in run("batch", path, "--preview").flat
    assert "'MNm' is not a known unit" in " ".join(preview["warnings"])
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize("has_inline_strings", [True, False])
def test_a_raised_digit_belongs_to_its_own_cell(batch, has_inline_strings):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": has_inline_strings}) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["speed", "torque"])
        sheet.write("A2", 985)
        sheet.write_rich_string("B2", "450", book.add_format({"font_script": 1}), "1")
        sheet.write_row("A3", [985, "4501"])
    for row, torque in zip(batch(stream.getvalue())[1], (450, 4501), strict=True):
        assert_sized_for(row, {"torque": torque, "speed": 985})


def test_a_formula_without_a_result_in_an_xls_file_is_a_fault(batch):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("drives")
    for row, cells in enumerate([["torque", "speed", "peak_torque"], [900, 985, xlwt.Formula("A2*30")]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(stream)
    (row,) = batch(stream.getvalue())[1]
    assert (row["status"], "no saved result for peak_torque" in row["message"]) == ("error", True)


def test_a_factor_above_a_spectrum_is_used_unless_the_duty_has_its_own(run, table):
    path = table("Service factor: 8 / Share,Torque (kNm),Speed / 70,8,150 / 30,14,60")
    for word, factor, note in (("", 8, "which is used"), ("service_factor=2", 2, "which is not used")):
        finished = run(f"select spectrum={path} angle=5 life=2000 --json", word)
        assert (finished.json["duty"]["service_factor"], note in finished.doubts) == (factor, True)


def test_a_price_unit_and_a_discount_are_named(table):
    prices = table("part;id;Preis;PE;Discount;Colour;currency / joint;B;1.455,-;100;5;red;EUR")
    catalogue = cardan.load_catalogue({"joints": [{"id": "B"}]}, prices=prices)
    notes = " ".join(catalogue.notes)
    assert re.findall(r"column (\w+) is not read, but may matter", notes) == ["PE", "Discount"]
    assert (catalogue.joints[0].price, "not read: Colour" in notes) == (1455, True)


@pytest.mark.parametrize(
    "rows",
    [
        "part,id,price,unit,currency / tube,89x4.2,10,ft,EUR",
        "Tubes per ft / part,id,price,currency / tube,89x4.2,10,EUR",
    ],
)
def test_a_price_per_foot_is_a_doubt_of_each_result(table, rows):
    (doubt,) = (each for each in cardan.select(PUMP, prices=table(rows)).doubts if "per metre" in each.message)
    assert (doubt.cure, doubt.could_hide_load) == ("Divide each price per ft by 0.3048, and write m for it.", False)
    cured = cardan.load_catalogue("swc", prices=table(rows.replace("ft", "m")))
    assert not any("per metre" in each.message for each in cured.doubts)


def test_a_data_sheet_has_its_names_in_the_first_row(table):
    sheet = "Design,S1,S2 / Flange dia,100,120 / Rating (Nm),1500,2400 / Limiting torque,9000,9900"
    sheet += " / Alternating torque,3000,3300"
    joints = cardan.load_catalogue(table(sheet)).joints
    assert [(each.id, each.rating, each.limit_torque, each.reversing_torque) for each in joints] == [
        ("S1", 1500, 9000, 3000),
        ("S2", 2400, 9900, 3300),
    ]


@pytest.mark.parametrize("rows", ["Ref,Tcs,Lc / S1,9,600", "Ref,S1 / Tcs,9 / Lc,600"])
def test_a_makers_sheet_is_overruled_in_check_and_export(run, table, tmp_path, rows):
    options = ["--column", "Ref=id", "--column", "Tcs=limit_torque [kNm]", "--column", "Lc=min_length"]
    path = str(table(rows))
    assert run(["catalogue", "check", path, *options]).code == 0
    assert "limit_torque [kNm] 9000 Nm" in run(["catalogue", "check", path, *options, "--preview"]).flat
    run(["catalogue", "export", path, *options, "-o", str(tmp_path / "own.yaml")])
    (joint,) = cardan.load_catalogue(tmp_path / "own.yaml").joints
    assert (joint.id, joint.limit_torque, joint.min_length, joint.gwb_factor) == ("S1", 9000, 600, None)
    assert "no such column" in run(["catalogue", "check", path, *options, "--column", "Tdw=ignore"]).err
    assert "catalogue export" in run(["select", *(f"{key}={value}" for key, value in PUMP.items()), *options]).err


def test_columns_over_http(client):
    body, stated = b"Pmot,Nmot\n90000,985\n", {"Pmot": "power [W]", "Nmot": "speed"}
    for columns in ([f"{header}={key}" for header, key in stated.items()], json.dumps(stated)):
        query = {"columns": columns, "words": "angle=5 life=20000 length=1500"}
        reply = client.post("/api/batch/file", content=body, params=query)
        assert_sized_for(pd.read_csv(io.BytesIO(reply.content)).iloc[0], MOTOR)
        assert client.post("/api/preview", content=body, params=query).json()["columns"][0]["values"] == ["90 kW"]
    assert '--column \\"A=torque\\"' in client.post("/api/batch/file", content=body).text
