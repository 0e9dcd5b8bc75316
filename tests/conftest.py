import gc
import json
import signal
from dataclasses import dataclass
from itertools import groupby

import pytest
from hypothesis import HealthCheck, settings

from cardan.cli import main
from support import IS_THOROUGH, some_of
from support.doors import DOORS, answer_at

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# A shell's background job ignores Ctrl+C, and so would the commands that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
# The collector would otherwise keep looking at objects that live to the end.
gc.set_threshold(100_000)


def pytest_collection_modifyitems(config, items):
    """Without CARDAN_ALL_SEEDS the whole suite is a quick one. A file that is named keeps all its slow tests."""
    if IS_THOROUGH:
        return
    left_out = {item for item in items if item.get_closest_marker("all_seeds")}
    if config.args_source != pytest.Config.ArgsSource.ARGS:
        left_out |= {item for item in items if item.get_closest_marker("other_program")}
        left_out |= {item for item in items if "browser" in item.fixturenames}
        sampled = (item for item in items if item.get_closest_marker("slow_cases"))
        for _, group in groupby(sampled, lambda item: item.function):
            cases = list(group)
            left_out |= set(cases).difference(some_of(cases))
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


def pytest_collection_finish():
    gc.freeze()


@dataclass
class Finished:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def doubts(self):
        """The doubts of a JSON result, as one text."""
        return " ".join(f"{each['message']} {each['cure']}" for each in self.json["doubts"])

    @property
    def flat(self):
        """The output without its line breaks."""
        return " ".join(self.out.split())


def words_of(argument):
    return (
        argument.split() if isinstance(argument, str) else argument if isinstance(argument, list) else [str(argument)]
    )


@pytest.fixture
def run(capsys):
    """Runs the command in this process. A text is split into words; a path or a list is not."""

    def run(*arguments):
        words = [word for each in arguments for word in words_of(each)]
        with pytest.raises(SystemExit) as stopped:
            main(words)
        return Finished(stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def write(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture(scope="session")
def client():
    """The server, in this process."""
    from fastapi.testclient import TestClient

    from cardan.tasks.context import context_of
    from cardan.web.server import create_app

    return TestClient(create_app([context_of()]))


@pytest.fixture(params=DOORS)
def answer(request, run, client, tmp_path):
    """Selects a shaft for a duty, once through each door."""
    return lambda duty: answer_at(request.param, duty, run, client, tmp_path)
