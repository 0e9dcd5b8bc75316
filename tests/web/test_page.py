"""The web page in Chromium, used as an engineer would use it."""

import pytest
from playwright.sync_api import expect

import cardan
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import all_keys
from support import EXAMPLES
from support.server import chromium, serving

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def address(browser):
    with serving() as address:
        yield address


@pytest.fixture
def page(browser, address):
    page = browser.new_page()
    faults = []
    page.on("pageerror", faults.append)
    page.on(
        "request", lambda request: request.url.removeprefix("blob:").startswith(address) or faults.append(request.url)
    )
    page.goto(address)
    expect(shaft(page)).to_contain_text("swc-i-150, tube 89x4.2")
    yield page
    page.close()
    assert faults == []


def shaft(page):
    return page.locator(".designation").first


def field(page, name):
    return page.locator(f'[name="{name}"]')


def settled(page):
    expect(page.locator("#answer")).to_have_attribute("aria-busy", "false")


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


def test_the_answer_follows_what_is_typed_with_its_unit(page):
    field(page, "length").fill("118 in")
    expect(shaft(page)).to_contain_text("tube 114x6.2")
    expect(page.locator("#rule--life summary")).to_contain_text("98 %")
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
        "**/view/answer", lambda route: held.append(route) if '"100"' in route.request.post_data else route.continue_()
    )
    with page.expect_request("**/view/answer"):
        field(page, "torque").fill("100")
    field(page, "torque").fill("3000")
    expect(shaft(page)).to_contain_text("swc-i-200")
    with page.expect_response("**/view/answer") as late:
        held[0].continue_()
    assert "swc-i-90," in late.value.text()
    page.wait_for_timeout(300)
    expect(shaft(page)).to_contain_text("swc-i-200")


def test_sizes_and_scenarios_are_pinned_and_a_link_restores_all(page, browser):
    expect(page.locator(".matrix tr", has_text="swc-i-120")).to_contain_text("✗ 176 %")
    page.get_by_role("button", name="Pin swc-i-120").click()
    expect(page.locator(".pinned tr").first).to_have_text("Size swc-i-150 swc-i-120", use_inner_text=True)
    page.get_by_role("button", name="Pin this scenario").click()
    field(page, "angle").fill("9°")
    expect(page.locator(".scenarios tr").nth(1)).to_have_text("Size swc-i-180 swc-i-150", use_inner_text=True)

    other = browser.new_page()
    other.goto(page.url)
    expect(field(other, "angle")).to_have_value("9°")
    expect(other.locator(".scenarios tr").nth(1)).to_have_text("Size swc-i-180 swc-i-150", use_inner_text=True)
    expect(other.get_by_role("button", name="Pin swc-i-120")).to_have_attribute("aria-pressed", "true")


def test_a_spectrum(page):
    page.locator('[data-mode="stationary"]').get_by_text("Load spectrum").click()
    for _ in range(2):
        page.get_by_role("button", name="Add a load class").click()
    expect(field(page, "spectrum.1.torque")).to_have_value("1000")
    for key, value in {"2.share": "50", "2.torque": "0", "2.speed": "1450", "2.angle": "7"}.items():
        field(page, f"spectrum.{key}").fill(value)
    expect(page.locator("#spectrum-error")).to_contain_text("The shares add up to 150")
    field(page, "spectrum.1.share").fill("50")
    expect(page.locator(".figures")).to_contain_text("4347 h")


def test_a_vehicle(page):
    page.get_by_label("Vehicle", exact=True).check()
    expect(page.get_by_role("img", name="The shafts of a 6x6")).to_be_visible()
    expect(shaft(page)).to_contain_text("swc-i-200")
    field(page, "vehicle.layout").select_option("6x4")
    expect(field(page, "shafts.C.angle")).to_be_hidden()
    expect(page.locator(".designation")).to_have_count(1)
    page.get_by_label("Stationary drive").check()
    expect(shaft(page)).to_contain_text("swc-i-150")


def test_markup_in_a_name_stays_text(page):
    markup = '<img src=x onerror="alert(1)"><b>Pump</b>'
    field(page, "name").fill(markup)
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
    keys = set(all_keys(Duty).values())
    groups = {key.rpartition(".")[0] for key in keys} | {"format", "spectrum", "shafts"}
    assert keys - groups <= set(page.locator("[name]").evaluate_all("all => all.map((each) => each.name)"))


def test_the_report_and_a_spreadsheet_come_back(page):
    assert "Calculation report" in downloaded(page, "Download report").read_text(encoding="utf-8")
    with page.expect_download() as download:
        page.locator("#table-file").set_input_files(EXAMPLES / "drives.csv")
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
