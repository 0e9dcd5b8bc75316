import io
import re
from html import unescape

import pytest
from openpyxl import load_workbook

import cardan
from cardan import InputError
from cardan.language import using_locale
from cardan.show.documents import ENQUIRY
from cardan.show.enquiry import enquiry
from support import HANDBOOK_WORDS, PUMP
from support.drawings import CASES, HOSTILE, case, sized

both_formats = pytest.mark.parametrize("suffix", ENQUIRY.media_types)


def book_of(solved):
    return load_workbook(io.BytesIO(enquiry(solved, ".xlsx")))


def text_of(solved, suffix):
    if suffix == ".xlsx":
        return " ".join(cell for sheet in book_of(solved) for row in sheet.values for cell in row if cell)
    body = enquiry(solved, suffix).decode().partition("<body>")[2]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def filled_in(book, path, prices, currency="EUR"):
    for row in book.worksheets[-1].iter_rows():
        if row[0].value == "currency":
            row[1].value = currency
        elif row[0].value in prices:
            row[2].value = prices[row[0].value]
    book.save(path)
    return path


@both_formats
def test_it_has_what_a_maker_needs(suffix):
    text = text_of(case("selected"), suffix)
    # Klein's worked example needs a rating of 1339 Nm; the rest is the data sheet of size 150.
    wanted = (
        "Enquiry: Pump drive", "Torque 1000 Nm", "Speed 1450 rpm", "Required life 2000 h", "electric (assumed)",
        "at least 1339 Nm", "Balance grade G 16", "2 × Joint swc-i-150", "bolt circle 130 mm, 8 holes",
        "16 × Flange bolt M12, tightened to 110 Nm", "1330 mm 1473 mm", "Price each Delivery time",
    )  # fmt: skip
    assert [each for each in wanted if each not in text] == []
    assert "index" not in text


@both_formats
def test_an_infeasible_duty_has_requirements_and_no_proposal(suffix):
    text = text_of(sized(PUMP | {"angle": 50}), suffix)
    assert "Permitted angle at least 50°" in text
    assert "infeasible" in text
    assert not re.search("Proposed|swc-", text)


@both_formats
def test_a_failed_shaft_is_not_asked_for(suffix):
    text = text_of(case("failed"), suffix)
    assert "which is not proposed" in text
    assert not re.search("shaft below|Prices by part", text)


@both_formats
def test_a_vehicle_has_a_page_for_each_shaft(suffix):
    text = text_of(case("vehicle"), suffix)
    assert re.findall(r"Enquiry: Shaft (\w+)", text) == ["B", "C"]
    assert text.count("Design torque") == 2


def test_the_reader_s_units():
    with using_locale("de", "imperial"):
        assert "737,6 lb-ft" in text_of(case("selected"), ".html")  # 1000 Nm / 1.35582


@pytest.mark.parametrize("name", CASES)
def test_the_page_has_its_sketch_and_loads_nothing(name):
    html = enquiry(case(name), ".html").decode()
    assert html.count("<svg") == html.count("<article") > 0
    assert not re.search(r"https?:|<script|src=|href=|\bNone\b|\bnan\b", html)


@both_formats
def test_a_name_stays_text(suffix):
    assert HOSTILE in text_of(case("hostile"), suffix)


def test_no_cell_is_a_formula():
    catalogue = {"currency": "EUR", "joints": [{"id": "=1+1", "rating": 5000, "limit_torque": 20000, "price": 1}]}
    cells = [cell for sheet in book_of(sized(PUMP, catalogue=catalogue)) for row in sheet.iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s", "s"]


@pytest.mark.parametrize("reader", ["--lang en --units metric", "--lang de --units imperial"])
def test_a_filled_in_workbook_prices_the_shaft(run, tmp_path, reader):
    duty, path = f"select {HANDBOOK_WORDS} length=5000", tmp_path / "enquiry.xlsx"
    assert run(duty, reader, "--enquiry", path).code == 0
    book = load_workbook(path)
    for row in book.worksheets[0].iter_rows():
        for cell in row:
            if cell.fill.fill_type and cell.value is None:
                cell.value = 12
    prices = {"joint": 400, "section": 250, "tube": 30, "profile": 20, "coating": 0, "flange": 15}
    result = run(duty, "--json --prices", filled_in(book, path, prices)).json
    # Two sections, and tube beyond the shortest length of 590 mm.
    assert (result["currency"], result["shaft"]["cost"]) == ("EUR", pytest.approx(400 + 250 + 4.383 * 30 + 20 + 2 * 15))


@pytest.mark.parametrize(("prices", "currency", "cure"), [({}, "EUR", "no prices"), ({"joint": 400}, None, "currency")])
def test_a_workbook_that_is_not_filled_in_says_what_it_lacks(run, tmp_path, prices, currency, cure):
    path = filled_in(book_of(case("selected")), tmp_path / "enquiry.xlsx", prices, currency)
    finished = run(f"select {HANDBOOK_WORDS} --prices", path)
    assert finished.code == 2
    assert cure in " ".join(finished.err.split())


def test_only_parts_of_the_catalogue_are_to_be_priced():
    assert book_of(case("own tube")).sheetnames == ["Enquiry"]
    rows = book_of(sized(PUMP, {"joint": "swc-i-150", "tube": "100x4"}))["Prices"].values
    assert [row[0] for row in rows][5:] == ["joint", "profile", "coating", "flange"]


def test_shafts_of_one_size_share_their_rows():
    rows = [row[:2] for row in book_of(case("vehicle"))["Prices"].values]
    assert len(rows) == len(set(rows))


def test_another_format_is_refused():
    with pytest.raises(InputError, match=r"\.html or \.xlsx"):
        cardan.enquiry(PUMP, "docx")
