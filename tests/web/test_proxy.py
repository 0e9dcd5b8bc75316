"""The command and the nginx configuration of docs/web.md, run on this machine. The public name is only a header."""

import base64
import os
import re
import shutil
import socket
import subprocess
from contextlib import ExitStack

import httpx
import pytest
from playwright.sync_api import expect

from cardan import limits
from support import PUMP, ROOT
from support.server import chromium, eventually, serving

MANUAL = (ROOT / "docs/web.md").read_text(encoding="utf-8")
OPTIONS = re.search(r"^cardan serve --port 8000 (.*--prefix.*)$", MANUAL, re.MULTILINE)[1].split()
PUBLIC = {"Host": "tools.example.com"}
LOGIN = {"username": "reader", "password": "for-this-test"}

pytestmark = pytest.mark.other_program


@pytest.fixture(scope="module")
def inner():
    with serving(*OPTIONS) as address:
        yield address.removesuffix("/cardan")


@pytest.fixture(scope="module")
def outer(inner, tmp_path_factory):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx:
        assert not os.environ.get("CARDAN_REQUIRE_NGINX"), "nginx is not installed"
        pytest.skip("no nginx")
    folder = tmp_path_factory.mktemp("nginx")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    site = re.search(r"```nginx\n(.*?)```", MANUAL, re.DOTALL)[1]
    here = {"listen 80;": f"listen 127.0.0.1:{port};", "http://127.0.0.1:8000": inner, "/etc/nginx": str(folder)}
    for documented, local in here.items():
        assert site.count(documented) == 1
        site = site.replace(documented, local)
    (folder / "cardan.htpasswd").write_text("{username}:{{PLAIN}}{password}\n".format(**LOGIN))
    stores = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid nginx.pid; events {{}} http {{ access_log off; {stores}\n{site} }}"
    )
    with subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            assert eventually(lambda: (folder / "nginx.pid").exists() or process.poll() is not None)
            assert process.poll() is None
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()


@pytest.fixture
def client(outer):
    with httpx.Client(base_url=outer, headers=PUBLIC, auth=(*LOGIN.values(),), trust_env=False, timeout=60) as client:
        yield client


def test_the_api_answers_where_its_description_says(client):
    assert client.get("/cardan/openapi.json").json()["servers"] == [{"url": "/cardan"}]
    assert client.post("/cardan/api/select", json={"duty": PUMP}).json()["shaft"]["joint"] == "swc-i-150"


@pytest.mark.parametrize(
    ("path", "target"),
    [
        ("/cardan", "/cardan/"),
        ("/cardan/api/catalogue/?name=swc", "/cardan/api/catalogue?name=swc"),
        ("/cardan/static", "/cardan/static/"),
    ],
)
def test_a_redirect_stays_outside(client, path, target):
    assert client.get(path).headers["location"] == target


def test_strangers_and_other_names_are_refused(client):
    assert client.get("/cardan/api/catalogue", auth=None).status_code == 401
    assert client.get("/cardan/api/catalogue", headers={"Host": "other.example.com"}).status_code == 400


def test_a_body_over_the_limit_gets_cardans_own_message(client):
    reply = client.post("/cardan/api/batch/file", content=bytes(limits.REQUEST_BYTES + 1))
    assert (reply.status_code, "Split it" in reply.text) == (413, True)


def test_the_page_works_under_the_prefix(outer):
    with chromium() as browser:
        page = browser.new_page(http_credentials=LOGIN)
        replies = []
        page.on("response", replies.append)
        page.goto(f"{outer}/cardan")
        expect(page.locator("#answer")).to_contain_text("swc-i-150", timeout=60_000)
        assert [each.url for each in replies if each.status >= 400 or not each.url.startswith(f"{outer}/cardan")] == []


@pytest.mark.parametrize("path", ["/", "/api/health", "/static/page.js"])
def test_a_proxy_may_take_the_prefix_off(inner, path):
    assert httpx.get(inner + path, headers=PUBLIC, trust_env=False, timeout=60).status_code == 200


@pytest.mark.parametrize("option", ["--prefix /a/../b", "--prefix /a?b", "--allow-host a.example:80", "--allow-host *"])
def test_a_bad_prefix_or_name_is_bad_input(run, option):
    finished = run("serve --port 0", option)
    assert (finished.code, option.split()[0] in finished.err) == (2, True)


def test_an_office_behind_one_address_is_not_locked_out(outer, client):
    """Each upload that has not ended counts against the limit of requests at once."""
    login = base64.b64encode("{username}:{password}".format(**LOGIN).encode()).decode()
    request = f"POST /cardan/api/select HTTP/1.1\r\nHost: {PUBLIC['Host']}\r\nAuthorization: Basic {login}\r\n"
    with ExitStack() as uploads:
        for _ in range(100):
            upload = uploads.enter_context(socket.create_connection(("127.0.0.1", httpx.URL(outer).port)))
            upload.sendall(f"{request}Content-Length: 9\r\n\r\n{{".encode())
        assert client.get("/cardan/api/health").status_code == 200
