import pytest
from playwright.sync_api import sync_playwright

import geothermal_zones as gz


@pytest.fixture(scope="module")
def open_page(chromium):
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])

        def opened(path, **device):
            page = browser.new_context(offline=True, **device).new_page()
            page.on("pageerror", faults.append)
            page.on("console", lambda message: faults.append(message.text))
            page.on(
                "request", lambda request: request.url == path.as_uri() or faults.append(request)
            )
            page.goto(path.as_uri())
            page.wait_for_selector("#hint:visible")
            return page

        yield opened
    assert not faults


@pytest.fixture(scope="session")
def default_file(tmp_path_factory):
    return gz.draw_map(output=tmp_path_factory.mktemp("web") / "zones.html")


@pytest.fixture(scope="module")
def page(open_page, default_file):
    return open_page(default_file)
