import os
import shutil
import threading

import pytest
from hypothesis import HealthCheck, settings

from examgen.web.server import LOOPBACK, listen, server_for

settings.register_profile(
    "quick", derandomize=True, max_examples=150, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("EXAMGEN_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        (pytest.fail if os.environ.get("EXAMGEN_NEEDS_BROWSER") else pytest.skip)(
            "There is no Chromium on the PATH or in EXAMGEN_CHROMIUM."
        )
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser):
    """Serves a site on loopback and opens it. Any script error, or request to another host, fails the test."""
    context, problems = browser.new_context(), []

    def open_site(site, path="/"):
        listener = listen(LOOPBACK, 0)
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}"
        threading.Thread(target=server_for(site, listener).run, daemon=True).start()
        page = context.new_page()
        page.on("pageerror", problems.append)
        page.on("request", lambda request: request.url.startswith((address, "data:")) or problems.append(request.url))
        page.goto(address + path)
        return page

    yield open_site
    context.close()
    assert not problems
