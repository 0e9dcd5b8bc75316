"""The page in the reader's units and language."""

import re

from playwright.sync_api import expect

from support.page import ask, downloaded, field, fill, opened, reads, shaft, start_from, unfold

PUMP_LINK = "#torque=1000&speed=1450&angle=7&life=2000&length=1500"
ENGLISH = re.compile(r"\b(the|and|of|with|is|your|more)\b", re.IGNORECASE)


def unit_of(page, name):
    return field(page, name).locator("xpath=following-sibling::span")


def test_the_answer_is_in_the_units_typed(page):
    ask(page, "torque", {"torque": "700 lb-ft", "speed": 1450, "angle": 7, "life": 2000, "length": "60 in"})
    reads(page, "/ 60 in")
    expect(unit_of(page, "length")).to_be_hidden()
    page.locator("#units").select_option("metric")
    reads(page, "/ 1524 mm")


def test_a_bare_number_stays_metric_and_its_field_says_so(browser, address):
    with opened(browser, address, f"/{PUMP_LINK}&units=imperial") as page:
        # 1500 / 25.4
        reads(page, "/ 59.06 in")
        expect(unit_of(page, "length")).to_have_text("mm", use_inner_text=True)
        marks = [
            unit_of(page, name).evaluate("(each) => getComputedStyle(each).backgroundColor")
            for name in ("length", "life")
        ]
        assert marks[0] != marks[1]
        page.locator("#rule--life summary").click()
        reads(page, "= 1339.17 Nm", "987.7 / 1013 lb-ft")
        unfold(page, "Permitted speed over length")
        expect(page.locator(".chart")).to_contain_text("Length, in")


def test_a_change_that_is_applied_leaves_the_answer_imperial(page):
    ask(page, "line", {"slopes": "3; 5; 9; 2", "spans": "36 in; 50 in"})
    page.get_by_role("button", name="the centre bearing by").click()
    reads(page, "runs evenly enough")
    expect(page.locator("#units")).to_have_value("imperial")


def test_the_switch_to_german_keeps_the_duty(page):
    fill(page, {"motor.power": "55,5"})
    before = shaft(page).inner_text().split(",")[0]
    page.locator("#lang").select_option("de")
    expect(page.locator("html")).to_have_attribute("lang", "de")
    expect(field(page, "motor.power")).to_have_value("55,5")
    expect(shaft(page)).to_contain_text(f"{before}, Rohr")
    assert '<html lang="de">' in downloaded(page, "Bericht HTML").read_text(encoding="utf-8")


def test_a_german_browser_gets_german_throughout(browser, address):
    with opened(browser, address, locale="de-DE") as page:
        expect(field(page, "driven")).to_have_value("Kreiselpumpe")
        for start in ("motor", "vehicle", "shaft", "line", "calc"):
            start_from(page, start)
            page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
            # Keys and ids are English in every language.
            page.evaluate("document.querySelectorAll('code').forEach((each) => each.remove())")
            text = re.sub(r"\S*[_.]\w\S*", "", page.locator("body").inner_text())
            assert (start, [line for line in text.splitlines() if ENGLISH.search(line)]) == (start, [])


def test_german_formulas_errors_and_notices(browser, address):
    with opened(browser, address, f"/?lang=de{PUMP_LINK}&colour=red") as page:
        expect(page.locator("#notice")).to_contain_text("colour")
        expect(page.locator("#notice")).not_to_contain_text("Not taken")
        expect(page.locator("#rule--life mn", has_text="46,8")).to_have_count(2)
        fill(page, {"speed": ""})
        expect(page.locator("#speed-error")).to_contain_text("Fehlt")
