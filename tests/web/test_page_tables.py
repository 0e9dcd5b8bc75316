"""A spreadsheet or a log on the page: its reading is shown, corrected and run."""

import csv

import pytest
from playwright.sync_api import expect

import cardan
from support.page import ask, field, fill, reads, settled, shaft


def column(page, header):
    return page.get_by_label(f"What the column {header} is")


def correct(page, control, value):
    with page.expect_response("**/view/table*"):
        control.select_option(value)
    expect(page.locator("#table")).to_have_attribute("aria-busy", "false")


def results(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Select a shaft for each row").press("Enter")
    return list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize("width", [1300, 360])
def test_the_reading_is_shown_corrected_and_run(page, write, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.get_by_role("button", name="Run a spreadsheet").click()
    page.get_by_label("KEY=VALUE").fill("angle=5 length=1500")
    page.locator("#table-file").set_input_files(
        write("pumps.csv", "<i>Tag</i>,Pmot,RPM,Hours\n<b>P1</b>,120,985,9000\n")
    )
    expect(column(page, "RPM")).to_have_value("speed")
    expect(column(page, "Hours").locator(":checked")).to_have_text("Guess: Required life")
    expect(column(page, "Pmot").locator(":checked")).to_have_text("Not read")
    expect(page.locator("#table tbody td").first).to_have_text("<b>P1</b>")
    assert page.evaluate("document.documentElement.scrollWidth") == width

    column(page, "Pmot").focus()
    correct(page, column(page, "Pmot"), "power")
    expect(column(page, "Pmot")).to_be_focused()
    correct(page, page.get_by_label("Unit of the column Pmot"), "hp")
    # 120 × 0.74569987 kW
    expect(page.locator("#table tbody")).to_contain_text("89.484 kW")
    expected = cardan.select({"power": "120 hp", "speed": 985, "life": 9000, "angle": 5, "length": 1500}).shaft.joint
    assert [(row["status"], row["joint"]) for row in results(page)] == [("provisional", expected)]
    correct(page, column(page, "Hours"), "life")
    assert [(row["status"], row["joint"]) for row in results(page)] == [("selected", expected)]
    page.get_by_role("button", name="Close").click()
    expect(page.locator("#table")).to_be_hidden()


def test_a_table_that_would_be_refused_can_be_settled(page, write):
    table = write("mill.csv", "Mill (lb-ft)\ntorque,speed,angle,life\n12,300,5,20000\n")
    page.locator("#table-file").set_input_files(table)
    expect(page.locator("#table li")).to_contain_text("may be meant for this column")
    correct(page, page.get_by_label("Unit of the column torque"), "kNm")
    assert (
        results(page)[0]["joint"]
        == cardan.select({"torque": 12000, "speed": 300, "angle": 5, "life": 20000}).shaft.joint
    )


def test_a_log_becomes_the_spectrum(page, write):
    rows = "".join(f"{at / 2},{(at % 9 - 2) * 300},{400 + at % 7}\n" for at in range(500))
    log = write("log.csv", f"Time (s),Torque (Nm),Speed (rpm)\n{rows}")
    ask(page, "torque", {"torque": 1000, "speed": 1450, "angle": 5, "life": 20000, "length": 1500})
    page.evaluate("document.querySelectorAll('#duty details').forEach((each) => (each.open = true))")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load a log or a table").click()
    chooser.value.set_files(log)
    expect(column(page, "Time (s)")).to_have_value("time")
    page.get_by_role("button", name="Use as the spectrum").click()
    reads(page, "Its top torque is 1800 Nm, at 4 s.", "The load of the log reverses.")
    settled(page)
    expect(shaft(page)).to_contain_text(
        cardan.select({"spectrum": log, "angle": 5, "life": 20000, "length": 1500}).shaft.joint
    )
    expect(field(page, "torque")).to_have_value("")
    fill(page, {"life": 200})
    reads(page, "The log covers 4.167 minutes.")


def use_log(page, log):
    page.evaluate("document.querySelectorAll('#duty details').forEach((each) => (each.open = true))")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load a log or a table").click()
    chooser.value.set_files(log)
    page.get_by_role("button", name="Use as the spectrum").click()


def test_the_doubts_of_a_log_stay_in_the_answer_until_another_log_replaces_it(page, write):
    rows = "Time (s),Torque (Nm),Speed (rpm)\n0,200,900\n1,210,900\n2,3000,900\n3600,200,900\n3603,200,900\n"
    ask(page, "torque", {"torque": 1000, "speed": 1450, "angle": 5, "life": 20000, "length": 1500})
    use_log(page, write("log.csv", rows))
    reads(page, "The load counts as held, which is the harder reading.")
    fill(page, {"life": 19000})
    settled(page)
    reads(page, "The load counts as held, which is the harder reading.")
    fill(page, {"log.gaps": "pause"})
    use_log(page, write("again.csv", rows))
    reads(page, "A gap in its times counts as a pause in the recording.")
    expect(page.get_by_text("The load counts as held")).to_have_count(0)
