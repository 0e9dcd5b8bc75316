"""The web page in a browser, used as an engineer would use it."""

from contextlib import contextmanager

from playwright.sync_api import expect

expect.set_options(timeout=20_000)


@contextmanager
def opened(browser, address, path="/", **how):
    """It fails on a script's error, a server's fault, and a request that leaves the server."""
    page = browser.new_page(**how)
    faults = []
    page.on("pageerror", faults.append)
    page.on("request", lambda each: each.url.removeprefix("blob:").startswith(address) or faults.append(each.url))
    page.on("response", lambda each: each.status < 500 or faults.append(each.url))
    try:
        page.goto(address + path)
        settled(page)
        yield page
    finally:
        page.close()
    assert faults == []


def answer(page):
    return page.locator("#answer")


def shaft(page):
    return page.locator(".designation").first


def field(page, name):
    return page.locator(f'#duty [name="{name}"]')


def settled(page):
    expect(answer(page)).to_have_attribute("aria-busy", "false")


def start_from(page, start):
    offer, _, topic = start.partition(".")
    page.locator(f'[name="start"][value="{offer}"]').check()
    if topic:
        page.locator("#topic").select_option(start)
    settled(page)


def fill(page, values):
    for name, value in values.items():
        control = field(page, name)
        folds = control.locator("xpath=ancestor::details[not(@open)]")
        while folds.count():
            folds.first.locator("summary").first.click()
        is_picked = control.evaluate("(each) => each.tagName") == "SELECT"
        (control.select_option if is_picked else control.fill)(str(value))
    settled(page)


def ask(page, start, values):
    start_from(page, start)
    page.locator("#clear").click()
    fill(page, values)


def reads(page, *texts):
    """Each can be seen without unfolding anything."""
    for text in texts:
        expect(answer(page)).to_contain_text(text, use_inner_text=True)


def unfold(page, title):
    answer(page).locator("summary", has_text=title).first.click()


def downloaded(page, button):
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()
