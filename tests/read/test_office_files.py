"""Every reader, on files as German and American offices save them. Each must give what the clean file gives."""

import csv
import io
import re

import openpyxl
import pytest
from pytest import approx

import cardan
from support import PUMP, checks_of, json_lines, one_joint

SAVED_AS = [("utf-8", "\r"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\n"), ("cp1252", "\r\n")]
TABLES = {
    "duties": [["Order", "name", "torque (Nm)", "speed", "angle", "life"], ["008", "Größe", 1000.5, 1450, 7.25, 2000]],
    "joints": [
        ["id", "rating (Nm)", "max_torque", "max_angle", "price (EUR)"],
        ["008", 1460, 2900.5, 22.5, 1410],
        ["62x2", 2000, 4000, 25, 1500],
    ],
    "prices": [["part", "id", "price (EUR)"], ["joint", "008", 1410.5], ["joint", "62x2", 1500]],
}
GERMAN = {
    "Order": "Auftrag", "name": "Bezeichnung", "torque (Nm)": "Drehmoment [Nm]", "speed": "Drehzahl [min-1]",
    "angle": "Beugungswinkel [°]", "life": "Lebensdauer in h", "id": "Größe", "rating (Nm)": "Gelenktragzahl [Nm]",
    "max_torque": "max. Drehmoment", "max_angle": "max. Beugungswinkel", "price (EUR)": "Preis [€]", "part": "Teil",
}  # fmt: skip


def each_number(rows, change):
    return [[cell if isinstance(cell, str) else change(cell) for cell in row] for row in rows]


def german_number(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


def unit_row(rows):
    pieces = [re.fullmatch(r"(.*?)(?: \((.*)\))?", header).groups("") for header in rows[0]]
    return [*map(list, zip(*pieces, strict=True)), *rows[1:]]


def unit_in_cell(rows):
    names, units, *body = unit_row(rows)
    return [
        names,
        *([f"{cell} {unit}" if unit else cell for cell, unit in zip(row, units, strict=True)] for row in body),
    ]


SHAPES = {
    "clean": lambda rows: rows,
    "title": lambda rows: [["Stand: März 2026"], ["Name:", "Müller"], [], *rows],
    "empty rows": lambda rows: [rows[0], [], ["", " "], *rows[1:], [""] * 3],
    "letter case": lambda rows: [[f" {header.upper()} " for header in rows[0]], *rows[1:]],
    "german": lambda rows: [[GERMAN[header] for header in rows[0]], *each_number(rows[1:], german_number)],
    "american thousands": lambda rows: each_number(rows, lambda number: f"{number:,}"),
    "numbers as text": lambda rows: each_number(rows, str),
    "units in a row": unit_row,
    "units in the cell": unit_in_cell,
    "full width": lambda rows: [
        [header.replace("(", "（").replace(")", "）") for header in rows[0]],
        *each_number(rows[1:], lambda number: "".join(chr(ord(letter) + 0xFEE0) for letter in str(number))),
    ],
    "column order": lambda rows: [row[::-1] for row in rows],
}


def as_text(rows, delimiter=",", line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def as_workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.fixture
def assert_read(run, tmp_path):
    def duties(path):
        assert run("batch", path, "-o", tmp_path / "out.jsonl").code == 0
        row = json_lines(tmp_path / "out.jsonl")[0]
        assert {"008", "Größe"} <= set(map(str, row.values()))
        # 1000.5 / (2 cos 7.25°) × (2000 × 1450 × 7.25 / (46.8 × 16667))^0.3 = 1354.76 Nm
        assert (row["joint"], row["utilisation"]) == ("swc-i-150", approx(1354.76 / 1373, rel=1e-5))

    def joints(path):
        catalogue = cardan.load_catalogue(path)
        found = [[joint.id, joint.rating, joint.max_torque, joint.max_angle, joint.price] for joint in catalogue.joints]
        assert (found, catalogue.currency) == (TABLES["joints"][1:], "EUR")

    def prices(path):
        catalogue = cardan.load_catalogue({"joints": [{"id": "008"}, {"id": "62x2"}]}, prices=path)
        assert ([joint.price for joint in catalogue.joints], catalogue.currency) == ([1410.5, 1500], "EUR")

    return {"duties": duties, "joints": joints, "prices": prices}


@pytest.mark.slow_cases
@pytest.mark.parametrize("reader", TABLES)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "xlsx"])
def test_shapes_of_a_table(assert_read, write, reader, shape, delimiter):
    rows = SHAPES[shape](TABLES[reader])
    assert_read[reader](
        write("in.XLSX", as_workbook(rows)) if delimiter == "xlsx" else write("in.csv", as_text(rows, delimiter))
    )


@pytest.mark.parametrize("reader", TABLES)
@pytest.mark.parametrize(("encoding", "line_end"), SAVED_AS)
def test_encodings_of_a_table(assert_read, write, reader, encoding, line_end):
    text = f"sep=;{line_end}" + as_text(SHAPES["german"](TABLES[reader]), ";", line_end)
    assert_read[reader](write("in.csv", text, encoding))


@pytest.mark.parametrize("reader", TABLES)
def test_a_number_that_could_be_either_is_refused(run, write, tmp_path, reader):
    path = write("in.csv", as_text(each_number(TABLES[reader], lambda number: german_number(int(number))), ";"))
    command = {
        "duties": ("batch", path, "-o", tmp_path / "out.csv"),
        "joints": ("catalogue check", path),
        "prices": ("catalogue check --prices", path),
    }
    finished = run(*command[reader])
    assert finished.code == 2
    assert re.search(r", row 2.*'1\.\d+' is ambiguous", finished.flat + finished.err)


@pytest.mark.parametrize(("encoding", "line_end"), SAVED_AS)
def test_yaml_files(write, encoding, line_end):
    def saved(name, *lines):
        return write(name, line_end.join(["# Größe", "", *lines]), encoding)

    duty = saved(
        "duty.yaml",
        "Name: Förderband",
        "DREHMOMENT: 1.000 Nm",
        "n: 1.450 U/min",
        "Beugungswinkel: 7,0°",
        "Lebensdauer: '2000'",
        "Länge [m]:\u00a01,5",
    )
    assert cardan.select(duty).duty == PUMP | {"name": "Förderband"}

    catalogue = saved(
        "range.yaml",
        "Währung: €",
        "Joints:",
        "- ID: 008",
        "  Gelenktragzahl: 1.460 Nm",
        "  Max_Angle: 22,5",
        "  max_speed: 55e2",
    )
    prices = saved("prices.yaml", "Currency: EUR", "Prices:", "- Teil: Gelenk", "  id: 008", "  Preis: 1.410,50 €")
    joint = cardan.load_catalogue(catalogue, prices=prices).joints[0]
    assert (joint.id, joint.rating, joint.max_angle, joint.max_speed, joint.price) == ("008", 1460, 22.5, 5500, 1410.5)

    rules = saved("rules.yaml", "Title: Prüfung", "Rules:", "  größe:", "    Demand: top_angle", "    Capacity: 7,5")
    assert checks_of(cardan.select(PUMP, rules=rules))["größe"].capacity == 7.5


def test_the_handbooks_symbols():
    assert cardan.Duty(**{"M": 1000, "n": 1450, "β": 7, "Lh": 2000, "K": 1.5, "Länge": 1500}) == cardan.Duty(
        **PUMP, shock_factor=1.5
    )


def test_yaml_anchors_and_merge_keys(write):
    text = "joints:\n- &base {id: A, rating: 100, slip: 40}\n- {<<: *base, id: B, rating: 200}\n"
    assert [(each.rating, each.slip) for each in cardan.load_catalogue(write("c.yaml", text)).joints] == [
        (100, 40),
        (200, 40),
    ]


def test_a_file_in_two_encodings_is_refused(write):
    with pytest.raises(cardan.InputError, match="Save it again as UTF-8"):
        cardan.select(write("duty.yaml", "Länge: 1\n".encode() + "name: ü\n".encode("cp1252")))


@pytest.mark.parametrize("cell", ["#N/A", "=B2*1.5"])
def test_a_workbook_cell_without_a_value_is_not_taken_for_empty(run, write, tmp_path, cell):
    rows = [list(PUMP), [*list(PUMP.values())[:-1], cell], list(PUMP.values())]
    run("batch", write("in.xlsx", as_workbook(rows)), "-o", tmp_path / "out.jsonl")
    bad, good = json_lines(tmp_path / "out.jsonl")
    assert (bad["status"], good["status"]) == ("error", "selected")
    assert f"length: '{cell}'" in bad["message"]


def test_a_row_of_totals_is_no_joint(write):
    with pytest.raises(cardan.InputError, match="row 4: This row holds totals"):
        cardan.load_catalogue(write("in.csv", as_text([*TABLES["joints"], ["Total", 3460, 6900.5, 47.5, 2910]])))


def test_a_misspelt_column_of_a_catalogue_is_refused_and_a_foreign_one_is_named(write):
    with pytest.raises(cardan.InputError, match=r"ratng: is not a known column\. Did you mean rating"):
        cardan.load_catalogue(write("in.csv", "id,ratng,slip\nJ,1000,40\n"))
    assert (
        "not read: Supplier"
        in cardan.load_catalogue(one_joint(), write("in.csv", "id,rating,Supplier\nJ,1000,X\n")).notes[1]
    )
