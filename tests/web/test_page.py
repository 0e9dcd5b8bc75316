"""The web page in Chromium: its form, its answer, its links and its files."""

from urllib.parse import parse_qsl, urlencode

import pytest
from playwright.sync_api import expect

import cardan
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import all_keys
from support import EXAMPLES
from support.page import answer, ask, downloaded, field, fill, opened, reads, settled, shaft, start_from, unfold
from support.server import serving

STARTS = ("motor", "torque", "vehicle", "shaft", "line", "calc")
# As version 0.1.0 wrote them.
OLD_LINK = "/#name=Pump+drive&torque=1000&speed=1450&angle=7&life=2000&length=1500&catalogue=swc"


@pytest.fixture
def page(browser, address):
    with opened(browser, address, OLD_LINK) as page:
        expect(shaft(page)).to_contain_text("swc-i-150, tube 89x4.2")
        yield page


def test_the_answer_follows_what_is_typed_with_its_unit(page):
    field(page, "length").fill("118 in")
    expect(shaft(page)).to_contain_text("tube 114x6.2")
    expect(page.locator("#rule--life summary")).to_contain_text("98 %")
    unfold(page, "Permitted speed over length")
    expect(page.locator(".chart")).to_contain_text("Tube 114x6.2 (this shaft)")


def test_a_rule_opens_by_keyboard_and_stays_open(page):
    page.locator("#rule--life summary").focus()
    page.keyboard.press("Enter")
    expect(page.locator("#rule--life").get_by_text("= 1339.17 Nm")).to_be_visible()
    field(page, "torque").fill("500")
    expect(page.locator("#rule--life").get_by_text("= 669.587 Nm")).to_be_visible()


def test_an_error_shows_at_its_field_and_the_old_answer_goes(page):
    field(page, "torque").fill("5 mm")
    expect(page.locator("#torque-error")).to_contain_text("Give a torque in Nm")
    expect(field(page, "torque")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".designation")).to_have_count(0)
    field(page, "torque").fill("500")
    expect(page.locator("#torque-error")).to_be_empty()


def test_a_conflict_and_a_remedy(page):
    field(page, "speed").fill("2800")
    field(page, "angle").fill("8")
    expect(page.locator(".conflict")).to_contain_text("life needs at least swc-i-180")
    page.get_by_role("button", name="Apply: Lower angle").click()
    expect(field(page, "angle")).to_have_value("7.6")
    expect(shaft(page)).to_contain_text("swc-i-180")


def test_a_late_reply_never_replaces_a_newer_one(page):
    held = []
    page.route(
        "**/view/answer?*",
        lambda route: held.append(route) if '"100"' in route.request.post_data else route.continue_(),
    )
    with page.expect_request("**/view/answer?*"):
        field(page, "torque").fill("100")
    field(page, "torque").fill("3000")
    expect(shaft(page)).to_contain_text("swc-i-200")
    with page.expect_response("**/view/answer?*") as late:
        held[0].continue_()
    assert "swc-i-90," in late.value.text()
    page.wait_for_timeout(300)
    expect(shaft(page)).to_contain_text("swc-i-200")


def test_a_scenario_is_pinned_and_a_link_restores_it(page, browser):
    unfold(page, "Compare scenarios")
    page.get_by_role("button", name="Pin this scenario").click()
    field(page, "angle").fill("9°")
    expect(page.locator(".scenarios tr").nth(1)).to_have_text("Size swc-i-180 swc-i-150", use_inner_text=True)

    other = browser.new_page()
    other.goto(page.url)
    expect(field(other, "angle")).to_have_value("9°")
    expect(other.locator(".scenarios tr").nth(1)).to_have_text("Size swc-i-180 swc-i-150", use_inner_text=True)


def test_a_spectrum(page):
    page.get_by_text("More inputs").click()
    page.get_by_text("Load spectrum").click()
    for _ in range(2):
        page.get_by_role("button", name="Add a load class").click()
    expect(field(page, "spectrum.1.torque")).to_have_value("1000")
    for key, value in {"2.share": "50", "2.torque": "0", "2.speed": "1450", "2.angle": "7"}.items():
        field(page, f"spectrum.{key}").fill(value)
    expect(page.locator("#spectrum-error")).to_contain_text("The shares add up to 150")
    field(page, "spectrum.1.share").fill("50")
    expect(page.locator(".figures")).to_contain_text("4347 h")


def test_a_vehicle(page):
    start_from(page, "vehicle")
    expect(page.get_by_role("img", name="The shafts of a 6x6")).to_be_visible()
    expect(shaft(page)).to_contain_text("swc-i-200")
    field(page, "vehicle.layout").select_option("6x4")
    expect(field(page, "shafts.C.angle")).to_be_hidden()
    expect(page.locator(".designation")).to_have_count(1)
    start_from(page, "torque")
    expect(shaft(page)).to_contain_text("compressed 1473 mm")


def test_markup_in_a_name_stays_text(page):
    markup = '<img src=x onerror="alert(1)"><b>Pump</b>'
    field(page, "name").fill(markup)
    unfold(page, "Compare scenarios")
    page.get_by_role("button", name="Pin this scenario").click()
    expect(page.locator("h2.name")).to_have_text(markup)
    expect(page.locator(".scenarios")).to_contain_text(markup)
    field(page, "speed").fill(markup)
    expect(page.locator("#answer")).to_contain_text("<img src=x")
    expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize("name", ["rolling-mill", "two-piece-line", "truck-4x2", "truck-6x6"])
def test_a_duty_file_is_loaded_and_saved_whole(page, name):
    duty = cardan.select(EXAMPLES / f"{name}.yaml").duty
    page.locator("#duty-file").set_input_files(EXAMPLES / f"{name}.yaml")
    expect(field(page, "name")).to_have_value(duty["name"])
    settled(page)
    assert cardan.select(downloaded(page, "Save duty")).duty == duty | {"format": 1}


def test_the_form_has_a_field_for_every_key(page):
    # A doubt comes with a table, and is never typed.
    keys = {key for key in all_keys(Duty).values() if "log.doubts" not in key}
    groups = {key.rpartition(".")[0] for key in keys} | {"format", "spectrum", "shafts"}
    names = {}
    for start in STARTS:
        start_from(page, start)
        names[start] = page.locator("#duty [name]").evaluate_all("all => all.map((each) => each.name)")
        assert len(set(names[start])) == len(names[start])
    assert keys - groups <= {name for each in names.values() for name in each}
    assert not {"torque", "vehicle.layout", "tube"} & set(names["motor"])


def test_the_report_and_a_spreadsheet_come_back(page):
    assert "Calculation report" in downloaded(page, "Report HTML").read_text(encoding="utf-8")
    page.locator("#table-file").set_input_files(EXAMPLES / "drives.csv")
    with page.expect_download() as download:
        page.get_by_role("button", name="Select a shaft for each row").click()
    assert download.value.suggested_filename == "drives-results.csv"
    assert "0081,Pump works,1000,,1450,7,2000,1500,,,selected,swc-i-150" in download.value.path().read_text()
    expect(page.locator("#notice")).to_contain_text("4 selected")


def test_at_phone_width_nothing_scrolls_sideways_and_the_answer_is_in_reach(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.locator("#rule--inertia summary").click()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    field(page, "name").focus()
    page.locator("#jump").click()
    expect(shaft(page)).to_be_in_viewport()


@pytest.mark.parametrize("lang", ["en", "de"])
def test_every_start_opens_on_an_answer_that_fits_a_phone(browser, address, lang):
    with opened(browser, address, f"/?lang={lang}", viewport={"width": 360, "height": 700}) as page:
        for start in STARTS:
            start_from(page, start)
            expect(page.locator(".answer").first).to_be_visible()
            expect(page.locator(".problem")).to_have_count(0)
            page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
            assert (start, page.evaluate("document.documentElement.scrollWidth")) == (start, 360)


def test_every_topic_opens(page):
    start_from(page, "calc")
    for option in page.locator("#topic option").all():
        start_from(page, option.get_attribute("value"))
        expect(page.locator("h2.name")).to_have_text(option.inner_text())


def test_the_first_answer_is_short_and_the_rest_unfolds(page):
    reads(page, "the bearing rating must be at least 1339 Nm; 1373 is derived", "spicer-1610", "Spicer 2198 Nm")
    words_of_options = sum(len(text.split()) for text in page.locator("details[id^=options]").all_inner_texts())
    assert len(answer(page).inner_text().split()) - words_of_options < 400
    assert words_of_options < 150
    for title, words in (
        ("What to ask of any maker", "at least 10150 rpm·°"),
        # 1339.17 / 1373
        ("how far each may be off", "-2.4 %"),
        ("Drawing with flange", "Ø130"),
    ):
        expect(answer(page)).not_to_contain_text(words, use_inner_text=True)
        unfold(page, title)
        expect(answer(page).get_by_text(words).first).to_be_visible()


def test_the_drawing_follows_what_is_typed(page):
    ask(page, "motor", {"motor.power": 75, "motor.speed": 1480, "distance": 1400, "offset": 120, "life": 20000})
    # atan(120 / (1400 - 2 × 85))
    expect(page.locator(".installation")).to_contain_text("5.57°")
    fill(page, {"offset": 100})
    expect(page.locator(".installation")).to_contain_text("4.65°")


def test_a_line_of_two_pieces_lists_them(page):
    fill(page, {"length": 5000})
    expect(page.locator(".pieces tbody tr")).to_contain_text(["intermediate", "sliding"])


def test_a_warning_has_its_cure(page):
    duty = {"speed": 2700, "angle": 3, "length": 1800, "life": 500, "torque": 600}
    fill(page, duty)
    expect(page.locator(".flagged")).to_be_visible()
    cure = cardan.select(duty).without_warnings
    page.get_by_role("button", name="Apply: Reject every shaft with").click()
    expect(shaft(page)).to_have_text(cure.designation)
    expect(page.locator(".flagged")).to_have_count(0)


def test_a_selected_line_that_runs_unevenly_is_aligned(page):
    fill(page, {"angle": "", "slopes": "3; 8; 1"})
    page.get_by_role("button", name="Apply: Tilt the output").click()
    expect(field(page, "slopes")).not_to_have_value("3; 8; 1")
    settled(page)
    expect(page.locator(".flagged")).to_have_count(0)


def test_an_old_link_to_a_vehicle_with_a_spectrum_opens_whole(browser, address):
    vehicle = {"layout": "4x2", "engine_torque": "900", "engine_speed": "2400", "gear_low": "7", "gear_high": "1"}
    vehicle |= {"axle_ratio": "4.5", "wheel_radius": "500", "rear_loads": "11 t", "friction": "0.7"}
    keys = {f"vehicle.{key}": value for key, value in vehicle.items()} | {"shafts.B.life": "500", "limits.mass": "90"}
    keys |= {f"shafts.B.spectrum.1.{key}": "100" for key in ("share", "torque", "speed")} | {"shafts.B.angle": "5"}
    with opened(browser, address, f"/#{urlencode(keys)}&catalogue=klein&strict=yes") as page:
        expect(page.locator("#notice")).to_be_empty()
        kept = dict(parse_qsl(page.url.partition("#")[2]))
        assert kept == keys | {"start": "vehicle", "catalogue": "klein", "strict": "yes"}


def test_what_a_link_loses_is_said(browser, address):
    with opened(browser, address, f"{OLD_LINK}x&colour=red") as page:
        expect(page.locator("#notice")).to_have_text("Not taken from the link: colour, the catalogue swcx.")


def test_an_existing_shaft_is_saved_checked_and_loaded(page, run):
    ask(page, "shaft", {"tube": "3x0.083in", "joint.max_speed": 3000, "centre_length": "58 in", "speed": 3578})
    saved = downloaded(page, "Save duty")
    checks = {each["rule"]: each for each in run("check --json", saved).json["checks"]}
    assert (checks["max_speed"]["verdict"], round(checks["critical_speed"]["capacity"])) == ("fail", 3830)
    start_from(page, "motor")
    page.locator("#duty-file").set_input_files(saved)
    expect(field(page, "joint.max_speed")).to_have_value("3000")
    reads(page, "FAILED", "3578 / 3830 rpm")


def test_under_a_path_prefix_no_address_leaves_it(browser):
    with serving("--prefix", "/tools/cardan") as address, opened(browser, address) as page:
        unfold(page, "Permitted speed over length")
        expect(page.locator(".chart")).to_be_visible()
        assert b"<svg" in downloaded(page, "Drawing SVG").read_bytes()
        page.locator("#lang").select_option("de")
        expect(shaft(page)).to_contain_text("Rohr")
        assert "/tools/cardan/?lang=de#" in page.url
