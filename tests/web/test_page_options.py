"""Configuring a shaft on the page, by mouse and by keyboard, at a desk and on a phone."""

import pytest
from playwright.sync_api import expect

from support.page import field, fill, opened, reads, settled, shaft, start_from


@pytest.fixture(params=[1400, 360], ids=["desk", "phone"])
def page(request, browser, address):
    with opened(browser, address, viewport={"width": request.param, "height": 800}) as page:
        start_from(page, "torque")
        yield page


def option(page, kind, name):
    return page.get_by_role("region", name=kind, exact=True).first.locator(f'button[data-part="{name}"]')


def pick(page, button):
    button.click()
    settled(page)


def test_choosing_and_undoing_by_mouse(page):
    expect(option(page, "Joint", "swc-i-180")).to_contain_text("+8.39")
    expect(option(page, "Joint", "swc-i-120")).to_be_disabled()
    expect(option(page, "Joint", "swc-i-120")).to_contain_text("fails on bearing life")
    pick(page, option(page, "Joint", "swc-i-180"))
    pick(page, option(page, "Coating", "rilsan"))
    expect(shaft(page)).to_contain_text("swc-i-180, tube 102x3.6, profile 62x2, coating rilsan")
    expect(field(page, "only.joint")).to_have_value("swc-i-180")
    # 40 + 0.833 m × 9.66 + 1.8 + 1 = 50.847, less 41.453
    reads(page, "This one costs 9.39 more.")
    page.get_by_role("region", name="Tube", exact=True).locator("summary").click()
    expect(option(page, "Tube", "89x4.2")).to_contain_text("does not go with the choice of joint")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    pick(page, page.get_by_role("button", name="Undo the choice: Joint"))
    pick(page, option(page, "Coating", "rilsan"))
    expect(shaft(page)).to_contain_text("swc-i-150, tube 89x4.2, profile 52x2.5, coating steel")
    expect(page.locator("[data-undo]")).to_have_count(0)


def test_choosing_and_undoing_by_keyboard(page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        settled(page)

    option(page, "Coating", "steel").focus()
    press("Tab", "Enter")
    expect(option(page, "Coating", "rilsan")).to_have_attribute("aria-pressed", "true")
    expect(option(page, "Coating", "rilsan")).to_be_focused()
    press("Shift+Tab", "Shift+Tab", "Space")
    expect(shaft(page)).to_contain_text("coating steel")
    expect(option(page, "Coating", "steel")).to_be_focused()


def test_undoing_brings_back_the_list_that_was_typed(page):
    fill(page, {"only.joint": "swc-i-180; swc-i-200", "ends.input.holes": 8})
    pick(page, option(page, "Joint", "swc-i-200"))
    expect(shaft(page)).to_contain_text("swc-i-200")
    pick(page, page.get_by_role("button", name="Undo the choice: Joint"))
    expect(field(page, "only.joint")).to_have_value("swc-i-180; swc-i-200")


def test_a_vehicles_shaft_has_its_own_choices(page):
    start_from(page, "vehicle")
    page.locator("#open-options-C").click()
    pick(page, page.locator('#options-C-sections button[data-part="1"]'))
    expect(field(page, "shafts.C.only.sections")).to_have_value("1")
    expect(page.locator("#options-C-sections [data-undo]")).to_be_visible()
